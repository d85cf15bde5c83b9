/* Takes a bundle down a scene's tree, each branch with the lines that meet its box. */
#include "sight/search.h"
#include "sight/blocking.h"

enum { NODE_WORK = 30, LEAF_WORK = 40, SCREENING_WORK = 3, TRIANGLE_WORK = 15 };

/* A leaf that blocks so many of one bundle is tried first on the next. */
enum { LINES_OF_A_WALL = 8 };

/* Views mostly share one question, which is then asked once. */
void cq_ask_views(sight_search *search) {
    const cq_occluders *occluders = search->occluders;
    const cq_scene_view *asked = NULL;
    search->work = 0;
    for (size_t i = 0; i < occluders->view_count && search->status == CQ_OK; i++) {
        const cq_scene_view *view = &occluders->views[i];
        if (view->should_stop && !(asked && asked->should_stop == view->should_stop &&
                                   asked->context == view->context)) {
            asked = view;
            search->status = view->should_stop(view->context) ? CQ_INTERRUPTED : CQ_OK;
        }
    }
}

static size_t count_lines(line_set lines) {
    return (size_t)__builtin_popcountll(lines);
}

static size_t screening_work(line_set lines) {
    return SCREENING_WORK * count_lines(lines);
}

static void block_by_shape(sight_search *search, const cq_shape *shape, line_set lines) {
    line_bundle *bundle = &search->bundle;
    while (lines && keep_searching(search, pair_work(shape))) {
        unsigned line = take_lowest_line(&lines);
        bool blocks = false;
        cq_status status = cq_shape_blocks(&bundle->lines[line], shape, &blocks);
        bundle->open &= ~((line_set)blocks << line);
        if (status != CQ_OK) {
            bundle->undecided |= (line_set)1 << line;
            bundle->fault = status;
        }
    }
}

static void block_by_triangle(sight_search *search, const cq_scene *scene, size_t triangle,
                              line_set lines) {
    line_bundle *bundle = &search->bundle;
    const vec *a = scene_corner(scene, triangle, 0), *b = scene_corner(scene, triangle, 1);
    const vec *c = scene_corner(scene, triangle, 2);
    for (; lines; search->work += TRIANGLE_WORK) {
        unsigned line = take_lowest_line(&lines);
        bundle->open &= ~((line_set)cq_triangle_blocks(&bundle->lines[line], a, b, c) << line);
    }
}

static void block_by_triangles(sight_search *search, const leaf_visit *visit) {
    const cq_scene *scene = visit->view->scene;
    const uint32_t *shapes = scene->order + visit->leaf.first;
    line_bundle *bundle = &search->bundle;
    line_set lines = visit->lines & bundle->open, met[FAN_OUT];
    if (!lines) {
        return;
    }
    unsigned left =
        search->screens->triangles(bundle, lines, scene, visit->leaf, visit->area_doubt, met);
    search->work += LEAF_WORK + screening_work(lines);
    while (left) {
        unsigned i = take_lowest_bit(&left);
        if (!view_ignores(visit->view, shapes[i], shapes[i])) {
            block_by_triangle(search, scene, shapes[i], met[i] & bundle->open);
        }
    }
    if (count_lines(lines & ~bundle->open) >= LINES_OF_A_WALL && search->wall_count < MOST_WALLS) {
        search->walls[search->wall_count++] = *visit;
    }
}

static void block_by_shapes(sight_search *search, const cq_scene_view *view, branch leaf,
                            line_set lines) {
    const uint32_t *shapes = view->scene->order + leaf.first;
    for (unsigned i = 0; i < leaf.count && keep_searching(search, LISTING_WORK); i++) {
        cq_shape room;
        if (!view_ignores(view, shapes[i], shapes[i])) {
            block_by_shape(search, scene_shape(view->scene, shapes[i], &room),
                           lines & search->bundle.open);
        }
    }
}

/* Triangles are three fetches away: their numbers, their corners' numbers, and the vertices. So a
 * leaf waits here, and takes one of those steps each time that another joins. */
enum { QUEUE_LENGTH = 4 };

