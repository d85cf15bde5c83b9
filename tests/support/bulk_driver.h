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
    const char *format; /* NULL to leave it out */
} bulk_delivery;

typedef struct {
    problem error;
    buffer reply; /* empty after an error */
} bulk_outcome;

/* Aborts if any memory is left on the budget. */
bulk_outcome deliver_bulk(bulk_delivery delivery);

#endif
