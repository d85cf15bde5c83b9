#!/bin/sh
# Fetched into another CMake project, it must add the library and disturb nothing.
set -eu
source=$PWD
. tests/clients/cmake_user.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git init -q -b main repository
(cd "$source" && cp -r CMakeLists.txt engine api server openapi.yaml package*.json "$work/repository")
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm 'The working tree'

mkdir traps
for program in npm pkg-config c++; do
    printf '#!/bin/sh\necho %s >>"%s/ran"\nexit 1\n' "$program" "$work" >"traps/$program"
    chmod +x "traps/$program"
done

write_project user 2
cat >>user/CMakeLists.txt <<'END'
foreach(common_name engine engine_objects engine_shared kernels_baseline api)
  add_custom_target(${common_name})
endforeach()
if(CMAKE_BUILD_TYPE OR TARGET conequery)
  message(FATAL_ERROR "it set the build type, or added the daemon")
endif()
END

configure() {
    PATH="$work/traps:$PATH" cmake -S user -B build "-DCONEQUERY_URL=file://$work/repository" "$@" >/dev/null
}

configure
cmake --build build >/dev/null
[ "$(build/example)" = "distance 4" ]
cmake --install build --prefix "$work/prefix" >/dev/null
for litter in ran prefix build/compile_commands.json build/CPackConfig.cmake; do
    [ ! -e "$litter" ] || { echo "it left $litter" && exit 1; }
done

for flag in -ffast-math -Ofast -ffinite-math-only; do
    configure "-DCMAKE_C_FLAGS=$flag"
    if cmake --build build >log 2>&1; then
        echo "it compiled under $flag"
        exit 1
    fi
    grep -q 'wrong answers under -ffast-math' log
done
