#include "footprint_proofs.h"

#include "precise_ground.h"

enum { EDGE_SAMPLES = 40, OUTLINE_SAMPLES = 16, GROUND_SAMPLES = 40, BEARINGS = 64 };

/* Of the vertex's distance from the centre: how far rounding may move the ground or the range. */
static const double ROUNDING = 1e-14;

static bool starts_edge(const drawn_footprint *drawn, size_t i) {
    for (size_t ring = 0; ring < drawn->footprint.ring_count; ring++) {
        if (i + 1 == drawn->footprint.ring_ends[ring]) {
            return false;
        }
    }
    return true;
}

static bool is_border_edge(const cq_map_point *edge) {
    return (fabs(edge->lon_deg) == 180 && edge[1].lon_deg == edge->lon_deg) ||
           (fabs(edge->lat_deg) == 90 && edge[1].lat_deg == edge->lat_deg);
}

static wide turn_at(const cq_map_point *edge, cq_map_point point) {
    return ((wide)edge[1].lon_deg - edge->lon_deg) * ((wide)point.lat_deg - edge->lat_deg) -
           ((wide)edge[1].lat_deg - edge->lat_deg) * ((wide)point.lon_deg - edge->lon_deg);
}

static bool misses_latitudes(const cq_map_point *edge, double low, double high) {
    return greater(edge->lat_deg, edge[1].lat_deg) < low ||
           lesser(edge->lat_deg, edge[1].lat_deg) > high;
}

static bool edges_meet(const cq_map_point *a, const cq_map_point *b) {
    return !misses_latitudes(a, lesser(b->lat_deg, b[1].lat_deg),
                             greater(b->lat_deg, b[1].lat_deg)) &&
           greater(a->lon_deg, a[1].lon_deg) >= lesser(b->lon_deg, b[1].lon_deg) &&
           greater(b->lon_deg, b[1].lon_deg) >= lesser(a->lon_deg, a[1].lon_deg) &&
           turn_at(a, b[0]) * turn_at(a, b[1]) <= 0 && turn_at(b, a[0]) * turn_at(b, a[1]) <= 0;
}

const char *fault_in_rings(const drawn_footprint *drawn) {
    const cq_map_point *at = drawn->points;
    for (size_t ring = 0, first = 0; ring < drawn->footprint.ring_count; ring++) {
        size_t last = drawn->footprint.ring_ends[ring] - 1;
        wide area = 0;
        if (at[first].lon_deg != at[last].lon_deg || at[first].lat_deg != at[last].lat_deg) {
            return "a ring is open";
        }
        for (size_t i = first; i < last; i++) {
            if (!(fabs(at[i].lon_deg) <= 180 && fabs(at[i].lat_deg) <= 90)) {
                return "a point is off the map";
            }
            area += turn_at(at + i, at[first]);
            for (size_t j = i + 2; j + 1 < drawn->count && j < i + 1000; j++) {
                if (edges_meet(at + i, at + j) && starts_edge(drawn, j) &&
                    !(i == first && j + 1 == last)) {
                    return "two edges meet";
                }
            }
        }
        if (area <= 0) {
            return "a ring is not anticlockwise";
        }
        first = last + 1;
    }
    return NULL;
}

static wide_vec along_edge(const precise_ground *truth, const cq_map_point *edge, double share) {
    return ground_at(truth,
                     (cq_map_point){edge->lon_deg + share * (edge[1].lon_deg - edge->lon_deg),
                                    edge->lat_deg + share * (edge[1].lat_deg - edge->lat_deg)});
}

static bool is_near_edge(const precise_ground *truth, const cq_map_point *edge, wide_vec point,
                         double within) {
    double low = 0, high = 1;
    for (int round = 0; round < 30; round++) {
        wide least = INFINITY, length = 0;
        double best = low, step = (high - low) / 8;
        wide_vec before = along_edge(truth, edge, low);
        for (int i = 0; i <= 8; i++) {
            wide_vec next = along_edge(truth, edge, low + i * step);
            length = wide_max(length, wide_distance(before, next));
            before = next;
            best = wide_distance(next, point) < least ? low + i * step : best;
            least = wide_min(least, wide_distance(next, point));
        }
        if (least <= within || least > within + length) {
            return least <= within;
        }
        low = greater(best - step, 0);
        high = lesser(best + step, 1);
    }
    return false;
}

