/* One cone and one shape: a request's whole body, or an item of a batch. */
#ifndef API_ENDPOINTS_ONE_PAIR_H
#define API_ENDPOINTS_ONE_PAIR_H

#include "queries/operations.h"

/* These write the reply, or return false and leave it as it was. */
bool answer_pair(api_call *call, const field *body, operation asked);

/* The item names its own query and shape. `default_cone` may be NULL. */
bool answer_item(api_call *call, const field *item, const cq_cone *default_cone, buffer *out);

/* Writes "id":..., if the item has a usable one, so that a failed item can be recognised. */
void write_item_id(const field *item, buffer *out);

#endif
