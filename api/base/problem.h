/* What went wrong with a request, as RFC 9457 describes it. */
#ifndef API_BASE_PROBLEM_H
#define API_BASE_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    NO_PROBLEM,
    INVALID_JSON,
    INVALID_REQUEST,
    UNAUTHORIZED,
    FORBIDDEN,
    READ_ONLY,
    NOT_FOUND,
    METHOD_NOT_ALLOWED,
    REQUEST_TIMEOUT,
    PRECONDITION_FAILED,
    TOO_LARGE,
    MISSING_FIELD,
    UNKNOWN_FIELD,
    INVALID_VALUE,
    INVALID_FILE,
    NO_CONVERGENCE,
    STORAGE_FAILED,
    OVERLOADED,
    DEADLINE_EXCEEDED,
    STORAGE_FULL,
    PROBLEM_CODES
} problem_code;

typedef struct {
    const char *name;
    unsigned status;
    const char *title;
} problem_type;

extern const problem_type PROBLEM_TYPES[PROBLEM_CODES];

/* How much of a user's text a detail quotes, and the longest key that a pointer spells out. */
enum { QUOTED_BYTES = 60, POINTER_KEY_BYTES = 200 };

typedef struct {
    problem_code code;
    char detail[640]; /* may hold users' bytes; the writer makes them safe */
    char pointer[2 * POINTER_KEY_BYTES + 128];
    size_t line, column; /* in text, from 1; or 0 */
    bool has_row, has_offset;
    size_t row;    /* of a bulk body */
    size_t offset; /* in a binary file, once it is unpacked */
} problem;

/* Fills in the problem, pointing at the whole request. Returns false, for `return fail(...)`. */
__attribute__((format(printf, 3, 4))) bool fail(problem *error, problem_code code,
                                                const char *format, ...);

#endif
