#include "queries/targets.h"

#include "queries/operations.h"

#include <math.h>

enum { SHAPES_PER_STEP = 16384 };

typedef struct {
    const cq_scene_view *view;
    const target_set *targets;
    cq_vec3 *points;
    double *areas;
} gathering;

static cq_vec3 difference(cq_vec3 a, cq_vec3 b) {
    return (cq_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

/* From the edges, so that far from the origin only the last addition rounds. */
static void measure_triangle(const cq_vec3 corners[3], cq_vec3 *centroid, double *area) {
    cq_vec3 from = corners[0], u = difference(corners[1], from), v = difference(corners[2], from);
    *centroid =
        (cq_vec3){from.x + (u.x + v.x) / 3, from.y + (u.y + v.y) / 3, from.z + (u.z + v.z) / 3};
    cq_vec3 normal = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
    *area = sqrt(normal.x * normal.x + normal.y * normal.y + normal.z * normal.z) / 2;
}

static void gather_step(void *context, size_t step) {
    const gathering *job = context;
    const target_set *targets = job->targets;
    if (job->view->should_stop(job->view->context)) {
        return;
    }
    for (size_t i = step * SHAPES_PER_STEP; i < targets->count && i < (step + 1) * SHAPES_PER_STEP;
         i++) {
        cq_shape shape;
        cq_scene_shape(job->view->scene, targets->indices ? targets->indices[i] : i, &shape);
        if (job->areas) {
            measure_triangle(shape.triangle, &job->points[i], &job->areas[i]);
        } else {
            job->points[i] = shape.sphere.center;
        }
    }
}

static const uint32_t *list_kept(const decoded_shape *scene, size_t count, problem *error) {
    const cq_stretch *skip = scene->view.ignored, *end = skip + scene->view.ignored_count;
    uint32_t *indices = scratch_allocate(scene->memory, count * sizeof *indices, error);
    for (size_t i = 0, shape = 0; indices && i < count; i++) {
        for (; skip < end && skip->first == shape; skip++) {
            shape += skip->count;
        }
        indices[i] = (uint32_t)shape++;
    }
    return indices;
}

static bool gather(const decoded_shape *scene, target_set *targets, problem *error) {
    size_t count = targets->count = count_in_view(&scene->view);
    if (scene->view.ignored_count == 0 && scene->cloud) {
        targets->points = scene->cloud;
        return true;
    }
    if (scene->view.ignored_count > 0 && !(targets->indices = list_kept(scene, count, error))) {
        return false;
    }
    bool has_areas = scene->census.kinds == KIND(CQ_TRIANGLE);
    size_t each = sizeof(cq_vec3) + (has_areas ? sizeof(double) : 0);
    gathering job = {&scene->view, targets, scratch_allocate(scene->memory, count * each, error),
                     NULL};
    if (!job.points) {
        return false;
    }
    targets->points = job.points;
    targets->areas = job.areas = has_areas ? (double *)(job.points + count) : NULL;
    call_in_parallel(scene->call, gather_step, &job,
                     (count + SHAPES_PER_STEP - 1) / SHAPES_PER_STEP);
    return call_has_time(scene->call, error);
}

static bool has_target_shapes(const field *at, kind_set kinds) {
    kind_set usable = KIND(CQ_POINT) | KIND(CQ_TRIANGLE), others = kinds & ~usable;
    return (!others && kinds != usable) ||
           reject(at, INVALID_VALUE,
                  "has %s%s, and targets are either all points or all triangles. List the points "
                  "to look for; this scene may still be an occluder.",
                  others ? "a " : "both points and triangles",
                  others ? SHAPE_TYPES[__builtin_ctz(others)].name : "");
}

static bool decode_model(const field *at, decoded_shape *scene, target_set *targets) {
    enum { SCENE, MESH, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"scene", "mesh"};
    field members[MEMBERS];
    if (!read_members(at, NAMES, MEMBERS, members) ||
        !exclusive(&members[SCENE], &members[MESH], "The targets come from one model.")) {
        return false;
    }
    return (members[MESH].value ? decode_mesh(&members[MESH], scene)
                                : decode_scene(&members[SCENE], scene)) &&
           has_target_shapes(&members[SCENE], scene->census.kinds) &&
           gather(scene, targets, at->error);
}

bool decode_targets(const field *at, api_call *call, scratch *memory, target_set *targets) {
    *targets = (target_set){.count = json_array_size(at->value)};
    if (json_object_size(at->value) > 0) {
        return decode_model(at, &(decoded_shape){.call = call, .memory = memory}, targets);
    }
    if (!json_is_array(at->value)) {
        return require(at) &&
               reject(at, INVALID_VALUE,
                      "must be an array of points, {\"scene\": name} or {\"mesh\": ...}.");
    }
    cq_vec3 *points = scratch_allocate(memory, targets->count * sizeof *points, at->error);
    targets->points = points;
    return points && read_vectors(at, points, targets->count);
}
