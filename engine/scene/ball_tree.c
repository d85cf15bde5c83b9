/* Builds the tree by halving groups of shapes by count, across their widest spread. Its depth thus
 * depends only on how many shapes there are, and one huge shape swells only its own ancestors. */
#include "scene/ball_tree.h"
#include "shapes/bounding_ball.h"

#include <stdlib.h>

static const size_t MAX_SHAPES = (size_t)1 << 31;

/* An unfinished split only makes queries slower, so a contrived order cannot stall the build. */
enum { MAX_PARTITIONS = 48 };

typedef struct {
    double center[3];
    uint32_t shape;
} item;

static int widest_axis(const item *items, size_t count) {
    double spreads[3];
    for (int axis = 0; axis < 3; axis++) {
        double low = items[0].center[axis], high = low;
        /* A sample will do. */
        for (size_t i = 1; i < count; i += 1 + count / 64) {
            low = lesser(low, items[i].center[axis]);
            high = greater(high, items[i].center[axis]);
        }
        spreads[axis] = high - low;
    }
    int widest = spreads[1] > spreads[0];
    return spreads[2] > spreads[widest] ? 2 : widest;
}

/* Moves the items below the pivot to the front, without a branch to mispredict. */
static size_t partition(item *items, size_t count, int axis, double pivot) {
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        item moving = items[i];
        items[i] = items[front];
        items[front] = moving;
        front += moving.center[axis] < pivot;
    }
    return front;
}

/* Quickselect: puts the `wanted` lowest items first. */
static void split(item *items, size_t count, size_t wanted) {
    int axis = widest_axis(items, count);
    for (size_t round = 0; round < MAX_PARTITIONS && wanted > 0 && wanted < count; round++) {
        double a = items[round < count ? round : 0].center[axis], b = items[count - 1].center[axis];
        double pivot = clamp(items[wanted].center[axis], lesser(a, b), greater(a, b));
        size_t front = partition(items, count, axis, pivot);
        if (front == 0) {
            /* The pivot is the least value, so set its equals aside. */
            front = partition(items, count, axis, nextafter(pivot, INFINITY));
            if (front >= wanted) {
                return;
            }
        }
        if (front > wanted) {
            count = front;
        } else {
            items += front;
            count -= front;
            wanted -= front;
        }
    }
}

static void sort_into_tree_order(item *items, size_t count) {
    for (size_t half = MAX_SHAPES / 2; half >= FAN_OUT; half /= 2) {
        for (size_t first = 0; first + half < count; first += 2 * half) {
            split(items + first, count - first < 2 * half ? count - first : 2 * half, half);
        }
    }
}

static cq_sphere with_margin(cq_sphere ball) {
    vec center = ball.center;
    ball.radius += BOUND_MARGIN * (ball.radius + fabs(center.x) + fabs(center.y) + fabs(center.z));
    return ball;
}

static cq_sphere enclosing_ball(const cq_sphere *balls, size_t count) {
    vec low = {INFINITY, INFINITY, INFINITY}, high = vec_scale(low, -1);
    for (const cq_sphere *ball = balls; ball < balls + count; ball++) {
        vec at = ball->center;
        double radius = ball->radius;
        low = (vec){lesser(low.x, at.x - radius), lesser(low.y, at.y - radius),
                    lesser(low.z, at.z - radius)};
        high = (vec){greater(high.x, at.x + radius), greater(high.y, at.y + radius),
                     greater(high.z, at.z + radius)};
    }
    cq_sphere around = {vec_scale(vec_add(low, high), 0.5), 0};
    for (const cq_sphere *ball = balls; ball < balls + count; ball++) {
        double reach = vec_length(vec_sub(ball->center, around.center)) + ball->radius;
        around.radius = greater(around.radius, reach);
    }
    return with_margin(around);
}

static size_t ball_count(size_t shapes) {
    return shapes + shapes / (FAN_OUT - 1) + MAX_LEVELS;
}

size_t cq_index_bytes(size_t count) {
    return sizeof(cq_index) + ball_count(count) * sizeof(cq_sphere) +
           (count + 1) * (sizeof(uint32_t) + sizeof(item));
}

static void build_levels(cq_index *index, item *items) {
    size_t bounded = 0, tail = index->shape_count;
    for (uint32_t i = 0; i < index->shape_count; i++) {
        if (is_bounded(&index->shapes[i])) {
            vec center = bounding_ball(&index->shapes[i]).center;
            items[bounded++] = (item){{center.x, center.y, center.z}, i};
        } else {
            index->order[--tail] = i;
        }
    }
    sort_into_tree_order(items, bounded);
    index_level *level = index->levels;
    level->count = bounded;
    for (size_t i = 0; i < bounded; i++) {
        index->order[i] = items[i].shape;
        level->balls[i] = with_margin(bounding_ball(&index->shapes[items[i].shape]));
    }
    for (; level->count > FAN_OUT; level++, index->top++) {
        level[1] = (index_level){level->balls + level->count, (level->count - 1) / FAN_OUT + 1};
        for (size_t i = 0; i < level[1].count; i++) {
            level[1].balls[i] = enclosing_ball(level->balls + i * FAN_OUT, child_count(level, i));
        }
    }
}

cq_status cq_index_create(cq_index **index, const cq_shape *shapes, size_t count) {
    cq_index *made = count <= MAX_SHAPES ? malloc(sizeof *made) : NULL;
    if (!made) {
        return CQ_NO_MEMORY;
    }
    *made = (cq_index){.shapes = shapes,
                       .shape_count = count,
                       .order = malloc((count + 1) * sizeof *made->order),
                       .levels = {{.balls = malloc(ball_count(count) * sizeof(cq_sphere))}}};
    item *items = malloc((count + 1) * sizeof *items);
    bool allocated = items && made->order && made->levels[0].balls;
    if (allocated) {
        build_levels(made, items);
        *index = made;
    } else {
        cq_index_destroy(made);
    }
    free(items);
    return allocated ? CQ_OK : CQ_NO_MEMORY;
}

void cq_index_destroy(cq_index *index) {
    if (index) {
        free(index->levels[0].balls);
        free(index->order);
        free(index);
    }
}
