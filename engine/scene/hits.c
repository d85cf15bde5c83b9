/* The queries that say yes or no of each shape. Bounds settle whole branches either way, and the
 * pair query has the last word on whatever they leave in doubt. */
#include "scene/hits.h"
#include "scene/grid_screen.h"
#include "scene/line_margin.h"
#include "scene/sort_indices.h"
#include "scene/walk.h"

#include <string.h>

/* A node so many times the size of the cone is screened by the cone's box alone. */
static const double COARSE_NODE_PER_CONE = 4;

typedef struct {
    scene_walk walk;
    cq_pair_test *test;
    bool wants_failures;
    double margin;  /* only for cq_intersect */
    uint32_t *hits; /* NULL if the first hit is enough */
    size_t count;
    double coarse_step;         /* the step of such a node's grid */
    uint32_t doubtful[FAN_OUT]; /* triangles that wait to fill the lanes of a closer look */
    unsigned doubtful_count;
} hit_search;

typedef struct {
    unsigned sure, doubtful;
} verdict;

static verdict judge(const hit_search *search, const screening *found, unsigned count) {
    unsigned passing = search->test == cq_intersect  ? found->reaches
                       : search->test == cq_contains ? found->is_within
                                                     : 0;
    unsigned failing = ~found->may_reach & ((1U << count) - 1);
    return (verdict){search->wants_failures ? failing : passing, found->may_reach & ~passing};
}

static bool goes_on(hit_search *search, size_t work) {
    return (search->hits || search->count == 0) && keep_working(&search->walk, work);
}

static void add_hit(hit_search *search, uint32_t shape) {
    if (search->hits) {
        search->hits[search->count] = shape;
    }
    search->count++;
}

static cq_status test_shape(const hit_search *search, const cq_shape *shape, bool *passes) {
    const cq_cone *cone = search->walk.cone.cone;
    if (search->margin == 0) {
        return search->test(cone, shape, passes);
    }
    if (shape->kind == CQ_LINE || shape->kind == CQ_RAY) {
        return cq_line_within(cone, shape, search->margin, passes);
    }
    cq_separation found;
    cq_status status = cq_distance(cone, shape, &found);
    *passes = status == CQ_OK && found.distance <= search->margin;
    return status;
}

static void ask_pair_query(hit_search *search, uint32_t index) {
    scene_walk *walk = &search->walk;
    if (is_ignored(walk, index)) {
        return;
    }
    cq_shape room;
    const cq_shape *shape = scene_shape(walk->scene, index, &room);
    bool passes;
    walk->status = test_shape(search, shape, &passes);
    walk->work += pair_work(shape);
    if (walk->status == CQ_OK && passes != search->wants_failures) {
        add_hit(search, index);
    }
}

/* Returns the shapes left in doubt. */
static unsigned take_sure_shapes(hit_search *search, shape_screen *screen, const uint32_t *shapes,
                                 unsigned count) {
    scene_walk *walk = &search->walk;
    screening found;
    screen(&walk->cone, walk->scene, shapes, count, search->margin, &found);
    walk->work += cq_screen_work(walk->scene, shapes, count);
    verdict left = judge(search, &found, count);
    while (left.sure) {
        uint32_t shape = shapes[take_lowest_bit(&left.sure)];
        if (!is_ignored(walk, shape)) {
            add_hit(search, shape);
            walk->work += LISTING_WORK;
        }
    }
    return left.doubtful;
}

static void look_closely(hit_search *search) {
    unsigned count = search->doubtful_count;
    search->doubtful_count = 0;
    if (count > 0 && goes_on(search, 0)) {
        unsigned left = take_sure_shapes(search, search->walk.screens->triangles_closely,
                                         search->doubtful, count);
        while (left && goes_on(search, 0)) {
            ask_pair_query(search, search->doubtful[take_lowest_bit(&left)]);
        }
    }
}

static void search_shapes(hit_search *search, const uint32_t *shapes, unsigned count) {
    const cq_scene *scene = search->walk.scene;
    unsigned left = take_sure_shapes(search, search->walk.screens->shapes, shapes, count);
    while (left && goes_on(search, 0)) {
        uint32_t shape = shapes[take_lowest_bit(&left)];
        if (scene->kind != CQ_TRIANGLE || search->test != cq_intersect) {
            ask_pair_query(search, shape);
            continue;
        }
        search->doubtful[search->doubtful_count++] = shape;
        if (search->doubtful_count == FAN_OUT) {
            look_closely(search);
        }
    }
    if (!search->hits) {
        look_closely(search); /* one of them may end the search */
    }
}

enum { MOST_LEAVES = 8 };

typedef struct {
    branch waiting[MOST_LEAVES];
    unsigned count;
} leaf_queue;

/* Each step fetches for all the leaves what the next will read, so their waits overlap. */
static void search_leaves(hit_search *search, leaf_queue *leaves) {
    const cq_scene *scene = search->walk.scene;
    uint32_t shapes[MOST_LEAVES * MOST_IN_LEAF];
    unsigned count = 0;
    for (const branch *leaf = leaves->waiting; leaf < leaves->waiting + leaves->count; leaf++) {
        for (uint32_t i = 0; i < leaf->count; i++) {
            shapes[count] = scene->order[leaf->first + i];
            prefetch_shape(scene, shapes[count++]);
        }
    }
    leaves->count = 0;
    for (unsigned i = FAN_OUT; scene->corners && i < count; i++) {
        prefetch_vertices(scene, shapes[i]);
    }
    for (unsigned done = 0; done < count && goes_on(search, 0); done += FAN_OUT) {
        search_shapes(search, shapes + done, count - done < FAN_OUT ? count - done : FAN_OUT);
    }
}

