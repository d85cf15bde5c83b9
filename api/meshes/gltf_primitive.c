#include "meshes/gltf_primitive.h"

enum { TRIANGLES = 4, TRIANGLE_STRIP, TRIANGLE_FAN };

/* An accessor with no data is all zeros, which only an extension would make sense of. */
static bool check_has_data(const gltf_primitive *primitive, const gltf_accessor *accessor) {
    if (accessor->items.data || accessor->sparse_items.data) {
        return true;
    }
    const field extensions = member_of(&primitive->at, "extensions");
    const char *name = json_object_iter_key(json_object_iter(extensions.value));
    return name ? fail_extension(&primitive->at, name)
                : gltf_fail(&accessor->at, "has no bufferView, and so no data.");
}

static bool open_lists(gltf_primitive *primitive, const field *positions) {
    const field indices = member_of(&primitive->at, "indices");
    primitive->has_indices = indices.value != NULL;
    return open_accessor(primitive->file, positions, VEC3, &primitive->positions) &&
           check_has_data(primitive, &primitive->positions) &&
           (!primitive->has_indices ||
            (open_accessor(primitive->file, &indices, SCALAR, &primitive->indices) &&
             check_has_data(primitive, &primitive->indices) && check_indices(&primitive->indices)));
}

bool open_primitive(gltf_file *file, field at, gltf_primitive *primitive) {
    *primitive = (gltf_primitive){.file = file, .at = at, .mode = TRIANGLES};
    const field mode = member_of(&at, "mode"), attributes = member_of(&at, "attributes");
    const field positions = member_of(&attributes, "POSITION");
    if (!call_has_time(file->call, &file->call->error) || !gltf_object(&attributes) ||
        !gltf_optional_size(&mode, &primitive->mode) ||
        (positions.value && !open_lists(primitive, &positions))) {
        return false;
    }
    if (primitive->mode > TRIANGLE_FAN) {
        return gltf_fail(&mode, "is %zu, and must be from 0 to 6.", primitive->mode);
    }
    size_t corners = (primitive->has_indices ? primitive->indices : primitive->positions).count;
    if (primitive->mode == TRIANGLES && corners % 3 > 0) {
        return gltf_fail(&at, "lists %zu corners, and each triangle takes three.", corners);
    }
    primitive->is_surface = primitive->mode >= TRIANGLES;
    primitive->corners = primitive->is_surface && corners < 3 ? 0 : corners;
    if (primitive->is_surface && primitive->corners > 0) {
        primitive->triangles = primitive->mode == TRIANGLES ? corners / 3 : corners - 2;
    }
    /* Many small parts may draw on one long list of positions. */
    primitive->is_unshared =
        !primitive->is_surface || primitive->corners < primitive->positions.count;
    primitive->vertices = primitive->is_unshared ? primitive->corners : primitive->positions.count;
    return true;
}

static size_t index_at(const gltf_primitive *primitive, size_t corner) {
    return primitive->has_indices ? read_accessor_index(&primitive->indices, corner) : corner;
}

size_t position_of(const gltf_primitive *primitive, size_t vertex) {
    return primitive->is_unshared ? index_at(primitive, vertex) : vertex;
}

static bool check_index(const gltf_primitive *primitive, size_t corner, size_t index) {
    return index < primitive->positions.count ||
           fail_accessor_item(primitive->file, &primitive->indices, corner,
                              "names vertex %zu. There are %zu, and glTF counts from 0.", index,
                              primitive->positions.count);
}

static bool copy_vertices(const gltf_primitive *primitive, double *vertices) {
    for (size_t i = 0; i < primitive->vertices; i++) {
        size_t index = position_of(primitive, i);
        if (!has_time_at(primitive->file->call, i + 1) || !check_index(primitive, i, index)) {
            return false;
        }
        read_accessor_item(&primitive->positions, index, &vertices[3 * i]);
    }
    return true;
}

static bool check_vertices(const gltf_primitive *primitive, const double *vertices) {
    for (size_t i = 0; i < 3 * primitive->vertices; i++) {
        if (!is_coordinate(vertices[i])) {
            return fail_accessor_item(
                primitive->file, &primitive->positions, position_of(primitive, i / 3),
                "has a coordinate of %g once it is placed; each must be finite, and "
                "at most 1e50 in magnitude.",
                vertices[i]);
        }
    }
    return true;
}

static bool are_together(const mesh_builder *mesh, uint32_t first, uint32_t second) {
    const cq_vec3 *vertices = (const cq_vec3 *)mesh->shapes->numbers.data;
    const cq_vec3 a = vertices[first], b = vertices[second];
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* `last` ends with the vertex at `corner`, and for a fan starts with its hub. */
static bool add_triangle(size_t mode, size_t corner, const uint32_t last[3], mesh_builder *mesh) {
    if (mode == TRIANGLES) {
        return corner % 3 < 2 || mesh_add_triangle(mesh, last[0], last[1], last[2]);
    }
    if (mode == TRIANGLE_FAN) {
        return mesh_add_triangle(mesh, last[1], last[2], last[0]);
    }
    /* A triangle that repeats a vertex only stitches two strips together, and is on no surface. */
    return are_together(mesh, last[0], last[1]) || are_together(mesh, last[1], last[2]) ||
           are_together(mesh, last[0], last[2]) ||
           mesh_add_triangle(mesh, last[0], last[1 + corner % 2], last[2 - corner % 2]);
}

static bool add_triangles(const gltf_primitive *primitive, size_t first, mesh_builder *mesh) {
    uint32_t last[3] = {0};
    for (size_t i = 0; i < primitive->corners; i++) {
        size_t vertex = primitive->is_unshared ? i : index_at(primitive, i);
        last[0] = primitive->mode == TRIANGLE_FAN && i > 2 ? last[0] : last[1];
        last[1] = last[2];
        last[2] = (uint32_t)(first + vertex);
        if (!has_time_at(mesh->call, i + 1) || !check_index(primitive, i, vertex) ||
            (i >= 2 && !add_triangle(primitive->mode, i, last, mesh))) {
            return false;
        }
    }
    return true;
}

bool add_primitive(const gltf_primitive *primitive, const gltf_pose *pose, mesh_builder *mesh) {
    size_t first = mesh_vertices(mesh);
    double *vertices = mesh_add_vertices(mesh, primitive->vertices);
    return vertices && copy_vertices(primitive, vertices) &&
           pose_vertices(primitive, pose, vertices) && check_vertices(primitive, vertices) &&
           (!primitive->is_surface || add_triangles(primitive, first, mesh));
}
