#!/bin/sh
# The engine must give the same bits on ARM and on an x86-64 with nothing beyond SSE2, both
# emulated, as it does here; and the daemon must start on the latter: portability.sh BUILD_DIR
set -eu
native=$(realpath "$1")
cd "$(dirname "$0")/.."

cmake -S . -B build/arm -DCONEQUERY_SERVER=OFF -DCONEQUERY_TESTS=ON -DCONEQUERY_WERROR=ON \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_EXE_LINKER_FLAGS=-static \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc >/dev/null
cmake --build build/arm --target digest -j "$(nproc)" >/dev/null

here=$("$native/digest")
echo "here: $here"

expect_baseline() {
    there=$("$@")
    echo "$1: $there"
    [ "$there" = "${here% *} baseline" ]
}

expect_baseline qemu-aarch64 build/arm/digest
if [ "$(uname -m)" = x86_64 ]; then
    expect_baseline qemu-x86_64 -cpu qemu64 "$native/digest"
    qemu-x86_64 -cpu qemu64 "$native/conequery" --version
fi
