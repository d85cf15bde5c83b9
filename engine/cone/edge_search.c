/* Distance to a convex set is convex along an edge, so its minimum is where its slope changes sign.
 * Each probe gives a tangent to that curve. A falling and a rising tangent meet below the minimum,
 * and the same blend of their two normals is a separating plane parallel to the edge. That plane
 * stays right near contact, where the direction between the closest points is mostly rounding. */
#include "cone/edge_search.h"
#include "cone/edge_stride.h"

/* After the free steps every second one bisects, and 50 bisections reach any precision asked. */
enum { FREE_STEPS = 10, MAX_STEPS = FREE_STEPS + 2 * 54 };

typedef struct {
    probe at;
    double along, slope;
} sample;

/* Half the squared distance's slope, at a place on the edge. */
typedef struct {
    double along, pull;
} secant_point;

/* For a cone whose probes name no feature: the secant step on the squared distance, which is exact
 * once two probes share a face, an edge or a corner. With one probe, it goes to that one's plane.
 */
static inline double secant_stride(const sample *from, secant_point *last) {
    double pull = from->slope * from->at.distance;
    double bend =
        from->along == last->along ? 0 : (pull - last->pull) / (from->along - last->along);
    *last = (secant_point){from->along, pull};
    return fabs(pull) / clamp(bend, from->slope * from->slope, 1);
}

static inline double tangents_meet(const sample *low, const sample *high) {
    double width = high->along - low->along;
    double drop = low->at.distance - high->at.distance + high->slope * width;
    return low->along + drop / (high->slope - low->slope);
}

/* `high` is NULL until a rising slope has been seen. */
static inline double next_position(const sample *low, const sample *high, double suggested,
                                   double length, int step) {
    if (!high) {
        return step < FREE_STEPS && suggested < length ? suggested : length;
    }
    if (step < FREE_STEPS || step % 2) {
        if (suggested > low->along && suggested < high->along) {
            return suggested;
        }
        double meeting = tangents_meet(low, high);
        if (meeting > low->along && meeting < high->along) {
            return meeting;
        }
    }
    return (low->along + high->along) / 2;
}

static inline support_plane blended_plane(const sample *low, const sample *high) {
    support_plane falling = probe_plane(&low->at), rising = probe_plane(&high->at);
    double share = high->slope / (high->slope - low->slope);
    vec normal = vec_along(vec_scale(falling.normal, share), 1 - share, rising.normal);
    double per_length = 1 / greater(vec_length(normal), 1e-300);
    return (support_plane){vec_scale(normal, per_length),
                           (share * falling.offset + (1 - share) * rising.offset) * per_length};
}

static inline bool bracket_is_closed(const sample *low, const sample *high,
                                     const search_limits *limits) {
    /* Everything is multiplied by `spread`, to spare a division. */
    double spread = high->slope - low->slope;
    double lower = high->slope * (low->at.distance + low->slope * (high->along - low->along)) -
                   low->slope * high->at.distance;
    double upper = lesser(low->at.distance, high->at.distance);
    return lower >= lesser(upper - limits->precision, limits->enough) * spread;
}

/* Whether one probe ends the search without a partner. */
static inline bool is_final(const sample *at, double length, const search_limits *limits) {
    double downhill = at->slope < 0 ? length - at->along : at->along;
    double possible_drop = fabs(at->slope) * downhill;
    return possible_drop <= limits->precision || at->at.distance - possible_drop > limits->enough;
}

bool cq_edge_search(const cq_cone *cone, const probe *start, vec direction, double length,
                    const search_limits *limits, edge_result *result) {
    sample samples[3];
    sample *latest = &samples[0], *low = latest, *high = NULL, *spare = &samples[1];
    *latest = (sample){*start, 0, vec_dot(start->normal, direction)};
    secant_point last = {0, 0};
    for (int step = 0; latest->at.distance > limits->touch; step++) {
        /* A blend comes first: being parallel to the edge, it also serves the edge's neighbours. */
        bool closed = high && bracket_is_closed(low, high, limits);
        if (!closed && is_final(latest, length, limits)) {
            break;
        }
        if (high && (closed || step >= MAX_STEPS)) {
            const sample *best = low->at.distance < high->at.distance ? low : high;
            *result = (edge_result){best->at, best->along, blended_plane(low, high)};
            return closed;
        }
        double stride = CONE_IS_PLAIN ? stride_to_least(cone, &latest->at, direction, latest->slope)
                                      : secant_stride(latest, &last);
        /* A least stride steps over the root once the suggestions have converged on it. */
        stride = greater(stride, limits->precision / 2);
        double suggested = latest->along - copysign(stride, latest->slope);
        double along = next_position(low, high, suggested, length, step);

        latest = spare;
        latest->at = probe_cone(cone, vec_along(start->point, along, direction));
        latest->along = along;
        latest->slope = vec_dot(latest->at.normal, direction);
        if (latest->slope < 0) {
            spare = low;
            low = latest;
        } else {
            spare = high ? high : &samples[2];
            high = latest;
        }
    }
    *result = (edge_result){latest->at, latest->along, probe_plane(&latest->at)};
    return true;
}
