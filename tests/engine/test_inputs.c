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
    ck_assert_int_eq(cq_shape_ellipsoid(&shape, UP, (vec){1, -1, 1}, NULL), CQ_BAD_RADIUS);
    ck_assert_int_eq(cq_shape_ellipsoid(&shape, UP, (vec){1, NAN, 1}, NULL), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_shape_ellipsoid(&shape, UP, UP, skewed), CQ_BAD_AXES);
    ck_assert_int_eq(cq_shape_rotated_ellipsoid(&shape, UP, UP, (cq_quaternion){0}),
                     CQ_BAD_ROTATION);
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

TEST(bad_sensors_are_refused) {
    cq_cone cone;
    const vec north = {0, 1, 0};
    const cq_field_of_view field = {CQ_APERTURE_RECTANGLE, 60, 40};
    const double angles[] = {0, -1, 180, NAN};
    for (size_t i = 0; i < sizeof angles / sizeof *angles; i++) {
        cq_field_of_view bad = {CQ_APERTURE_ELLIPSE, i % 2 ? angles[i] : 1, i % 2 ? 1 : angles[i]};
        ck_assert_int_eq(cq_cone_from_field_of_view(&cone, ORIGIN, UP, north, bad, 0, 1),
                         CQ_BAD_ANGLE);
    }
    ck_assert_int_eq(cq_cone_from_field_of_view(&cone, ORIGIN, UP, ORIGIN, field, 0, 1), CQ_BAD_UP);
    ck_assert_int_eq(cq_cone_from_field_of_view(&cone, ORIGIN, (vec){0.1, 0.2, 0.3},
                                                (vec){-1, -2, -3}, field, 0, 1),
                     CQ_BAD_UP);
    ck_assert_int_eq(cq_cone_from_field_of_view(&cone, ORIGIN, UP, (vec){NAN, 0, 0}, field, 0, 1),
                     CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_cone_from_field_of_view(&cone, ORIGIN, UP, north, field, 1, 1),
                     CQ_BAD_LENGTH);
    ck_assert_int_eq(cq_cone_from_degrees(&cone, ORIGIN, UP, 180.001, 0, INFINITY), CQ_BAD_ANGLE);
    ck_assert_int_eq(cq_cone_from_degrees(&cone, ORIGIN, UP, 120, 1, INFINITY), CQ_BAD_ANGLE);
    ck_assert_int_eq(cq_cone_from_center(&cone, ORIGIN, ORIGIN, 1, 1), CQ_BAD_DIRECTION);
    ck_assert_int_eq(cq_cone_from_center(&cone, ORIGIN, UP, -1, 1), CQ_BAD_LENGTH);
    cone = upright_cone(30, 1, 2);
    ck_assert_int_eq(cq_cone_limit_min_range(&cone, 1.5), CQ_BAD_MIN_RANGE);
    cone = upright_cone(30, 0, 2);
    ck_assert_int_eq(cq_cone_limit_min_range(&cone, 2), CQ_BAD_MIN_RANGE);
    ck_assert_int_eq(cq_cone_limit_min_range(&cone, -1), CQ_BAD_MIN_RANGE);
    require_ok(cq_cone_limit_min_range(&cone, 1));
    ck_assert_int_eq(cq_shape_cone(&(cq_shape){0}, &cone), CQ_UNSUPPORTED);
    cone = upright_cone(120, 0, INFINITY);
    require_ok(cq_cone_limit_min_range(&cone, 3));
    ck_assert_int_eq(cq_cone_limit_range(&cone, 3), CQ_BAD_LENGTH);
}

/* The two differ in their last bits, and only those say which way is up. */
TEST(an_up_that_is_nearly_the_axis_keeps_its_digits) {
    const vec axis = {1, 2, 3}, aside = {1, 1, -1};
    cq_cone cone;
    require_ok(cq_cone_from_field_of_view(&cone, ORIGIN, axis, vec_along(axis, 0x1p-26, aside),
                                          (cq_field_of_view){CQ_APERTURE_RECTANGLE, 90, 1e-20}, 0,
                                          9));
    cq_shape level = ball_at(vec_along(axis, 0.5, vec_cross(axis, aside)), 0);
    ck_assert(intersects(&cone, &level));
}

TEST(a_cone_by_its_centre_points_from_base_to_tip) {
    cq_cone cone;
    require_ok(cq_cone_from_center(&cone, (vec){1, 0, 0}, (vec){0, 0, 5}, 2, 3));
    cq_shape above = ball_at((vec){1, 0, 4}, 0), beside = ball_at((vec){6, 0, -1}, 0);
    ck_assert_double_eq(separation_of(&cone, &above).distance, 3);
    ck_assert_double_eq(separation_of(&cone, &beside).distance, 2);
}
