#include "options.h"
#include "trials.h"

#include <errno.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

static void print_usage(FILE *out) {
    fputs("usage: prove [--seed N] [--scale X] [--only QUERY [--scene N]] [--threads N]\n"
          "Checks the engine's answers to seeded scenes in long double.\n"
          "  --seed N      which scenes; 1 by default\n"
          "  --scale X     multiplies their counts; 1 by default\n"
          "  --threads N   every core by default; the scenes do not depend on it\n"
          "  --scene N     runs just that scene, as a fault names it\n"
          "  --only QUERY  one of:",
          out);
    for (int i = 0; i < QUERY_COUNT; i++) {
        fprintf(out, " %s", QUERIES[i].name);
    }
    fputs("\n", out);
}

static _Noreturn void refuse(const char *flag, const char *complaint) {
    fprintf(stderr, "prove: %s %s\n", flag, complaint);
    print_usage(stderr);
    exit(2);
}

static uint64_t whole_number(const char *flag, const char *text) {
    errno = 0;
    uint64_t number = strtoull(text, NULL, 10);
    if (!*text || text[strspn(text, "0123456789")] || errno) {
        refuse(flag, "takes a whole number");
    }
    return number;
}

static double scale_from(const char *text) {
    char *end;
    double scale = strtod(text, &end);
    if (*end || !(scale > 0 && scale <= 1e6)) {
        refuse("--scale", "takes a number above 0, up to 1e6");
    }
    return scale;
}

static int threads_from(const char *text) {
    uint64_t count = whole_number("--threads", text);
    if (count < 1 || count > MAX_THREADS) {
        refuse("--threads", "takes a number from 1 to 1024");
    }
    return (int)count;
}

static int query_named(const char *name) {
    for (int i = 0; i < QUERY_COUNT; i++) {
        if (strcmp(name, QUERIES[i].name) == 0) {
            return i;
        }
    }
    refuse("--only", "takes the name of a query");
}

static int usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

options read_options(int argc, char **argv) {
    options chosen = {argv[0], 1, 1, EVERY_QUERY, usable_cores(), false, 0};
    for (int i = 1; i < argc; i += 2) {
        const char *flag = argv[i], *value = i + 1 < argc ? argv[i + 1] : "";
        if (strcmp(flag, "--help") == 0) {
            print_usage(stdout);
            exit(EXIT_SUCCESS);
        } else if (strcmp(flag, "--seed") == 0) {
            chosen.seed = whole_number(flag, value);
        } else if (strcmp(flag, "--scale") == 0) {
            chosen.scale = scale_from(value);
        } else if (strcmp(flag, "--only") == 0) {
            chosen.only = query_named(value);
        } else if (strcmp(flag, "--threads") == 0) {
            chosen.threads = threads_from(value);
        } else if (strcmp(flag, "--scene") == 0) {
            chosen.is_one_scene = true;
            chosen.scene = whole_number(flag, value);
        } else {
            refuse(flag, "is not a flag");
        }
    }
    if (chosen.is_one_scene && chosen.only == EVERY_QUERY) {
        refuse("--scene", "needs --only");
    }
    return chosen;
}
