#include "scene/ranking.h"

#include <string.h>

void cq_ranking_start(ranking *ranks, scene_walk *walk, const measure *by, const void *context) {
    ranks->walk = walk;
    ranks->by = by;
    ranks->context = context;
    ranks->index = CQ_NO_SHAPE;
    ranks->count = 0;
}

/* Those before `fixed` stay where they are. Of equals the newest is taken first. */
static void add_candidate(ranking *ranks, size_t fixed, candidate added) {
    size_t place = ranks->count++;
    for (; place > fixed && ranks->waiting[place - 1].lower < added.lower; place--) {
        ranks->waiting[place] = ranks->waiting[place - 1];
    }
    ranks->waiting[place] = added;
}

static size_t fixed_candidates(const ranking *ranks) {
    return ranks->count < MOST_IN_ORDER ? 0 : ranks->count;
}

static void open_node(ranking *ranks, const tree_node *node, double limit) {
    if (ignoring_under(ranks->walk, node) == ALL_IGNORED) {
        return;
    }
    double lower[FAN_OUT];
    size_t fixed = fixed_candidates(ranks);
    for (unsigned left = ranks->by->children(ranks->walk, ranks->context, node, limit, lower);
         left;) {
        unsigned child = take_lowest_bit(&left);
        add_candidate(ranks, fixed, (candidate){lower[child], child_of(node, child)});
    }
}

static void open_leaf(ranking *ranks, branch leaf, double limit) {
    scene_walk *walk = ranks->walk;
    size_t fixed = fixed_candidates(ranks);
    for (uint32_t first = leaf.first, end = first + leaf.count; first < end; first += FAN_OUT) {
        const uint32_t *shapes = walk->scene->order + first;
        unsigned count = end - first < FAN_OUT ? end - first : FAN_OUT;
        double lower[FAN_OUT];
        walk->work += cq_screen_work(walk->scene, shapes, count);
        for (unsigned left = ranks->by->shapes(walk, ranks->context, shapes, count, limit, lower);
             left;) {
            unsigned place = take_lowest_bit(&left);
            if (!is_ignored(walk, shapes[place])) {
                add_candidate(ranks, fixed, (candidate){lower[place], {first + place, 0, NO_NODE}});
            }
        }
    }
}

/* A shape with a row form keeps its numbers in the row's order, and a box has the most. */
static bool is_copy(const cq_shape *shape, const cq_shape *of) {
    size_t bytes = cq_row_columns(shape->kind) * sizeof(double);
    return shape->kind == of->kind && bytes > 0 && memcmp(&shape->box, &of->box, bytes) == 0;
}

static bool offer_shape(ranking *ranks, size_t index) {
    cq_shape room;
    const cq_shape *shape = scene_shape(ranks->walk->scene, index, &room);
    if (index > ranks->index && is_copy(shape, &ranks->shape)) {
        return false;
    }
    ranks->index = index;
    ranks->shape = *shape;
    return true;
}

bool cq_ranking_next(ranking *ranks, double limit) {
    const cq_scene *scene = ranks->walk->scene;
    if (!scene->nodes) {
        return false;
    }
    if (ranks->index == CQ_NO_SHAPE) {
        open_node(ranks, scene->nodes, limit);
    }
    while (ranks->count > 0 && keep_working(ranks->walk, LISTING_WORK)) {
        candidate next = ranks->waiting[--ranks->count];
        if (next.lower > limit) {
            continue;
        }
        if (next.part.node != NO_NODE) {
            open_node(ranks, &scene->nodes[next.part.node], limit);
        } else if (next.part.count > 0) {
            open_leaf(ranks, next.part, limit);
        } else if (offer_shape(ranks, scene->order[next.part.first])) {
            return true;
        }
    }
    return false;
}
