#include "meshes/mesh_builder.h"

#include "meshes/polygon.h"

enum { ROW_BYTES = 3 * VERTEX_BYTES, STEPS_BETWEEN_CHECKS = 1 << 16 };

/* Its corners wait in the room that its triangles will take. */
typedef struct {
    size_t first_triangle, corners;
    file_place place;
} waiting_polygon;

static bool check_counts(const mesh_builder *mesh, size_t vertices, size_t triangles) {
    return (triangles <= MOST_SHAPES && (mesh->is_rows || vertices <= MOST_SHAPES)) ||
           fail(&mesh->call->error, TOO_LARGE,
                "The model has more than %zu %s, which is the most that a scene can. Split it.",
                MOST_SHAPES, triangles > MOST_SHAPES ? "triangles" : "vertices");
}

bool mesh_expect(mesh_builder *mesh, size_t vertices, size_t triangles) {
    if (!check_counts(mesh, vertices, triangles)) {
        return false;
    }
    model *shapes = mesh->shapes;
    shapes->numbers.expected = vertices * VERTEX_BYTES;
    shapes->corners.expected = mesh->is_rows ? 0 : triangles * CORNERS_BYTES;
    return account_could_hold(&mesh->call->account,
                              shapes->numbers.expected + shapes->corners.expected) ||
           fail_to_hold(mesh->call);
}

bool mesh_end_face(mesh_builder *mesh, file_place place) {
    const waiting_polygon polygon = {mesh_triangles(mesh), mesh->face.size / sizeof(uint32_t),
                                     place};
    mesh->face.size = 0;
    if (polygon.corners < 3) {
        return true;
    }
    void *room = mesh_extend(mesh, &mesh->shapes->corners, (polygon.corners - 2) * CORNERS_BYTES);
    if (!room) {
        return false;
    }
    memcpy(room, mesh->face.data, polygon.corners * sizeof(uint32_t));
    if (polygon.corners > 3) {
        buffer_append(&mesh->polygons, &polygon, sizeof polygon);
    }
    return !mesh->polygons.failed || fail_to_hold(mesh->call);
}

static mesh_counts counts_of(const mesh_builder *mesh) {
    return (mesh_counts){mesh_vertices(mesh), mesh_triangles(mesh)};
}

bool mesh_begin_object(mesh_builder *mesh, const char *name, size_t size, bool *is_begun) {
    return objects_begin(&mesh->objects, name, size, counts_of(mesh), is_begun) ||
           fail_to_hold(mesh->call);
}

void mesh_end_object(mesh_builder *mesh) {
    objects_end(&mesh->objects, counts_of(mesh));
}

static bool split_polygons(mesh_builder *mesh) {
    const waiting_polygon *polygons = (const waiting_polygon *)mesh->polygons.data;
    polygon_splitter splitter;
    splitter_open(&splitter, mesh->call, (const cq_vec3 *)mesh->shapes->numbers.data);
    bool is_split = true;
    for (size_t i = 0; is_split && i < mesh->polygons.size / sizeof *polygons; i++) {
        uint32_t *corners = (uint32_t *)mesh->shapes->corners.data + 3 * polygons[i].first_triangle;
        is_split = split_polygon(&splitter, corners, polygons[i].corners) ||
                   fail_in_file(mesh->call, polygons[i].place,
                                "this polygon of %zu corners takes too long to split; its edges "
                                "may cross. Export the model as triangles.",
                                polygons[i].corners);
    }
    splitter_close(&splitter);
    return is_split;
}

/* Where few vertices are shared, rows take less room than vertices and corners. */
static bool unshare_vertices(mesh_builder *mesh) {
    api_call *call = mesh->call;
    model *shapes = mesh->shapes;
    const uint32_t *corners = (const uint32_t *)shapes->corners.data;
    buffer rows = {.account = &call->account, .expected = shapes->count * ROW_BYTES};
    for (size_t i = 0; i < 3 * shapes->count && !rows.failed; i++) {
        buffer_append(&rows, shapes->numbers.data + (size_t)corners[i] * VERTEX_BYTES,
                      VERTEX_BYTES);
        if (i % STEPS_BETWEEN_CHECKS == 0 && !call_has_time(call, &call->error)) {
            break;
        }
    }
    buffer_release(&shapes->numbers);
    buffer_release(&shapes->corners);
    shapes->numbers = rows;
    return rows.failed ? fail_to_hold(call) : !call->error.code;
}

static bool finish(mesh_builder *mesh) {
    model *shapes = mesh->shapes;
    const mesh_counts counts = counts_of(mesh);
    if (!check_counts(mesh, counts.vertices, counts.triangles) || !split_polygons(mesh)) {
        return false;
    }
    shapes->kind = counts.triangles ? CQ_TRIANGLE : CQ_POINT;
    shapes->count = counts.triangles ? counts.triangles : counts.vertices;
    if (!objects_finish(&mesh->objects, counts, shapes)) {
        return fail_to_hold(mesh->call);
    }
    bool rows_are_smaller = shapes->corners.size > 0 &&
                            shapes->count * ROW_BYTES < shapes->numbers.size + shapes->corners.size;
    return !rows_are_smaller || unshare_vertices(mesh);
}

bool build_model(file_source *source, file_format format, mesh_reader *read, model *shapes) {
    api_call *call = source->call;
    const buffer empty = {.account = &call->account};
    mesh_builder mesh = {.call = call, .shapes = shapes, .face = empty, .polygons = empty};
    objects_open(&mesh.objects, &call->account);
    bool is_built =
        check_format(source, format) && read(source, &mesh) && !call->error.code && finish(&mesh);
    objects_release(&mesh.objects);
    buffer_release(&mesh.face);
    buffer_release(&mesh.polygons);
    return is_built;
}
