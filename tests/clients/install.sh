#!/bin/sh
# What cmake --install and the .deb give must work away from the checkout.
set -eu
source=$PWD
. tests/clients/cmake_user.sh
work=$(mktemp -d)
daemon=''
trap '[ -z "$daemon" ] || kill "$daemon"; rm -rf "$work"' EXIT
cd "$work"
write_project user 1

check_tree() {
    pc=$(find "$1" -name conequery.pc)
    library=$(find "$1" -name libconequery.so.1)
    # shellcheck disable=SC2046 # the flags are meant to split
    cc -std=c17 -Wall -Wextra -Wpedantic -Werror user/example.c -o example $(pkg-config --cflags --libs "$pc")
    [ "$(LD_LIBRARY_PATH=${library%/*} ./example)" = "distance 4" ]
    rm -rf user-build
    cmake -S user -B user-build "-DCMAKE_PREFIX_PATH=$1" >/dev/null
    cmake --build user-build >/dev/null
    [ "$(user-build/example)" = "distance 4" ]
    nm -D --defined-only "$library" | awk '{ print $3 }' | sort >exported
    sed -n 's/^CQ_API[^(]*[ *]\(cq_[a-z_]*\)(.*/\1/p' "$1/include/conequery.h" | sort | diff - exported
    for program in "$library" "$1/bin/conequery"; do
        readelf -Wld --dyn-syms "$program" >elf
        grep -q GNU_RELRO elf
        grep -q BIND_NOW elf
        grep -q __stack_chk_fail elf
    done
    grep -q 'printf_chk' elf
    for line in ExecStart=conequery LogsDirectory=conequery LoadCredential=conequery.token \
        StateDirectory=conequery Environment=CONEQUERY_SCENES=%S/conequery/scenes; do
        grep -qx "$line" "$1/lib/systemd/system/conequery.service"
    done
    grep -q 'three.js authors' "$1/share/doc/conequery/copyright"
    grep -q 'Apache License' "$1/share/doc/conequery/copyright"
    for flag in $("$1/bin/conequery" --help | sed -n 's/^  \(--[a-z-]*\).*/\1/p'); do
        sed 's/\\-/-/g' "$1/share/man/man1/conequery.1" | grep -q -e "$flag"
    done

    mkfifo announcement
    CONEQUERY_SCENES=$work/state/scenes "$1/bin/conequery" --port 0 >announcement &
    daemon=$!
    read -r _ _ url <announcement
    rm announcement
    curl -fsS --noproxy '*' "$url/v1/distance/point-cone" \
        -d '{"cone": {"vertex": [0,0,0], "axis": [0,0,1], "half_angle": 1}, "point": [0,0,-2]}' |
        grep '"distance":2,'
    curl -fsS --noproxy '*' "$url/vendor/three.module.js" -o /dev/null
    curl -fsS --noproxy '*' -T "$1/share/doc/conequery/examples/warehouse.glb" "$url/v1/scenes/" |
        grep -q '"name":"forklift"'
    kill "$daemon"
    wait "$daemon"
    daemon=''
}

cmake --install "$BUILD_DIR" --prefix "$work/prefix" >/dev/null
check_tree "$work/prefix"

cpack --config "$BUILD_DIR/CPackConfig.cmake" -B "$work/package" >/dev/null
for library in libmicrohttpd libjansson libcsv zlib; do
    dpkg-deb --field package/*.deb Depends | grep -q "$library"
done
dpkg-deb --extract package/*.deb unpacked
[ "$(ls unpacked)" = usr ] # so the scenes in /var are not dpkg's to remove
check_tree "$work/unpacked/usr"

# The package's scripts, against stand-ins that only say how they were called.
dpkg-deb --control package/*.deb control
mkdir stand-ins
for program in systemctl deb-systemd-invoke ldconfig rm; do
    printf '#!/bin/sh\necho "$*"\n' >"stand-ins/$program"
    chmod +x "stand-ins/$program"
done

expect_calls() {
    wanted=$1 script=$2
    shift 2
    got=$(sed "s|/run/systemd/system|$systemd|" "control/$script" |
        PATH="$work/stand-ins:$PATH" sh -s "$@" | xargs)
    [ "$got" = "$wanted" ] || { echo "$script $*: $got" && exit 1; }
}

systemd=$work
expect_calls 'daemon-reload' postinst configure ''
expect_calls 'daemon-reload try-restart conequery.service' postinst configure 1.0.0
expect_calls '' prerm upgrade 1.0.1
expect_calls 'stop conequery.service disable conequery.service' prerm remove
expect_calls 'daemon-reload' postrm remove
expect_calls '' postrm purge
systemd=$work/absent
expect_calls '' postinst configure 1.0.0
expect_calls '' prerm remove
