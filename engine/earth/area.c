/* By Stokes' theorem, as an integral round the outline.
 *
 * True area is that on the unit sphere, weighted by sqrt(1 + k z^2) for k = stretch^2 - 1. In
 * Legendre polynomials that is c0 + c2 P2 + ..., and Pn times the sphere's area is the derivative
 * of Pn'(z) (x dy - y dx) / (n (n + 1)). The constant's part is a fan of triangles from the
 * reference. Neither is singular at a pole, and both are written in offsets, so that nothing large
 * cancels. */
#include "earth/area.h"

#include "earth/arc_samples.h"
#include "math/tolerance.h"

/* The terms shrink by |a - b| / (a + b), which CQ_MAX_RADII_RATIO keeps below 0.82. */
enum { MAX_TERMS = 176 };

/* A panel's chords are summed in all the ways that divide it evenly. */
enum { CHORDS = 24, RULES = 8, PADDED = 26 };
static const int STRIDES[RULES] = {24, 12, 8, 6, 4, 3, 2, 1};
static const double EARLIER_SHARE = 1.0 / 64;

/* Only rounding, in a sliver, calls for more than the usual panels. Each further one then lowers
 * the demands on the next, which bounds their number. */
enum { USUAL_PANELS = 512, MAX_HALVINGS = 56, MAX_PASSES = 4 };
static const double EASING = 1.03;

typedef struct {
    int count;
    double mean;             /* c0 */
    double terms[MAX_TERMS]; /* cn / (n (n + 1)), for n = 2, 4, ... */
} weight_series;

typedef struct {
    const boundary *outline;
    weight_series weight;
    double allowance; /* for each panel's error */
    int panels;
    double easing;
    bool has_begun;
    vec first, first_field, last, last_field;
    region_size size;
    double worst_error;
} integration;

/* The weight's differential equation links each coefficient to its neighbours. That is stable from
 * the small end, and at the pole they sum to the stretch. */
static void expand_weight(weight_series *series, const vantage *view) {
    double k = view->stretch * view->stretch - 1;
    double decay = fabs(view->stretch - 1) / (view->stretch + 1), ratio = 0;
    series->count = 0;
    for (double size = decay; size > 1e-13 && series->count < MAX_TERMS; size *= decay) {
        series->count++;
    }
    for (int i = series->count - 1; i >= 0; i--) {
        double n = 2 * i + 2;
        double below = (n - 3) * (n - 1) / ((2 * n - 3) * (2 * n - 1));
        double own = 2 * (n + 2) * (n - 1) / ((2 * n - 1) * (2 * n + 3));
        double above = (n + 4) * (n + 2) / ((2 * n + 5) * (2 * n + 3));
        series->terms[i] = ratio = -k * below / (1 + k * (own + above * ratio));
    }
    double term = 1, sum = 1;
    for (int i = 0; i < series->count; i++) {
        term *= series->terms[i];
        sum += term;
        series->terms[i] = term / ((2 * i + 2) * (2 * i + 3));
    }
    series->mean = view->squash * view->stretch / sum;
    for (int i = 0; i < series->count; i++) {
        series->terms[i] *= series->mean;
    }
}

/* The vector field whose integral round the outline is the area. */
static void find_field(const integration *job, const arc_samples *at, arc_samples *field) {
    vec origin = job->outline->reference;
    /* Pn' at the reference; and at each sample, its difference from that over the offset in z. */
    double before = 0, now = 1, sum = 0;
    double slopes_before[PADDED] = {0}, slopes[PADDED] = {0}, slope_sums[PADDED] = {0};
    for (int n = 1; n < 2 * job->weight.count; n++) {
        double ahead = (2.0 * n + 1) / n, behind = (n + 1.0) / n;
        double term = n % 2 ? job->weight.terms[n / 2] : 0;
        for (int i = 0; i < PADDED; i++) {
            double next =
                ahead * ((origin.z + at->z[i]) * slopes[i] + now) - behind * slopes_before[i];
            slopes_before[i] = slopes[i];
            slopes[i] = next;
            slope_sums[i] += term * next;
        }
        double next = ahead * origin.z * now - behind * before;
        before = now;
        now = next;
        sum += term * next;
    }
    for (int i = 0; i < PADDED; i++) {
        vec offset = offset_at(at, (size_t)i), fan = vec_cross(origin, offset);
        double share = job->weight.mean / greater(2 + vec_dot(origin, offset), 1e-16);
        double change = slope_sums[i] * offset.z, whole = sum + change;
        field->x[i] = share * fan.x - (whole * offset.y + change * origin.y);
        field->y[i] = share * fan.y + (whole * offset.x + change * origin.x);
        field->z[i] = share * fan.z;
    }
}

