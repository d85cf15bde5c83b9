/* An ellipsoid is in a convex cone when it is behind every plane that the cone is. The planes
 * around a quarter of a curved side form a quadratic Bezier curve. On it, the square of the
 * centre's room less that of the ellipsoid's extent is a quartic, which is positive if its
 * Bernstein coefficients are. An arc that they do not settle is halved. Squaring would lose half
 * the digits of a needle that lies in the side; but each arc's squares are of its own small
 * numbers. */
#include "shapes/ellipsoid_within.h"
#include "cone/cap_disc.h"
#include "cone/probe.h"
#include "shapes/ellipsoid.h"

/* The thinnest aperture turns its normal within 2^-200 of an arc; 30 more halvings reach rounding.
 */
enum { MOST_HALVINGS = 230 };

typedef struct {
    const cq_ellipsoid *body;
    double touch;
} fitting;

/* The normals here are of any length. */
typedef struct {
    double room; /* from the centre to the plane */
    vec slope;   /* as long as the ellipsoid's extent towards it */
} plane_fit;

static plane_fit fit_behind(const cq_ellipsoid *body, support_plane plane, double slack) {
    return (plane_fit){plane.offset - vec_dot(plane.normal, body->center) +
                           slack * vec_length(plane.normal),
                       slope_in_ball(body, plane.normal)};
}

static bool is_behind(const fitting *test, support_plane plane) {
    plane_fit fit = fit_behind(test->body, plane, test->touch);
    return fit.room >= vec_length(fit.slope);
}

static double spare(const plane_fit *a, const plane_fit *b) {
    return a->room * b->room - vec_dot(a->slope, b->slope);
}

static support_plane midway(support_plane a, support_plane b) {
    return (support_plane){vec_scale(vec_add(a.normal, b.normal), 0.5), (a.offset + b.offset) / 2};
}

typedef struct {
    support_plane controls[3];
    int halvings;
} plane_arc;

/* For an arc whose ends it is behind. An arc passes with twice the slack that a plane fails with,
 * so that the search never hangs on rounding. */
static bool is_clearly_behind(const fitting *test, const plane_arc *arc) {
    plane_fit fits[3];
    for (int i = 0; i < 3; i++) {
        fits[i] = fit_behind(test->body, arc->controls[i], 2 * test->touch);
    }
    return spare(&fits[0], &fits[1]) >= 0 && spare(&fits[1], &fits[2]) >= 0 &&
           spare(&fits[0], &fits[2]) + 2 * spare(&fits[1], &fits[1]) >= 0;
}

static bool is_behind_arc(const fitting *test, const plane_arc *whole) {
    plane_arc waiting[MOST_HALVINGS + 1];
    waiting[0] = *whole;
    for (int count = 1; count > 0;) {
        const plane_arc arc = waiting[--count];
        if (arc.halvings == MOST_HALVINGS || is_clearly_behind(test, &arc)) {
            continue;
        }
        const support_plane *planes = arc.controls;
        support_plane before = midway(planes[0], planes[1]), after = midway(planes[1], planes[2]);
        support_plane middle = midway(before, after);
        if (!is_behind(test, middle)) {
            return false;
        }
        waiting[count++] = (plane_arc){{planes[0], before, middle}, arc.halvings + 1};
        waiting[count++] = (plane_arc){{middle, after, planes[2]}, arc.halvings + 1};
    }
    return true;
}

/* A wall around the axis. Its planes have this offset, and the normals (x c, y s, z): for a curved
 * wall each cosine c and sine s, and for a rectangle only those of the four right angles. */
static bool is_within_wall(const fitting *test, vec normal, double offset, bool is_curved) {
    for (int quarter = 0; quarter < 4; quarter++) {
        double x = quarter & 1 ? -normal.x : normal.x, y = quarter & 2 ? -normal.y : normal.y;
        const plane_arc arc = {.controls = {{{x, 0, normal.z}, offset},
                                            {{x, y, normal.z}, offset},
                                            {{0, 2 * y, 2 * normal.z}, 2 * offset}}};
        if (!is_behind(test, arc.controls[0]) || !is_behind(test, arc.controls[2]) ||
            (is_curved && !is_behind_arc(test, &arc))) {
            return false;
        }
    }
    return true;
}

static bool is_within_radius(const fitting *test, double radius) {
    return is_within_wall(test, (vec){1, 1, 0}, radius, true);
}

/* A thin shape can be within `touch` of two surfaces far beyond the sharp rim where they meet. So
 * each such rim has an upright wall too. */
static bool is_within_sides(const fitting *test, const cq_cone *cone) {
    if (is_plain(cone)) {
        return is_within_wall(test, (vec){cone->cosine, cone->cosine, -cone->sine},
                              cone->side_offset, true) &&
               (is_infinite(cone) ||
                is_within_radius(test, greater(cone->near_radius, cone->far_radius)));
    }
    bool is_curved = cone->aperture == CQ_APERTURE_ELLIPSE;
    double x = 1 / cone->tangents[0], y = 1 / cone->tangents[1];
    return is_within_wall(test, (vec){x, y, -1}, 0, is_curved) &&
           (!has_far_cap(cone) ||
            is_within_wall(test, (vec){x, y, 0}, cone->far_height, is_curved)) &&
           (cone->range == 0 || is_within_radius(test, disc_radius(cone, cone->near_height)));
}

bool cq_ellipsoid_is_within(const solid *body, double touch) {
    const cq_cone *cone = body->cone;
    const fitting test = {&body->ellipsoid, touch};
    return body->size <= most_range(cone) + touch &&
           is_behind(&test, (support_plane){{0, 0, -1}, -cone->near_height}) &&
           is_behind(&test, (support_plane){{0, 0, 1}, far_cap_height(cone)}) &&
           is_within_sides(&test, cone);
}
