/* Windows on random journeys. */
#include "journeys.h"
#include "suite.h"

REPEATED_TEST(no_sampled_time_contradicts_the_windows, FORMS) {
    rng random = {test_seed(_i)};
    int count = scaled(440), brief[2] = {0, 0};
    static found_windows found;
    for (int i = 0; i < count; i++) {
        journey trip = random_journey(&random, (cone_form_family)_i, (scene_family)(i % FAMILIES));
        find_windows(&trip, &found);
        const char *fault = windows_fault(&trip, &found);
        EXPECT(!fault, "%s: %.3500s", fault, journey_json(&trip));
        precise_cone upright = upright_cone(&trip);
        sighting_verdict verdict = verdict_at(&trip, &upright, trip.key_time);
        wide to_an_end = fabsl(depth_in_windows(&found, trip.key_time));
        brief[verdict == SURELY_SEEN] +=
            verdict != ON_THE_BOUNDARY && to_an_end < (trip.end - trip.start) / 1000;
    }
    /* Gaps and passes that a search by a thousand steps would mostly miss. */
    ck_assert_int_gt(brief[0], count / 20);
    ck_assert_int_gt(brief[1], count / 20);
}
