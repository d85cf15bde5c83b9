/* A shape's key interleaves the bits of its centre's cell. After every second level comes a bit for
 * whether the shape is larger than a cell of that level, so that walls part from what stands by
 * them before they can swell its boxes. Shapes that share a key get a finer grid of their own. */
#include "scene/z_order.h"

#include <string.h>

enum {
    LEVELS = 12,
    KEY_BITS = 7 * LEVELS / 2,
    UNSORTED = 63,          /* the top bit, which is always 0 */
    INSEPARABLE = 64,       /* for a group whose centres coincide */
    MOST_TO_PARTITION = 48, /* for so few, a pass for each bit is quicker than counting */
    MOST_DIGIT_BITS = 11
};

/* Each pair of levels takes seven bits: x, y, z, x, y, z and size. */
#define SPREAD_4(from) (from), (from) + 1, (from) + 8, (from) + 9
#define SPREAD_16(from)                                                                            \
    SPREAD_4(from), SPREAD_4((from) + (1 << 7)), SPREAD_4((from) + (8 << 7)),                      \
        SPREAD_4((from) + (9 << 7))
static const uint32_t SPREAD[64] = {SPREAD_16(0), SPREAD_16(1 << 14), SPREAD_16(8 << 14),
                                    SPREAD_16(9 << 14)};
static const uint64_t SIZE_BITS = 0x810204081;

static inline int top_bit(uint64_t bits) {
    return 63 - __builtin_clzll(bits);
}

static inline uint64_t spread(double cell) {
    int64_t whole = (int64_t)cell;
    return (uint64_t)SPREAD[whole >> 6] << KEY_BITS / 2 | SPREAD[whole & 63];
}

/* Every centre must be in `bounds`, which must not be a point. */
static void give_keys(const z_order *curve, uint64_t *items, size_t count, aligned_box bounds) {
    const cq_scene scene = *curve->scene; /* a copy, which the stores cannot alias */
    const uint64_t shape_mask = curve->shape_mask;
    const double last = (1 << LEVELS) - 0.5, per_cell = last / longest_side(bounds);
    for (size_t i = 0; i < count; i++) {
        uint64_t shape = items[i] & shape_mask;
        aligned_box box = scene_box(&scene, shape);
        vec cell = vec_scale(vec_sub(box_center(box), bounds.low), per_cell);
        int size = top_bit((uint64_t)(int64_t)lesser(longest_side(box) * per_cell, last) << 1 | 1);
        uint64_t key = spread(cell.x) << 3 | spread(cell.y) << 2 | spread(cell.z) << 1 |
                       (SIZE_BITS & (((uint64_t)1 << (size + 1) / 2 * 7) - 1));
        items[i] = (key << (UNSORTED - KEY_BITS) & ~shape_mask) | shape;
    }
}

static bool give_finer_keys(const z_order *curve, uint64_t *items, size_t count) {
    aligned_box centers = EMPTY_BOX;
    for (size_t i = 0; i < count; i++) {
        vec center = box_center(scene_box(curve->scene, items[i] & curve->shape_mask));
        centers = box_union(centers, (aligned_box){center, center});
    }
    if (longest_side(centers) < SMALLEST_LENGTH) {
        return false;
    }
    give_keys(curve, items, count, centers);
    return true;
}

shape_group cq_z_order_start(z_order *curve) {
    const cq_scene *scene = curve->scene;
    size_t front = 0, back = scene->bounded;
    curve->shape_mask = ((uint64_t)2 << top_bit(scene->count | 1)) - 1;
    for (size_t i = 0; i < scene->count; i++) {
        bool is_in_tree = scene->shapes ? is_bounded(&scene->shapes[i]) : scene->bounded > 0;
        curve->items[is_in_tree ? front++ : back++] = i;
    }
    /* A second cone's padding may round its centre out of the bounds. */
    if (!scene->has_fallback && longest_side(scene->bounds) >= SMALLEST_LENGTH) {
        give_keys(curve, curve->items, front, scene->bounds);
    }
    return (shape_group){0, (uint32_t)front, UNSORTED};
}

/* By `bits` bits, from `shift` up. */
static void sort_by_digit(uint64_t *items, uint32_t count, int shift, int bits, uint64_t *scratch) {
    uint32_t places[1 << MOST_DIGIT_BITS], mask = (1U << bits) - 1;
    memset(places, 0, (mask + 1) * sizeof *places);
    for (uint32_t i = 0; i < count; i++) {
        scratch[i] = items[i];
        places[items[i] >> shift & mask]++;
    }
    for (uint32_t digit = 0, total = 0; digit <= mask; digit++) {
        uint32_t equal = places[digit];
        places[digit] = total;
        total += equal;
    }
    for (uint32_t i = 0; i < count; i++) {
        items[places[scratch[i] >> shift & mask]++] = scratch[i];
    }
}

/* Moves the items without the bit to the front, with no branch to mispredict. */
static uint32_t partition(uint64_t *items, uint32_t count, int bit) {
    size_t front = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t moving = items[i];
        items[i] = items[front];
        items[front] = moving;
        front += ~moving >> bit & 1;
    }
    return (uint32_t)front;
}

/* The first item lacks the bit, and all from some place on have it. */
static uint32_t first_with_bit(const uint64_t *items, uint32_t count, int bit) {
    uint32_t last_without = 0;
    for (; count > 1; count -= count / 2) {
        last_without += items[last_without + count / 2] >> bit & 1 ? 0 : count / 2;
    }
    return last_without + 1;
}

static uint64_t varying_bits(const uint64_t *items, uint32_t count) {
    uint64_t varying = 0;
    for (uint32_t i = 0; i < count; i++) {
        varying |= items[i] ^ items[0];
    }
    return varying;
}

uint32_t cq_z_order_split(const z_order *curve, shape_group *group) {
    uint64_t *items = curve->items + group->first;
    uint32_t count = group->count;
    while (group->sorted_from != INSEPARABLE) {
        uint64_t ends_differ = items[0] ^ items[count - 1];
        if (ends_differ >> group->sorted_from) {
            return first_with_bit(items, count, top_bit(ends_differ));
        }
        uint64_t varying = varying_bits(items, count) & ~curve->shape_mask;
        if (!varying) {
            group->sorted_from = give_finer_keys(curve, items, count) ? UNSORTED : INSEPARABLE;
        } else if (count <= MOST_TO_PARTITION) {
            return partition(items, count, top_bit(varying));
        } else {
            int above = top_bit(varying) + 1, bits = above - __builtin_ctzll(varying);
            bits = bits < top_bit(count) ? bits : top_bit(count);
            bits = bits < MOST_DIGIT_BITS ? bits : MOST_DIGIT_BITS;
            group->sorted_from = above - bits;
            sort_by_digit(items, count, group->sorted_from, bits, curve->scratch);
        }
    }
    return count / 2;
}
