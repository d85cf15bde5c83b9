#include "earth/arc_samples.h"

#include "math/degree_lanes.h"

/* Halving alone would be done by then. */
enum { MAX_RANGE_STEPS = 80 };

/* A ray is near the reference's within this angle squared; and not grazing from this cosine
 * squared. */
static const double NEAR_ANGLE_SQUARE = 0.1, STEEP_COSINE_SQUARE = 1e-6;

ALWAYS_INLINE lanes quadratic_at(const double terms[3], lanes t) {
    return terms[0] + t * (terms[1] + t * terms[2]);
}

ALWAYS_INLINE vec_lanes rays_at(const ray_curve *curve, lanes t) {
    vec_lanes slope =
        vec_lanes_along(vec_lanes_of(curve->terms[1]), t, vec_lanes_of(curve->terms[2]));
    return vec_lanes_along(vec_lanes_of(curve->terms[0]), t, slope);
}

/* A ray near the reference's is followed from its point beside the reference, so that the error is
 * a share of the offset and not of the range. Any other is followed from the vertex. */
ALWAYS_INLINE vec_lanes side_offsets(const boundary *outline, const arc *side, lanes u) {
    lanes t = side->is_eased ? u * lanes_abs(u) : u;
    lanes depth = side->depth[0] + t * (side->depth[1] + t * quadratic_at(side->depth + 2, t));
    lanes root = lanes_sqrt(lanes_greater(depth, lanes_of(0)));
    vec_lanes ray = rays_at(&side->ray, t), reference = vec_lanes_of(outline->reference);
    vec_lanes beside =
        vec_lanes_scale(rays_at(&side->aside, t), outline->reach / quadratic_at(side->height, t));
    vec_lanes start = vec_lanes_add(reference, beside);
    vec back = vec_scale(outline->ray, -outline->reach);
    lanes approach = lanes_dot(ray, start);
    lane_mask is_near =
        (lanes_dot(beside, beside) < NEAR_ANGLE_SQUARE * vec_dot(back, back)) &
        (approach * lanes_abs(approach) < -STEEP_COSINE_SQUARE * lanes_dot(ray, ray));
    lanes power = lanes_select(is_near, lanes_dot(beside, vec_lanes_add(reference, start)),
                               lanes_of(outline->view.power));
    approach = lanes_select(is_near, approach, quadratic_at(side->approach, t));
    return vec_lanes_along(vec_lanes_select(is_near, beside, vec_lanes_of(back)),
                           power / (root - approach), ray);
}

/* The chords from the nadir along bearing - dip * zenith. As the dip grows from 0, their ends move
 * out to the limb, ever farther from the vertex. */
typedef struct {
    lanes square, true_square, lean; /* the bearing's products with itself and with the zenith */
    double zenith_square, upright;   /* the zenith's with itself and with the nadir */
} chord_fan;

ALWAYS_INLINE lanes chord_square(const chord_fan *fan, lanes dip) {
    return fan->square + dip * (dip * fan->zenith_square - 2 * fan->lean);
}

/* Newton's method within a bracket, from what is the answer on a sphere. A lane that is done stays
 * as it is, and so owes nothing to its neighbours. */
ALWAYS_INLINE lanes dip_at_range(const vantage *view, const chord_fan *fan, lanes limb_dip) {
    double height = view->height, wanted = (view->range - height) * (view->range + height);
    lanes spread = 4 * fan->upright * (fan->upright * fan->true_square / fan->square + height) -
                   wanted * fan->zenith_square;
    lanes low = lanes_of(0), high = limb_dip;
    lanes dip = lanes_lesser(lanes_sqrt(wanted * fan->square / lanes_abs(spread)), high);
    lane_mask moving = dip > 0;
    for (int step = 0; step < MAX_RANGE_STEPS && lanes_bits(moving); step++) {
        lanes inverse = 1 / chord_square(fan, dip), length = 2 * fan->upright * dip * inverse;
        lanes growth =
            2 * fan->upright * (fan->square - dip * dip * fan->zenith_square) * inverse * inverse;
        lanes across = length * (fan->true_square + dip * dip);
        lanes excess = length * (across + 2 * dip * height) - wanted;
        lanes slope = 2 * (growth * (across + dip * height) + length * (length * dip + height));
        low = lanes_select(excess < 0, dip, low);
        high = lanes_select(excess < 0, high, dip);
        lanes next = lanes_lesser(dip - excess / slope, limb_dip);
        lane_mask is_done = lanes_abs(next - dip) <= 1e-9 * dip;
        next = lanes_select(is_done | ((next > low) & (next < high)), next, (low + high) / 2);
        dip = lanes_select(moving, next, dip);
        moving &= ~is_done;
    }
    return dip;
}

