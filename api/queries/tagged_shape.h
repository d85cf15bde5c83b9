/* A shape that names its own kind, by the member that holds it. */
#ifndef API_QUERIES_TAGGED_SHAPE_H
#define API_QUERIES_TAGGED_SHAPE_H

#include "queries/operations.h"

void list_shape_members(const char *names[SHAPE_KINDS]);

/* Of the holder's members with those names, exactly one must be present. */
bool find_shape(const field *holder, const field shapes[SHAPE_KINDS], shape_id *kind);

/* Complains at `at` if the query is not offered for the shape. */
bool require_offer(const field *at, const char *complaint, operation asked);

/* Of an object whose only member is one shape. */
bool read_tagged_shape(const field *at, field members[SHAPE_KINDS], shape_id *kind);

/* An array of those, each of a kind that the query takes. `all` lends its call and memory, and gets
 * the census. NULL on failure. */
cq_shape *decode_shape_list(const field *list, query_kind query, decoded_shape *all, size_t *count);

#endif
