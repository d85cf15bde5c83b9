/* Builds the tree depth first: groups are split on the way down, and boxed on the way up. */
#include "scene/tree.h"
#include "scene/z_order.h"

#include <stdlib.h>
#include <string.h>

enum { LOOK_AHEAD = 48 };

/* How many shapes a leaf has. Cheap shapes share more, to spare memory. */
typedef struct {
    uint32_t least, most;
} leaf_size;

static leaf_size leaf_size_for(cq_shape_kind kind) {
    if (kind == CQ_POINT) {
        return (leaf_size){3, MOST_IN_LEAF};
    }
    return (leaf_size){1, kind == CQ_TRIANGLE || kind == CQ_SPHERE ? 8 : 4};
}

/* A node that is not full has only leaves, and more shapes than one leaf may. Each full one adds
 * FAN_OUT - 1 branches to the tree. So every node but the root accounts for so many shapes. */
static size_t most_nodes(cq_shape_kind kind, size_t count) {
    leaf_size leaf = leaf_size_for(kind);
    uint32_t if_full = (FAN_OUT - 1) * leaf.least, otherwise = leaf.most + 1 - leaf.least;
    return 1 + count / (if_full < otherwise ? if_full : otherwise);
}

/* Sorting borrows the room past the last node so far, whose pages later nodes then reuse. */
static size_t node_room(cq_shape_kind kind, size_t count) {
    return most_nodes(kind, count) * sizeof(tree_node) + count * sizeof(uint64_t);
}

static size_t item_room(size_t count) {
    return (count + 1) * sizeof(uint64_t);
}

size_t cq_tree_build_bytes(cq_shape_kind kind, size_t count) {
    return node_room(kind, count) + item_room(count);
}

typedef struct {
    cq_scene *scene;
    z_order curve;
    leaf_size leaf;
} builder;

/* A node whose children before `next` are done. */
typedef struct {
    tree_node *node;
    unsigned next;
    shape_group groups[FAN_OUT];
    packed_box boxes[FAN_OUT];
} open_node;

/* Splits the largest group until there are enough, or all are leaves. Returns how many. */
static unsigned divide(builder *build, shape_group groups[FAN_OUT], bool by_count) {
    build->curve.scratch = (uint64_t *)(build->scene->nodes + build->scene->node_count);
    unsigned count = 1;
    for (; count < FAN_OUT; count++) {
        unsigned largest = 0;
        uint32_t size = groups[0].count;
        for (unsigned i = 1; i < count; i++) {
            largest = groups[i].count > size ? i : largest;
            size = groups[i].count > size ? groups[i].count : size;
        }
        if (size <= build->leaf.most) {
            break;
        }
        shape_group *group = &groups[largest];
        uint32_t front = by_count ? size / 2 : cq_z_order_split(&build->curve, group);
        uint32_t least = build->leaf.least;
        front = front < least ? least : front > size - least ? size - least : front;
        groups[count] = (shape_group){group->first + front, size - front, group->sorted_from};
        group->count = front;
    }
    return count;
}

static void sort_groups(shape_group *groups, unsigned count) {
    shape_group given[FAN_OUT];
    memcpy(given, groups, sizeof given);
    for (unsigned i = 0; i < count; i++) {
        unsigned before = 0;
        for (unsigned other = 0; other < count; other++) {
            before += given[other].first < given[i].first;
        }
        groups[before] = given[i];
    }
}

static void begin_node(builder *build, open_node *open, tree_node *node, shape_group all,
                       int depth) {
    open->node = node;
    open->next = 0;
    open->groups[0] = all;
    unsigned count = divide(build, open->groups, depth >= SPATIAL_DEPTH);
    sort_groups(open->groups, count);
    *node = (tree_node){.least_shape = UINT32_MAX,
                        .first_inner = (uint32_t)build->scene->node_count,
                        .child_count = count};
    uint8_t inner = 0;
    for (unsigned i = 0; i < count; i++) {
        bool is_leaf = open->groups[i].count <= build->leaf.most;
        node->starts[i] = open->groups[i].first;
        node->ranks[i] = is_leaf ? LEAF_RANK : inner;
        inner += !is_leaf;
    }
    node->starts[count] = all.first + all.count;
    build->scene->node_count += inner;
}

static void note_shapes(tree_node *node, uint32_t least, uint32_t most) {
    node->least_shape = least < node->least_shape ? least : node->least_shape;
    node->most_shape = most > node->most_shape ? most : node->most_shape;
}

/* Shapes are far apart in memory, so those of leaves to come are fetched while this one is boxed.
 * A mesh takes two steps: the corners, and later their vertices. */
