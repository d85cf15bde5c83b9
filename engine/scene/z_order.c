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

/* By the number of binary digits in a shape's size, measured in the finest cells. */
static const uint64_t SIZE_BITS[LEVELS + 1] = {
    0,        0x1,      0x1,        0x81,       0x81,        0x4081,     0x4081,
    0x204081, 0x204081, 0x10204081, 0x10204081, 0x810204081, 0x810204081};

static inline int top_bit(uint64_t bits) {
    return 63 - __builtin_clzll(bits);
}

static inline uint64_t spread(double cell) {
    int64_t whole = (int64_t)cell;
    return (uint64_t)SPREAD[whole >> 6] << KEY_BITS / 2 | SPREAD[whole & 63];
}

static const double LAST_CELL = (1 << LEVELS) - 0.5;

/* The box's centre must be in `grid`. */
ALWAYS_INLINE uint64_t key_of(packed_box box, packed_box grid, double per_cell) {
    vec cell = unpacked(packed_on_grid(packed_center(box), grid, per_cell)).low;
    int size = top_bit((uint64_t)(int64_t)lesser(longest_side(box) * per_cell, LAST_CELL) * 2 + 1);
    uint64_t place = spread(cell.x) * 4 + spread(cell.y) * 2 + spread(cell.z);
    return (place * 2 + SIZE_BITS[size]) << (UNSORTED - KEY_BITS);
}

static bool give_finer_keys(const z_order *curve, uint64_t *items, size_t count) {
    const cq_scene scene = *curve->scene; /* a copy, which the stores cannot alias */
    const uint64_t shape_mask = curve->shape_mask;
    packed_box grid = packed(EMPTY_BOX);
    for (size_t i = 0; i < count; i++) {
        grid = packed_union(grid, packed_center(scene_box(&scene, items[i] & shape_mask)));
    }
    if (longest_side(grid) < SMALLEST_LENGTH) {
        return false;
    }
    double per_cell = LAST_CELL / longest_side(grid);
    for (size_t i = 0; i < count; i++) {
        uint64_t shape = items[i] & shape_mask;
        items[i] = (key_of(scene_box(&scene, shape), grid, per_cell) & ~shape_mask) | shape;
    }
    return true;
}

shape_group cq_z_order_start(z_order *curve) {
    const cq_scene scene = *curve->scene;
    const uint64_t shape_mask = curve->shape_mask = ((uint64_t)2 << top_bit(scene.count | 1)) - 1;
    uint64_t *items = curve->items;
    packed_box grid = packed(scene.bounds);
    if (scene.shapes || !(longest_side(grid) >= SMALLEST_LENGTH)) {
        /* With no keys yet, the first split will find its own grid. */
        for (size_t i = 0, front = 0, back = scene.bounded; i < scene.count; i++) {
            bool is_in_tree = scene.shapes ? is_bounded(&scene.shapes[i]) : scene.bounded > 0;
            items[is_in_tree ? front++ : back++] = i;
        }
    } else {
        double per_cell = LAST_CELL / longest_side(grid);
        for (size_t i = 0; i < scene.count; i++) {
            items[i] = (key_of(scene_box(&scene, i), grid, per_cell) & ~shape_mask) | i;
        }
    }
    return (shape_group){0, (uint32_t)scene.bounded, UNSORTED};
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
