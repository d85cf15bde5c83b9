/* A moving cone and a target, and what is seen at any one time, in long double. Nothing here is
 * shared with the engine. */
#ifndef TESTS_JOURNEYS_H
#define TESTS_JOURNEYS_H

#include "precise.h"
#include "sensor_scenes.h"

enum { MOST_FRAMES = 12, MOST_OCCLUDERS = 3, MOST_WINDOWS = 400 };

typedef struct {
    cq_waypoint frames[MOST_FRAMES];
    size_t count; /* 0 if it stays at the first frame's point */
    bool has_velocities;
} track;

typedef struct {
    cone_spec spec; /* its place and aim are those of the first frame, if there is no path */
    track vertex, target;
    cq_aim aims[MOST_FRAMES];
    cq_shape occluders[MOST_OCCLUDERS];
    size_t occluder_count;
    double clearance;
    double start, end; /* while both paths last */
    double key_time;   /* when the target grazes a boundary */
} journey;

typedef struct {
    wide_vec at, rate;
} wide_motion;

wide_motion track_at(const track *path, wide time);

/* The horizontal, the vertical and the axis. */
void frame_at(const journey *trip, wide time, wide_vec axes[3]);

/* The target in that frame. */
wide_vec seen_from_cone(const journey *trip, wide time);

/* The cone in that frame. */
precise_cone upright_cone(const journey *trip);

/* How far the contract lets the target be moved. */
wide allowance_at(const journey *trip, wide time);

typedef enum { SURELY_UNSEEN, ON_THE_BOUNDARY, SURELY_SEEN } sighting_verdict;

sighting_verdict verdict_at(const journey *trip, const precise_cone *upright, wide time);

/* Gives the cone no path, and its own place and aim. */
void stand_still(journey *trip);

/* Sets its start and end from its paths. */
void find_span(journey *trip);

/* The target grazes the cone or an occluder's shadow, just deeper than the allowance or far deeper,
 * from either side. */
journey random_journey(rng *random, cone_form_family form, scene_family family);

typedef struct {
    cq_interval windows[MOST_WINDOWS];
    size_t count;
    size_t questions; /* to should_stop, which measure the work */
    cq_status status;
} found_windows;

/* A watch that fills it, and stops the query if it is full. */
cq_watch watch_into(found_windows *found);

void find_windows(const journey *trip, found_windows *found);

/* How far the time is inside a window; negative for how far it is from the nearest. */
wide depth_in_windows(const found_windows *found, wide time);

/* NULL if no sampled time contradicts them. The journey must have a path, and last some time. */
const char *windows_fault(const journey *trip, const found_windows *found);

/* A request body, valid until the thread's next call. */
const char *journey_json(const journey *trip);

#endif