ALWAYS_INLINE void prefetch_after(const cq_scene *scene, const z_order *curve, size_t place) {
    if (place + 2 * LOOK_AHEAD >= scene->bounded) {
        return;
    }
    size_t soon = curve->items[place + LOOK_AHEAD] & curve->shape_mask;
    if (scene->corners) {
        prefetch_shape(scene, curve->items[place + 2 * LOOK_AHEAD] & curve->shape_mask);
        prefetch_vertices(scene, soon);
    } else {
        prefetch_shape(scene, soon);
    }
}

static packed_box box_of_leaf(const builder *build, tree_node *parent, branch leaf) {
    const cq_scene *scene = build->scene;
    packed_box box = packed(EMPTY_BOX);
    uint32_t least = UINT32_MAX, most = 0;
    for (size_t i = leaf.first; i < leaf.first + leaf.count; i++) {
        uint32_t shape = (uint32_t)(build->curve.items[i] & build->curve.shape_mask);
        prefetch_after(scene, &build->curve, i);
        box = packed_union(box, scene_box(scene, shape));
        least = shape < least ? shape : least;
        most = shape > most ? shape : most;
    }
    note_shapes(parent, least, most);
    return box;
}

/* Returns the node's own box. */
static packed_box end_node(const open_node *open) {
    tree_node *node = open->node;
    packed_box all = open->boxes[0];
    for (unsigned i = 1; i < node->child_count; i++) {
        all = packed_union(all, open->boxes[i]);
    }
    node->origin = unpacked(all).low;
    node->step = greater(longest_side(all), SMALLEST_LENGTH) / (UINT16_MAX - 1);
    double per_step = 1 / node->step;
    for (unsigned i = 0; i < node->child_count; i++) {
        aligned_box steps = unpacked(packed_on_grid(open->boxes[i], all, per_step));
        vec low = steps.low, high = steps.high;
        node->low[0][i] = (uint16_t)low.x;
        node->low[1][i] = (uint16_t)low.y;
        node->low[2][i] = (uint16_t)low.z;
        node->high[0][i] = (uint16_t)(high.x + 1);
        node->high[1][i] = (uint16_t)(high.y + 1);
        node->high[2][i] = (uint16_t)(high.z + 1);
    }
    return all;
}

static void build_nodes(builder *build, shape_group all) {
    open_node path[MAX_DEPTH];
    tree_node *nodes = build->scene->nodes;
    build->scene->node_count = 1;
    begin_node(build, path, nodes, all, 0);
    for (int depth = 0; depth >= 0;) {
        open_node *open = &path[depth];
        if (open->next < open->node->child_count) {
            branch child = child_of(open->node, open->next);
            if (child.node == NO_NODE) {
                open->boxes[open->next++] = box_of_leaf(build, open->node, child);
            } else {
                begin_node(build, open + 1, &nodes[child.node], open->groups[open->next], ++depth);
            }
            continue;
        }
        packed_box box = end_node(open);
        if (--depth >= 0) {
            path[depth].boxes[path[depth].next++] = box;
            note_shapes(path[depth].node, open->node->least_shape, open->node->most_shape);
        }
    }
}

static void *shrunk(void *block, size_t bytes) {
    void *smaller = realloc(block, bytes);
    return smaller ? smaller : block;
}

/* Keeps each item's shape, in the front half of the items' own room. */
static uint32_t *order_from(const z_order *curve, size_t count) {
    char *room = (char *)curve->items;
    for (size_t i = 0; i < count; i++) {
        uint32_t shape = (uint32_t)(curve->items[i] & curve->shape_mask);
        memcpy(room + i * sizeof shape, &shape, sizeof shape);
    }
    return shrunk(room, (count + 1) * sizeof(uint32_t));
}

bool cq_tree_build(cq_scene *scene) {
    builder build = {
        scene, {scene, malloc(item_room(scene->count)), 0, NULL}, leaf_size_for(scene->kind)};
    scene->nodes = scene->bounded > 0 ? malloc(node_room(scene->kind, scene->bounded)) : NULL;
    if (!build.curve.items || (scene->bounded > 0 && !scene->nodes)) {
        free(build.curve.items);
        free(scene->nodes);
        return false;
    }
    shape_group all = cq_z_order_start(&build.curve);
    if (scene->nodes) {
        build_nodes(&build, all);
        scene->nodes = shrunk(scene->nodes, scene->node_count * sizeof *scene->nodes);
    }
    scene->order = order_from(&build.curve, scene->count);
    return true;
}
