/* For each of many cones, a list of what it hits, found on any threads and written in order. */
#ifndef API_ENDPOINTS_HIT_LISTS_H
#define API_ENDPOINTS_HIT_LISTS_H

#include "endpoints/item_list.h"
#include "queries/decode.h"

typedef struct {
    const field *at;
    cq_cone *cones;
    size_t count;
} cone_list;

bool decode_cone_list(const field *at, api_call *call, scratch *memory, cone_list *list);

/* Lists a cone's hits in one part, ascending, and after those of the parts before. */
typedef cq_status hit_finder(void *context, const cq_cone *cone, size_t part, uint32_t *hits,
                             size_t *count);

typedef struct {
    const cone_list *list;
    hit_finder *find;
    void *context;
    size_t parts;                 /* that each cone's search is split into; at least 1 */
    size_t most_hits;             /* in one part */
    const scene_objects *objects; /* to name those that are hit, if there is one part; or NULL */
} hit_search;

/* Opens the reply's object, and writes its members hits and objects. False after setting the call's
 * error. */
bool write_hit_lists(api_call *call, const hit_search *search);

#endif
