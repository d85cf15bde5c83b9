/* Request bodies that several tests and benchmarks use. Those with single quotes go through quoted.
 */
#ifndef TESTS_BODIES_H
#define TESTS_BODIES_H

#include "base/buffer.h"
#include "scenes.h"

#include <stdlib.h>

#define FRUSTUM                                                                                    \
    "{'vertex':[0,0,0],'axis':[0,0,1],'half_angle_deg':45,'min_height':1,'max_height':3}"
#define SPHERE_PATH "/v1/distance/sphere-cone"
#define SPHERE_BODY "{'cone':" FRUSTUM ",'sphere':{'center':[6,0,7],'radius':1}}"
#define SPHERE_REPLY                                                                               \
    "{'intersects':false,'distance':4,'cone_point':[3,0,3],'shape_point':[5.4,0,6.2],"             \
    "'normal':[0.6000000000000001,0,0.8]}\n"

static inline cq_cone the_frustum(void) {
    cq_cone cone;
    require_ok(cq_cone_from_degrees(&cone, (vec){0, 0, 0}, (vec){0, 0, 1}, 45, 1, 3));
    return cone;
}

/* `count` copies of `item`, with commas between, inside `head` and `tail`. */
static inline buffer repeated_json(const char *head, const char *item, size_t count,
                                   const char *tail) {
    buffer text = {0};
    buffer_text(&text, head);
    for (size_t i = 0; i < count; i++) {
        buffer_text(&text, i ? "," : "");
        buffer_text(&text, item);
    }
    buffer_text(&text, tail);
    buffer_string(&text);
    return text;
}

/* Appends {PREFIX"box":{...}} for each shape, with commas between. */
static inline void append_shapes(buffer *text, const char *prefix, const cq_shape *shapes,
                                 size_t count) {
    char *printed;
    size_t size;
    FILE *out = open_memstream(&printed, &size);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s{%s", i ? "," : "", prefix);
        print_shape(out, &shapes[i]);
        fputs("}", out);
    }
    fclose(out);
    buffer_append(text, printed, size);
    free(printed);
}

#endif
