#!/bin/sh
# Builds the Dockerfile without a Docker engine, on a base made by debootstrap, and queries the
# result. Needs root. The base gets this machine's apt and npm settings.
set -eu
cd "$(dirname "$0")/.."
docker-compose -f docker-compose.yml config --quiet

work=$(mktemp -d)
daemon=''
trap '[ -z "$daemon" ] || kill "$daemon"; rm -rf --one-file-system "$work"' EXIT
export BUILDAH_ISOLATION=chroot
buildah() {
    command buildah --root "$work/store" --runroot "$work/run" --storage-driver vfs "$@"
}

mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | head -n 1)
debootstrap --variant=minbase bookworm "$work/base" ${mirror:+"$mirror"} >"$work/debootstrap.log"
rm -rf "$work/base/var/cache/apt" "$work/base/var/lib/apt/lists"/*
apt-config dump | grep -i '^Acquire::.*proxy' >"$work/base/etc/apt/apt.conf.d/99proxy" || true
if command -v npm >/dev/null; then
    echo "registry=$(npm config get registry)" >"$work/base/root/.npmrc"
    authorities=$(npm config get cafile)
    if [ -f "$authorities" ]; then
        cp "$authorities" "$work/base/root/npm-ca.pem"
        echo "cafile=/root/npm-ca.pem" >>"$work/base/root/.npmrc"
    fi
fi
container=$(buildah from scratch)
buildah add --quiet "$container" "$work/base" /
buildah config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$container"
buildah commit --quiet --rm "$container" base

buildah build --format docker --pull-never --build-arg BASE=base --tag conequery . >"$work/build.log" 2>&1 ||
    { tail -n 40 "$work/build.log"; exit 1; }
buildah images
buildah inspect --type image --format '{{.Docker.Config.Healthcheck.Test}}' conequery | grep -e --healthcheck

# Run as the image's own user, but on the loopback alone.
container=$(buildah from --pull-never conequery)
user=$(buildah inspect --format '{{.Docker.Config.User}}' "$container")
[ "${user%%:*}" -gt 0 ]
root=$(buildah mount "$container")

start() {
    : >"$work/out"
    chroot --userspec="$user" "$root" /usr/local/bin/conequery --host 127.0.0.1 --port 0 "$@" >"$work/out" &
    daemon=$!
    for _ in $(seq 100); do
        url=$(sed -n 's/^listening on //p' "$work/out")
        [ -z "$url" ] || break
        sleep 0.1
    done
}

stop() {
    kill "$daemon"
    wait "$daemon"
    daemon=''
}

ask() {
    path=$1
    shift
    curl -fsS --noproxy '*' "$url$path" "$@"
}

start
buildah run "$container" conequery --healthcheck --host 127.0.0.1 --port "${url##*:}"
ask /v1/distance/point-cone \
    -d '{"cone": {"vertex": [0,0,0], "axis": [0,0,1], "half_angle": 1}, "point": [0,0,-2]}' |
    grep '"distance":2,'
ask /vendor/three.module.js -o /dev/null
stop

# The folder that the compose file names must take a scene, and keep it for the next daemon.
scenes=$(sed -n 's/^ *CONEQUERY_SCENES: //p' docker-compose.yml)
[ -d "$root${scenes:?}" ]
start --scenes "$scenes"
ask /v1/scenes/ -T "$root/usr/local/share/conequery/warehouse.glb" -o /dev/null
stop
start --scenes "$scenes"
ask /v1/distance/scene-cone -d '{"scene": "warehouse.glb",
    "cone": {"vertex": [4,2,4], "axis": [0,1,0], "half_angle": 0.1}}' |
    grep '"distance":2,.*"object":"floor"'
stop
echo "The image answers, has the playground, keeps a scene, and stops cleanly."