/* Edges along the border count only beside a pole or the antimeridian that the outline follows. */
static bool is_near_rings(const precise_ground *truth, const drawn_footprint *drawn, wide_vec point,
                          double within) {
    wide narrow = wide_min(truth->a, truth->b);
    double lat = place_at(truth, point).lat_deg;
    double span = (double)(58 * within * wide_max(truth->a, truth->b) / (narrow * narrow));
    for (size_t i = 0; i < drawn->count; i++) {
        if (starts_edge(drawn, i) && !misses_latitudes(drawn->points + i, lat - span, lat + span) &&
            is_near_edge(truth, drawn->points + i, point, within)) {
            return true;
        }
    }
    return false;
}

static bool is_in_rings(const drawn_footprint *drawn, cq_map_point place) {
    int winding = 0;
    for (size_t i = 0; i < drawn->count; i++) {
        const cq_map_point *edge = drawn->points + i;
        if (starts_edge(drawn, i) &&
            (edge->lat_deg > place.lat_deg) != (edge[1].lat_deg > place.lat_deg)) {
            bool rises = edge[1].lat_deg > edge->lat_deg;
            winding += (turn_at(edge, place) > 0) == rises ? (rises ? 1 : -1) : 0;
        }
    }
    return winding == 1;
}

enum { BREAKS_ONE = 1, KEEPS_EACH = 2, AT_OUTLINE = BREAKS_ONE | KEEPS_EACH };

/* Whether ground within this distance breaks some limit, and whether some keeps each. A thin cone
 * can slip between the bearings, so there its convexity is used. */
static int limits_near(const precise_ground *truth, wide_vec point, double within) {
    bool breaks_one = false, keeps_each = true;
    for (int limit = 0; limit < GROUND_LIMITS; limit++) {
        wide here = past_limit(truth, limit, point), least = here, most = here;
        for (int i = 0; i < BEARINGS && (least > 0 || (most <= 0 && !breaks_one)); i++) {
            wide_vec beside = ground_beside(truth, point, within, i * 2 * M_PI / BEARINGS);
            least = wide_min(least, past_limit(truth, limit, beside));
            most = wide_max(most, past_limit(truth, limit, beside));
        }
        breaks_one |= most > 0;
        keeps_each &= least <= 0 || (limit == PAST_SIDE && 2 * here <= most);
    }
    return breaks_one * BREAKS_ONE | keeps_each * KEEPS_EACH;
}

static bool is_seen(const precise_ground *truth, wide_vec point) {
    return past_limit(truth, PAST_SIDE, point) <= 0 && past_limit(truth, PAST_LIMB, point) <= 0 &&
           past_limit(truth, PAST_RANGE, point) <= 0;
}

/* Where the side or the range is all but tangent to the ground, rounding moves the outline by far
 * more than itself. These have the ground, and the range, moved up or down by that much. */
static precise_ground shaken(const precise_ground *truth, int way) {
    precise_ground moved = *truth;
    wide step = ROUNDING * wide_length(truth->vertex) * (way % 2 ? -1 : 1);
    wide growth = way < 2 ? 1 + step / wide_min(truth->a, truth->b) : 1;
    moved.a *= growth;
    moved.b *= growth;
    moved.range += way < 2 ? 0 : 4 * step;
    return moved;
}

enum { SHAKES = 4 };

static bool is_in_doubt(const precise_ground *truth, wide_vec point) {
    bool is_doubtful = false;
    for (int way = 0; way < SHAKES; way++) {
        precise_ground moved = shaken(truth, way);
        is_doubtful |= is_seen(&moved, ground_beside(&moved, point, 0, 0)) != is_seen(truth, point);
    }
    return is_doubtful;
}

static bool is_near_outline(const precise_ground *truth, wide_vec point, double within) {
    int found = limits_near(truth, point, within);
    for (int way = 0; way < SHAKES && found != AT_OUTLINE; way++) {
        precise_ground moved = shaken(truth, way);
        found |= limits_near(&moved, ground_beside(&moved, point, 0, 0), within);
    }
    return found == AT_OUTLINE;
}

static const char *fault_in_edges(const precise_ground *truth, const drawn_footprint *drawn,
                                  rng *random) {
    for (int sample = 0; sample < EDGE_SAMPLES; sample++) {
        size_t i = (size_t)below(random, (int)drawn->count);
        if (starts_edge(drawn, i) && !is_border_edge(drawn->points + i)) {
            wide_vec point = along_edge(truth, drawn->points + i, uniform(random, 0, 1));
            if (!is_near_outline(truth, point, drawn->tolerance)) {
                return "an edge strays from the true outline";
            }
        }
    }
    return NULL;
}