static void add_leaf(hit_search *search, leaf_queue *leaves, branch leaf) {
    __builtin_prefetch(search->walk.scene->order + leaf.first);
    leaves->waiting[leaves->count++] = leaf;
    if (leaves->count == MOST_LEAVES) {
        search_leaves(search, leaves);
    }
}

/* The work is counted first, since one branch may be most of the scene. */
static void add_branch(hit_search *search, branch whole) {
    if (!search->hits) {
        search->count++;
    } else if (keep_working(&search->walk, (size_t)whole.count * LISTING_WORK)) {
        memcpy(search->hits + search->count, search->walk.scene->order + whole.first,
               whole.count * sizeof *search->hits);
        search->count += whole.count;
    }
}

/* Returns the children that are still to be searched. */
static unsigned search_node(hit_search *search, const tree_node *node) {
    scene_walk *walk = &search->walk;
    ignoring ignored = ignoring_under(walk, node);
    if (ignored == ALL_IGNORED) {
        return 0;
    }
    screening found;
    if (node->step > search->coarse_step) {
        found.may_reach = children_near_box(&walk->cone, node, search->margin);
        found.reaches = found.is_within = 0;
    } else {
        walk->screens->children(&walk->cone, node, search->margin, &found);
    }
    verdict left = judge(search, &found, node->child_count);
    if (ignored == SOME_IGNORED) {
        return left.sure | left.doubtful;
    }
    while (left.sure) {
        add_branch(search, child_of(node, take_lowest_bit(&left.sure)));
    }
    return left.doubtful;
}

static void search_tree(hit_search *search) {
    const tree_node *nodes = search->walk.scene->nodes;
    uint32_t waiting[MOST_WAITING];
    waiting[0] = 0;
    leaf_queue leaves;
    leaves.count = 0;
    double cone_size = longest_side(packed(search->walk.cone.box)) + 2 * search->margin;
    search->coarse_step = COARSE_NODE_PER_CONE * cone_size / UINT16_MAX;
    for (size_t count = nodes ? 1 : 0; count > 0 && goes_on(search, SCREEN_WORK);) {
        const tree_node *node = &nodes[waiting[--count]];
        for (unsigned children = search_node(search, node); children;) {
            branch child = child_of(node, take_lowest_bit(&children));
            if (child.node == NO_NODE) {
                add_leaf(search, &leaves, child);
            } else {
                prefetch_node(&nodes[child.node]);
                waiting[count++] = child.node;
            }
        }
        if (!search->hits && leaves.count > 0) {
            search_leaves(search, &leaves);
        }
    }
    search_leaves(search, &leaves);
    look_closely(search);
}

static cq_status search_scene(hit_search *search, const cq_cone *cone, const cq_scene_view *view) {
    const cq_scene *scene = view->scene;
    unsigned kinds = search->margin > 0 ? margin_kinds(cone) : intersect_kinds(cone);
    cq_walk_start(&search->walk, cone, view,
                  search->test == cq_contains ? contains_kinds(cone) : kinds);
    search_tree(search);
    for (size_t i = scene->bounded; i < scene->count && goes_on(search, LISTING_WORK); i++) {
        ask_pair_query(search, scene->order[i]);
    }
    return search->walk.status;
}

static cq_status find_any(hit_search search, const cq_cone *cone, const cq_scene_view *view,
                          bool *answer) {
    cq_status status = search_scene(&search, cone, view);
    if (status == CQ_OK) {
        *answer = (search.count > 0) != search.wants_failures;
    }
    return status;
}

static cq_status list_all(hit_search search, const cq_cone *cone, const cq_scene_view *view,
                          size_t *hit_count) {
    cq_status status = search_scene(&search, cone, view);
    if (status == CQ_OK) {
        cq_sort_indices(search.hits, search.count, view->scene->count);
        *hit_count = search.count;
    }
    return status;
}

cq_status cq_scene_intersect(const cq_cone *cone, const cq_scene_view *view, bool *intersects) {
    return find_any((hit_search){.test = cq_intersect}, cone, view, intersects);
}

cq_status cq_scene_contains(const cq_cone *cone, const cq_scene_view *view, bool *contained) {
    return find_any((hit_search){.test = cq_contains, .wants_failures = true}, cone, view,
                    contained);
}

cq_status cq_scene_passing(const cq_cone *cone, const cq_scene_view *view, cq_pair_test *test,
                           uint32_t *hits, size_t *hit_count) {
    return list_all((hit_search){.test = test, .hits = hits}, cone, view, hit_count);
}

cq_status cq_scene_contained(const cq_cone *cone, const cq_scene_view *view, uint32_t *hits,
                             size_t *hit_count) {
    return cq_scene_passing(cone, view, cq_contains, hits, hit_count);
}

cq_status cq_scene_touching(const cq_cone *cone, const cq_scene_view *view, double margin,
                            uint32_t *hits, size_t *hit_count) {
    if (!in_range(margin)) {
        return CQ_BAD_NUMBER;
    }
    if (margin < 0) {
        return CQ_BAD_RADIUS;
    }
    return list_all((hit_search){.test = cq_intersect, .margin = margin, .hits = hits}, cone, view,
                    hit_count);
}
