/* Windows against what long double sees at single times: evenly spread ones, and ever nearer ones
 * around each end and the key time. */
#include "journeys.h"

#include <float.h>

enum { EVEN_SAMPLES = 60, NEARBY_SAMPLES = 12 };

typedef struct {
    const journey *trip;
    const found_windows *found;
    precise_cone upright;
    wide rounding; /* of t */
    const char *fault;
} audit;

wide depth_in_windows(const found_windows *found, wide time) {
    wide depth = -INFINITY;
    for (size_t i = 0; i < found->count; i++) {
        cq_interval window = found->windows[i];
        depth = wide_max(depth, wide_min(time - window.start, window.end - time));
    }
    return depth;
}

static void check_time(audit *check, wide time) {
    static _Thread_local char fault[100];
    time = wide_clamp(time, check->trip->start, check->trip->end);
    sighting_verdict verdict = verdict_at(check->trip, &check->upright, time);
    wide depth = depth_in_windows(check->found, time);
    if (verdict == SURELY_SEEN ? depth < -check->rounding
                               : verdict == SURELY_UNSEEN && depth > check->rounding) {
        snprintf(fault, sizeof fault, "at t = %.21Lg the target is %s", time,
                 verdict == SURELY_SEEN ? "seen, and in no window" : "unseen, and in a window");
        check->fault = fault;
    }
}

static void check_around(audit *check, double time) {
    wide step = check->trip->end - check->trip->start;
    check_time(check, time);
    for (int i = 0; i < NEARBY_SAMPLES; i++) {
        step /= 11;
        check_time(check, time + step);
        check_time(check, time - step);
    }
}

const char *windows_fault(const journey *trip, const found_windows *found) {
    if (found->status != CQ_OK) {
        return cq_status_text(found->status);
    }
    double latest = 0;
    for (size_t i = 0; i < MOST_FRAMES; i++) {
        latest = greater(latest,
                         greater(fabs(trip->vertex.frames[i].t), fabs(trip->target.frames[i].t)));
    }
    audit check = {trip, found, upright_cone(trip), 4 * DBL_EPSILON * latest, NULL};
    for (size_t i = 0; i < found->count; i++) {
        const cq_interval *window = &found->windows[i];
        if (!(window->start <= window->end && window->end <= trip->end &&
              (i > 0 ? window->start > window[-1].end : window->start >= trip->start))) {
            return "the windows are out of order";
        }
        check_around(&check, window->start);
        check_around(&check, window->end);
    }
    for (int i = 0; i <= EVEN_SAMPLES; i++) {
        check_time(&check, trip->start + ((wide)trip->end - trip->start) * i / EVEN_SAMPLES);
    }
    check_around(&check, trip->key_time);
    return check.fault;
}
