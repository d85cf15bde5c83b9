/* What /v1/visible looks for: listed points, a scene's points, or its triangles' centroids. */
#ifndef API_QUERIES_TARGETS_H
#define API_QUERIES_TARGETS_H

#include "queries/decode.h"

typedef struct {
    size_t count; /* without those that are ignored */
    const cq_vec3 *points;
    const uint32_t *indices; /* in the scene; NULL if none are ignored */
    const double *areas;     /* NULL unless they are triangles */
} target_set;

bool decode_targets(const field *at, api_call *call, scratch *memory, target_set *targets);

#endif
