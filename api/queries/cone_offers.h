/* Holds a request to what the table offers for its kind of cone. */
#ifndef API_QUERIES_CONE_OFFERS_H
#define API_QUERIES_CONE_OFFERS_H

#include "queries/operations.h"

/* Complains at `at`, and says what is offered instead. */
bool require_cone(const field *at, operation asked, cq_cone_kind cone);

/* The same for each kind of shape in a list or a scene. The complaint is at `shapes_at` if no cone
 * would do. */
bool require_cone_for_all(const field *cone_at, const field *shapes_at, query_kind query,
                          kind_set shapes, cq_cone_kind cone);

/* The engine allocates a hull's faces itself; an untouched block of the same size, for each thread
 * that asks at once, puts them on the budget. */
bool reserve_for_engine(query_kind query, cq_cone_kind cone, const decoded_shape *shapes,
                        size_t threads, problem *error);

#endif
