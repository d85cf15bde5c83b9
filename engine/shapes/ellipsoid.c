#include "shapes/ellipsoid.h"

/* Beside a pole of the sum, Newton's steps grow by half each time until they are clear of it. */
enum { MAX_MULTIPLIER_STEPS = 100 };

/* An area far below the square of any length that counts. It keeps 0 from being divided by 0. */
static const double LEAST_MULTIPLIER = 1e-250;

static vec quotients(vec pulls, vec poles, double multiplier) {
    return (vec){pulls.x / (poles.x + multiplier), pulls.y / (poles.y + multiplier),
                 pulls.z / (poles.z + multiplier)};
}

/* Lagrange's multiplier for an extreme distance: the least that puts the quotients in the unit
 * ball. The inverse of their length is concave, so Newton's method approaches it from below. */
static double least_multiplier(vec pulls, vec poles) {
    vec alone = vec_sub(vec_abs(pulls), poles);
    double multiplier = greater(greater(alone.x, alone.y), greater(alone.z, LEAST_MULTIPLIER));
    for (int step = 0; step < MAX_MULTIPLIER_STEPS; step++) {
        vec in_ball = quotients(pulls, poles, multiplier);
        double square = vec_dot(in_ball, in_ball), excess = sqrt(square) - 1;
        if (excess <= 0x1p-51) {
            break;
        }
        multiplier += excess * square / vec_dot(in_ball, quotients(in_ball, poles, multiplier));
    }
    return multiplier;
}

/* By the dual problem, whose value is right also where the farthest points tie. */
double cq_ellipsoid_farthest(const cq_ellipsoid *body) {
    const double *radii = body->radii, longest = longest_radius(body);
    vec pulls = slope_in_ball(body, body->center);
    vec poles = {(longest - radii[0]) * (longest + radii[0]),
                 (longest - radii[1]) * (longest + radii[1]),
                 (longest - radii[2]) * (longest + radii[2])};
    double multiplier = least_multiplier(pulls, poles);
    return sqrt(vec_dot(body->center, body->center) + longest * longest + multiplier +
                vec_dot(pulls, quotients(pulls, poles, multiplier)));
}
