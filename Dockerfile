ARG BASE=debian:bookworm-slim

FROM ${BASE} AS build
COPY scripts/setup.sh /source/scripts/
RUN /source/scripts/setup.sh build web
COPY . /source
RUN cmake -S /source -B /build -DCONEQUERY_WEB=ON \
    && cmake --build /build --target conequery -j "$(nproc)" \
    && strip /build/conequery

FROM ${BASE}
RUN apt-get update -qq \
    && apt-get install -qq --no-install-recommends libmicrohttpd12 libjansson4 libcsv3 zlib1g libstdc++6 \
    && rm -rf /var/lib/apt/lists/* /var/cache/apt
COPY --from=build /build/conequery /usr/local/bin/
ENV CONEQUERY_HOST=0.0.0.0
USER 65532:65532
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s CMD ["conequery", "--healthcheck"]
ENTRYPOINT ["conequery"]
