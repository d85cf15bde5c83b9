/* Seeded pairs of a cone and a shape. */
#ifndef TESTS_SCENES_H
#define TESTS_SCENES_H

#include "random.h"

#include <stdio.h>

/* A cone as a user gives it, so that checks owe nothing to the engine's prepared form. */
typedef struct {
    bool by_ends;
    vec origin;
    vec axis; /* by vertex */
    double half_angle, min_height, max_height;
    double range; /* 0 for none; with one, max_height is infinite */
    vec end;      /* by ends */
    double start_radius, end_radius;
    cq_field_of_view field; /* in place of half_angle, unless it is round */
    vec up;
    double min_range;
} cone_spec;

static inline bool is_sensor(const cone_spec *spec) {
    return spec->field.aperture != CQ_APERTURE_ROUND || spec->min_range > 0 ||
           (!spec->by_ends && spec->half_angle >= M_PI / 2);
}

typedef struct {
    cone_spec spec;
    cq_cone cone;
    cq_shape shape;
    double gap; /* the true distance, or NaN where it is not known */
} scene;

enum { MAX_SCENE_VERTICES = 16, LIVE_SCENES = 1 << 14 };

/* What a hull or a second cone points to. Each stays valid for the next LIVE_SCENES made. */
typedef struct {
    cq_cone cone;
    cone_spec spec;
    vec vertices[MAX_SCENE_VERTICES];
} shape_storage;

/* From now on this thread takes its storage from `pool`, in a ring that begins anew. */
void store_shapes_in(shape_storage *pool, size_t count);

static inline const cone_spec *spec_of(const cq_shape *cone) {
    return &((const shape_storage *)cone->cone)->spec;
}

cq_shape stored_hull(const vec *vertices, size_t count);
cq_shape stored_cone(const cone_spec *spec);

typedef enum {
    /* Built around a supporting plane, so the distance is known. */
    FAMILY_ORDINARY,
    FAMILY_PARALLEL, /* edges and faces along rulings and rims */
    FAMILY_GRAZING,  /* gaps from 1e-13 to 1e-4 */
    FAMILY_NEEDLE,
    FAMILY_FLAT,
    FAMILY_FAR, /* at the Earth's radius from the origin */
    FAMILY_TINY,
    FAMILY_HUGE,
    CONSTRUCTED_FAMILIES,
    /* Placed blindly. */
    FAMILY_SCATTERED = CONSTRUCTED_FAMILIES,
    FAMILY_LATTICE, /* small integers, so exact ties abound */
    FAMILY_WILD,    /* every length of its own order of magnitude */
    FAMILIES
} scene_family;

extern const char *const FAMILY_NAMES[FAMILIES];

/* A bounded shape or a plane; about 30% overlap in the constructed families. */
scene solid_scene(rng *random, cq_shape_kind kind, scene_family family);

/* A line, ray or segment that passes near the cone's boundary. */
scene crossing_scene(rng *random, cq_shape_kind kind, scene_family family);

/* An upright cone at the origin, a point of its boundary, and the outward normal there. */
typedef struct {
    cone_spec spec;
    vec contact, normal;
    vec tangents[2]; /* around the axis, and along the profile */
    bool is_exact;   /* a solid is to touch there, and no more */
} setting;

setting random_setting(rng *random, scene_family family, bool must_be_bounded);

/* Those two, for a constructed family and a given setting. */
scene solid_scene_at(rng *random, setting made, cq_shape_kind kind, scene_family family);
scene crossing_scene_at(rng *random, setting made, cq_shape_kind kind, scene_family family);

/* A crossing scene for a line or ray, and otherwise a solid one. */
scene any_scene(rng *random, cq_shape_kind kind, scene_family family);

/* Either of those, for the families that are placed blindly. */
scene blind_scene(rng *random, cq_shape_kind kind, scene_family family);

/* Scales about the origin, turns, then shifts. */
scene moved_scene(const scene *from, double scale, const vec axes[3], vec shift);

cq_shape moved_shape(const cq_shape *from, double scale, const vec axes[3], vec shift);

/* A line, ray or segment. */
cq_shape straight_shape(cq_shape_kind kind, vec start, vec step);

cq_status try_cone(const cone_spec *spec, cq_cone *cone);

/* Fills in `cone` from `spec`. Aborts if the engine refuses it, as `require_ok` does. */
void prepare_cone(scene *pair);
void require_ok(cq_status status);

/* Every kind but the half-space, which is placed as a plane. */
enum { SCENE_KINDS = CQ_ELLIPSOID };

static inline cq_shape_kind scene_kind(int index) {
    return index == CQ_HALF_SPACE ? CQ_ELLIPSOID : (cq_shape_kind)index;
}

extern const char *const KIND_NAMES[CQ_ELLIPSOID + 1];

void print_vec(FILE *out, const char *before, vec v);

/* The members of a cone by its vertex that do not place it. */
void print_cone_form(FILE *out, const cone_spec *spec);

/* As a member, such as "box": {...}, with every digit. */
void print_shape(FILE *out, const cq_shape *shape);

/* A cone, and a whole request body. Each is valid until the thread's next call for it. */
const char *cone_json(const cone_spec *spec);
const char *scene_json(const scene *pair);
const char *sweep_json(const scene *pair, vec velocity, double max_time);

#endif
