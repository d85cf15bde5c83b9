#!/bin/sh
# The prover must fail for each kind of wrong answer, name a scene that fails again, refuse bad
# flags, and make the same scenes on any number of threads.
set -eu
prove=$1 spoiled=$2

fail() {
    echo "$*"
    exit 1
}

expect_fault() {
    export SPOIL="$1"
    report=$("$spoiled" --only "$2" --scale "$3") && fail "a wrong $1 passed"
    body=$(echo "$report" | grep -m 1 '^  body: {"') || fail "a wrong $1 printed no body"
    rerun=$(echo "$report" | sed -n 's/^  rerun: .* --seed/--seed/p' | head -n 1)
    again=$("$spoiled" $rerun) && fail "a wrong $1 passed when rerun"
    echo "$again" | grep -qxF "$body" || fail "a wrong $1 had another scene when rerun"
    SPOIL=nothing "$spoiled" $rerun >/dev/null || fail "a right $1 failed"
}

expect_fault cq_distance distance 5e-6
expect_fault cq_cross crossing 5e-6
expect_fault cq_intersect intersect 1e-4
expect_fault cq_contains contains 2e-4
expect_fault cq_penetrate penetration 5e-5
expect_fault cq_sweep sweep 5e-5
expect_fault cq_nearest nearest 5e-5
expect_fault cq_cut section 5e-5
expect_fault cq_visible sight 5e-5
expect_fault cq_intersect_rows intersect 5e-5
expect_fault cq_distance_rows distance 5e-6
expect_fault cq_cross_rows crossing 5e-6
expect_fault cq_contains_rows contains 5e-5
expect_fault cq_nearest_rows nearest 5e-5

for flags in --seed '--seed -1' '--scale 0' '--scale 1x' '--threads 0' '--only cones' \
    '--scene 1' --fast; do
    status=0
    complaint=$("$prove" $flags 2>&1) || status=$?
    [ $status = 2 ] && echo "$complaint" | grep -q "^prove: ${flags%% *} " || fail "took $flags"
done

counts() {
    "$prove" --only distance --scale 5e-5 "$@" | grep '^  '
}
[ "$(counts --threads 1)" = "$(counts --threads 3)" ] || fail "the threads change the scenes"
[ "$(counts --seed 1)" != "$(counts --seed 2)" ] || fail "the seed changes nothing"
