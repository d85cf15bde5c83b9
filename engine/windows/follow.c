/* Follows a target through the legs of its path and the cone's. A moment's excess says how far
 * things must move to change it, so the pieces in which they cannot are passed over unseen. */
#include "cone/frame.h"
#include "sight/line.h"
#include "windows/search.h"

enum { SKIP_WORK = 10 };

/* Since the last moment that was looked at. */
typedef struct {
    double margin; /* how far the target can move with no change */
    double range;  /* the target's, then */
    double travel, turn;
} drift;

static drift drift_from(const window_search *search, const moment *at) {
    return (drift){.margin = is_seen(at) == search->is_open ? fabs(at->excess) - at->rounding : 0,
                   .range = vec_length(at->sight.at)};
}

static bool drifts_through(drift *since, const piece *whole) {
    since->travel += whole->cone->path.speed * (whole->cone_part.last - whole->cone_part.first) +
                     whole->target->speed * (whole->target_part.last - whole->target_part.first);
    since->turn += turn_in(whole);
    return since->travel + since->turn * since->range < since->margin;
}

static leg_part part_of(const path_leg *leg, const piece *whole) {
    return (leg_part){share_at(leg, whole->from), share_at(leg, whole->to)};
}

/* A target's legs, one at a time. */
typedef struct {
    const cq_path *path; /* NULL if it rests */
    size_t index;
    path_leg leg;
} target_legs;

/* Moves both on to the legs that go on from the piece's start, or to their last. */
static void enter_piece(piece *whole, target_legs *target, double end) {
    const cq_motion *motion = whole->motion;
    while (whole->cone->path.to <= whole->from && whole->cone < &motion->legs[motion->count - 1]) {
        whole->cone++;
    }
    while (target->leg.to <= whole->from && target->index + 1 < leg_count(target->path)) {
        target->leg = leg_of(target->path, ++target->index);
    }
    whole->to = lesser(lesser(whole->cone->path.to, target->leg.to), end);
    whole->cone_part = part_of(&whole->cone->path, whole);
    whole->target_part = part_of(&target->leg, whole);
}

static cq_status follow(const cq_motion *motion, target_legs target, double target_end,
                        const cq_watch *watch) {
    double end = lesser(motion->legs[motion->count - 1].path.to, target_end);
    piece whole = {.motion = motion,
                   .watch = watch,
                   .cone = motion->legs,
                   .target = &target.leg,
                   .from = greater(motion->legs[0].path.from, target.leg.from)};
    if (whole.from > end) {
        return CQ_OK;
    }
    window_search search = {.watch = watch, .earliest = whole.from, .end = end};
    enter_piece(&whole, &target, end);
    moment at = cq_moment_at(&whole, 0);
    cq_mark(&search, is_seen(&at), whole.from);
    drift since = drift_from(&search, &at);
    while (isfinite(end) && whole.from < end && keep_watching(&search, SKIP_WORK)) {
        enter_piece(&whole, &target, end);
        if (!drifts_through(&since, &whole)) {
            at = cq_search_piece(&search, &whole);
            since = drift_from(&search, &at);
        }
        whole.from = whole.to;
    }
    cq_mark(&search, false, end);
    return search.status;
}

static cq_status check_watch(const cq_motion *motion, const cq_watch *watch) {
    for (size_t i = 0; i < watch->occluder_count; i++) {
        cq_shape_kind kind = watch->occluders[i].kind;
        if ((kind != CQ_SPHERE && kind != CQ_ELLIPSOID) || !has_vertex(&motion->cone)) {
            return CQ_UNSUPPORTED;
        }
    }
    return check_clearance(watch->clearance);
}

cq_status cq_point_windows(const cq_motion *motion, cq_vec3 target, const cq_watch *watch) {
    cq_status status = vec_in_range(target) ? check_watch(motion, watch) : CQ_BAD_NUMBER;
    target_legs legs = {.leg = resting_leg(target, -INFINITY, INFINITY)};
    return status == CQ_OK ? follow(motion, legs, INFINITY, watch) : status;
}

cq_status cq_path_windows(const cq_motion *motion, const cq_path *target, const cq_watch *watch) {
    cq_status status = cq_check_path(target, NULL);
    status = status == CQ_OK ? check_watch(motion, watch) : status;
    if (status != CQ_OK) {
        return status;
    }
    target_legs legs = {.path = target, .leg = leg_of(target, 0)};
    return follow(motion, legs, target->frames[target->count - 1].t, watch);
}
