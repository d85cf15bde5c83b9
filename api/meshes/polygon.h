/* Splits polygons into triangles. One may be concave, touch itself, or reach its holes along
 * doubled edges. One whose edges cross has no true inside, and still gets triangles of its own
 * corners. */
#ifndef API_MESHES_POLYGON_H
#define API_MESHES_POLYGON_H

#include "base/call.h"
#include "conequery.h"

#include <stdint.h>

typedef struct {
    api_call *call;
    const cq_vec3 *vertices;
    buffer scratch;
    size_t steps, allowed_steps; /* over all of a file's polygons */
    size_t next_check;           /* the step at which to look at the clock */
} polygon_splitter;

void splitter_open(polygon_splitter *splitter, api_call *call, const cq_vec3 *vertices);
void splitter_close(polygon_splitter *splitter);

/* Overwrites four or more corners with those of `count` - 2 triangles, which turn the same way.
 * False after setting the call's error; or, with none set, if it would take too many steps. */
bool split_polygon(polygon_splitter *splitter, uint32_t *corners, size_t count);

#endif
