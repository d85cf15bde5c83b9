/* A scene's distance: the pair query is asked of shapes, nearest bound first, until no other bound
 * is as near as the best answer. */
#include "scene/ranking.h"

/* Whatever is sure to touch goes first, as it ends the search. Other bounds below 0 tell nothing,
 * and as equals they are searched depth first. */
static unsigned rank_screened(const screening *found, unsigned count, double limit,
                              double lower[FAN_OUT]) {
    unsigned within = 0;
    for (unsigned i = 0; i < count; i++) {
        lower[i] = greater(found->lower[i], 0) - (found->reaches >> i & 1);
        within |= (unsigned)(lower[i] <= limit) << i;
    }
    return within;
}

static unsigned rank_children(scene_walk *walk, const void *context, const tree_node *node,
                              double limit, double lower[FAN_OUT]) {
    (void)context;
    screening found;
    walk->screens->children(&walk->cone, node, 0, &found);
    walk->work += SCREEN_WORK;
    return rank_screened(&found, node->child_count, limit, lower);
}

static unsigned rank_shapes(scene_walk *walk, const void *context, const uint32_t *shapes,
                            unsigned count, double limit, double lower[FAN_OUT]) {
    (void)context;
    screening found;
    walk->screens->shapes(&walk->cone, walk->scene, shapes, count, 0, &found);
    return rank_screened(&found, count, limit, lower);
}

static const measure DISTANCE = {rank_children, rank_shapes};

typedef struct {
    cq_separation separation;
    size_t index;
} nearest_shape;

static void try_shape(scene_walk *walk, const cq_shape *shape, size_t index, nearest_shape *best) {
    cq_separation found;
    walk->status = cq_distance(walk->cone.cone, shape, &found);
    walk->work += pair_work(shape);
    double least = best->separation.distance;
    if (walk->status == CQ_OK &&
        (found.distance < least || (found.distance == least && index < best->index))) {
        *best = (nearest_shape){found, index};
    }
}

cq_status cq_scene_distance(const cq_cone *cone, const cq_scene_view *view,
                            cq_separation *separation, size_t *index) {
    const cq_scene *scene = view->scene;
    nearest_shape best = {{.distance = INFINITY}, CQ_NO_SHAPE};
    scene_walk walk;
    cq_walk_start(&walk, cone, view, distance_kinds(cone));
    for (size_t i = scene->bounded;
         i < scene->count && !best.separation.intersects && keep_working(&walk, LISTING_WORK);
         i++) {
        if (!is_ignored(&walk, scene->order[i])) {
            try_shape(&walk, &scene->shapes[scene->order[i]], scene->order[i], &best);
        }
    }
    ranking ranks;
    cq_ranking_start(&ranks, &walk, &DISTANCE, NULL);
    while (!best.separation.intersects && cq_ranking_next(&ranks, best.separation.distance)) {
        try_shape(&walk, &ranks.shape, ranks.index, &best);
    }
    if (walk.status == CQ_OK) {
        *separation = best.separation;
        *index = best.index;
    }
    return walk.status;
}
