/* What every query of a scene keeps track of: the shapes to ignore, and its work so far. */
#ifndef ENGINE_SCENE_WALK_H
#define ENGINE_SCENE_WALK_H

#include "math/work.h"
#include "scene/screens.h"
#include "shapes/kinds_taken.h"

typedef struct {
    const cq_scene_view *view;
    const cq_scene *scene;
    screened_cone cone;
    const screen_set *screens; /* for this kind of cone */
    size_t work;               /* since should_stop was last asked */
    cq_status status;
} scene_walk;

/* Work is in rough nanoseconds. */
enum { SCREEN_WORK = 80, LISTING_WORK = 5 };

/* No walk that goes depth first has more branches waiting. */
enum { MOST_WAITING = (FAN_OUT - 1) * MAX_DEPTH + 1 };

/* A hull, second cone or ellipsoid, whose answers are less exact. */
static inline bool has_fallback(const cq_scene *scene) {
    return scene->kinds & (1U << CQ_HULL | 1U << CQ_CONE | 1U << CQ_ELLIPSOID);
}

static inline double scene_doubt_per_size(const cq_scene *scene) {
    return has_fallback(scene) ? FALLBACK_DOUBT_PER_SIZE : DOUBT_PER_SIZE;
}

/* The walk fails at once if a shape that is not ignored is not of these kinds. */
void cq_walk_start(scene_walk *walk, const cq_cone *cone, const cq_scene_view *view,
                   unsigned kinds);

/* Counts work, and returns whether the query may go on. */
static inline bool keep_working(scene_walk *walk, size_t work) {
    walk->work += work;
    return ask_if_due(&walk->work, &walk->status, walk->view->should_stop, walk->view->context);
}

/* Of one distance. */
static inline size_t pair_work(const cq_shape *shape) {
    if (shape->kind == CQ_HULL) {
        return 500 + 10 * shape->hull.count;
    }
    return shape->kind == CQ_CONE ? 1000 : shape->kind <= CQ_SPHERE ? 30 : 250;
}

/* Of finding these shapes' boxes and bounding them. */
size_t cq_screen_work(const cq_scene *scene, const uint32_t *shapes, unsigned count);

typedef enum { NONE_IGNORED, SOME_IGNORED, ALL_IGNORED } ignoring;

/* Of the shapes with numbers from `least` to `most`. SOME_IGNORED is always safe to say of more
 * than one. */
ignoring cq_ignoring_among(const cq_scene_view *view, size_t least, size_t most);

static inline ignoring ignoring_under(const scene_walk *walk, const tree_node *node) {
    return walk->view->ignored_count == 0
               ? NONE_IGNORED
               : cq_ignoring_among(walk->view, node->least_shape, node->most_shape);
}

static inline bool view_ignores(const cq_scene_view *view, size_t least, size_t most) {
    return view->ignored_count > 0 && cq_ignoring_among(view, least, most) == ALL_IGNORED;
}

static inline bool is_ignored(const scene_walk *walk, size_t shape) {
    return view_ignores(walk->view, shape, shape);
}

static inline unsigned take_lowest_bit(unsigned *bits) {
    unsigned lowest = (unsigned)__builtin_ctz(*bits);
    *bits &= *bits - 1;
    return lowest;
}

#endif
