#include "scene/walk.h"

static void refuse_other_kinds(scene_walk *walk, unsigned kinds) {
    const cq_scene *scene = walk->scene;
    size_t first = scene->kinds & ~kinds & BOUNDED_KIND_SET ? 0 : scene->bounded;
    for (size_t i = first; i < scene->count && keep_working(walk, LISTING_WORK); i++) {
        uint32_t shape = scene->order[i];
        if (!(scene->shapes && is_one_of(&scene->shapes[shape], kinds)) &&
            !is_ignored(walk, shape)) {
            walk->status = CQ_UNSUPPORTED;
        }
    }
}

void cq_walk_start(scene_walk *walk, const cq_cone *cone, const cq_scene_view *view,
                   unsigned kinds) {
    const screen_set *screens = view->scene->screens;
    double per_size = scene_doubt_per_size(view->scene);
    /* Pair queries count the near cap in a shape's size. */
    double least = per_size * cone->near_height + DOUBT_PER_TOUCH_FLOOR * cone->touch_floor;
    *walk =
        (scene_walk){.view = view,
                     .scene = view->scene,
                     .cone = {cone, box_around_any_cone(cone, FAR_END_ROUNDING), per_size, least},
                     .screens = is_plain(cone) ? screens : screens->for_sensors,
                     .status = kinds ? CQ_OK : CQ_UNSUPPORTED};
    if (view->scene->kinds & ~kinds) {
        refuse_other_kinds(walk, kinds);
    }
}

size_t cq_screen_work(const cq_scene *scene, const uint32_t *shapes, unsigned count) {
    size_t work = SCREEN_WORK;
    for (unsigned i = 0; has_fallback(scene) && i < count; i++) {
        const cq_shape *shape = &scene->shapes[shapes[i]];
        work += shape->kind == CQ_HULL ? shape->hull.count : 0;
    }
    return work;
}

static bool ends_before(const cq_stretch *stretch, size_t shape) {
    return shape >= stretch->first && shape - stretch->first >= stretch->count;
}

ignoring cq_ignoring_among(const cq_scene_view *view, size_t least, size_t most) {
    size_t low = 0, high = view->ignored_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (ends_before(&view->ignored[middle], least)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low == view->ignored_count || view->ignored[low].first > most) {
        return NONE_IGNORED;
    }
    const cq_stretch *stretch = &view->ignored[low];
    return stretch->first <= least && !ends_before(stretch, most) ? ALL_IGNORED : SOME_IGNORED;
}
