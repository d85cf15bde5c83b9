/* The map is a rectangle, bordered by the antimeridian and the poles. The lap falls into strands
 * that run from border to border, and each is joined to the next one anticlockwise along the
 * border. That both cuts at the antimeridian and closes round a pole. */
#include "earth/rings.h"

#include <string.h>

enum { MAX_STRANDS = 2 * CQ_MAX_FOOTPRINT_RINGS, BORDERS = 4 };

/* Each is the end of the border with its number: east, north, west and south. */
static const cq_map_point MAP_CORNERS[BORDERS] = {{180, 90}, {-180, 90}, {-180, -90}, {180, -90}};

static const double JUST_SHORT_OF_180 = 180 - 0x1p-45;

typedef struct {
    size_t first, count; /* its points that are off the border */
    cq_map_point entry, exit;
    bool is_placed;
} strand;

typedef struct {
    point_list *list;
    size_t placed; /* the points before this are in rings */
    size_t count;
    strand strands[MAX_STRANDS];
} cutting;

static bool is_pole(cq_map_point point) {
    return fabs(point.lat_deg) == 90;
}

static bool is_on_border(cq_map_point point) {
    return fabs(point.lon_deg) == 180 || is_pole(point);
}

static bool is_broken(cq_map_point a, cq_map_point b) {
    return is_on_border(a) || is_on_border(b) || fabs(a.lon_deg - b.lon_deg) > 180;
}

/* Where the broken edge between a point off the border and its neighbour meets the border. Both
 * ends of a crossing get the same latitude. */
static cq_map_point border_point(cq_map_point inner, cq_map_point other) {
    if (is_pole(other)) {
        return (cq_map_point){inner.lon_deg, other.lat_deg};
    }
    double side = copysign(180, inner.lon_deg);
    if (is_on_border(other)) {
        return (cq_map_point){side, other.lat_deg};
    }
    cq_map_point east = side > 0 ? inner : other, west = side > 0 ? other : inner;
    double share = (180 - east.lon_deg) / ((180 - east.lon_deg) + (180 + west.lon_deg));
    return (cq_map_point){side, east.lat_deg + share * (west.lat_deg - east.lat_deg)};
}

static void reverse(cq_map_point *first, cq_map_point *end) {
    for (; first + 1 < end; first++, end--) {
        cq_map_point kept = *first;
        *first = end[-1];
        end[-1] = kept;
    }
}

/* Swaps the points before `middle` with those from there on. */
static void rotate(cq_map_point *first, cq_map_point *middle, cq_map_point *end) {
    if (first < middle) {
        reverse(first, middle);
        reverse(middle, end);
        reverse(first, end);
    }
}

/* A lap that only touches the antimeridian is drawn back from it. Returns the first point that
 * follows a broken edge; the count if there is none. */
static size_t find_break(point_list *lap) {
    size_t found = lap->count;
    cq_map_point before = lap->points[lap->count - 1];
    for (size_t i = 0; i < lap->count; before = lap->points[i++]) {
        cq_map_point *point = &lap->points[i];
        if (fabs(point->lon_deg) == 180 && !is_pole(*point)) {
            cq_map_point after = lap->points[(i + 1) % lap->count];
            if (!is_broken(before, after) && before.lon_deg * after.lon_deg > 0) {
                point->lon_deg = copysign(JUST_SHORT_OF_180, before.lon_deg);
            }
        }
    }
    for (size_t i = 0; i < lap->count && found == lap->count; before = lap->points[i++]) {
        found = is_broken(before, lap->points[i]) ? i : found;
    }
    return found;
}

/* The tip of a cusp can lie all on the antimeridian, and would be dropped with those points. */
static bool doubles_back_on_antimeridian(const point_list *lap) {
    cq_map_point from = lap->points[lap->count - 2], at = lap->points[lap->count - 1];
    for (const cq_map_point *to = lap->points; to < lap->points + lap->count;
         from = at, at = *to++) {
        if (fabs(from.lon_deg) == 180 && fabs(at.lon_deg) == 180 && fabs(to->lon_deg) == 180 &&
            (at.lat_deg - from.lat_deg) * (to->lat_deg - at.lat_deg) < 0) {
            return true;
        }
    }
    return false;
}

