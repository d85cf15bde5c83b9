#include "sight/bundle.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, KEY_BITS = 32, SIDE_BITS = 14 };

/* Sorting so few costs more than it saves. */
enum { FEWEST_TO_ORDER = 8 };

/* A line is taken to have at least this slope along each axis, so that nothing divides by 0. */
static const double LEAST_SLOPE = 1e-30;

/* A share from 0 to 1, in every second bit. */
static uint32_t spread_bits(double share) {
    uint32_t bits = (uint32_t)(share * ((1 << SIDE_BITS) - 1));
    bits = (bits | bits << 8) & 0x00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

/* The octant, then the place along a Z curve on that face of an octahedron. */
static uint32_t direction_key(vec span) {
    vec sides = vec_abs(span);
    double per_sum = 1 / (sides.x + sides.y + sides.z + SMALLEST_LENGTH);
    return octant_of(span) << 2 * SIDE_BITS | spread_bits(sides.x * per_sum) << 1 |
           spread_bits(sides.y * per_sum);
}

static void sort_by_digit(const uint32_t *keys, int shift, const uint16_t *from, size_t count,
                          uint16_t *to) {
    uint16_t places[DIGITS] = {0};
    for (size_t i = 0; i < count; i++) {
        places[(keys[i] >> shift) % DIGITS]++;
    }
    for (unsigned digit = 0, before = 0; digit < DIGITS; digit++) {
        before += places[digit];
        places[digit] = (uint16_t)(before - places[digit]);
    }
    for (size_t i = 0; i < count; i++) {
        to[places[(keys[from[i]] >> shift) % DIGITS]++] = from[i];
    }
}

void cq_order_by_direction(vec origin, const vec *targets, const uint32_t *picked, size_t count,
                           uint16_t *order) {
    uint32_t keys[MOST_TO_ORDER];
    uint16_t half_sorted[MOST_TO_ORDER];
    for (size_t i = 0; i < count; i++) {
        keys[i] = direction_key(vec_sub(targets[picked[i]], origin));
        order[i] = (uint16_t)i;
    }
    for (int shift = 0; count >= FEWEST_TO_ORDER && shift < KEY_BITS; shift += 2 * DIGIT_BITS) {
        sort_by_digit(keys, shift, order, count, half_sorted);
        sort_by_digit(keys, shift + DIGIT_BITS, half_sorted, count, order);
    }
}

static void set_ray(ray *along, const sight_line *line) {
    double longest = largest_coordinate(line->span);
    along->direction = vec_scale(line->span, 1 / longest);
    along->near = line->first * longest;
    along->far = line->last * longest;
    for (unsigned axis = 0; axis < 3; axis++) {
        double slope = fabs(coordinate(&along->direction, axis));
        along->per_direction[axis] = 1 / greater(slope, LEAST_SLOPE);
    }
}

unsigned cq_fill_bundle(line_bundle *bundle, const vec *targets, const uint32_t *picked,
                        const uint16_t *order, size_t count, double clearance) {
    bundle->octant = octant_of(vec_sub(targets[picked[order[0]]], bundle->origin));
    bundle->open = bundle->undecided = 0;
    unsigned size = 0;
    for (; size < count && size < BUNDLE_SIZE; size++) {
        vec span = vec_sub(targets[picked[order[size]]], bundle->origin);
        if (octant_of(span) != bundle->octant) {
            break;
        }
        if (aim_line(&bundle->lines[size], bundle->origin, span, clearance)) {
            set_ray(&bundle->rays[size], &bundle->lines[size]);
            bundle->open |= (line_set)1 << size;
        }
    }
    return size;
}
