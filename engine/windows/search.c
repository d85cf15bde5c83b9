/* A stretch is done with when the target is proved to stay as it is. If its ends differ, it is
 * split at a crossing, and otherwise in half. So nothing rests on what a moment happens to show.
 * See docs/windows.md. */
#include "windows/search.h"

/* The rounding of a share near 1. */
static const double FINEST_SHARE = 0x1p-52;

enum {
    /* Each halving can be followed by a crossing, which has a moment on either side. */
    MOST_WAITING_MOMENTS = 3 * 54,
    /* A target that rides along the boundary needs some thousand. */
    MOST_STEPS_IN_PIECE = 1 << 22,
    MOMENT_WORK = 100,
    PROOF_WORK = 200
};

/* A gap that is shorter than the rounding of t is still a gap, of one step of t. */
void cq_mark(window_search *search, bool seen, double time) {
    if (seen == search->is_open) {
        return;
    }
    search->is_open = seen;
    time = greater(time, search->earliest);
    const cq_watch *watch = search->watch;
    if (!seen && time <= search->end && search->status == CQ_OK &&
        !watch->take(watch->context, (cq_interval){search->earliest, time})) {
        search->status = CQ_INTERRUPTED;
    }
    search->earliest = seen ? time : nextafter(time, INFINITY);
}

static double time_at(const piece *whole, double share) {
    double duration = whole->to - whole->from;
    return share < 0.5 ? whole->from + share * duration : whole->to - (1 - share) * duration;
}

static bool spend(window_search *search, size_t work) {
    return keep_watching(search, work * (1 + search->watch->occluder_count));
}

/* Brings two moments that differ together. This is false position with the Illinois rule, and a
 * halving whenever three steps have not done as much. */
static void close_in(window_search *search, const piece *whole, moment *before, moment *after) {
    double weights[2] = {1, 1}, checked_width = INFINITY;
    for (int step = 0, last_moved = -1; spend(search, MOMENT_WORK); step++) {
        double width = after->share - before->share;
        if (width <= FINEST_SHARE) {
            return;
        }
        /* A target on the ground is always near its shadow, which would blur the cone's side. */
        bool is_of_cone = greater(before->cone_excess, after->cone_excess) > 0;
        double from = weights[0] * (is_of_cone ? before->cone_excess : before->excess);
        double to = weights[1] * (is_of_cone ? after->cone_excess : after->excess);
        double part = from / (from - to);
        if (step % 3 == 0) {
            part = width > checked_width / 2 ? 0.5 : part;
            checked_width = width;
        }
        moment at = cq_moment_at(whole, clamp(before->share + part * width,
                                              before->share + FINEST_SHARE / 2,
                                              after->share - FINEST_SHARE / 2));
        int moved = is_seen(&at) == is_seen(after);
        weights[!moved] /= moved == last_moved ? 2 : 1;
        weights[moved] = 1;
        *(moved ? after : before) = at;
        last_moved = moved;
    }
}

/* A stretch whose last moment differs is passed over only if it is all on the boundary. That keeps
 * a target that rides there from flickering, and leaves every true crossing its exact time. */
static bool is_uneventful(const window_search *search, const piece *whole, const moment *first,
                          const moment *last) {
    stretch span = cq_stretch_between(whole, first, last);
    return cq_stays(&span, search->is_open) &&
           (is_seen(last) == search->is_open || cq_stays(&span, !search->is_open));
}

moment cq_search_piece(window_search *search, const piece *whole) {
    moment now = cq_moment_at(whole, 0), waiting[MOST_WAITING_MOMENTS];
    size_t count = 0;
    waiting[count++] = cq_moment_at(whole, 1);
    for (size_t step = 0; count > 0 && spend(search, PROOF_WORK); step++) {
        const moment *next = &waiting[count - 1];
        if (step == MOST_STEPS_IN_PIECE || count + 2 > MOST_WAITING_MOMENTS) {
            search->status = CQ_NO_CONVERGENCE;
        } else if (next->share - now.share <= FINEST_SHARE) {
            cq_mark(search, is_seen(next), time_at(whole, is_seen(next) ? next->share : now.share));
            now = waiting[--count];
        } else if (is_uneventful(search, whole, &now, next)) {
            now = waiting[--count];
        } else if (is_seen(&now) != search->is_open) {
            cq_mark(search, is_seen(&now), time_at(whole, now.share));
        } else if (is_seen(next) == is_seen(&now)) {
            waiting[count++] = cq_moment_at(whole, (now.share + next->share) / 2);
        } else {
            moment before = now, after = *next;
            close_in(search, whole, &before, &after);
            waiting[count++] = after;
            waiting[count++] = before;
        }
    }
    return now;
}
