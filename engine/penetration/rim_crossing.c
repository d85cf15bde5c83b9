/* The squared distance between two rims is a wave, but a small one is then the difference of large
 * terms. So close passes have a form of their own. With the host's radius R, and a point p of the
 * guest's rim taken from the host's centre, w = (p.p - R^2) / 2R and the height z are both
 * sinusoids: (w, z) runs round an ellipse. The points at a distance d from the host's rim are there
 * the circle of radius d about (d^2 / 2R, 0). Where that touches the ellipse, their normal is the
 * way out, and it keeps its digits at d = 0. See "Queries" in docs/methods.md. */
#include "penetration/rim_crossing.h"
#include "math/ellipse.h"

/* A pass is close within this share of R. Each round then gains a factor of it in that centre. */
static const double CLOSE_PASS = 1e-3;

enum { CENTERING_ROUNDS = 3 };

/* In units of R: w = w[0] + w[1] * cosine + w[2] * sine, and likewise z, which needs no sine. */
typedef struct {
    double w[3], z[2];
} rim_track;

/* Its major axis is `major` long, lies along `along`, and is reached at `phase` round the rim. The
 * minor axis is a quarter turn on, and is negative if the track runs clockwise. */
typedef struct {
    heading along, phase;
    double major, minor;
} ellipse_axes;

static heading turned_by(heading from, heading turn) {
    return (heading){from.cosine * turn.cosine - from.sine * turn.sine,
                     from.sine * turn.cosine + from.cosine * turn.sine};
}

/* Whether the track comes into the square of this half-width about zero. */
static bool comes_within(const rim_track *track, double limit) {
    double per_z = 1 / greater(fabs(track->z[1]), 1e-300),
           z = track->z[1] < 0 ? track->z[0] : -track->z[0];
    double low = greater((z - limit) * per_z, -1), high = lesser((z + limit) * per_z, 1);
    if (low > high) {
        return false;
    }
    double middle = fabs(track->w[0] + track->w[1] * (low + high) / 2);
    double slack = fabs(track->w[1]) * (high - low) / 2 + limit;
    double least_cosine = clamp(0, low, high), most_cosine = greater(-low, high);
    return middle - slack <= fabs(track->w[2]) * sqrt(1 - least_cosine * least_cosine) &&
           middle + slack >= fabs(track->w[2]) * sqrt(1 - most_cosine * most_cosine);
}

static ellipse_axes axes_of(const rim_track *track) {
    double a = track->w[1], b = track->w[2], c = track->z[1];
    double stretch = a * a + c * c - b * b, shear = 2 * a * b;
    double sum = fabs(stretch) + sqrt(stretch * stretch + shear * shear);
    ellipse_axes axes = {.phase =
                             azimuth_of(stretch > 0 ? (vec){sum, shear, 0} : (vec){shear, sum, 0})};
    vec major = {a * axes.phase.cosine + b * axes.phase.sine, c * axes.phase.cosine, 0};
    axes.along = azimuth_of(major);
    axes.major = greater(vec_length(major), 1e-16);
    axes.minor = -b * c / axes.major;
    return axes;
}

typedef struct {
    heading normal; /* in (w, z) */
    heading at;     /* round the guest's rim */
    double distance;
} close_pass;

/* On the half of the ellipse that `side` picks, as seen from (center, 0). False if it has none. */
static bool find_pass(const rim_track *track, const ellipse_axes *axes, double side, double center,
                      close_pass *pass) {
    double w = (center - track->w[0]) / axes->major, z = -track->z[0] / axes->major;
    double x = w * axes->along.cosine + z * axes->along.sine;
    double y = side * (z * axes->along.cosine - w * axes->along.sine);
    double minor = clamp(fabs(axes->minor) / axes->major, 1e-16, 1);
    double u = ellipse_normal(minor, fabs(x), y);
    if (u < 0) {
        return false;
    }
    heading normal = heading_of(copysign(u, x), 1), at = heading_of(copysign(u, x), minor);
    *pass = (close_pass){
        turned_by(axes->along, (heading){normal.cosine, side * normal.sine}),
        turned_by(axes->phase, (heading){at.cosine, side * copysign(at.sine, axes->minor)}),
        axes->major * fabs((x - at.cosine) * normal.cosine + (y - minor * at.sine) * normal.sine)};
    return true;
}

