#!/bin/sh
# The check on includes must pass the tree, and fail for each kind of fault.
set -eu
check=$PWD/scripts/check-includes.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r engine api server docs "$work"
cd "$work"
"$check" .

expect_fault() {
    mkdir -p "${1%/*}"
    echo "#include \"$2\"" >"$1"
    if "$check" . >complaint; then
        echo "$1 may include $2"
        exit 1
    fi
    grep "^$1:1: .*$3" complaint
    rm "$1"
}

expect_fault engine/cone/new.c shapes/solid.h 'above it'
expect_fault api/base/new.h service/service.h 'above it'
expect_fault api/json/new.c math/vec.h 'private to the engine'
expect_fault engine/cone/new.c ../shapes/solid.h 'not a path'
expect_fault engine/cone/new.c frame.h 'not a path'
expect_fault engine/other/new.c math/vec.h 'not on the map'
