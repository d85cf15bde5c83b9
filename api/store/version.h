/* Telling one version of a file from another, and HTTP's conditions on that. */
#ifndef API_STORE_VERSION_H
#define API_STORE_VERSION_H

#include "base/problem.h"

#include <sys/stat.h>

/* An entity tag, with its quotes. Every daemon on one folder gives the same. Empty for no file. */
typedef struct {
    char text[88];
} file_version;

file_version version_of(const struct stat *facts);

/* The values of If-Match and If-None-Match, or NULL. */
typedef struct {
    const char *match, *none_match;
} conditions;

bool is_listed(const file_version *version, const char *tags, bool takes_weak);

bool meets_conditions(const file_version *version, conditions asked, problem *error);

#endif
