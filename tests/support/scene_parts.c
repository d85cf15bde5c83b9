/* Making and moving the cones and shapes of scenes. */
#include "insist.h"
#include "scenes.h"

#include <stdatomic.h>
#include <string.h>

void require_ok(cq_status status) {
    insist(status == CQ_OK, cq_status_text(status));
}

cq_status try_cone(const cone_spec *spec, cq_cone *cone) {
    if (spec->by_ends) {
        return cq_cone_from_ends(cone, spec->origin, spec->end, spec->start_radius,
                                 spec->end_radius);
    }
    cq_status status =
        spec->field.aperture == CQ_APERTURE_ROUND
            ? cq_cone_from_angle(cone, spec->origin, spec->axis, spec->half_angle, spec->min_height,
                                 spec->max_height)
            : cq_cone_from_field_of_view(cone, spec->origin, spec->axis, spec->up, spec->field,
                                         spec->min_height, spec->max_height);
    status = status == CQ_OK && spec->range > 0 ? cq_cone_limit_range(cone, spec->range) : status;
    return status == CQ_OK && spec->min_range > 0 ? cq_cone_limit_min_range(cone, spec->min_range)
                                                  : status;
}

void prepare_cone(scene *pair) {
    require_ok(try_cone(&pair->spec, &pair->cone));
}

static _Thread_local struct {
    shape_storage *pool;
    size_t count, taken;
} own_ring;

void store_shapes_in(shape_storage *pool, size_t count) {
    own_ring.pool = pool;
    own_ring.count = count;
    own_ring.taken = 0;
}

static shape_storage *next_storage(void) {
    if (own_ring.pool) {
        return &own_ring.pool[own_ring.taken++ % own_ring.count];
    }
    /* One scene takes up to four, as it is made and moved. */
    static shape_storage pool[4 * LIVE_SCENES];
    static atomic_size_t taken;
    return &pool[atomic_fetch_add(&taken, 1) % (sizeof pool / sizeof *pool)];
}

cq_shape stored_hull(const vec *vertices, size_t count) {
    shape_storage *storage = next_storage();
    memcpy(storage->vertices, vertices, count * sizeof *vertices);
    cq_shape shape;
    require_ok(cq_shape_hull(&shape, storage->vertices, count));
    return shape;
}

cq_shape stored_cone(const cone_spec *spec) {
    shape_storage *storage = next_storage();
    storage->spec = *spec;
    require_ok(try_cone(spec, &storage->cone));
    cq_shape shape;
    require_ok(cq_shape_cone(&shape, &storage->cone));
    return shape;
}

cq_shape straight_shape(cq_shape_kind kind, vec start, vec step) {
    cq_shape shape;
    if (kind == CQ_SEGMENT) {
        require_ok(cq_shape_segment(&shape, start, vec_add(start, step)));
    } else {
        step = vec_is_zero(step) ? (vec){0, 0, 1} : step;
        require_ok((kind == CQ_LINE ? cq_shape_line : cq_shape_ray)(&shape, start, step));
    }
    return shape;
}

typedef struct {
    double scale;
    const vec *axes;
    vec shift;
} motion;

static vec placed(const motion *move, vec point) {
    return vec_along(move->shift, move->scale, turned(move->axes, point));
}

static cone_spec moved_spec(const motion *move, const cone_spec *from) {
    double scale = move->scale;
    return (cone_spec){from->by_ends,
                       placed(move, from->origin),
                       turned(move->axes, from->axis),
                       from->half_angle,
                       from->min_height * scale,
                       from->max_height * scale,
                       from->range * scale,
                       placed(move, from->end),
                       from->start_radius * scale,
                       from->end_radius * scale,
                       from->field,
                       turned(move->axes, from->up),
                       from->min_range * scale};
}

static cq_shape moved_box(const motion *move, const cq_box *box) {
    const double *half = box->half_extents;
    vec axes[3];
    for (int i = 0; i < 3; i++) {
        axes[i] = turned(move->axes, box->axes[i]);
    }
    cq_shape shape;
    require_ok(cq_shape_box(&shape, placed(move, box->center),
                            vec_scale((vec){half[0], half[1], half[2]}, move->scale), axes));
    return shape;
}

cq_shape moved_shape(const cq_shape *from, double scale, const vec axes[3], vec shift) {
    const motion move = {scale, axes, shift};
    cq_shape to = *from;
    switch (from->kind) {
    case CQ_POINT:
    case CQ_SPHERE:
        to.sphere = (cq_sphere){placed(&move, from->sphere.center), from->sphere.radius * scale};
        break;
    case CQ_BOX:
    case CQ_ELLIPSOID: /* laid out alike */
        to.box = moved_box(&move, &from->box).box;
        break;
    case CQ_LINE:
    case CQ_RAY:
        to.line = (cq_line){placed(&move, from->line.origin),
                            vec_scale(turned(axes, from->line.direction), scale)};
        break;
    case CQ_SEGMENT:
    case CQ_CAPSULE:
        to.capsule =
            (cq_capsule){{placed(&move, from->segment.start), placed(&move, from->segment.end)},
                         from->kind == CQ_CAPSULE ? from->capsule.radius * scale : 0};
        break;
    case CQ_TRIANGLE:
        for (int i = 0; i < 3; i++) {
            to.triangle[i] = placed(&move, from->triangle[i]);
        }
        break;
    case CQ_HULL: {
        vec vertices[MAX_SCENE_VERTICES];
        for (size_t i = 0; i < from->hull.count; i++) {
            vertices[i] = placed(&move, from->hull.vertices[i]);
        }
        return stored_hull(vertices, from->hull.count);
    }
    case CQ_PLANE:
    case CQ_HALF_SPACE:
        to.plane =
            (cq_plane){placed(&move, from->plane.point), unit(turned(axes, from->plane.normal))};
        break;
    case CQ_CONE: {
        cone_spec spec = moved_spec(&move, spec_of(from));
        return stored_cone(&spec);
    }
    }
    return to;
}

scene moved_scene(const scene *from, double scale, const vec axes[3], vec shift) {
    scene to = {.spec = moved_spec(&(motion){scale, axes, shift}, &from->spec),
                .shape = moved_shape(&from->shape, scale, axes, shift),
                .gap = from->gap * scale};
    prepare_cone(&to);
    return to;
}