ALWAYS_INLINE vec_lanes rim_offsets(const boundary *outline, const arc *rim, lanes u) {
    const vantage *view = &outline->view;
    vec_lanes bearing = vec_lanes_along(vec_lanes_of(rim->bearing), u, vec_lanes_of(rim->turn));
    vec_lanes true_bearing = {bearing.x, bearing.y, bearing.z * view->squash};
    chord_fan fan = {1 + u * u, lanes_dot(true_bearing, true_bearing),
                     lanes_project(bearing, view->zenith), vec_dot(view->zenith, view->zenith),
                     vec_dot(view->zenith, view->nadir)};
    lanes dip = lanes_sqrt(fan.square *
                           (view->height / (2 * fan.upright + view->height * fan.zenith_square)));
    if (rim->kind == ALONG_RANGE) {
        dip = dip_at_range(view, &fan, dip);
    }
    vec nadir = vec_along(vec_scale(view->zenith, -view->height), -outline->reach, outline->ray);
    return vec_lanes_along(vec_lanes_of(nadir), 2 * fan.upright * dip / chord_square(&fan, dip),
                           vec_lanes_along(bearing, -dip, vec_lanes_of(view->zenith)));
}

static void sample(const boundary *outline, const arc *along, double from, double step,
                   size_t count, arc_samples *samples) {
    static const double FIRST_INDICES[] = {0, 1, 2, 3, 4, 5, 6, 7};
    lanes index;
    memcpy(&index, FIRST_INDICES, sizeof index);
    for (size_t i = 0; i < count; i += LANES, index += LANES) {
        lanes u = lanes_lesser(from + index * step, lanes_of(along->to));
        vec_lanes offset = along->kind == ALONG_SIDE ? side_offsets(outline, along, u)
                                                     : rim_offsets(outline, along, u);
        memcpy(samples->x + i, &offset.x, sizeof u);
        memcpy(samples->y + i, &offset.y, sizeof u);
        memcpy(samples->z + i, &offset.z, sizeof u);
    }
}

static void map(const boundary *outline, const arc *along, double from, double step, size_t count,
                map_samples *samples) {
    const vantage *view = &outline->view;
    arc_samples offsets;
    sample(outline, along, from, step, count, &offsets);
    for (size_t i = 0; i < count; i += LANES) {
        vec_lanes point;
        memcpy(&point.x, offsets.x + i, sizeof(lanes));
        memcpy(&point.y, offsets.y + i, sizeof(lanes));
        memcpy(&point.z, offsets.z + i, sizeof(lanes));
        point = vec_lanes_add(point, vec_lanes_of(outline->reference));
        lanes level = point.x * point.x + point.y * point.y, parallel = lanes_sqrt(level);
        lanes rise = point.z * view->stretch, normal = level + rise * rise;
        lanes lon = lanes_degrees_of(point.x, point.y), lat = lanes_degrees_of(parallel, rise);
        lanes meridian = normal * lanes_sqrt(normal) * (view->squash * view->squash);
        memcpy(samples->lon + i, &lon, sizeof lon);
        memcpy(samples->lat + i, &lat, sizeof lat);
        memcpy(samples->parallel + i, &parallel, sizeof parallel);
        memcpy(samples->meridian + i, &meridian, sizeof meridian);
    }
}

const arc_kernels FOR_THIS_WIDTH(cq_arc_kernels) = {sample, map};
