/* Asks the pair query of every shape. */
#include "scene/line_margin.h"
#include "shapes/shape.h"

enum { SHAPES_BETWEEN_ASKING = 128 };

typedef struct {
    const cq_scene_view *view;
    size_t next, stretch, index, taken;
    cq_shape shape;
    cq_status status;
} cursor;

static bool advance(cursor *at) {
    const cq_scene_view *view = at->view;
    for (; at->stretch < view->ignored_count && view->ignored[at->stretch].first <= at->next;
         at->stretch++) {
        at->next = view->ignored[at->stretch].first + view->ignored[at->stretch].count;
    }
    if (at->status != CQ_OK || at->next >= cq_scene_count(view->scene)) {
        return false;
    }
    if (++at->taken % SHAPES_BETWEEN_ASKING == 0 && view->should_stop &&
        view->should_stop(view->context)) {
        at->status = CQ_INTERRUPTED;
        return false;
    }
    at->index = at->next++;
    cq_scene_shape(view->scene, at->index, &at->shape);
    return true;
}

cq_status cq_scene_intersect(const cq_cone *cone, const cq_scene_view *view, bool *intersects) {
    cursor at = {.view = view};
    bool found = false;
    while (!found && advance(&at)) {
        at.status = cq_intersect(cone, &at.shape, &found);
    }
    if (at.status == CQ_OK) {
        *intersects = found;
    }
    return at.status;
}

cq_status cq_scene_contains(const cq_cone *cone, const cq_scene_view *view, bool *contained) {
    cursor at = {.view = view};
    bool all = true, inside = true;
    while (advance(&at)) {
        at.status = cq_contains(cone, &at.shape, &inside);
        all &= inside;
    }
    if (at.status == CQ_OK) {
        *contained = all;
    }
    return at.status;
}

cq_status cq_scene_distance(const cq_cone *cone, const cq_scene_view *view,
                            cq_separation *separation, size_t *index) {
    cursor at = {.view = view};
    cq_separation best = {.distance = INFINITY}, found;
    size_t nearest = CQ_NO_SHAPE;
    while (advance(&at)) {
        at.status = cq_distance(cone, &at.shape, &found);
        if (at.status == CQ_OK && found.distance < best.distance) {
            best = found;
            nearest = at.index;
        }
    }
    if (at.status == CQ_OK) {
        *separation = best;
        *index = nearest;
    }
    return at.status;
}

cq_status cq_scene_sweep(const cq_cone *cone, const cq_scene_view *view, cq_vec3 velocity,
                         double max_time, cq_window *window, size_t *enter_index,
                         size_t *exit_index) {
    cursor at = {.view = view};
    cq_window all = {false, {.t = NAN}, {.t = NAN}}, found;
    size_t first = CQ_NO_SHAPE, last = CQ_NO_SHAPE;
    at.status = cq_sweep(cone, &(cq_shape){.kind = CQ_POINT}, (vec){0, 0, 0}, max_time, &found);
    while (advance(&at)) {
        at.status = cq_sweep(cone, &at.shape, velocity, max_time, &found);
        if (at.status != CQ_OK || !found.intersects) {
            continue;
        }
        if (!all.intersects || found.enter.t < all.enter.t) {
            all.enter = found.enter;
            first = at.index;
        }
        if (!all.intersects || found.exit.t > all.exit.t) {
            all.exit = found.exit;
            last = at.index;
        }
        all.intersects = true;
    }
    if (at.status == CQ_OK) {
        *window = all;
        *enter_index = first;
        *exit_index = last;
    }
    return at.status;
}

static cq_status list(const cq_cone *cone, const cq_scene_view *view, cq_pair_test *test,
                      double margin, uint32_t *hits, size_t *hit_count) {
    cursor at = {.view = view};
    size_t count = 0;
    while (advance(&at)) {
        bool passes = false;
        cq_separation found;
        if (margin == 0) {
            at.status = test(cone, &at.shape, &passes);
        } else if (at.shape.kind == CQ_LINE || at.shape.kind == CQ_RAY) {
            at.status = cq_line_within(cone, &at.shape, margin, &passes);
        } else {
            at.status = cq_distance(cone, &at.shape, &found);
            passes = at.status == CQ_OK && found.distance <= margin;
        }
        hits[count] = (uint32_t)at.index;
        count += passes;
    }
    if (at.status == CQ_OK) {
        *hit_count = count;
    }
    return at.status;
}

cq_status cq_scene_touching(const cq_cone *cone, const cq_scene_view *view, double margin,
                            uint32_t *hits, size_t *hit_count) {
    if (!in_range(margin)) {
        return CQ_BAD_NUMBER;
    }
    return margin < 0 ? CQ_BAD_RADIUS : list(cone, view, cq_intersect, margin, hits, hit_count);
}

cq_status cq_scene_contained(const cq_cone *cone, const cq_scene_view *view, uint32_t *hits,
                             size_t *hit_count) {
    return list(cone, view, cq_contains, 0, hits, hit_count);
}
