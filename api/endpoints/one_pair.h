/* One cone and one shape: a request's whole body, or an item of a batch. */
#ifndef API_ENDPOINTS_ONE_PAIR_H
#define API_ENDPOINTS_ONE_PAIR_H

#include "queries/operations.h"

/* These write the reply to `out`, or return false and leave it as it was. Any other memory
 * comes from the account of `out`. */
bool answer_pair(const field *body, operation asked, buffer *out);

/* The item names its own query and shape. `default_cone` may be NULL. */
bool answer_item(const field *item, const cq_cone *default_cone, buffer *out);

/* Writes "id":..., if the item has a usable one, so that a failed item can be recognised. */
void write_item_id(const field *item, buffer *out);

/* An object whose only member is a shape, which must be one that the query takes. */
bool decode_tagged_shape(const field *at, query_kind query, decoded_shape *out);

#endif
