#!/bin/sh
# Includes may only point down the map in docs/architecture.md: check-includes.sh [ROOT]
set -eu
cd "${1:-$(dirname "$0")/..}"

# shellcheck disable=SC2046 # the list is meant to split
awk '
function complain(text) {
    print FILENAME ":" FNR ": " text
    failed = 1
}

function folder_of(path) {
    sub(/[^\/]*$/, "", path)
    return path
}

function exists(path,    line, found) {
    found = (getline line <path) >= 0
    close(path)
    return found
}

function locate(header,    roots, i) {
    split("server/ api/ engine/ engine/include/", roots, " ")
    for (i = 1; i in roots; i++) {
        if (exists(roots[i] header)) {
            return folder_of(roots[i] header)
        }
    }
    return ""
}

FILENAME ~ /\.md$/ {
    if (match($0, /^\| `(engine|api|server)\/([a-z_]+\/)?` \|/)) {
        rank[substr($0, 4, RLENGTH - 6)] = ++rows
    }
    next
}

FNR == 1 {
    here = folder_of(FILENAME)
    if (!(here in rank)) {
        complain(here " is not on the map")
    }
}

/^#include "/ && here in rank {
    split($0, parts, "\"")
    there = locate(parts[2])
    if (!(there in rank)) {
        complain(parts[2] " is not a path from engine/, api/ or server/")
    } else if (rank[there] < rank[here]) {
        complain(here " may not include " there ", which is above it")
    } else if (here !~ /^engine/ && there ~ /^engine/ && there != "engine/include/") {
        complain(parts[2] " is private to the engine")
    }
}

END { exit failed }
' docs/architecture.md $(find engine api server -name '*.[ch]' -o -name '*.cpp' | sort)
