#!/bin/sh
# Runs benchmarks, and gathers their figures in BUILD_DIR/figures.tsv: bench.sh BUILD_DIR REVISION PART...
# REVISION is the earlier engine that some of them are timed against.
set -eu
build=$(realpath "$1") revision=$2
shift 2
cd "$(dirname "$0")/.."

# -Bsymbolic spares its inner calls the detour that those of the static library do not take either.
build_baseline() {
    rm -rf "$1" && mkdir -p "$1"
    git archive "$commit" | tar -x -C "$1"
    cmake -S "$1" -B "$1/build" -DCONEQUERY_SERVER=OFF -DCONEQUERY_INSTALL=OFF \
        -DCMAKE_SHARED_LINKER_FLAGS=-Wl,-Bsymbolic >/dev/null
    cmake --build "$1/build" --target conequery_shared -j "$(nproc)" >/dev/null
}

unset BENCH_BASELINE
if commit=$(git rev-parse --quiet --verify "$revision^{commit}" 2>/dev/null); then
    export BENCH_BASELINE="$build/baseline/$commit/build/engine/libconequery.so"
    echo "The baseline is the engine at $revision"
    [ -f "$BENCH_BASELINE" ] || build_baseline "$build/baseline/$commit"
else
    echo "Skipping the baseline: it needs git, and the revision '$revision'"
fi

export BENCH_FIGURES="$build/figures.tsv"
start=$(date +%s)
printf 'run\tstart\t%s\n' "$start" >"$BENCH_FIGURES"
for part in "$@"; do
    "$build/bench_$part"
done
printf 'run\tseconds\t%s\n' $(($(date +%s) - start)) >>"$BENCH_FIGURES"
