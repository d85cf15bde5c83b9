#include "settings/machine.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The file's first or second number; infinite for "max", -1 or no file. */
static double number_in(const char *directory, const char *name, bool second) {
    char path[2 * PATH_MAX], text[64] = "";
    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "re");
    if (file) {
        text[fread(text, 1, sizeof text - 1, file)] = '\0';
        fclose(file);
    }
    double number = strtod(text + (second ? strcspn(text, " ") : 0), NULL);
    return number > 0 ? number : INFINITY;
}

/* These two read cgroup v2's file and v1's; only one will exist. fmin passes over NaN. */
static double cpus_in(const char *directory) {
    return fmin(number_in(directory, "cpu.max", false) / number_in(directory, "cpu.max", true),
                number_in(directory, "cpu.cfs_quota_us", false) /
                    number_in(directory, "cpu.cfs_period_us", false));
}

static double bytes_in(const char *directory) {
    /* Past memory.high a process is not killed, but slowed almost to a stop. */
    return fmin(
        fmin(number_in(directory, "memory.max", false), number_in(directory, "memory.high", false)),
        number_in(directory, "memory.limit_in_bytes", false));
}

/* A limit on any ancestor group binds too. */
static double tightest_limit(const char *root, double (*limit_in)(const char *directory)) {
    char directory[PATH_MAX], line[1024];
    snprintf(directory, sizeof directory, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(directory, "re");
    double tightest = INFINITY;
    while (groups && fgets(line, sizeof line, groups)) {
        /* hierarchy:controllers:path */
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        char *path = strsep(&rest, "\n");
        while (path) {
            snprintf(directory, sizeof directory, "%s/sys/fs/cgroup/%s%s", root, controllers, path);
            tightest = fmin(tightest, limit_in(directory));
            char *slash = strrchr(path, '/');
            if (!slash) {
                break;
            }
            *slash = '\0';
        }
    }
    if (groups) {
        fclose(groups);
    }
    return tightest;
}

size_t usable_cpus(const char *root) {
    cpu_set_t allowed;
    double cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                      ? CPU_COUNT(&allowed)
                      : (double)sysconf(_SC_NPROCESSORS_ONLN);
    return (size_t)fmax(fmin(cpus, ceil(tightest_limit(root, cpus_in))), 1);
}

size_t memory_limit(const char *root) {
    double bytes = tightest_limit(root, bytes_in);
    return bytes < 0x1p62 ? (size_t)bytes : SIZE_MAX;
}

size_t raise_file_limit(void) {
    struct rlimit files = {0};
    getrlimit(RLIMIT_NOFILE, &files);
    struct rlimit raised = {files.rlim_max, files.rlim_max};
    return setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : files.rlim_cur;
}