/* Drops the points on the border. The lap must start after a broken edge. */
static bool find_strands(cutting *job) {
    cq_map_point *points = job->list->points;
    size_t count = job->list->count, kept = 0;
    cq_map_point before = points[count - 1], first = points[0];
    for (size_t i = 0; i < count; i++) {
        cq_map_point point = points[i], after = i + 1 < count ? points[i + 1] : first;
        if (!is_on_border(point)) {
            if (is_broken(before, point)) {
                if (job->count == MAX_STRANDS) {
                    return false;
                }
                job->strands[job->count++] =
                    (strand){.first = kept, .entry = border_point(point, before)};
            }
            points[kept++] = point;
            if (is_broken(point, after)) {
                strand *last = &job->strands[job->count - 1];
                last->count = kept - last->first;
                last->exit = border_point(point, after);
            }
        }
        before = point;
    }
    job->list->count = kept;
    return job->count > 0;
}

static bool place_point(cutting *job, cq_map_point point) {
    point_list *list = job->list;
    if (list->count == list->capacity) {
        return false;
    }
    cq_map_point *at = list->points + job->placed;
    memmove(at + 1, at, (list->count++ - job->placed++) * sizeof point);
    *at = point;
    for (size_t i = 0; i < job->count; i++) {
        job->strands[i].first++;
    }
    return true;
}

static bool place_strand(cutting *job, strand *next) {
    cq_map_point *points = job->list->points;
    if (!place_point(job, next->entry)) {
        return false;
    }
    rotate(points + job->placed, points + next->first, points + next->first + next->count);
    for (size_t i = 0; i < job->count; i++) {
        job->strands[i].first += job->strands[i].first < next->first ? next->count : 0;
    }
    job->placed += next->count;
    next->is_placed = true;
    return place_point(job, next->exit);
}

/* How far round the map a point of its border is, anticlockwise. */
typedef struct {
    int border;
    double along;
} border_place;

static border_place place_of(cq_map_point point) {
    if (is_pole(point)) {
        return point.lat_deg > 0 ? (border_place){1, -point.lon_deg}
                                 : (border_place){3, point.lon_deg};
    }
    return point.lon_deg > 0 ? (border_place){0, point.lat_deg} : (border_place){2, -point.lat_deg};
}

static bool is_before(border_place a, border_place b) {
    return a.border < b.border || (a.border == b.border && a.along < b.along);
}

/* The strand whose entry comes next, and how many corners of the map come first. */
static strand *strand_after(cutting *job, border_place exit, int *corners) {
    strand *next = job->strands;
    border_place nearest = {2 * BORDERS, 0};
    for (strand *each = job->strands; each < job->strands + job->count; each++) {
        border_place entry = place_of(each->entry);
        entry.border += is_before(entry, exit) ? BORDERS : 0;
        if (is_before(entry, nearest)) {
            nearest = entry;
            next = each;
        }
    }
    *corners = nearest.border - exit.border;
    return next;
}

static ring_outcome place_ring(cutting *job, strand *first) {
    strand *next = first;
    do {
        border_place exit = place_of(next->exit);
        int corners;
        if (next->is_placed) {
            return RINGS_TANGLED;
        }
        bool fits = place_strand(job, next);
        next = strand_after(job, exit, &corners);
        /* No footprint holds both poles. */
        if (corners > 2) {
            return RINGS_TANGLED;
        }
        for (int i = 0; fits && i < corners; i++) {
            fits = place_point(job, MAP_CORNERS[(exit.border + i) % BORDERS]);
        }
        if (!fits) {
            return RINGS_TOO_LONG;
        }
    } while (next != first);
    return place_point(job, first->entry) ? RINGS_MADE : RINGS_TOO_LONG;
}

ring_outcome cq_cut_into_rings(point_list *lap, cq_footprint *footprint) {
    cutting job = {.list = lap};
    footprint->ring_count = 0;
    if (lap->count < 3 || doubles_back_on_antimeridian(lap)) {
        return RINGS_TANGLED;
    }
    size_t start = find_break(lap);
    if (start == lap->count) {
        job.placed = lap->count;
        footprint->ring_ends[footprint->ring_count++] = lap->count + 1;
        return place_point(&job, lap->points[0]) ? RINGS_MADE : RINGS_TOO_LONG;
    }
    rotate(lap->points, lap->points + start, lap->points + lap->count);
    ring_outcome outcome = find_strands(&job) ? RINGS_MADE : RINGS_TANGLED;
    for (size_t i = 0; i < job.count && outcome == RINGS_MADE; i++) {
        if (!job.strands[i].is_placed) {
            if (footprint->ring_count == CQ_MAX_FOOTPRINT_RINGS) {
                return RINGS_TANGLED;
            }
            outcome = place_ring(&job, &job.strands[i]);
            footprint->ring_ends[footprint->ring_count++] = job.placed;
        }
    }
    return outcome;
}
