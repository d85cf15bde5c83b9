/* Any valid cone and shape must get answers that pass their proofs. */
#include "geometry_input.h"
#include "insist.h"
#include "proofs.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *fault_of(const scene *pair, int query, vec velocity) {
    cq_separation apart;
    cq_crossing crossing;
    cq_penetration deep;
    cq_window window;
    cq_section section;
    vec outline[64];
    const cq_cone *cone = &pair->cone;
    const cq_shape *shape = &pair->shape;
    cq_status status;
    const char *fault;
    if (query == 0) {
        status = cq_distance(cone, shape, &apart);
        fault = status == CQ_OK ? separation_fault(pair, &apart) : NULL;
    } else if (query == 1 && shape->kind == CQ_PLANE) {
        status = cq_cut(cone, shape, &section, outline, 64);
        fault = status == CQ_OK ? section_fault(pair, &section, outline, 64) : NULL;
    } else if (query == 1) {
        status = cq_cross(cone, shape, &crossing);
        fault = status == CQ_OK ? crossing_fault(pair, &crossing) : NULL;
    } else if (query == 2) {
        status = cq_penetrate(cone, shape, &deep);
        fault = status == CQ_OK ? penetration_fault(pair, &deep, &(rng){1}) : NULL;
    } else if (query == 4) {
        cq_reading echo;
        status = cq_nearest(cone, shape, &echo);
        fault = status == CQ_OK ? reading_fault(pair, &echo, &(rng){1}) : NULL;
    } else {
        status = vec_is_zero(velocity) ? CQ_UNSUPPORTED
                                       : cq_sweep(cone, shape, velocity, INFINITY, &window);
        fault = status == CQ_OK ? window_fault(pair, velocity, INFINITY, &window) : NULL;
    }
    return status == CQ_OK || status == CQ_UNSUPPORTED ? fault : cq_status_text(status);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    input bytes = {data, data + size};
    int choice = next_byte(&bytes), query = choice / SCENE_KINDS % 5;
    scene pair = {.gap = NAN};
    shape_storage storage;
    if (next_cone(&bytes, &pair.spec, &pair.cone) &&
        next_shape(&bytes, scene_kind(choice % SCENE_KINDS), &storage, &pair.shape)) {
        vec velocity = next_vec(&bytes);
        const char *fault = fault_of(&pair, query, velocity);
        if (fault) {
            fprintf(stderr, "query %d, velocity [%.17g,%.17g,%.17g]: %s\n", query, velocity.x,
                    velocity.y, velocity.z, scene_json(&pair));
        }
        insist(!fault, fault);
    }
    return 0;
}
