/* The linker puts these between the proofs and the engine. The function that SPOIL names, such as
 * cq_distance, has its answers made wrong: by a millionth, or in their last bit if they are rows.
 */
#include "scenes.h"

#include <stdlib.h>
#include <string.h>

#define SPOIL(result, name, parameters, arguments, harm)                                           \
    result __real_##name parameters;                                                               \
    result __wrap_##name parameters {                                                              \
        result outcome = __real_##name arguments;                                                  \
        if (is_spoiled(#name)) {                                                                   \
            harm;                                                                                  \
        }                                                                                          \
        return outcome;                                                                            \
    }

#define SPOIL_PAIR(name, type, harm)                                                               \
    SPOIL(cq_status, name, (const cq_cone *cone, const cq_shape *shape, type answer[]),            \
          (cone, shape, answer), harm)

#define SPOIL_ROWS(name, type, harm)                                                               \
    SPOIL(cq_row_faults, name,                                                                     \
          (const cq_cone *cone, cq_shape_kind kind, const void *rows, size_t count, type out[]),   \
          (cone, kind, rows, count, out), harm)

static const double OFF = 1 + 1e-6;

static bool is_spoiled(const char *name) {
    const char *chosen = getenv("SPOIL");
    return chosen && strcmp(chosen, name) == 0;
}

SPOIL_PAIR(cq_intersect, bool, *answer = *answer && shape->kind != CQ_BOX)
SPOIL_PAIR(cq_contains, bool, *answer = *answer && shape->kind != CQ_BOX)
SPOIL_PAIR(cq_distance, cq_separation, answer->distance *= OFF)
SPOIL_PAIR(cq_cross, cq_crossing, answer->exit.t *= OFF)
SPOIL_PAIR(cq_penetrate, cq_penetration, answer->depth *= OFF)
SPOIL_PAIR(cq_nearest, cq_reading, answer->range *= OFF)

SPOIL(cq_status, cq_sweep,
      (const cq_cone *cone, const cq_shape *shape, vec velocity, double limit, cq_window *answer),
      (cone, shape, velocity, limit, answer), answer->enter.t *= OFF)
SPOIL(cq_status, cq_cut,
      (const cq_cone *cone, const cq_shape *shape, cq_section *answer, vec *outline, size_t count),
      (cone, shape, answer, outline, count), answer->semi_major *= OFF)
SPOIL(cq_status, cq_visible,
      (const cq_cone *cone, const vec *targets, size_t count, const cq_occluders *occluders,
       uint32_t *hits, size_t *hit_count),
      (cone, targets, count, occluders, hits, hit_count), *hit_count = count)

SPOIL_ROWS(cq_intersect_rows, uint8_t, out[count - 1] ^= 1)
SPOIL_ROWS(cq_contains_rows, uint8_t, out[count - 1] ^= 1)
SPOIL_ROWS(cq_distance_rows, double, out[count - 1] = nextafter(out[count - 1], 0))
SPOIL_ROWS(cq_nearest_rows, double, out[count - 1] = nextafter(out[count - 1], 0))
SPOIL_ROWS(cq_cross_rows, double, out[count - 1] = nextafter(out[count - 1], 0))
