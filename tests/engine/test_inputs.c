/* What the constructors accept, and what they make of it. */
#include "fixtures.h"

TEST(bad_cones_are_refused) {
    cq_cone cone;
    const double angles[] = {0, -0.1, M_PI / 2, 30, NAN, INFINITY};
    for (size_t i = 0; i < sizeof angles / sizeof *angles; i++) {
        ck_assert_int_eq(cq_cone_from_angle(&cone, ORIGIN, UP, angles[i], 0, 1), CQ_BAD_ANGLE);
    }
    ck_assert_int_eq(cq_cone_from_degrees(&cone, ORIGIN, UP, 90, 0, 1), CQ_BAD_ANGLE);
    ck_assert_int_eq(cq_cone_from_degrees(&cone, ORIGIN, UP, 5e-324, 0, 1), CQ_BAD_ANGLE);
    ck_assert_int_eq(cq_cone_from_angle(&cone, ORIGIN, ORIGIN, 1, 0, 1), CQ_BAD_DIRECTION);
    ck_assert_int_eq(cq_cone_from_angle(&cone, (vec){2e50, 0, 0}, UP, 1, 0, 1), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_cone_from_angle(&cone, ORIGIN, UP, 1, 0, NAN), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_cone_from_angle(&cone, ORIGIN, UP, 1, -1, 1), CQ_BAD_MIN_HEIGHT);
    ck_assert_int_eq(cq_cone_from_angle(&cone, ORIGIN, UP, 1, 2, 2), CQ_BAD_LENGTH);
    ck_assert_int_eq(cq_cone_from_radius(&cone, ORIGIN, UP, 0, 0, 1), CQ_BAD_ANGLE);
    ck_assert_int_eq(cq_cone_from_radius(&cone, ORIGIN, UP, 1, 0, INFINITY), CQ_BAD_NUMBER);
    cone = upright_cone(30, 2, INFINITY);
    ck_assert_int_eq(cq_cone_limit_range(&cone, 2), CQ_BAD_LENGTH);
    ck_assert_int_eq(cq_shape_cone(&(cq_shape){0}, &cone), CQ_UNBOUNDED);
    cone = upright_cone(30, 0, 1);
    ck_assert_int_eq(cq_cone_limit_range(&cone, 2), CQ_UNSUPPORTED);
    ck_assert_int_eq(cq_cone_from_ends(&cone, UP, UP, 1, 1), CQ_BAD_LENGTH);
    ck_assert_int_eq(cq_cone_from_ends(&cone, ORIGIN, UP, 1, -1), CQ_BAD_RADIUS);
}

TEST(bad_shapes_are_refused) {
    cq_shape shape;
    const vec skewed[3] = {{1, 0, 0}, {0.002, 1, 0}, {0, 0, 1}}, flat[3] = {{1, 0, 0}, {0, 1, 0}};
    ck_assert_int_eq(cq_shape_point(&shape, (vec){0, NAN, 0}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_shape_sphere(&shape, UP, -1e-300), CQ_BAD_RADIUS);
    ck_assert_int_eq(cq_shape_ray(&shape, UP, ORIGIN), CQ_BAD_DIRECTION);
    ck_assert_int_eq(cq_shape_segment(&shape, UP, (vec){0, 0, INFINITY}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_shape_box(&shape, UP, (vec){1, -1, 1}, NULL), CQ_BAD_EXTENTS);
    ck_assert_int_eq(cq_shape_box(&shape, UP, UP, skewed), CQ_BAD_AXES);
    ck_assert_int_eq(cq_shape_box(&shape, UP, UP, flat), CQ_BAD_AXES);
    ck_assert_int_eq(cq_shape_rotated_box(&shape, UP, UP, (cq_quaternion){0}), CQ_BAD_ROTATION);
    ck_assert_int_eq(cq_shape_capsule(&shape, UP, UP, -1), CQ_BAD_RADIUS);
    ck_assert_int_eq(cq_shape_triangle(&shape, UP, UP, (vec){NAN, 0, 0}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_shape_plane(&shape, UP, ORIGIN), CQ_BAD_DIRECTION);
    ck_assert_int_eq(cq_shape_hull(&shape, flat, 0), CQ_BAD_COUNT);
    ck_assert_int_eq(cq_shape_aligned_box(&shape, UP, ORIGIN), CQ_BAD_EXTENTS);
}

TEST(queries_refuse_shapes_they_do_not_take) {
    cq_cone cone = upright_cone(45, 0, 1);
    cq_shape line, point;
    require_ok(cq_shape_line(&line, ORIGIN, UP));
    require_ok(cq_shape_point(&point, UP));
    ck_assert_int_eq(cq_distance(&cone, &line, &(cq_separation){0}), CQ_UNSUPPORTED);
    ck_assert_int_eq(cq_cross(&cone, &point, &(cq_crossing){0}), CQ_UNSUPPORTED);
    ck_assert_int_eq(cq_contains(&cone, &line, &(bool){0}), CQ_UNSUPPORTED);
    ck_assert_int_eq(cq_penetrate(&cone, &line, &(cq_penetration){0}), CQ_UNSUPPORTED);
    ck_assert_int_eq(cq_sweep(&cone, &line, UP, 1, &(cq_window){0}), CQ_UNSUPPORTED);
    ck_assert_int_eq(cq_sweep(&cone, &point, UP, -1, &(cq_window){0}), CQ_BAD_TIME);
    ck_assert_int_eq(cq_cut(&cone, &point, &(cq_section){0}, NULL, 0), CQ_UNSUPPORTED);
}

TEST(an_axis_may_have_any_length) {
    const double lengths[] = {5e-324, 1e-200, 1, 1e50};
    cq_shape point;
    require_ok(cq_shape_point(&point, (vec){0, 3, 0}));
    for (int i = 0; i < 4; i++) {
        cq_cone cone;
        require_ok(cq_cone_from_degrees(&cone, ORIGIN, (vec){0, -lengths[i], 0}, 30, 1, 2));
        ck_assert_double_eq(separation_of(&cone, &point).distance, 4);
    }
}

TEST(nearly_square_axes_are_squared_up) {
    cq_shape shape;
    const vec left_handed[3] = {{3, 0, 0}, {0.0009, 1, 0}, {0, 0.001, -2}};
    require_ok(cq_shape_box(&shape, ORIGIN, UP, left_handed));
    ck_assert(is_near(shape.box.axes[0], (vec){1, 0, 0}, 1e-15));
    ck_assert(is_near(shape.box.axes[1], (vec){0, 1, 0}, 1e-15));
    ck_assert(is_near(shape.box.axes[2], (vec){0, 0, -1}, 1e-15));
}

TEST(a_quaternion_turns_the_axes_by_the_right_hand) {
    cq_shape shape;
    require_ok(cq_shape_rotated_box(&shape, ORIGIN, UP, (cq_quaternion){0, 0, 1e-200, 1e-200}));
    ck_assert(is_near(shape.box.axes[0], (vec){0, 1, 0}, 1e-15));
    ck_assert(is_near(shape.box.axes[1], (vec){-1, 0, 0}, 1e-15));
}

TEST(degrees_place_a_flat_cones_rim_exactly) {
    const double complement = 0x1p-20;
    double rim = (double)(1 / tanl(complement * M_PIl / 180));
    cq_cone cone = upright_cone(90 - complement, 0, 1);
    cq_shape point;
    require_ok(cq_shape_point(&point, (vec){2 * rim, 0, 1}));
    ck_assert_double_eq_tol(separation_of(&cone, &point).distance, rim, 1e-14 * rim);
}
