/* Windows on random journeys, against what long double sees at single times. */
#include "journeys.h"
#include "suite.h"

#include <float.h>

enum { EVEN_SAMPLES = 60, NEARBY_SAMPLES = 12 };

typedef struct {
    const journey *trip;
    const found_windows *found;
    precise_cone upright;
    wide rounding; /* of t */
} audit;

/* How far the time is inside a window; negative for how far it is from the nearest. */
static wide depth_in_windows(const found_windows *found, wide time) {
    wide depth = -INFINITY;
    for (size_t i = 0; i < found->count; i++) {
        cq_interval window = found->windows[i];
        depth = wide_max(depth, wide_min(time - window.start, window.end - time));
    }
    return depth;
}

static sighting_verdict check_time(const audit *check, wide time) {
    const journey *trip = check->trip;
    time = wide_clamp(time, trip->start, trip->end);
    sighting_verdict verdict = verdict_at(trip, &check->upright, time);
    wide depth = depth_in_windows(check->found, time);
    bool is_wrong = verdict == SURELY_SEEN ? depth < -check->rounding
                                           : verdict == SURELY_UNSEEN && depth > check->rounding;
    EXPECT(!is_wrong, "at t = %.21Lg the target is %s, against the windows of %.3500s", time,
           verdict == SURELY_SEEN ? "seen" : "unseen", journey_json(trip));
    return verdict;
}

static void check_around(const audit *check, double time) {
    wide step = check->trip->end - check->trip->start;
    for (int i = 0; i < NEARBY_SAMPLES; i++) {
        step /= 11;
        check_time(check, time + step);
        check_time(check, time - step);
    }
}

static void check_windows(const audit *check) {
    const journey *trip = check->trip;
    for (size_t i = 0; i < check->found->count; i++) {
        const cq_interval *window = &check->found->windows[i];
        EXPECT(window->start <= window->end && window->end <= trip->end &&
                   (i > 0 ? window->start > window[-1].end : window->start >= trip->start),
               "windows out of order: %.3500s", journey_json(trip));
        check_around(check, window->start);
        check_around(check, window->end);
    }
    for (int i = 0; i <= EVEN_SAMPLES; i++) {
        check_time(check, trip->start + ((wide)trip->end - trip->start) * i / EVEN_SAMPLES);
    }
    check_around(check, trip->key_time);
}

REPEATED_TEST(no_sampled_time_contradicts_the_windows, FORMS) {
    rng random = {test_seed(_i)};
    int count = scaled(440), brief[2] = {0, 0};
    static found_windows found;
    for (int i = 0; i < count; i++) {
        journey trip = random_journey(&random, (cone_form_family)_i, (scene_family)(i % FAMILIES));
        find_windows(&trip, &found);
        EXPECT(found.status == CQ_OK, "%s: %.3500s", cq_status_text(found.status),
               journey_json(&trip));
        double latest = 0;
        for (size_t k = 0; k < MOST_FRAMES; k++) {
            latest = greater(latest,
                             greater(fabs(trip.vertex.frames[k].t), fabs(trip.target.frames[k].t)));
        }
        audit check = {&trip, &found, upright_cone(&trip), 4 * DBL_EPSILON * latest};
        check_windows(&check);
        sighting_verdict verdict = check_time(&check, trip.key_time);
        bool is_brief =
            fabsl(depth_in_windows(&found, trip.key_time)) < (trip.end - trip.start) / 1000;
        brief[verdict == SURELY_SEEN] += verdict != ON_THE_BOUNDARY && is_brief;
    }
    /* Gaps and passes that a search by a thousand steps would mostly miss. */
    ck_assert_int_gt(brief[0], count / 20);
    ck_assert_int_gt(brief[1], count / 20);
}
