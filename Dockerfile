ARG BASE=debian:bookworm-slim

FROM ${BASE} AS build
COPY scripts/setup.sh /source/scripts/
RUN /source/scripts/setup.sh build web
COPY . /source
RUN cmake -S /source -B /build -DCONEQUERY_WEB=ON \
    && cmake --build /build --target conequery conequery_sample -j "$(nproc)" \
    && strip /build/conequery

FROM ${BASE}
RUN apt-get update -qq \
    && apt-get install -qq --no-install-recommends libmicrohttpd12 libjansson4 libcsv3 zlib1g libstdc++6 \
    && rm -rf /var/lib/apt/lists/* /var/cache/apt
COPY --from=build /build/conequery /usr/local/bin/
COPY --from=build /build/warehouse.glb /usr/local/share/conequery/
# For CONEQUERY_SCENES=/scenes. A new volume mounted here takes this folder's owner.
RUN install -d -o 65532 -g 65532 -m 0750 /scenes
ENV CONEQUERY_HOST=0.0.0.0
USER 65532:65532
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s CMD ["conequery", "--healthcheck"]
ENTRYPOINT ["conequery"]
