/* Feeds a bulk body to the API as the server would, against the frustum of bodies.h. */
#ifndef TESTS_BULK_DRIVER_H
#define TESTS_BULK_DRIVER_H

#include "endpoints/bulk_stream.h"

typedef struct {
    operation asked;
    const char *body;
    size_t size;
    size_t first_piece, piece;
    bool length_known, skip_invalid, is_single;
    const char *format, *columns, *stride; /* NULL to leave one out */
    bool is_gzipped;                       /* by Content-Encoding */
    bool works_eagerly;                    /* after every piece, and not only when full */
    size_t max_size;                       /* unpacked; 0 for 16 MiB */
} bulk_delivery;

typedef struct {
    problem error;
    buffer reply; /* empty after an error */
    size_t invalid_rows;
    size_t most_held; /* between calls, besides the reply */
} bulk_outcome;

/* Aborts if any memory is left on the budget. */
bulk_outcome deliver_bulk(bulk_delivery delivery);

/* Whether both have the same reply, or the same problem in every detail. */
bool is_same_outcome(const bulk_outcome *first, const bulk_outcome *second);

/* Appends one gzip member. */
void append_gzipped(buffer *out, const char *bytes, size_t size);

#endif
