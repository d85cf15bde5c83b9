/* Sight lines: which targets count, the clearance, stopping, and what is refused. */
#include "sight_fixtures.h"

#include <stdlib.h>

static cq_shape wall_at(double height) {
    cq_shape wall;
    require_ok(cq_shape_triangle(&wall, (vec){-50, -50, height}, (vec){50, -50, height},
                                 (vec){0, 50, height}));
    return wall;
}

static const struct {
    double wall, clearance;
    bool is_seen;
} WALLS[] = {/* The line is 8 long. */
             {7e-6, CQ_DEFAULT_CLEARANCE, true},
             {9e-6, CQ_DEFAULT_CLEARANCE, false},
             {8 - 9e-6, CQ_DEFAULT_CLEARANCE, false},
             {8 - 7e-6, CQ_DEFAULT_CLEARANCE, true},
             {1 - 1e-11, 1, true},
             {1, 1, false},
             {7, 1, false},
             {7 + 1e-11, 1, true},
             {-1e-11, 0, true},
             {0, 0, false},
             {8, 0, false},
             {8 + 1e-11, 0, true},
             {4, 4 - 1e-9, false},
             {4, 4, true},
             {4, CQ_MAX_MAGNITUDE, true}};

TABLE_TEST(the_clearance_is_left_out_at_both_ends, WALLS) {
    ck_assert(sees_past_shape(ORIGIN, (vec){0, 0, 8}, wall_at(WALLS[_i].wall),
                              WALLS[_i].clearance) == WALLS[_i].is_seen);
}

TEST(a_solid_hides_all_inside_it_but_the_sensor_itself) {
    cq_shape solids[5];
    const vec corners[] = {{-9, -9, -9}, {9, 9, -9}, {9, -9, 9}, {-9, 9, 9}};
    cq_cone around;
    require_ok(cq_cone_from_ends(&around, corners[0], (vec){9, 9, 9}, 8, 9));
    require_ok(cq_shape_sphere(&solids[0], ORIGIN, 9));
    require_ok(cq_shape_aligned_box(&solids[1], corners[0], (vec){9, 9, 9}));
    require_ok(cq_shape_capsule(&solids[2], ORIGIN, UP, 9));
    require_ok(cq_shape_hull(&solids[3], corners, 4));
    require_ok(cq_shape_cone(&solids[4], &around));
    for (int i = 0; i < 5; i++) {
        ck_assert(!sees_past_shape(UP, (vec){0, 0, 2}, solids[i], CQ_DEFAULT_CLEARANCE));
        /* Rounding makes one point of what this leaves of the line. */
        ck_assert(!sees_past_shape(UP, (vec){0, 0, 2}, solids[i], nextafter(0.5, 0)));
        ck_assert(sees_past_shape(UP, UP, solids[i], 0));
    }
}

TEST(a_line_may_span_all_of_space) {
    const double most = CQ_MAX_MAGNITUDE;
    vec from = {-most, -most, -most}, target = {most, most, most};
    cq_shape on, off;
    require_ok(cq_shape_capsule(&on, ORIGIN, UP, 1e45));
    require_ok(cq_shape_capsule(&off, (vec){most, 0, 0}, (vec){most, 1, 0}, 1e45));
    ck_assert(!sees_past_shape(from, target, on, 0));
    ck_assert(sees_past_shape(from, target, off, 0));
}

/* Coordinates there are 2^-30 apart, so the sphere's box is 3e-10 too small, and the line dips
 * into the sphere without reaching the box. */
TEST(a_sphere_hides_what_its_rounded_box_would_not) {
    const double x = 5e6;
    cq_shape ball;
    require_ok(cq_shape_sphere(&ball, (vec){x + 1, 0, 0}, 1 + 3e-10));
    ck_assert(!sees_past_shape((vec){x - 0x1p-30, -3, 0}, (vec){x, 1, 0}, ball, 0.9));
    ck_assert(sees_past_shape((vec){x - 0x1p-29, -3, 0}, (vec){x, 1, 0}, ball, 0.9));
}

enum { MANY = 20000 };

/* More than are sorted at once, of which the cone has some, and a wall hides some of those. */
REPEATED_TEST(every_kind_of_cone_sees_only_its_own_targets, 5) {
    static vec targets[MANY];
    static uint32_t hits[MANY];
    rng random = {test_seed(_i)};
    cq_cone cone = ranged_cone(_i == 0 ? 60 : 120, 0, 12);
    if (_i == 2) {
        require_ok(cq_cone_limit_min_range(&cone, 6));
    } else if (_i > 2) {
        cq_field_of_view field = {_i == 3 ? CQ_APERTURE_RECTANGLE : CQ_APERTURE_ELLIPSE, 150, 100};
        require_ok(cq_cone_from_field_of_view(&cone, ORIGIN, UP, (vec){1, 0, 0}, field, 1, 9));
    }
    for (int i = 0; i < MANY; i++) {
        targets[i] = uniform_vec(&random, -10, 10);
    }
    cq_shape wall = wall_at(7), point;
    cq_scene *walls = scene_of(&wall, 1), *empty = scene_of(NULL, 0);
    const cq_scene_view views[] = {{.scene = empty}, {.scene = walls}};
    for (size_t view_count = 0; view_count <= 2; view_count++) {
        size_t count, expected = 0;
        cq_occluders occluders = {views, view_count, 0};
        require_ok(cq_visible(&cone, targets, MANY, &occluders, hits, &count));
        for (uint32_t i = 0; i < MANY; i++) {
            require_ok(cq_shape_point(&point, targets[i]));
            if (intersects(&cone, &point) && (view_count < 2 || targets[i].z < 7)) {
                EXPECT(expected < count && hits[expected++] == i, "target %u is missing", i);
            }
        }
        ck_assert_uint_eq(count, expected);
        EXPECT_MIXED((double)count, MANY, 0.05);
    }
    cq_scene_destroy(walls);
    cq_scene_destroy(empty);
}