static bool is_drawn_at(const precise_ground *truth, const drawn_footprint *drawn, wide turn,
                        wide_vec point) {
    double within = drawn->tolerance;
    for (int way = 0, limit = 0; !is_near_rings(truth, drawn, point, within); way++) {
        if (way == SHAKES) {
            return false;
        }
        precise_ground moved = shaken(truth, way);
        within += (double)wide_distance(outline_at(&moved, turn, &limit), point);
    }
    return true;
}

/* Takes points all round, and the corners between those that are on different limits. */
static const char *fault_in_coverage(const precise_ground *truth, const drawn_footprint *drawn,
                                     rng *random) {
    wide start = uniform(random, 0, 1), step = 2 * M_PI / OUTLINE_SAMPLES;
    int before = 0, limit = 0, between = 0;
    for (int i = 0; i <= OUTLINE_SAMPLES; i++, before = limit) {
        wide low = start + (i - 1) * step, high = low + step, turn = high;
        wide_vec point = outline_at(truth, turn, &limit);
        bool is_drawn = is_drawn_at(truth, drawn, turn, point);
        for (int halving = 0; i > 0 && limit != before && halving < 30; halving++) {
            turn = (low + high) / 2;
            point = outline_at(truth, turn, &between);
            *(between == before ? &low : &high) = turn;
        }
        if (!is_drawn || (limit != before && !is_drawn_at(truth, drawn, turn, point))) {
            return "the true outline strays from the edges";
        }
    }
    return NULL;
}

const char *fault_in_outline(const ground_scene *given, const drawn_footprint *drawn, rng *random) {
    precise_ground truth = precise_ground_of(&given->cone, given->body);
    for (int sample = 0; sample < GROUND_SAMPLES; sample++) {
        double distance = given->body.equatorial_radius * log_uniform(random, -8, 0.5);
        wide_vec point =
            ground_beside(&truth, widen(given->target), distance, uniform(random, 0, 2 * M_PI));
        bool is_sliver = drawn->count == 0 && drawn->footprint.area > 0 &&
                         is_near_outline(&truth, point, 100 * drawn->tolerance);
        if (is_seen(&truth, point) != is_in_rings(drawn, place_at(&truth, point)) && !is_sliver &&
            !is_near_rings(&truth, drawn, point, drawn->tolerance) && !is_in_doubt(&truth, point)) {
            return "the rings and the cone disagree about a point";
        }
    }
    if (drawn->count == 0) {
        return NULL;
    }
    const char *fault = fault_in_edges(&truth, drawn, random);
    return fault || !centre_among(&truth, drawn->points, drawn->count)
               ? fault
               : fault_in_coverage(&truth, drawn, random);
}

static wide length_square_of(const precise_ground *truth, const drawn_footprint *drawn) {
    wide_vec first = ground_at(truth, drawn->points[0]);
    wide length = 0;
    for (size_t i = 1; i < drawn->count; i++) {
        length = wide_max(length, wide_distance(first, ground_at(truth, drawn->points[i])));
    }
    return length * length;
}

/* Whether a ray meets the ground so flatly that turning it by a rounding shows in nine digits. */
static bool grazes_ground(const precise_ground *truth, const drawn_footprint *drawn) {
    wide least_square = 1e-6L * wide_length(truth->vertex) / wide_min(truth->a, truth->b);
    for (size_t i = 0; i < drawn->count; i++) {
        wide sine = elevation_sine(truth, ground_at(truth, drawn->points[i]));
        if (fabs(drawn->points[i].lat_deg) < 90 && sine * sine < least_square) {
            return true;
        }
    }
    return false;
}

const char *fault_in_area(const ground_scene *given, const drawn_footprint *drawn, int *judged) {
    precise_ground truth = precise_ground_of(&given->cone, given->body);
    double area = drawn->footprint.area;
    bool is_cut = drawn->footprint.limb != CQ_LIMB_NONE || given->cone.range > 0 ||
                  grazes_ground(&truth, drawn);
    if (drawn->count == 0 || !centre_among(&truth, drawn->points, drawn->count)) {
        return NULL;
    }
    wide expected = precise_area(&truth, drawn->points, drawn->count, area),
         allowed = 1e-9L * expected;
    *judged += fabsl(area - expected) <= allowed;
    allowed = wide_max(allowed, 1e-15L * length_square_of(&truth, drawn));
    for (int way = 0; is_cut && way < SHAKES && fabsl(area - expected) > allowed; way++) {
        precise_ground moved = shaken(&truth, way);
        allowed += centre_among(&moved, drawn->points, drawn->count)
                       ? fabsl(precise_area(&moved, drawn->points, drawn->count, area) - expected)
                       : expected;
    }
    return fabsl(area - expected) > allowed ? "the area is wrong" : NULL;
}
