#include "store/version.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

static uintmax_t nanoseconds(struct timespec time) {
    return (uintmax_t)time.tv_sec * 1000000000 + (uintmax_t)time.tv_nsec;
}

/* The time of change catches a copy that keeps both the size and the time of writing. */
file_version version_of(const struct stat *facts) {
    file_version version;
    snprintf(version.text, sizeof version.text, "\"%jx-%jx-%jx-%jx\"", (uintmax_t)facts->st_ino,
             (uintmax_t)facts->st_size, nanoseconds(facts->st_mtim), nanoseconds(facts->st_ctim));
    return version;
}

bool is_listed(const file_version *version, const char *tags, bool takes_weak) {
    if (!tags || !*version->text) {
        return false;
    }
    const char *found = strstr(tags, version->text);
    bool is_weak = found && found > tags && found[-1] == '/';
    return *tags == '*' || (found && (takes_weak || !is_weak));
}

bool meets_conditions(const file_version *version, conditions asked, problem *error) {
    if (asked.match && !is_listed(version, asked.match, false)) {
        return fail(error, PRECONDITION_FAILED,
                    "The scene is not the version that If-Match names: it has %s.",
                    *version->text ? "been replaced" : "been deleted, or was never stored");
    }
    return !is_listed(version, asked.none_match, true) ||
           fail(error, PRECONDITION_FAILED, "The scene exists, and If-None-Match rules that out.");
}