static double along_chord(vec from, vec from_field, vec to, vec to_field) {
    return vec_dot(vec_add(from_field, to_field), vec_sub(to, from)) / 2;
}

/* A sum over chords is off by a series in their length squared, so Neville's scheme extrapolates
 * to a length of 0. The error is the change that the finest made. As that can be small by chance,
 * it is taken as no less than a share of the change before. */
static double extrapolate(const arc_samples *at, const arc_samples *field, double *error) {
    double table[RULES], results[RULES];
#pragma GCC unroll 8
    for (int rule = 0; rule < RULES; rule++) {
        size_t stride = (size_t)STRIDES[rule];
        table[rule] = 0;
        for (size_t i = 0; i < CHORDS; i += stride) {
            table[rule] += along_chord(offset_at(at, i), offset_at(field, i),
                                       offset_at(at, i + stride), offset_at(field, i + stride));
        }
#pragma GCC unroll 8
        for (int i = rule - 1; i >= 0; i--) {
            double fine = STRIDES[rule] * STRIDES[rule], coarse = STRIDES[i] * STRIDES[i];
            table[i] = table[i + 1] + (table[i + 1] - table[i]) * (fine / (coarse - fine));
        }
        results[rule] = table[0];
    }
    const double *last = &results[RULES - 1];
    *error = greater(fabs(last[0] - last[-1]), EARLIER_SHARE * fabs(last[-1] - last[-2]));
    return *last;
}

/* False, with nothing added, if it may be halved and should be. */
static bool add_panel(integration *job, const arc *along, double from, double to, bool may_halve) {
    arc_samples at, field;
    sample_arc(job->outline, along, from, (to - from) / CHORDS, PADDED, &at);
    find_field(job, &at, &field);
    double error, part = extrapolate(&at, &field, &error);
    vec start = offset_at(&at, 0), middle = offset_at(&at, CHORDS / 2),
        end = offset_at(&at, CHORDS);
    double length = vec_length(vec_sub(middle, start)) + vec_length(vec_sub(end, middle));
    double rounding = AREA_ROUNDING * length * (vec_length(middle) + length);
    job->easing *= ++job->panels > USUAL_PANELS ? EASING : 1;
    if (may_halve && error > job->easing * greater(job->allowance, rounding)) {
        return false;
    }
    /* Rounding leaves a small step between one arc's end and the next one's start. */
    if (job->has_begun) {
        part += along_chord(job->last, job->last_field, start, offset_at(&field, 0));
    } else {
        job->first = start;
        job->first_field = offset_at(&field, 0);
    }
    job->has_begun = true;
    job->last = end;
    job->last_field = offset_at(&field, CHORDS);
    job->size.area += part;
    job->size.perimeter += length;
    job->worst_error = greater(job->worst_error, error > rounding ? error : 0);
    return true;
}

static void add_arc(integration *job, const arc *along) {
    double from = along->from, ends[MAX_HALVINGS + 1];
    ends[0] = along->to;
    for (int top = 0; top >= 0;) {
        if (add_panel(job, along, from, ends[top], top < MAX_HALVINGS)) {
            from = ends[top--];
        } else {
            ends[top + 1] = (from + ends[top]) / 2;
            top++;
        }
    }
}

/* The allowance is a share of the area, so each pass takes it from the one before. */
region_size cq_size_within(const boundary *outline) {
    integration job = {.outline = outline, .allowance = INFINITY, .easing = 1};
    expand_weight(&job.weight, &outline->view);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
        job.size = (region_size){0, 0};
        job.has_begun = false;
        job.worst_error = job.panels = 0;
        for (const arc *each = outline->arcs; each < outline->arcs + outline->count; each++) {
            add_arc(&job, each);
        }
        job.size.area += along_chord(job.last, job.last_field, job.first, job.first_field);
        job.allowance = AREA_PRECISION * fabs(job.size.area);
        if (job.worst_error <= 2 * job.allowance || job.easing > 1) {
            break;
        }
    }
    job.size.area = greater(job.size.area, 0);
    return job.size;
}
