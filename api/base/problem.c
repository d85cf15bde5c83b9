#include "base/problem.h"

#include <stdarg.h>
#include <stdio.h>

const problem_type PROBLEM_TYPES[PROBLEM_CODES] = {
    [NO_PROBLEM] = {"", 200, "OK"},
    [INVALID_JSON] = {"invalid_json", 400, "Bad Request"},
    [INVALID_REQUEST] = {"invalid_request", 400, "Bad Request"},
    [UNAUTHORIZED] = {"unauthorized", 401, "Unauthorized"},
    [FORBIDDEN] = {"forbidden", 403, "Forbidden"},
    [READ_ONLY] = {"read_only", 403, "Forbidden"},
    [NOT_FOUND] = {"not_found", 404, "Not Found"},
    [METHOD_NOT_ALLOWED] = {"method_not_allowed", 405, "Method Not Allowed"},
    [REQUEST_TIMEOUT] = {"request_timeout", 408, "Request Timeout"},
    [PRECONDITION_FAILED] = {"precondition_failed", 412, "Precondition Failed"},
    [TOO_LARGE] = {"too_large", 413, "Content Too Large"},
    [MISSING_FIELD] = {"missing_field", 422, "Unprocessable Content"},
    [UNKNOWN_FIELD] = {"unknown_field", 422, "Unprocessable Content"},
    [INVALID_VALUE] = {"invalid_value", 422, "Unprocessable Content"},
    [INVALID_FILE] = {"invalid_file", 422, "Unprocessable Content"},
    [NO_CONVERGENCE] = {"no_convergence", 500, "Internal Server Error"},
    [STORAGE_FAILED] = {"storage_failed", 500, "Internal Server Error"},
    [OVERLOADED] = {"overloaded", 503, "Service Unavailable"},
    [DEADLINE_EXCEEDED] = {"deadline_exceeded", 503, "Service Unavailable"},
    [STORAGE_FULL] = {"storage_full", 507, "Insufficient Storage"},
};

bool fail(problem *error, problem_code code, const char *format, ...) {
    *error = (problem){.code = code};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->detail, sizeof error->detail, format, arguments);
    va_end(arguments);
    return false;
}
