/* A point is in the double cone where (axis . x)^2 - cos^2 |x|^2 >= 0. Along a line that is
 * c2 t^2 + 2 c1 t + c0 >= 0. */
#include "reference.h"

static const t_interval NOWHERE = {INFINITY, -INFINITY}, EVERYWHERE = {-INFINITY, INFINITY};

static double cone_form(const paper_cone *cone, vec a, vec b, double *rounding) {
    double axial = vec_dot(cone->axis, a) * vec_dot(cone->axis, b);
    *rounding = 1e-15 * vec_length(a) * vec_length(b);
    double value = axial - cone->cosine * cone->cosine * vec_dot(a, b);
    /* The paper compares with exact zero, which rounding defeats. */
    return fabs(value) <= *rounding ? 0 : value;
}

/* Of a line that pierces both halves, keeps the part in the half that the axis points to. */
static t_interval in_double_cone(const paper_cone *cone, vec offset, vec direction) {
    double rounding2, rounding1, rounding0;
    double c2 = cone_form(cone, direction, direction, &rounding2);
    double c1 = cone_form(cone, direction, offset, &rounding1);
    double c0 = cone_form(cone, offset, offset, &rounding0);
    if (c2 == 0) {
        if (c1 == 0) {
            return c0 == 0 ? EVERYWHERE : NOWHERE;
        }
        double root = -c0 / (2 * c1); /* the paper has c2 for c0 here */
        return c1 > 0 ? (t_interval){root, INFINITY} : (t_interval){-INFINITY, root};
    }
    double discriminant = c1 * c1 - c0 * c2;
    double rounding = 2 * fabs(c1) * rounding1 + fabs(c0) * rounding2 + fabs(c2) * rounding0;
    if (c2 < 0 && discriminant < -rounding) {
        return NOWHERE;
    }
    double spread = discriminant > rounding ? sqrt(discriminant) / fabs(c2) : 0;
    t_interval roots = {-c1 / c2 - spread, -c1 / c2 + spread};
    if (c2 < 0) {
        return roots;
    }
    return vec_dot(cone->axis, direction) > 0 ? (t_interval){roots.exit, INFINITY}
                                              : (t_interval){-INFINITY, roots.enter};
}

static t_interval common_part(t_interval a, t_interval b) {
    return (t_interval){greater(a.enter, b.enter), lesser(a.exit, b.exit)};
}

t_interval quadratic_crossing(const paper_cone *cone, const cq_line *line, t_interval range) {
    vec offset = vec_sub(line->origin, cone->vertex);
    range = common_part(range, in_double_cone(cone, offset, line->direction));
    double height = vec_dot(cone->axis, offset), climb = vec_dot(cone->axis, line->direction);
    if (climb == 0) {
        return height >= cone->min_height && height <= cone->max_height ? range : NOWHERE;
    }
    double at_min = (cone->min_height - height) / climb;
    double at_max = (cone->max_height - height) / climb;
    return common_part(range, (t_interval){lesser(at_min, at_max), greater(at_min, at_max)});
}
