/* An edge is judged by three points of the arc between its ends. Distances are taken on the map,
 * scaled by the most that a degree measures anywhere along the edge, so that they are never less
 * than on the ground, however near a pole. */
#include "earth/tracing.h"

#include "earth/arc_samples.h"

enum { STEPS = 4, MOST_EDGES = (MAX_SAMPLES - 1) / STEPS, MAX_DEPTH = 48 };

/* Shares of the tolerance: for an edge's estimated stray; and the distances within which a point is
 * moved to a pole, and to the antimeridian or the point before it. */
static const double STRAY_SHARE = 0.85, POLE_SHARE = 1.0 / 16, SNAP_SHARE = 1.0 / 1024;

/* The estimate holds if each step covers a fair share of the edge. */
static const double LEAST_STEP = 0.12, MOST_STEP = 0.45;

/* In degrees. Well short of 180, so that no reader doubts which way an edge goes. */
static const double WIDEST_EDGE = 45;

static const double DEGREES_PER_RADIAN = 57.295779513082321;

typedef struct {
    const boundary *outline;
    double tolerance; /* in degrees of the equator */
    point_list *lap;
} tracer;

static double eastward(double from, double to) {
    double turn = to - from;
    return turn > 180 ? turn - 360 : turn < -180 ? turn + 360 : turn;
}

static bool is_at_pole(const tracer *job, double parallel) {
    return parallel * DEGREES_PER_RADIAN < POLE_SHARE * job->tolerance;
}

/* Into how many edges the one that starts at this sample should be split; 1 if it will do. */
static size_t parts_needed(const tracer *job, const map_samples *at, size_t first) {
    const double *lon = at->lon + first, *lat = at->lat + first, *parallel = at->parallel + first;
    double wide = parallel[0], tall = at->meridian[first], x[STEPS], y[STEPS], extent = 0;
    for (size_t i = 1; i <= STEPS; i++) {
        wide = greater(wide, parallel[i]);
        tall = greater(tall, at->meridian[first + i]);
    }
    for (size_t i = 0; i < STEPS; i++) {
        x[i] = wide * eastward(lon[0], lon[i + 1]);
        y[i] = tall * (lat[i + 1] - lat[0]);
        extent = greater(extent, x[i] * x[i] + y[i] * y[i]);
    }
    if (4 * extent <= job->tolerance * job->tolerance) {
        return 1;
    }
    double run = x[STEPS - 1], rise = y[STEPS - 1], square = run * run + rise * rise;
    if (fabs(run) > WIDEST_EDGE * wide || is_at_pole(job, lesser(parallel[0], parallel[STEPS]))) {
        return 2;
    }
    /* Each point gives the height of the parabola through it and the ends. */
    double inverse = 1 / square, before = 0, bulge = 0;
    for (size_t i = 0; i < STEPS; i++) {
        double share = (x[i] * run + y[i] * rise) * inverse;
        if (!(share - before >= LEAST_STEP && share - before <= MOST_STEP)) {
            return 3;
        }
        if (i + 1 < STEPS) {
            bulge = greater(bulge, fabs(x[i] * rise - y[i] * run) / (4 * share * (1 - share)));
        }
        before = share;
    }
    double allowed = STRAY_SHARE * job->tolerance;
    if (bulge * bulge <= allowed * allowed * square) {
        return 1;
    }
    /* The stray falls as the square of the length. A few to spare save splitting some again. */
    double parts = 1.04 * sqrt(bulge * sqrt(inverse) / allowed) + 1;
    while (parts > MOST_EDGES + 1) {
        parts = parts / (MOST_EDGES - 3) + 1;
    }
    return (size_t)clamp(parts, 2, MOST_EDGES);
}

static bool is_repeat(const tracer *job, cq_map_point a, cq_map_point b, const map_samples *at,
                      size_t i) {
    return fabs(eastward(a.lon_deg, b.lon_deg)) * at->parallel[i] +
               fabs(b.lat_deg - a.lat_deg) * at->meridian[i] <=
           SNAP_SHARE * job->tolerance;
}

static bool add_point(tracer *job, const map_samples *at, size_t i) {
    point_list *lap = job->lap;
    cq_map_point point = {at->lon[i], at->lat[i]};
    if (is_at_pole(job, at->parallel[i])) {
        point.lat_deg = copysign(90, point.lat_deg);
    } else if ((180 - fabs(point.lon_deg)) * at->parallel[i] < SNAP_SHARE * job->tolerance) {
        point.lon_deg = 180;
    }
    if (lap->count > 0 && (is_repeat(job, lap->points[lap->count - 1], point, at, i) ||
                           is_repeat(job, lap->points[0], point, at, i))) {
        return true;
    }
    if (lap->count == lap->capacity) {
        return false;
    }
    lap->points[lap->count++] = point;
    return true;
}

static bool trace_edges(tracer *job, const arc *along, double from, double to, size_t edges,
                        int depth) {
    map_samples at;
    double stride = (to - from) / (double)edges;
    job->outline->kernels->map(job->outline, along, from, stride / STEPS, STEPS * edges + 1, &at);
    for (size_t i = 0; i < edges; i++) {
        size_t parts = depth < MAX_DEPTH ? parts_needed(job, &at, STEPS * i) : 1;
        double start = from + (double)i * stride, end = i + 1 < edges ? start + stride : to;
        if (!(parts == 1 ? add_point(job, &at, STEPS * i)
                         : trace_edges(job, along, start, end, parts, depth + 1))) {
            return false;
        }
    }
    return true;
}

bool cq_trace(const boundary *outline, double tolerance, point_list *lap) {
    tracer job = {outline, tolerance * DEGREES_PER_RADIAN, lap};
    lap->count = 0;
    for (const arc *each = outline->arcs; each < outline->arcs + outline->count; each++) {
        if (!trace_edges(&job, each, each->from, each->to, 3, 0)) {
            return false;
        }
    }
    return true;
}
