/* A round hull on the cone's axis has thousands of equal ways out. */
#include "fixtures.h"
#include "shapes/solid.h"

static _Thread_local int passes;

vec __real_cq_solid_support(const solid *body, vec direction);
vec __wrap_cq_solid_support(const solid *body, vec direction);

vec __wrap_cq_solid_support(const solid *body, vec direction) {
    passes++;
    return __real_cq_solid_support(body, direction);
}

enum { SIDES = CQ_MAX_HULL_VERTICES / 2 };

static const double OFFSETS[] = {0, 1e-13, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-5};

/* Its top is a regular polygon of radius 1 at a height of 4. Its bottom is at 2: the same polygon,
 * or a tip. */
static cq_shape round_hull(double offset, double bottom_radius) {
    static vec points[2 * SIDES];
    for (int i = 0; i < SIDES; i++) {
        double angle = 2 * M_PI * i / SIDES;
        points[i] = (vec){offset + cos(angle), sin(angle), 4};
        points[SIDES + i] =
            (vec){offset + bottom_radius * cos(angle), bottom_radius * sin(angle), 2};
    }
    cq_shape hull;
    require_ok(cq_shape_hull(&hull, points, CQ_MAX_HULL_VERTICES));
    return hull;
}

TABLE_TEST(tied_faces_do_not_cost_a_pass_each, OFFSETS) {
    cq_cone tube, cone = upright_cone(45, 0, INFINITY);
    require_ok(cq_cone_from_ends(&tube, ORIGIN, (vec){0, 0, 9}, 1, 1));
    /* It leaves by the middle of the polygon's side that is nearest the axis. */
    double apothem = cos(M_PI / SIDES), inner = apothem - OFFSETS[_i] * apothem;
    for (int is_prism = 0; is_prism < 2; is_prism++) {
        cq_shape hull = round_hull(OFFSETS[_i], is_prism);
        passes = 0;
        ck_assert_double_eq_tol(penetration_of(&tube, &hull).depth, 1 + inner, 2e-11);
        ck_assert_double_eq_tol(penetration_of(&cone, &hull).depth, (4 + inner) * M_SQRT1_2, 2e-11);
        ck_assert_msg(passes > 0 && passes < SIDES / 20, "%d passes", passes);
    }
}
