/* A ring falls into a few runs that keep one direction in longitude and one in latitude. A run
 * cannot cross itself, and any part of it lies in the box of that part's ends. */
#include "earth/rings.h"

/* No two runs can be halved more often. */
enum { MAX_RUNS = 256, MAX_HALVINGS = 128 };

/* The edges from `first` to `last`. */
typedef struct {
    const cq_map_point *first, *last;
    const cq_map_point *ring, *ring_last;
} run;

/* Twice the triangle's area, positive if it is anticlockwise; 0 if rounding leaves that open. */
static double turn_of(cq_map_point a, cq_map_point b, cq_map_point c) {
    double left = (b.lon_deg - a.lon_deg) * (c.lat_deg - a.lat_deg);
    double right = (b.lat_deg - a.lat_deg) * (c.lon_deg - a.lon_deg);
    return fabs(left - right) > 0x1p-51 * (fabs(left) + fabs(right)) ? left - right : 0;
}

static bool are_apart(double a, double b, double c, double d) {
    return greater(a, b) < lesser(c, d) || greater(c, d) < lesser(a, b);
}

static bool is_to_one_side(const run *edge, const run *of) {
    double first = turn_of(*of->first, *of->last, *edge->first);
    double last = turn_of(*of->first, *of->last, *edge->last);
    return lesser(first, last) > 0 || greater(first, last) < 0;
}

static bool leads_to(const run *a, const run *b) {
    return a->last == b->first || (a->last == a->ring_last && b->first == a->ring);
}

static bool folds_back(const run *a, const run *b) {
    cq_map_point from = *a->first, at = *a->last, to = *b->last;
    double onward = (at.lon_deg - from.lon_deg) * (to.lon_deg - at.lon_deg) +
                    (at.lat_deg - from.lat_deg) * (to.lat_deg - at.lat_deg);
    return onward < 0 && turn_of(from, at, to) == 0;
}

static bool edges_meet(const run *a, const run *b) {
    if (leads_to(a, b) || leads_to(b, a)) {
        return leads_to(a, b) ? folds_back(a, b) : folds_back(b, a);
    }
    return !is_to_one_side(a, b) && !is_to_one_side(b, a);
}

/* Halves the longer of two parts for as long as their boxes overlap. */
static bool runs_meet(const run *one, const run *other) {
    struct {
        run a, b;
    } pairs[MAX_HALVINGS + 1];
    pairs[0].a = *one;
    pairs[0].b = *other;
    for (int top = 0; top >= 0; top--) {
        run *a = &pairs[top].a, *b = &pairs[top].b;
        if (are_apart(a->first->lon_deg, a->last->lon_deg, b->first->lon_deg, b->last->lon_deg) ||
            are_apart(a->first->lat_deg, a->last->lat_deg, b->first->lat_deg, b->last->lat_deg)) {
            continue;
        }
        run *longer = a->last - a->first > b->last - b->first ? a : b;
        if (longer->last - longer->first > 1) {
            const cq_map_point *middle = longer->first + (longer->last - longer->first) / 2;
            pairs[top + 1] = pairs[top];
            (longer == a ? &pairs[top + 1].a : &pairs[top + 1].b)->last = longer->first = middle;
            top += 2;
        } else if (edges_meet(a, b)) {
            return true;
        }
    }
    return false;
}

/* A bit for each of the four ways that the edge from this point goes. */
static unsigned ways_from(const cq_map_point *point) {
    return (unsigned)(point[1].lon_deg > point[0].lon_deg) |
           (unsigned)(point[1].lat_deg > point[0].lat_deg) << 1 |
           (unsigned)(point[1].lon_deg < point[0].lon_deg) << 2 |
           (unsigned)(point[1].lat_deg < point[0].lat_deg) << 3;
}

static const cq_map_point *end_of_run(const cq_map_point *point, const cq_map_point *ring_last) {
    for (unsigned ways = 0; point < ring_last; point++) {
        ways |= ways_from(point);
        if (ways & (ways >> 2)) {
            break;
        }
    }
    return point;
}

static bool is_anticlockwise(const cq_map_point *ring, const cq_map_point *ring_last) {
    double area = 0;
    for (const cq_map_point *point = ring + 1; point + 1 < ring_last; point++) {
        area += turn_of(*ring, point[0], point[1]);
    }
    return area > 0;
}

bool cq_rings_are_simple(const cq_map_point *points, const cq_footprint *footprint) {
    run runs[MAX_RUNS];
    size_t count = 0;
    const cq_map_point *ring = points;
    for (size_t i = 0; i < footprint->ring_count; i++) {
        const cq_map_point *ring_last = points + footprint->ring_ends[i] - 1;
        if (!is_anticlockwise(ring, ring_last)) {
            return false;
        }
        for (const cq_map_point *first = ring; first < ring_last; first = runs[count++].last) {
            if (count == MAX_RUNS) {
                return false;
            }
            runs[count] = (run){first, end_of_run(first, ring_last), ring, ring_last};
            for (size_t earlier = 0; earlier < count; earlier++) {
                if (runs_meet(&runs[earlier], &runs[count])) {
                    return false;
                }
            }
        }
        ring = ring_last + 1;
    }
    return true;
}