typedef struct {
    leaf_visit visits[QUEUE_LENGTH];
    size_t joined;
} leaf_queue;

static void advance(sight_search *search, leaf_queue *queue, const cq_scene *scene,
                    leaf_visit joining) {
    size_t now = queue->joined++;
    queue->visits[now % QUEUE_LENGTH] = joining;
    __builtin_prefetch(scene->order + joining.leaf.first);
    branch leaf = queue->visits[(now - 1) % QUEUE_LENGTH].leaf;
    for (unsigned i = 0; i < leaf.count; i++) {
        prefetch_shape(scene, scene->order[leaf.first + i]);
    }
    leaf = queue->visits[(now - 2) % QUEUE_LENGTH].leaf;
    for (unsigned i = 0; scene->corners && i < leaf.count; i++) {
        prefetch_vertices(scene, scene->order[leaf.first + i]);
    }
    const leaf_visit *due = &queue->visits[(now - 3) % QUEUE_LENGTH];
    if (due->lines) {
        block_by_triangles(search, due);
    }
}

typedef struct {
    const tree_node *node;
    line_set lines;
    int start; /* of its box, along the octant's diagonal, on its parent's grid */
} node_visit;

static int start_of(const tree_node *node, unsigned child, unsigned octant) {
    int start = 0;
    for (int axis = 0; axis < 3; axis++) {
        start += octant >> axis & 1 ? -node->high[axis][child] : node->low[axis][child];
    }
    return start;
}

/* Keeps the nearest of these siblings last. */
static void add_sibling(node_visit *siblings, size_t count, node_visit added) {
    for (; count > 0 && siblings[count - 1].start < added.start; count--) {
        siblings[count] = siblings[count - 1];
    }
    siblings[count] = added;
}

static void block_by_view(sight_search *search, const cq_scene_view *view) {
    const cq_scene *scene = view->scene;
    line_bundle *bundle = &search->bundle;
    double per_size = scene_doubt_per_size(scene);
    leaf_queue queue = {0};
    node_visit waiting[MOST_WAITING];
    waiting[0] = (node_visit){scene->nodes, bundle->open, 0};
    for (size_t count = scene->bounded > 0; keep_searching(search, NODE_WORK) && count > 0;) {
        const tree_node *node = waiting[--count].node;
        line_set lines = waiting[count].lines & bundle->open, met[FAN_OUT];
        if (!lines || view_ignores(view, node->least_shape, node->most_shape)) {
            continue;
        }
        double extent = UINT16_MAX * node->step;
        double size = 2 * (largest_coordinate(vec_sub(node->origin, bundle->origin)) + extent);
        double doubt = per_size * size + search->least_doubt;
        unsigned left = search->screens->children(bundle, lines, node, doubt, met);
        search->work += screening_work(lines);
        size_t base = count;
        while (left) {
            unsigned i = take_lowest_bit(&left);
            branch child = child_of(node, i);
            if (child.node != NO_NODE) {
                prefetch_node(&scene->nodes[child.node]);
                add_sibling(waiting + base, count++ - base,
                            (node_visit){&scene->nodes[child.node], met[i],
                                         start_of(node, i, bundle->octant)});
            } else if (scene->kind == CQ_TRIANGLE) {
                advance(search, &queue, scene, (leaf_visit){view, child, met[i], doubt * extent});
            } else {
                block_by_shapes(search, view, child, met[i]);
            }
        }
    }
    for (int i = 1; queue.joined > 0 && i < QUEUE_LENGTH; i++) {
        advance(search, &queue, scene, (leaf_visit){0});
    }
}

void cq_block_lines(sight_search *search) {
    unsigned wall_count = search->wall_count;
    search->wall_count = 0;
    for (unsigned i = 0; i < wall_count; i++) {
        leaf_visit wall = search->walls[i];
        wall.lines = search->bundle.open;
        block_by_triangles(search, &wall);
    }
    const cq_occluders *occluders = search->occluders;
    for (size_t i = 0; i < occluders->view_count && search->bundle.open && search->status == CQ_OK;
         i++) {
        block_by_view(search, &occluders->views[i]);
    }
}
