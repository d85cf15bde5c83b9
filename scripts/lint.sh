#!/bin/sh
# Formatting and static checks of every source file: lint.sh BUILD_DIR deep|shallow
set -eu
build=$(realpath "$1")
cd "$(dirname "$0")/.."

sources() {
    find engine api server tests -type f \( "$@" \) -print | sort
}

scripts/check-includes.sh
sources -name '*.c' -o -name '*.h' -o -name '*.cpp' | xargs clang-format --dry-run --Werror
bin=node_modules/.bin
$bin/prettier --log-level warn --check '*.js' 'scripts/**/*.js' 'server/web/*.js' 'tests/clients/*.js'
$bin/eslint --max-warnings 0 .
$bin/tsc
REDOCLY_TELEMETRY=off REDOCLY_SUPPRESS_UPDATE_NOTICE=true $bin/redocly lint --format stylish openapi.yaml

# Every check walks the system's headers too. These flags spare it the templates that nothing uses,
# and the intrinsics of instruction sets that a file is not compiled for.
fewer_headers='-fdelayed-template-parsing -D__SCE__'
# shellcheck disable=SC2086 # the list is meant to split
extra=$(printf -- '--extra-arg=%s\n' $fewer_headers -Xclang -analyzer-config -Xclang "mode=$2")
# The C++ files go first, being the slowest.
# shellcheck disable=SC2086
{ sources -name '*.cpp' && sources -name '*.c'; } |
    xargs -P "$(nproc)" -n 2 clang-tidy -p "$build" --quiet $extra >"$build/tidy.log" 2>&1 ||
    { grep -v 'warnings\? generated' "$build/tidy.log"; exit 1; }
echo "The linters found nothing"
