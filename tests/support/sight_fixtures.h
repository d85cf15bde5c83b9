/* Short ways to ask what is seen. */
#ifndef TESTS_SIGHT_FIXTURES_H
#define TESTS_SIGHT_FIXTURES_H

#include "fixtures.h"
#include "sightings.h"

static inline cq_scene *scene_of(const cq_shape *shapes, size_t count) {
    cq_scene *made;
    require_ok(cq_scene_from_shapes(&made, shapes, count));
    return made;
}

static inline bool sees(vec from, vec target, const cq_occluders *occluders) {
    cq_cone cone = all_round(from);
    uint32_t hit;
    size_t count;
    require_ok(cq_visible(&cone, &target, 1, occluders, &hit, &count));
    return count == 1;
}

static inline bool sees_past(vec from, vec target, const cq_scene *occluder, double clearance) {
    return sees(from, target, &(cq_occluders){&(cq_scene_view){.scene = occluder}, 1, clearance});
}

static inline bool sees_past_shape(vec from, vec target, cq_shape shape, double clearance) {
    cq_scene *occluder = scene_of(&shape, 1);
    bool is_seen = sees_past(from, target, occluder, clearance);
    cq_scene_destroy(occluder);
    return is_seen;
}

#endif
