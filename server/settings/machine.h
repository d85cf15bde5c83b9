/* What the machine or container allows this process. `root` goes before /proc and /sys paths: ""
 * but in tests. */
#ifndef SERVER_SETTINGS_MACHINE_H
#define SERVER_SETTINGS_MACHINE_H

#include <stddef.h>

/* The CPUs it may run on, or its cgroup's quota rounded up if that is less. */
size_t usable_cpus(const char *root);

/* The cgroup's limit in bytes, or SIZE_MAX. */
size_t memory_limit(const char *root);

/* Raises the soft limit on open files to the hard one, and returns it. */
size_t raise_file_limit(void);

#endif
