/* A scene's sweep is two searches: for the shape that enters first, and the one that leaves last.
 * The second ranks by minus the travel, so that both look for a least value. */
#include "scene/ranking.h"
#include "scene/travel_bounds.h"

enum { SPAN_WORK = 60, DISTANCES_PER_SWEEP = 12 };

typedef struct {
    scene_journey path;
    vec velocity;
    double speed, max_time;
    bool seeks_exit;
    cq_window window;
    size_t enter_index, exit_index;
} sweep_search;

static bool rank_box(const sweep_search *search, aligned_box box, const vec corners[3],
                     double limit, double *lower) {
    travel_span span = cq_travel_span(&search->path, box, corners, search->seeks_exit);
    *lower = search->seeks_exit ? -span.last : span.first;
    return span.first <= span.last && *lower <= limit;
}

static unsigned rank_children(scene_walk *walk, const void *search, const tree_node *node,
                              double limit, double lower[FAN_OUT]) {
    unsigned within = 0;
    for (unsigned i = 0; i < node->child_count; i++) {
        aligned_box box = child_box(node, i, walk->cone.cone->origin);
        within |= (unsigned)rank_box(search, box, NULL, limit, &lower[i]) << i;
        walk->work += SPAN_WORK;
    }
    return within;
}

static unsigned rank_shapes(scene_walk *walk, const void *search, const uint32_t *shapes,
                            unsigned count, double limit, double lower[FAN_OUT]) {
    const cq_scene *scene = walk->scene;
    vec back = vec_negate(walk->cone.cone->origin), corners[3];
    bool has_corners = scene->kind == CQ_TRIANGLE;
    unsigned within = 0;
    for (unsigned i = 0; i < count; i++) {
        for (size_t corner = 0; has_corners && corner < 3; corner++) {
            corners[corner] = vec_add(*scene_corner(scene, shapes[i], corner), back);
        }
        aligned_box box = box_moved(unpacked(scene_box(scene, shapes[i])), back);
        within |= (unsigned)rank_box(search, box, has_corners ? corners : NULL, limit, &lower[i])
                  << i;
        walk->work += SPAN_WORK;
    }
    return within;
}

static const measure TRAVEL = {rank_children, rank_shapes};

static void try_shape(sweep_search *search, scene_walk *walk, const cq_shape *shape, size_t index) {
    cq_window found, *best = &search->window;
    walk->status = cq_sweep(walk->cone.cone, shape, search->velocity, search->max_time, &found);
    walk->work += DISTANCES_PER_SWEEP * pair_work(shape);
    if (walk->status != CQ_OK || !found.intersects) {
        return;
    }
    if (!best->intersects || found.enter.t < best->enter.t ||
        (found.enter.t == best->enter.t && index < search->enter_index)) {
        best->enter = found.enter;
        search->enter_index = index;
    }
    if (!best->intersects || found.exit.t > best->exit.t ||
        (found.exit.t == best->exit.t && index < search->exit_index)) {
        best->exit = found.exit;
        search->exit_index = index;
    }
    best->intersects = true;
}

/* Nothing enters before time 0, or leaves after the last. */
static bool is_unbeatable(const sweep_search *search) {
    const cq_window *best = &search->window;
    return search->seeks_exit ? best->exit.t == search->max_time : best->enter.t == 0;
}

static double limit_of(const sweep_search *search) {
    const cq_window *best = &search->window;
    if (!best->intersects) {
        return INFINITY;
    }
    return search->speed * (search->seeks_exit ? -best->exit.t : best->enter.t);
}

static void search_end(sweep_search *search, scene_walk *walk) {
    ranking ranks;
    cq_ranking_start(&ranks, walk, &TRAVEL, search);
    while (!is_unbeatable(search) && cq_ranking_next(&ranks, limit_of(search))) {
        try_shape(search, walk, &ranks.shape, ranks.index);
    }
}

cq_status cq_scene_sweep(const cq_cone *cone, const cq_scene_view *view, cq_vec3 velocity,
                         double max_time, cq_window *window, size_t *enter_index,
                         size_t *exit_index) {
    scene_walk walk;
    cq_walk_start(&walk, cone, view, sweep_kinds(cone));
    cq_status status = walk.status == CQ_OK ? check_motion(velocity, max_time) : walk.status;
    if (status != CQ_OK) {
        return status;
    }
    sweep_search search = {.velocity = velocity,
                           .max_time = max_time,
                           .window = {false, {.t = NAN}, {.t = NAN}},
                           .enter_index = CQ_NO_SHAPE,
                           .exit_index = CQ_NO_SHAPE};
    vec direction = vec_unit(velocity, &search.speed);
    search.path =
        (scene_journey){&walk.cone, direction, search.speed > 0 ? max_time * search.speed : 0};
    search_end(&search, &walk);
    if (search.window.intersects) {
        search.seeks_exit = true;
        search_end(&search, &walk);
    }
    if (walk.status == CQ_OK) {
        *window = search.window;
        *enter_index = search.enter_index;
        *exit_index = search.exit_index;
    }
    return walk.status;
}
