/* Samples the circle, and climbs from every sample that tops its neighbours. */
#include "rough.h"

enum { SAMPLES = 128, CLIMB_STEPS = 40 };

typedef struct {
    const rough_circle *circle;
    double slope;
} circle_search;

static double gap_at(const circle_search *search, double x, double y) {
    const rough_circle *circle = search->circle;
    vec at = vec_along(vec_along(circle->center, x, circle->spokes[0]), y, circle->spokes[1]);
    return sqrt(at.x * at.x + at.y * at.y) - at.z * search->slope;
}

/* By the angle whose half has this tangent. */
static void turn(const double from[2], double tangent, double to[2]) {
    double square = tangent * tangent, cosine = (1 - square) / (1 + square);
    double sine = 2 * tangent / (1 + square), x = from[0], y = from[1];
    to[0] = x * cosine - y * sine;
    to[1] = y * cosine + x * sine;
}

static void climb(const circle_search *search, const double start[2], double step, double peak[2]) {
    double best = gap_at(search, start[0], start[1]), tangent = 0;
    for (int i = 0; i < CLIMB_STEPS; i++) {
        step /= 2;
        const double tried[2] = {tangent - step, tangent + step};
        for (int side = 0; side < 2; side++) {
            turn(start, tried[side], peak);
            double gap = gap_at(search, peak[0], peak[1]);
            tangent = gap > best ? tried[side] : tangent;
            best = greater(gap, best);
        }
    }
    turn(start, tangent, peak);
}

int peaks_on_circle(const rough_circle *circle, double slope, double peaks[MAX_PEAKS][2]) {
    const circle_search search = {circle, slope};
    const double step = tan(M_PI / SAMPLES);
    double places[SAMPLES + 1][2] = {{1, 0}}, gaps[SAMPLES];
    int highest = 0, count = 1;
    for (int i = 0; i < SAMPLES; i++) {
        gaps[i] = gap_at(&search, places[i][0], places[i][1]);
        highest = gaps[i] > gaps[highest] ? i : highest;
        turn(places[i], step, places[i + 1]);
    }
    /* There are two at most, but for rounding on a circle that is level all round. */
    climb(&search, places[highest], step, peaks[0]);
    for (int i = 0; i < SAMPLES && count < MAX_PEAKS; i++) {
        if (i != highest && gaps[i] >= gaps[(i + SAMPLES - 1) % SAMPLES] &&
            gaps[i] > gaps[(i + 1) % SAMPLES]) {
            climb(&search, places[i], step, peaks[count++]);
        }
    }
    return count;
}
