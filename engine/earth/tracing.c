/* An edge is judged by three points of the arc between its ends. Distances are taken on the map,
 * scaled by the most that a degree measures anywhere along the edge, so that they are never less
 * than on the ground, however near a pole. */
#include "earth/tracing.h"

#include "earth/arc_samples.h"
#include "math/trig.h"

enum { STEPS = 4, MOST_EDGES = (MAX_SAMPLES - 1) / STEPS, MAX_DEPTH = 48 };

/* Shares of the tolerance: for an edge's estimated stray; and the distances within which a point is
 * moved to a pole, and to the antimeridian or the point before it. */
static const double STRAY_SHARE = 0.85, POLE_SHARE = 1.0 / 16, SNAP_SHARE = 1.0 / 1024;

/* The estimate holds if each step covers a fair share of the edge. */
static const double LEAST_STEP = 0.12, MOST_STEP = 0.45;

/* In degrees. Well short of 180, so that no reader doubts which way an edge goes. */
static const double WIDEST_EDGE = 45;

/* Of the parallels along an edge. Nudging its end near a pole then hardly moves its far part. */
static const double MOST_WIDENING = 3;

typedef struct {
    const boundary *outline;
    double tolerance, snap; /* in degrees of the equator */
    bool is_padded;
    point_list *lap;
} tracer;

typedef struct {
    cq_map_point start;
    double parallel;   /* its radius there */
    double wide, tall; /* the scales of longitude and latitude */
    double run, rise;  /* to its end, scaled */
    /* The most that the arc bulges to the left, and to the right, times the length. */
    double inward, outward;
} edge;

static double eastward(double from, double to) {
    double turn = to - from;
    return turn > 180 ? turn - 360 : turn < -180 ? turn + 360 : turn;
}

static bool is_within(const tracer *job, double radians, double share) {
    return radians * DEGREES_PER_RADIAN < share * job->tolerance;
}

/* Into how many the edge that starts at this sample should be split; 1 if it will do. */
static size_t judge_edge(const tracer *job, const map_samples *at, size_t first, edge *out) {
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
    double run = x[STEPS - 1], rise = y[STEPS - 1], square = run * run + rise * rise;
    *out = (edge){{lon[0], lat[0]}, parallel[0], wide, tall, run, rise, 0, 0};
    if (4 * extent <= job->tolerance * job->tolerance) {
        return 1;
    }
    if (fabs(run) > WIDEST_EDGE * wide ||
        wide > MOST_WIDENING * lesser(parallel[0], parallel[STEPS])) {
        return 2;
    }
    /* Each point gives the height of the parabola through it and the ends. */
    double inverse = 1 / square, before = 0;
    for (size_t i = 0; i < STEPS; i++) {
        double share = (x[i] * run + y[i] * rise) * inverse;
        if (!(share - before >= LEAST_STEP && share - before <= MOST_STEP)) {
            return 3;
        }
        if (i + 1 < STEPS) {
            double height = (x[i] * rise - y[i] * run) / (4 * share * (1 - share));
            out->outward = greater(out->outward, height);
            out->inward = greater(out->inward, -height);
        }
        before = share;
    }
    double bulge = greater(out->inward, out->outward), allowed = STRAY_SHARE * job->tolerance;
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

static bool is_repeat(const tracer *job, const edge *near, cq_map_point a, cq_map_point b) {
    return fabs(eastward(a.lon_deg, b.lon_deg)) * near->wide +
               fabs(b.lat_deg - a.lat_deg) * near->tall <=
           job->snap;
}

static bool add_point(tracer *job, const edge *near, cq_map_point point) {
    point_list *lap = job->lap;
    if ((180 - fabs(point.lon_deg)) * near->wide < job->snap) {
        point.lon_deg = 180;
    }
    if (lap->count > 0 && (is_repeat(job, near, lap->points[lap->count - 1], point) ||
                           is_repeat(job, near, lap->points[0], point))) {
        return true;
    }
    if (lap->count == lap->capacity) {
        return false;
    }
    lap->points[lap->count++] = point;
    return true;
}

/* The point so far along an edge and so far outside it, both as shares of its length. */
static bool add_point_outside(tracer *job, const edge *by, double along, double out) {
    cq_map_point point = {
        eastward(0, by->start.lon_deg + (along * by->run + out * by->rise) / by->wide),
        by->start.lat_deg + (along * by->rise - out * by->run) / by->tall};
    return fabs(point.lat_deg) >= 90 || add_point(job, by, point);
}

/* Moves the edge outwards, and bends it at its middle to clear the arc's tangents at its ends. A
 * very short one is left out, as rounding could have turned it any way. */
static bool add_padded_edge(tracer *job, const edge *next) {
    double square = next->run * next->run + next->rise * next->rise;
    double margin = job->tolerance / 2 / sqrt(square), bend = 4 * next->outward / square;
    return margin > 4 || (add_point_outside(job, next, 0, margin) &&
                          (bend == 0 || add_point_outside(job, next, 0.5, margin + bend)));
}

static bool add_edge(tracer *job, const edge *next) {
    cq_map_point start = next->start;
    if (job->is_padded) {
        return is_within(job, next->parallel, 1) || add_padded_edge(job, next);
    }
    if (is_within(job, next->parallel, POLE_SHARE)) {
        start.lat_deg = copysign(90, start.lat_deg);
    }
    return add_point(job, next, start);
}

/* A part of an arc, split evenly. */
typedef struct {
    double from, to, stride;
    size_t count, done, parts[MOST_EDGES];
    edge edges[MOST_EDGES];
} edge_row;

static void split(const tracer *job, const arc *along, double from, double to, size_t count,
                  edge_row *row) {
    map_samples at;
    row->from = from;
    row->to = to;
    row->stride = (to - from) / (double)count;
    row->count = count;
    row->done = 0;
    job->outline->kernels->map(job->outline, along, from, row->stride / STEPS, STEPS * count + 1,
                               &at);
    for (size_t i = 0; i < count; i++) {
        row->parts[i] = judge_edge(job, &at, STEPS * i, &row->edges[i]);
    }
}

static bool trace_arc(tracer *job, const arc *along) {
    edge_row rows[MAX_DEPTH + 1];
    split(job, along, along->from, along->to, 3, rows);
    for (int depth = 0; depth >= 0;) {
        edge_row *row = &rows[depth];
        size_t i = row->done++;
        if (i >= row->count) {
            depth--;
        } else if (row->parts[i] > 1 && depth < MAX_DEPTH) {
            double start = row->from + (double)i * row->stride;
            split(job, along, start, i + 1 < row->count ? start + row->stride : row->to,
                  row->parts[i], &rows[++depth]);
        } else if (!add_edge(job, &row->edges[i])) {
            return false;
        }
    }
    return true;
}

bool cq_trace(const boundary *outline, double tolerance, bool is_padded, point_list *lap) {
    double snap = greater(SNAP_SHARE * tolerance, outline->view.finest / 16);
    tracer job = {outline, tolerance * DEGREES_PER_RADIAN, snap * DEGREES_PER_RADIAN, is_padded,
                  lap};
    lap->count = 0;
    for (const arc *each = outline->arcs; each < outline->arcs + outline->count; each++) {
        if (!trace_arc(&job, each)) {
            return false;
        }
    }
    return true;
}
