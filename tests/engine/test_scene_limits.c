/* What a scene refuses, how much it holds, and how a query of it is stopped. */
#include "fixtures.h"

TEST(the_first_bad_shape_is_named) {
    static const double BAD[] = {NAN, INFINITY, -1e51};
    cq_scene *tree = NULL;
    size_t bad;
    for (size_t i = 0; i < 3 * 27; i++) {
        double rows[27] = {0};
        rows[26] = rows[i % 27] = BAD[i / 27];
        ck_assert_int_eq(cq_scene_from_rows(&tree, CQ_TRIANGLE, rows, 3, &bad), CQ_BAD_NUMBER);
        ck_assert_uint_eq(bad, i % 27 / 9);
        ck_assert_int_eq(cq_scene_from_rows(&tree, CQ_POINT, rows, 9, &bad), CQ_BAD_NUMBER);
        ck_assert_uint_eq(bad, i % 27 / 3);
    }
    const double spheres[] = {0, 0, 0, 1, 0, 0, 0, -1};
    ck_assert_int_eq(cq_scene_from_rows(&tree, CQ_SPHERE, spheres, 2, &bad), CQ_BAD_RADIUS);
    ck_assert_uint_eq(bad, 1);
    ck_assert_int_eq(cq_scene_from_rows(&tree, CQ_HULL, spheres, 1, NULL), CQ_UNSUPPORTED);
    ck_assert_ptr_null(tree);
}

TEST(a_mesh_is_only_the_vertices_that_it_names) {
    const vec vertices[] = {{1, 0, 5}, {NAN, 0, 0}, {0, -2, 5}, {0, 0, 8}};
    const uint32_t corners[] = {0, 2, 3, 0, 2, 4};
    cq_scene *tree;
    size_t bad;
    ck_assert_int_eq(cq_scene_from_mesh(&tree, vertices, 4, corners, 2, &bad), CQ_BAD_INDEX);
    ck_assert_uint_eq(bad, 1);
    require_ok(cq_scene_from_mesh(&tree, vertices, 4, corners, 1, NULL));
    vec low, high;
    ck_assert(cq_scene_bounds(tree, &low, &high));
    ck_assert(vec_is_zero(vec_sub(low, (vec){0, -2, 5})));
    ck_assert(vec_is_zero(vec_sub(high, (vec){1, 0, 8})));
    cq_scene_destroy(tree);
}

enum { MANY = 20000 };
enum { SCATTERED, COINCIDENT, HALVING, CLUSTERS_IN_CLUSTERS, ARRANGEMENTS };

static vec arranged(rng *random, int arrangement, int index) {
    if (arrangement == HALVING) {
        double size = ldexp(1, 150 - index % 450);
        return (vec){index % 3 ? 0 : size, index % 3 == 1 ? size : 0, index % 3 == 2 ? size : 0};
    }
    vec place = arrangement == SCATTERED ? uniform_vec(random, -1, 1) : (vec){0, 0, 0};
    for (int digit = 0; arrangement == CLUSTERS_IN_CLUSTERS && index > 0; index /= 9, digit++) {
        place.x += ldexp(index % 9, -10 * digit);
    }
    return place;
}

/* These would make a tree deep, or its leaves nearly empty. */
REPEATED_TEST(any_arrangement_keeps_within_the_promised_memory, 2 * ARRANGEMENTS) {
    static vec points[3 * MANY];
    static uint32_t hits[MANY];
    cq_shape_kind kind = _i % 2 ? CQ_TRIANGLE : CQ_POINT;
    int corners = kind == CQ_TRIANGLE ? 3 : 1;
    rng random = {test_seed(_i)};
    cq_cone cone = upright_cone(45, 0, INFINITY);
    size_t touching = 0, count;
    for (int i = 0; i < MANY; i++) {
        cq_shape point = {.kind = CQ_POINT, .sphere = {arranged(&random, _i / 2, i)}};
        for (int corner = 0; corner < corners; corner++) {
            points[corners * i + corner] = point.sphere.center;
        }
        bool touches;
        require_ok(cq_intersect(&cone, &point, &touches));
        touching += touches;
    }
    cq_scene *tree;
    require_ok(cq_scene_from_rows(&tree, kind, &points->x, MANY, NULL));
    ck_assert_uint_le(cq_scene_bytes(tree), cq_scene_build_bytes(kind, MANY));
    ck_assert_uint_le(cq_scene_bytes(tree) / MANY + (size_t)corners * sizeof(vec),
                      _i % 2 ? 128 : 40);
    require_ok(cq_scene_touching(&cone, &(cq_scene_view){.scene = tree}, 0, hits, &count));
    ck_assert_uint_eq(count, touching);
    cq_scene_destroy(tree);
}

static bool stop_at_zero(void *askings_left) {
    return --*(int *)askings_left == 0;
}

static cq_status ask(int query, const cq_cone *cone, const cq_scene_view *view) {
    static uint32_t hits[MANY];
    cq_separation apart;
    cq_window window;
    size_t first, second;
    bool answer;
    return query == 0   ? cq_scene_intersect(cone, view, &answer)
           : query == 1 ? cq_scene_touching(cone, view, 0, hits, &first)
           : query == 2 ? cq_scene_distance(cone, view, &apart, &first)
                        : cq_scene_sweep(cone, view, UP, 1, &window, &first, &second);
}

/* Tangents of one circle about the cone, whose boxes tell little. */
REPEATED_TEST(a_long_query_stops_when_it_is_asked_to, 4) {
    static vec ends[2 * MANY];
    for (size_t i = 0; i < MANY; i++) {
        vec out = {cos((double)i), sin((double)i), 0}, along = {-out.y, out.x, 0};
        ends[2 * i] = vec_along(vec_along(vec_scale(UP, 2), 3.01, out), 50, along);
        ends[2 * i + 1] = vec_along(ends[2 * i], -70, along);
    }
    cq_scene *tree;
    require_ok(cq_scene_from_rows(&tree, CQ_SEGMENT, &ends->x, MANY, NULL));
    cq_cone cone = upright_cone(45, 0, 3);
    int left = 3;
    cq_scene_view view = {.scene = tree, .should_stop = stop_at_zero, .context = &left};
    ck_assert_int_eq(ask(_i, &cone, &view), CQ_INTERRUPTED);
    ck_assert_int_eq(left, 0);
    ck_assert_int_eq(ask(_i, &cone, &view), CQ_OK);
    cq_scene_destroy(tree);
}