static int close_normals(const ring *path, double host_radius, double guest_radius, double ceiling,
                         vec *normals) {
    vec center = vec_divide(path->center, host_radius);
    double radius = guest_radius / host_radius;
    const rim_track track = {{(vec_dot(center, center) - 1 + radius * radius) / 2,
                              vec_dot(center, path->spokes[0]) / host_radius,
                              vec_dot(center, path->spokes[1]) / host_radius},
                             {center.z, path->spokes[0].z / host_radius}};
    double limit = 1.1 * clamp(ceiling / host_radius, 1e-14, CLOSE_PASS);
    if (!comes_within(&track, limit)) {
        return 0;
    }
    ellipse_axes axes = axes_of(&track);
    close_pass passes[2];
    bool found[2] = {false, false};
    double centers[2] = {0, 0};
    for (int step = 0; step < 2 * CENTERING_ROUNDS; step++) {
        /* A half that has no pass yet may have one from nearer the right centre. */
        int half = step % 2;
        found[half] = find_pass(&track, &axes, half ? -1 : 1, centers[found[half] ? half : !half],
                                &passes[half]) &&
                      passes[half].distance <= limit;
        centers[half] = found[half] ? passes[half].distance * passes[half].distance / 2 : 0;
    }
    int count = 0;
    for (int half = 0; half < 2; half++) {
        if (found[half]) {
            heading normal = passes[half].normal;
            heading azimuth = azimuth_of(vec_add(path->center, ring_spoke(path, passes[half].at)));
            normals[count++] =
                (vec){normal.cosine * azimuth.cosine, normal.cosine * azimuth.sine, normal.sine};
            normals[count] = vec_negate(normals[count - 1]);
            count++;
        }
    }
    return count;
}

static int distant_normals(const ring *path, double host_radius, double guest_radius,
                           double ceiling, vec *normals) {
    vec center = path->center;
    /* Half the squared distance between the rims, less this much that is constant. */
    double constant =
        (vec_dot(center, center) + host_radius * host_radius + guest_radius * guest_radius) / 2;
    wave half_square = {{vec_dot(center, path->spokes[0]), vec_dot(center, path->spokes[1])},
                        -host_radius,
                        {center.x, center.y},
                        {path->spokes[0].x, path->spokes[1].y}};
    wave_window nearer = {-1, 1, ceiling * ceiling / 2 - constant * (1 - 1e-14)};
    heading nearest[MAX_WAVE_MINIMA];
    int count = cq_circle_minima(&half_square, nearer, nearest);
    for (int i = 0; i < count; i++) {
        vec point = vec_add(center, ring_spoke(path, nearest[i]));
        heading azimuth = azimuth_of(point);
        vec foot = {host_radius * azimuth.cosine, host_radius * azimuth.sine, 0};
        normals[i] = unit(vec_sub(foot, point));
    }
    return count;
}

int cq_rim_normals(const mirror_view *view, rim host, rim guest, double ceiling,
                   vec normals[MAX_RIM_NORMALS]) {
    vec center = vec_along(view->origin, guest.height, view->axis);
    center.z -= host.height;
    if (guest.radius == 0 || fabs(center.z) > guest.radius * view->axis.x + ceiling) {
        return 0;
    }
    const ring path = {
        center,
        {vec_scale((vec){view->axis.z, 0, -view->axis.x}, guest.radius), {0, -guest.radius, 0}}};
    int count = close_normals(&path, host.radius, guest.radius, ceiling, normals);
    return ceiling > CLOSE_PASS * host.radius
               ? count + distant_normals(&path, host.radius, guest.radius, ceiling, normals + count)
               : count;
}
