/* A scene's nearest point: the pair query is asked of the shapes that may touch the cone, those
 * nearest the vertex first, until none can be nearer than the best answer. Bounds are taken
 * on the cone cut short at that answer, which most shapes then miss. */
#include "cone/cone.h"
#include "ranging/sounding.h"
#include "scene/ranking.h"

static unsigned rank_children(scene_walk *walk, const void *context, const tree_node *node,
                              double limit, double lower[FAN_OUT]) {
    (void)context;
    walk->work += SCREEN_WORK;
    return walk->screens->child_ranges(&walk->cone, node, limit, lower);
}

static unsigned rank_shapes(scene_walk *walk, const void *context, const uint32_t *shapes,
                            unsigned count, double limit, double lower[FAN_OUT]) {
    (void)context;
    return walk->screens->shape_ranges(&walk->cone, walk->scene, shapes, count, limit, lower);
}

static const measure RANGE = {rank_children, rank_shapes};

enum { DISTANCES_PER_READING = 4 };

typedef struct {
    cq_reading reading;
    double range; /* infinite until there is a reading */
    size_t index;
    const cq_cone *cone;
    cq_cone nearer; /* holds all of the cone that is no farther */
} nearest_echo;

static void cut_short(scene_walk *walk, nearest_echo *best) {
    double range = best->range * (1 + DOUBT_PER_SIZE) + walk->cone.least_doubt;
    if (range < top_height(best->cone)) {
        best->nearer = with_side_to_vertex(best->cone);
        cq_set_range(&best->nearer, range);
        walk->cone.cone = &best->nearer;
        walk->cone.box = box_around_any_cone(&best->nearer, FAR_END_ROUNDING);
    }
}

static void try_shape(scene_walk *walk, const cq_shape *shape, size_t index, nearest_echo *best) {
    cq_reading found;
    walk->status = cq_nearest(best->cone, shape, &found);
    walk->work += DISTANCES_PER_READING * pair_work(shape);
    if (walk->status == CQ_OK &&
        (found.range < best->range || (found.range == best->range && index < best->index))) {
        best->reading = found;
        best->range = found.range;
        best->index = index;
        cut_short(walk, best);
    }
}

cq_status cq_scene_nearest(const cq_cone *cone, const cq_scene_view *view, cq_reading *reading,
                           size_t *index) {
    const cq_scene *scene = view->scene;
    nearest_echo best = {
        .reading = {.range = NAN}, .range = INFINITY, .index = CQ_NO_SHAPE, .cone = cone};
    scene_walk walk;
    cq_walk_start(&walk, cone, view, nearest_kinds(cone));
    for (size_t i = scene->bounded; i < scene->count && keep_working(&walk, LISTING_WORK); i++) {
        if (!is_ignored(&walk, scene->order[i])) {
            try_shape(&walk, &scene->shapes[scene->order[i]], scene->order[i], &best);
        }
    }
    ranking ranks;
    cq_ranking_start(&ranks, &walk, &RANGE, NULL);
    while (best.range > least_range(cone) && cq_ranking_next(&ranks, best.range)) {
        try_shape(&walk, &ranks.shape, ranks.index, &best);
    }
    if (walk.status == CQ_OK) {
        *reading = best.reading;
        *index = best.index;
    }
    return walk.status;
}