static bool stop_at_third(void *context) {
    return ++*(int *)context == 3;
}

static const struct {
    const char *name;
    size_t targets, views, shapes;
    double height; /* of the targets */
} LONG_JOBS[] = {{"many short lines", MANY, 1, 1, 1},
                 {"many targets outside the cone", 5 * MANY, 1, 1, -1},
                 {"many views", 1, MANY, 1, 1},
                 {"one line past many shapes", 1, 1, MANY, 1}};

/* Only the last view has a should_stop, and its shapes' boxes are all on the line. */
TABLE_TEST(every_kind_of_long_job_can_be_stopped, LONG_JOBS) {
    size_t count = LONG_JOBS[_i].targets, view_count = LONG_JOBS[_i].views, seen;
    vec *targets = calloc(count, sizeof *targets);
    vec(*rows)[3] = calloc(LONG_JOBS[_i].shapes, sizeof *rows);
    uint32_t *hits = calloc(count, sizeof *hits);
    cq_scene_view *views = calloc(view_count, sizeof *views);
    for (size_t i = 0; i < count; i++) {
        targets[i].z = LONG_JOBS[_i].height;
    }
    for (size_t i = 0; i < LONG_JOBS[_i].shapes; i++) {
        memcpy(rows[i], (vec[]){{2, -1, 0.5}, {-1, 2, 0.5}, {2, 2, 0.5}}, sizeof *rows);
    }
    cq_scene *beside;
    require_ok(cq_scene_from_rows(&beside, CQ_TRIANGLE, &rows[0]->x, LONG_JOBS[_i].shapes, NULL));
    int asked = 0;
    for (size_t i = 0; i < view_count; i++) {
        views[i] = (cq_scene_view){.scene = beside, .context = &asked};
    }
    views[view_count - 1].should_stop = stop_at_third;
    cq_cone cone = upright_cone(45, 0, INFINITY);
    cq_occluders occluders = {views, view_count, CQ_DEFAULT_CLEARANCE};
    ck_assert_msg(cq_visible(&cone, targets, count, &occluders, hits, &seen) == CQ_INTERRUPTED,
                  "%s went on", LONG_JOBS[_i].name);
    ck_assert_int_eq(asked, 3);
    ck_assert_int_eq(cq_visible(&cone, targets, count, &occluders, hits, &seen), CQ_OK);
    ck_assert_uint_eq(seen, LONG_JOBS[_i].height > 0 ? count : 0);
    cq_scene_destroy(beside);
    free(targets);
    free(rows);
    free(hits);
    free(views);
}

static cq_status status_of(const cq_cone *cone, vec target, size_t count, cq_occluders occluders) {
    uint32_t hit;
    size_t seen = 77;
    cq_status status = cq_visible(cone, &target, count, &occluders, &hit, &seen);
    ck_assert((status == CQ_OK) == (seen != 77));
    return status;
}

TEST(bad_input_is_refused) {
    cq_cone cone = upright_cone(45, 0, INFINITY), tube;
    require_ok(cq_cone_from_ends(&tube, ORIGIN, UP, 1, 1));
    const cq_occluders none = {0};
    ck_assert_int_eq(status_of(&cone, UP, 0, none), CQ_OK);
    ck_assert_int_eq(status_of(&tube, UP, 0, none), CQ_UNSUPPORTED);
    ck_assert_int_eq(status_of(&cone, UP, ((size_t)1 << 31) + 1, none), CQ_BAD_COUNT);
    ck_assert_int_eq(status_of(&cone, UP, 1, (cq_occluders){.clearance = -2}), CQ_BAD_RADIUS);
    const double bad[] = {NAN, INFINITY, -2e50};
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(status_of(&cone, (vec){0, 0, bad[i]}, 1, none), CQ_BAD_NUMBER);
        ck_assert_int_eq(status_of(&cone, UP, 1, (cq_occluders){.clearance = bad[i]}),
                         CQ_BAD_NUMBER);
    }
}

TEST(an_unbounded_occluder_is_refused_unless_ignored) {
    cq_status (*const makers[])(cq_shape *, vec, vec) = {cq_shape_line, cq_shape_ray,
                                                         cq_shape_plane, cq_shape_half_space};
    cq_cone cone = upright_cone(45, 0, INFINITY);
    for (int i = 0; i < 4; i++) {
        cq_shape shapes[2] = {wall_at(2)};
        require_ok(makers[i](&shapes[1], (vec){0, 0, 0.5}, UP));
        cq_scene *both = scene_of(shapes, 2);
        const cq_scene_view views[] = {
            {.scene = both, .ignored = &(cq_stretch){1, 1}, .ignored_count = 1}, {.scene = both}};
        ck_assert_int_eq(status_of(&cone, UP, 0, (cq_occluders){views, 2, 0}), CQ_UNSUPPORTED);
        ck_assert(sees(ORIGIN, UP, &(cq_occluders){views, 1, 0}));
        ck_assert(!sees(ORIGIN, (vec){0, 0, 3}, &(cq_occluders){views, 1, 0}));
        cq_scene_destroy(both);
    }
}
