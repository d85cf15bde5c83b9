/* Triangles of a polygon's corners, with their signs, always add up to it. So a split is right
 * whenever none of them turns the wrong way: a fan if that holds, and otherwise ears. */
#include "meshes/polygon.h"

#include "meshes/faults.h"
#include "meshes/outline.h"

#include <math.h>

/* A fraction of a second for any file, and beyond that a time in proportion to its size. */
enum { FREE_STEPS = 1 << 24, STEPS_PER_CORNER = 1 << 11, STEPS_BETWEEN_CHECKS = 1 << 18 };

/* Of its size: how far from its plane a flat polygon's corners are, as single precision. */
static const double FLAT = 1e-6;

typedef struct {
    double of[3];
} triple;

static triple offset_of(const polygon_splitter *splitter, const uint32_t *corners, size_t i) {
    cq_vec3 from = splitter->vertices[corners[0]], to = splitter->vertices[corners[i]];
    return (triple){{to.x - from.x, to.y - from.y, to.z - from.z}};
}

static triple fan_normal(const polygon_splitter *splitter, const uint32_t *corners, size_t i) {
    const triple a = offset_of(splitter, corners, i), b = offset_of(splitter, corners, i + 1);
    return (triple){{a.of[1] * b.of[2] - a.of[2] * b.of[1], a.of[2] * b.of[0] - a.of[0] * b.of[2],
                     a.of[0] * b.of[1] - a.of[1] * b.of[0]}};
}

static double dot(triple a, triple b) {
    return a.of[0] * b.of[0] + a.of[1] * b.of[1] + a.of[2] * b.of[2];
}

static triple normal_of(const polygon_splitter *splitter, const uint32_t *corners, size_t count) {
    triple sum = {{0}};
    for (size_t i = 1; i + 1 < count; i++) {
        triple part = fan_normal(splitter, corners, i);
        for (int k = 0; k < 3; k++) {
            sum.of[k] += part.of[k];
        }
    }
    return sum;
}

static bool split_as_fan(const polygon_splitter *splitter, uint32_t *corners, size_t count,
                         triple normal) {
    for (size_t i = 1; i + 1 < count; i++) {
        if (dot(fan_normal(splitter, corners, i), normal) < 0) {
            return false;
        }
    }
    for (size_t i = count - 3; i > 0; i--) {
        const uint32_t triangle[3] = {corners[0], corners[i + 1], corners[i + 2]};
        memcpy(&corners[3 * i], triangle, sizeof triangle);
    }
    return true;
}

/* A flat polygon just loses a coordinate, which keeps the others exact. A warped one is seen along
 * its normal, from where it is least likely to cross itself. */
static void choose_view(const polygon_splitter *splitter, const uint32_t *corners, size_t count,
                        triple normal, triple view[2]) {
    int lost = fabs(normal.of[0]) > fabs(normal.of[1]) ? 0 : 1;
    lost = fabs(normal.of[lost]) > fabs(normal.of[2]) ? lost : 2;
    double size = 0, height = 0;
    for (size_t i = 1; i < count; i++) {
        triple offset = offset_of(splitter, corners, i);
        size = fmax(size, dot(offset, offset));
        height = fmax(height, fabs(dot(offset, normal) / normal.of[lost]));
    }
    for (int k = 0; k < 2; k++) {
        int kept = (lost + 1 + (normal.of[lost] > 0 ? k : 1 - k)) % 3;
        view[k] = (triple){{0}};
        view[k].of[kept] = 1;
        view[k].of[lost] = height > FLAT * sqrt(size) ? -normal.of[kept] / normal.of[lost] : 0;
    }
}

static void lay_flat(const polygon_splitter *splitter, const uint32_t *corners, triple normal,
                     outline *shape) {
    const uint32_t count = (uint32_t)shape->count;
    triple view[2];
    choose_view(splitter, corners, count, normal, view);
    for (uint32_t i = 0; i < count; i++) {
        shape->corners[i] = (outline_corner){
            .vertex = corners[i], .before = (i ? i : count) - 1, .after = (i + 1) % count};
    }
    for (int k = 0; k < 2; k++) {
        double low = 0, high = 0;
        for (size_t i = 1; i < count; i++) {
            double along = dot(offset_of(splitter, corners, i), view[k]);
            low = fmin(low, along);
            high = fmax(high, along);
        }
        int exponent;
        frexp(high - low, &exponent);
        for (size_t i = 0; i < count; i++) {
            double along = dot(offset_of(splitter, corners, i), view[k]) - low;
            grid_point *at = &shape->corners[i].at;
            *(k ? &at->y : &at->x) = (int64_t)ldexp(along, GRID_BITS - exponent);
        }
    }
}

typedef struct {
    outline shape;
    uint32_t *triangles; /* where the next goes */
    size_t left;         /* corners */
    uint32_t survivor;   /* one of them */
    uint32_t *queue;     /* a ring of the corners to try */
    size_t head, queued;
} ear_cutter;

