/* Reading cgroup limits, from made-up trees. */
#include "daemon.h"
#include "settings/machine.h"
#include "suite.h"

#include <stdlib.h>

static const struct {
    const char *script;
    size_t cpus, bytes; /* 0 CPUs for no quota */
} TREES[] = {
    {"echo 0::/ >$groups; echo max 100000 >cpu.max; echo max >memory.max", 0, SIZE_MAX},
    {"echo 0::/ >$groups; echo 50000 100000 >cpu.max; echo 268435456 >memory.max", 1, 256 << 20},
    {"echo 0::/a/b >$groups; mkdir -p a/b; echo 100000 100000 >a/cpu.max; "
     "echo 1000 >a/memory.max; echo 2000 >a/b/memory.max",
     1, 1000},
    {"echo 0::/a >$groups; mkdir a; echo max >a/memory.max; echo 3000 >memory.high", 0, 3000},
    {"echo 0::/ >$groups; echo 2000 >memory.max; echo max >memory.high", 0, 2000},
    {"printf '5:memory:/pod\\n4:cpu,cpuacct:/pod\\n' >$groups; mkdir memory cpu,cpuacct; "
     "echo 4096 >memory/memory.limit_in_bytes; cd cpu,cpuacct; "
     "echo 20000 >cpu.cfs_quota_us; echo 100000 >cpu.cfs_period_us",
     1, 4096},
    {"echo 4:cpu:/ >$groups; mkdir cpu; echo -1 >cpu/cpu.cfs_quota_us; "
     "echo 100000 >cpu/cpu.cfs_period_us",
     0, SIZE_MAX},
};

TABLE_TEST(limits_come_from_the_cgroup_and_its_ancestors, TREES) {
    char root[] = "/tmp/conequery-cgroup-XXXXXX";
    ck_assert(mkdtemp(root));
    size_t all_cpus = usable_cpus(root);
    buffer output = {0};
    ck_assert_int_eq(run_shell(&output,
                               "set -e; cd %s; mkdir -p proc/self sys/fs/cgroup; "
                               "groups=$PWD/proc/self/cgroup; cd sys/fs/cgroup; %s",
                               root, TREES[_i].script),
                     0);
    size_t cpus = usable_cpus(root), bytes = memory_limit(root);
    run_shell(&output, "rm -r %s", root);
    buffer_release(&output);
    ck_assert_uint_eq(cpus, TREES[_i].cpus ? TREES[_i].cpus : all_cpus);
    ck_assert_uint_eq(bytes, TREES[_i].bytes);
}
