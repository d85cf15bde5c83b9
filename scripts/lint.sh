#!/bin/sh
# Formatting and static checks of every source file: lint.sh BUILD_DIR
set -eu
build=$(realpath "$1")
cd "$(dirname "$0")/.."

sources() {
    find engine api server tests -name node_modules -prune -o -type f \( "$@" \) -print | sort
}

sources -name '*.c' -o -name '*.h' -o -name '*.cpp' | xargs clang-format --dry-run --Werror
# The C++ files go first, being the slowest.
{ sources -name '*.cpp' && sources -name '*.c'; } |
    xargs -P "$(nproc)" -n 2 clang-tidy -p "$build" --quiet >"$build/tidy.log" 2>&1 ||
    { grep -v 'warnings\? generated' "$build/tidy.log"; exit 1; }
echo "clang-format and clang-tidy found nothing"
