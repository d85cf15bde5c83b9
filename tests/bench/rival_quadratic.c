#include "rival_quadratic.h"

t_interval lean_quadratic_crossing(const paper_cone *cone, const cq_line *line, t_interval range) {
    vec offset = vec_sub(line->origin, cone->vertex), direction = line->direction;
    double height = vec_dot(cone->axis, offset), climb = vec_dot(cone->axis, direction);
    double cosine_squared = cone->cosine * cone->cosine;
    double c2 = climb * climb - cosine_squared * vec_dot(direction, direction);
    double c1 = climb * height - cosine_squared * vec_dot(direction, offset);
    double c0 = height * height - cosine_squared * vec_dot(offset, offset);
    double discriminant = c1 * c1 - c0 * c2;
    if (c2 < 0 && discriminant < 0) {
        return (t_interval){INFINITY, -INFINITY};
    }
    double middle = -c1 / c2, spread = sqrt(greater(discriminant, 0)) / fabs(c2);
    t_interval side = c2 < 0      ? (t_interval){middle - spread, middle + spread}
                      : climb > 0 ? (t_interval){middle + spread, INFINITY}
                                  : (t_interval){-INFINITY, middle - spread};
    double near = (cone->min_height - height) / climb, far = (cone->max_height - height) / climb;
    return (t_interval){greater(greater(range.enter, side.enter), lesser(near, far)),
                        lesser(lesser(range.exit, side.exit), greater(near, far))};
}
