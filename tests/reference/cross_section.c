/* The cone is the union of its sections through the axis. The box's distance from one section is a
 * quadratic program in five unknowns: three along the box's edges from a corner, and two along the
 * section's rulings from the vertex. A parabolic search then varies the section's angle. */
#include "reference.h"

enum { UNKNOWNS = 5, SUBDIVISIONS = 4, REFINEMENTS = 60 };

typedef struct {
    const paper_cone *cone;
    const cq_box *box;
    vec frame[3];
    vec corner; /* from the vertex */
    double least;
} section_search;

typedef struct {
    double angle, distance;
} section;

static section section_at(section_search *search, double angle) {
    const paper_cone *cone = search->cone;
    vec across = vec_scale(turned(search->frame, (vec){0, cos(angle), sin(angle)}), cone->tangent);
    /* The gap between the two points is corner + the sum of x[i] * steps[i]. */
    const vec steps[UNKNOWNS] = {search->box->axes[0], search->box->axes[1], search->box->axes[2],
                                 vec_sub(across, cone->axis),
                                 vec_scale(vec_add(across, cone->axis), -1)};
    /* Each row is a constraint: limits[i] + rows[i] . x >= 0. */
    static const double rows[UNKNOWNS][UNKNOWNS] = {
        {-1, 0, 0, 0, 0}, {0, -1, 0, 0, 0}, {0, 0, -1, 0, 0}, {0, 0, 0, 1, 1}, {0, 0, 0, -1, -1}};
    const double *half = search->box->half_extents;
    const double limits[UNKNOWNS] = {2 * half[0], 2 * half[1], 2 * half[2], -cone->min_height,
                                     cone->max_height};

    double m[LCP_SIZE][LCP_SIZE] = {{0}}, q[LCP_SIZE], x[LCP_SIZE];
    for (int i = 0; i < UNKNOWNS; i++) {
        q[i] = vec_dot(steps[i], search->corner);
        q[UNKNOWNS + i] = limits[i];
        for (int j = 0; j < UNKNOWNS; j++) {
            m[i][j] = vec_dot(steps[i], steps[j]);
            m[UNKNOWNS + i][j] = rows[i][j];
            m[j][UNKNOWNS + i] = -rows[i][j];
        }
    }
    if (!solve_lcp(m, q, x)) {
        return (section){angle, INFINITY};
    }
    vec gap = search->corner;
    for (int i = 0; i < UNKNOWNS; i++) {
        gap = vec_along(gap, x[i], steps[i]);
    }
    search->least = lesser(search->least, vec_length(gap));
    return (section){angle, vec_length(gap)};
}

/* `middle` is the lowest of the three, and stays so. */
static void refine(section_search *search, section left, section middle, section right) {
    for (int i = 0; i < REFINEMENTS && right.angle - left.angle > 1e-8; i++) {
        double to_left = middle.angle - left.angle, to_right = right.angle - middle.angle;
        double left_weight = to_right * (left.distance - middle.distance);
        double right_weight = to_left * (right.distance - middle.distance);
        double shift =
            (to_right * left_weight - to_left * right_weight) / (2 * (left_weight + right_weight));
        if (!(fabs(shift) > 1e-10)) {
            return;
        }
        section next = section_at(search, middle.angle + shift);
        if (next.distance < middle.distance) {
            *(shift > 0 ? &left : &right) = middle;
            middle = next;
        } else {
            *(shift > 0 ? &right : &left) = next;
        }
    }
}

double cross_section_distance(const paper_cone *cone, const cq_box *box) {
    section_search search = {.cone = cone, .box = box, .least = INFINITY};
    frame_from(cone->axis, fabs(cone->axis.x) < 0.7 ? (vec){1, 0, 0} : (vec){0, 1, 0},
               search.frame);
    search.corner = vec_sub(box->center, cone->vertex);
    for (int i = 0; i < 3; i++) {
        search.corner = vec_along(search.corner, -box->half_extents[i], box->axes[i]);
    }
    /* The distance has period pi, so the brackets wrap around. */
    const int count = 1 << SUBDIVISIONS;
    section left = section_at(&search, -M_PI / count), middle = section_at(&search, 0);
    for (int i = 1; i <= count; i++) {
        section right = section_at(&search, M_PI * i / count);
        if (middle.distance <= lesser(left.distance, right.distance)) {
            refine(&search, left, middle, right);
        }
        left = middle;
        middle = right;
    }
    return search.least;
}
