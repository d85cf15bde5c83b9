#include "row_checks.h"
#include "contact.h"
#include "questions.h"
#include "rows.h"

enum { LEAST_ROWS = 32, MOST_ROWS = 288, MOST_COLUMNS = 15 };

typedef struct {
    size_t count;
    double numbers[MOST_ROWS * MOST_COLUMNS];
    uint8_t intersects[MOST_ROWS], contained[MOST_ROWS];
    double distances[MOST_ROWS], ranges[MOST_ROWS], ends[MOST_ROWS][2];
} row_batch;

/* The points that a row begins with. */
static size_t points_in(cq_shape_kind kind) {
    if (kind == CQ_TRIANGLE) {
        return 3;
    }
    return kind == CQ_SEGMENT || kind == CQ_CAPSULE ? 2 : 1;
}

static vec jolt(rng *random, double size, bool on_lattice) {
    vec by = uniform_vec(random, -size, size);
    return on_lattice ? (vec){rint(by.x), rint(by.y), rint(by.z)} : by;
}

/* Moves the shape by anything from a rounding to its L. Some are also bent or turned. */
static cq_shape variation(rng *random, const cq_shape *own, double size, scene_family family,
                          double close_share) {
    bool is_close = chance(random, close_share), bends = chance(random, 0.5);
    bool on_lattice = family == FAMILY_LATTICE && !is_close;
    double share = is_close ? 1 / (double)(UINT64_C(2) << below(random, 52)) : 0.5;
    double spread = on_lattice ? 2.5 : share * size;
    cq_shape shape = *own;
    vec by = jolt(random, spread, on_lattice);
    for (size_t i = 0; i < points_in(own->kind); i++) {
        by = bends && i > 0 ? jolt(random, spread, on_lattice) : by;
        shape.triangle[i] = vec_add(shape.triangle[i], by);
    }
    if (bends && (own->kind == CQ_LINE || own->kind == CQ_RAY)) {
        spread = on_lattice ? spread : share * largest_coordinate(own->line.direction);
        shape.line.direction = vec_add(own->line.direction, jolt(random, spread, on_lattice));
    } else if (bends && own->kind == CQ_BOX) {
        for (int i = 0, first = below(random, 3); i < 3; i++) {
            shape.box.half_extents[i] = own->box.half_extents[(first + i) % 3];
        }
    }
    return shape;
}

static void fill_batch(rng *random, const scene *pair, scene_family family, row_batch *batch) {
    size_t columns = cq_row_columns(pair->shape.kind);
    int extra = below(random, chance(random, 0.03) ? MOST_ROWS - LEAST_ROWS : 9);
    batch->count = LEAST_ROWS + (size_t)extra;
    /* Kernels take other paths when only a few lanes are hard. */
    double close_share = chance(random, 0.5) ? 0.1 : 0.8, size = size_of(pair);
    size_t own_row = (size_t)below(random, (int)batch->count);
    for (size_t i = 0; i < batch->count; i++) {
        cq_shape shape = pair->shape;
        if (i != own_row) {
            shape = family >= CONSTRUCTED_FAMILIES && chance(random, 0.1)
                        ? blind_scene(random, shape.kind, family).shape
                        : variation(random, &shape, size, family, close_share);
        }
        store_row(&shape, batch->numbers + i * columns);
    }
}

static void answer_batch(const scene *pair, unsigned checks, row_batch *batch) {
    const cq_cone *cone = &pair->cone;
    cq_shape_kind kind = pair->shape.kind;
    if (checks & CHECK_INTERSECT_ROWS) {
        cq_intersect_rows(cone, kind, batch->numbers, batch->count, batch->intersects);
    }
    if (checks & CHECK_DISTANCE_ROWS) {
        cq_distance_rows(cone, kind, batch->numbers, batch->count, batch->distances);
    }
    if (checks & CHECK_CROSS_ROWS) {
        cq_cross_rows(cone, kind, batch->numbers, batch->count, batch->ends[0]);
    }
    if (checks & CHECK_CONTAINS_ROWS) {
        cq_contains_rows(cone, kind, batch->numbers, batch->count, batch->contained);
    }
    if (checks & CHECK_NEAREST_ROWS) {
        cq_nearest_rows(cone, kind, batch->numbers, batch->count, batch->ranges);
    }
}

/* What the pair queries say of one row. One that is not valid keeps these 0s and NaNs. */
typedef struct {
    bool intersects, contained;
    cq_separation apart;
    cq_crossing crossing;
    cq_reading echo;
} row_answers;

static cq_status ask_pair(const cq_cone *cone, const cq_shape *shape, unsigned checks,
                          row_answers *wanted) {
    cq_status status = CQ_OK;
    if (checks & CHECK_DISTANCE_ROWS) {
        status = cq_distance(cone, shape, &wanted->apart);
        wanted->intersects = wanted->apart.intersects;
    } else if (checks & CHECK_CROSS_ROWS) {
        status = cq_cross(cone, shape, &wanted->crossing);
        wanted->intersects = wanted->crossing.kind != CQ_CROSSING_EMPTY;
    } else if (checks & CHECK_CONTAINS_ROWS) {
        status = cq_contains(cone, shape, &wanted->contained);
    } else if (checks & CHECK_NEAREST_ROWS) {
        status = cq_nearest(cone, shape, &wanted->echo);
    } else {
        status = cq_intersect(cone, shape, &wanted->intersects);
    }
    return status;
}

static const char *row_fault(const row_batch *batch, size_t i, unsigned checks,
                             const row_answers *wanted) {
    if (checks & CHECK_INTERSECT_ROWS && batch->intersects[i] != wanted->intersects) {
        return "cq_intersect_rows differs from the pair query";
    }
    if (checks & CHECK_DISTANCE_ROWS && !same_bits(batch->distances[i], wanted->apart.distance)) {
        return "cq_distance_rows differs from the pair query";
    }
    if (checks & CHECK_CROSS_ROWS && !(same_bits(batch->ends[i][0], wanted->crossing.enter.t) &&
                                       same_bits(batch->ends[i][1], wanted->crossing.exit.t))) {
        return "cq_cross_rows differs from the pair query";
    }
    if (checks & CHECK_CONTAINS_ROWS && batch->contained[i] != wanted->contained) {
        return "cq_contains_rows differs from the pair query";
    }
    return checks & CHECK_NEAREST_ROWS && !same_bits(batch->ranges[i], wanted->echo.range)
               ? "cq_nearest_rows differs from the pair query"
               : NULL;
}

const char *rows_fault(rng *random, scene *pair, scene_family family, unsigned checks,
                       size_t *count) {
    row_batch batch;
    fill_batch(random, pair, family, &batch);
    answer_batch(pair, checks, &batch);
    *count = batch.count;
    cq_shape_kind kind = pair->shape.kind;
    for (size_t i = 0; i < batch.count; i++) {
        row_answers wanted = {
            .apart.distance = NAN, .crossing = {.enter.t = NAN, .exit.t = NAN}, .echo.range = NAN};
        cq_shape shape = pair->shape;
        bool is_valid =
            cq_shape_from_row(&shape, kind, batch.numbers + i * cq_row_columns(kind)) == CQ_OK;
        cq_status status = is_valid ? ask_pair(&pair->cone, &shape, checks, &wanted) : CQ_OK;
        const char *fault =
            status == CQ_OK ? row_fault(&batch, i, checks, &wanted) : cq_status_text(status);
        if (fault) {
            pair->shape = shape;
            return fault;
        }
    }
    return NULL;
}
