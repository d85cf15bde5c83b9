/* Names the cause of a JSON syntax error in the user's terms. */
#ifndef API_JSON_DIAGNOSE_H
#define API_JSON_DIAGNOSE_H

#include "base/problem.h"

#include <jansson.h>

/* Both return false. */
bool fail_json_at(problem *error, const char *text, size_t offset, const char *cause);
bool fail_json_parse(problem *error, const char *text, size_t size, const json_error_t *parser);

#endif