/* One whose neighbour was just cut waits a turn, so that triangles grow evenly, not as a fan. */
static void enqueue(ear_cutter *cutter, uint32_t index) {
    outline_corner *corner = &cutter->shape.corners[index];
    corner->is_delayed = corner->is_queued;
    if (!corner->is_queued) {
        corner->is_queued = true;
        size_t tail = cutter->head + cutter->queued++, size = cutter->shape.count;
        cutter->queue[tail < size ? tail : tail - size] = index;
    }
}

/* Goes on to any neighbour that is left with no angle, since the test of an ear needs its angles.
 */
static void cut(ear_cutter *cutter, uint32_t index) {
    outline *shape = &cutter->shape;
    outline_corner *corners = shape->corners;
    uint32_t before, after;
    do {
        before = corners[index].before;
        after = corners[index].after;
        *cutter->triangles++ = corners[before].vertex;
        *cutter->triangles++ = corners[index].vertex;
        *cutter->triangles++ = corners[after].vertex;
        corners[before].after = after;
        corners[after].before = before;
        corners[index].is_cut = true;
        outline_update(shape, index);
        index = turn_at(shape, before) == 0 ? before : after;
    } while (--cutter->left > 2 && turn_at(shape, index) == 0);
    outline_update(shape, before);
    outline_update(shape, after);
    enqueue(cutter, before);
    enqueue(cutter, after);
    cutter->survivor = after;
}

static void try_next(ear_cutter *cutter) {
    uint32_t index = cutter->queue[cutter->head];
    outline_corner *corner = &cutter->shape.corners[index];
    cutter->head = cutter->head + 1 < cutter->shape.count ? cutter->head + 1 : 0;
    cutter->queued--;
    corner->is_queued = false;
    if (corner->is_cut) {
        return;
    }
    if (corner->is_delayed) {
        enqueue(cutter, index);
    } else if (outline_has_ear(&cutter->shape, index)) {
        cut(cutter, index);
    }
}

/* Returns the corner whose triangle is the smallest. */
static uint32_t enqueue_all(ear_cutter *cutter) {
    uint32_t index = cutter->survivor, smallest = index;
    grid_area least = -1;
    for (size_t i = 0; i < cutter->left; i++, index = cutter->shape.corners[index].after) {
        grid_area turn = turn_at(&cutter->shape, index), area = turn < 0 ? -turn : turn;
        if (least < 0 || area < least) {
            least = area;
            smallest = index;
        }
        enqueue(cutter, index);
    }
    return smallest;
}

static bool may_go_on(polygon_splitter *splitter, size_t steps) {
    splitter->steps += steps;
    if (splitter->steps < splitter->next_check) {
        return true;
    }
    splitter->next_check = splitter->steps + STEPS_BETWEEN_CHECKS;
    return call_has_time(splitter->call, &splitter->call->error) &&
           splitter->steps <= splitter->allowed_steps;
}

static bool cut_ears(polygon_splitter *splitter, ear_cutter *cutter) {
    outline *shape = &cutter->shape;
    for (uint32_t i = 0; i < shape->count && cutter->left > 2; i++) {
        if (!shape->corners[i].is_cut && turn_at(shape, i) == 0) {
            cut(cutter, i);
        }
    }
    while (cutter->left > 2) {
        size_t left = cutter->left;
        uint32_t smallest = enqueue_all(cutter);
        while (cutter->queued > 0 && cutter->left > 2) {
            shape->steps = 0;
            try_next(cutter);
            if (!may_go_on(splitter, shape->steps)) {
                return false;
            }
        }
        /* Only edges that cross leave no ear. */
        if (cutter->left == left) {
            cut(cutter, smallest);
        }
    }
    return true;
}

bool split_polygon(polygon_splitter *splitter, uint32_t *corners, size_t count) {
    splitter->allowed_steps += count * STEPS_PER_CORNER;
    const triple normal = normal_of(splitter, corners, count);
    if (split_as_fan(splitter, corners, count, normal)) {
        return may_go_on(splitter, count);
    }
    outline shape = {.count = count, .leaves = outline_leaves(count)};
    /* The last term is for the queue, and for what qsort allocates. */
    size_t bytes = 2 * shape.leaves * sizeof *shape.boxes + count * sizeof *shape.corners +
                   count * sizeof *shape.order + count * (sizeof(uint32_t) + sizeof *shape.order);
    shape.boxes = (grid_box *)buffer_room(&splitter->scratch, bytes);
    if (!shape.boxes) {
        return fail_to_hold(splitter->call);
    }
    shape.corners = (outline_corner *)(shape.boxes + 2 * shape.leaves);
    shape.order = (uint64_t *)(shape.corners + count);
    lay_flat(splitter, corners, normal, &shape);
    outline_index(&shape);
    ear_cutter cutter = {.shape = shape,
                         .triangles = corners,
                         .left = count,
                         .queue = (uint32_t *)(shape.order + count)};
    return cut_ears(splitter, &cutter);
}

void splitter_open(polygon_splitter *splitter, api_call *call, const cq_vec3 *vertices) {
    *splitter = (polygon_splitter){.call = call,
                                   .vertices = vertices,
                                   .scratch = {.account = &call->account},
                                   .allowed_steps = FREE_STEPS};
}

void splitter_close(polygon_splitter *splitter) {
    buffer_release(&splitter->scratch);
}
