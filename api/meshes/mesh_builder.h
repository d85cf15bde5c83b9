/* Gathers a file's vertices, faces and objects into a model. A face may come before its vertices.
 */
#ifndef API_MESHES_MESH_BUILDER_H
#define API_MESHES_MESH_BUILDER_H

#include "files/model.h"
#include "meshes/faults.h"
#include "meshes/object_list.h"

#include <math.h>

enum { VERTEX_BYTES = 3 * sizeof(double), CORNERS_BYTES = 3 * sizeof(uint32_t) };

typedef struct {
    api_call *call;
    model *shapes;
    bool is_rows;    /* every three vertices are a triangle, and no corners are given */
    buffer face;     /* uint32_t: the corners of the face being read */
    buffer polygons; /* faces that wait to be split */
    object_list objects;
} mesh_builder;

/* Reads a whole file into the builder, with every corner below the count of vertices. */
typedef bool mesh_reader(file_source *source, mesh_builder *mesh);

/* Checks the format, runs the reader, and finishes the model. */
bool build_model(file_source *source, file_format format, mesh_reader *read, model *shapes);

static inline bool is_coordinate(double value) {
    return fabs(value) <= CQ_MAX_MAGNITUDE;
}

static inline size_t mesh_vertices(const mesh_builder *mesh) {
    return mesh->shapes->numbers.size / VERTEX_BYTES;
}

static inline size_t mesh_triangles(const mesh_builder *mesh) {
    return mesh->is_rows ? mesh_vertices(mesh) / 3 : mesh->shapes->corners.size / CORNERS_BYTES;
}

/* Announces the totals, and refuses those that could never be held. It allocates nothing. */
bool mesh_expect(mesh_builder *mesh, size_t vertices, size_t triangles);

/* Adds `size` bytes for the caller to fill. NULL after setting the call's error. */
static inline void *mesh_extend(mesh_builder *mesh, buffer *part, size_t size) {
    char *room = buffer_room(part, size);
    if (!room) {
        fail_to_hold(mesh->call);
        return NULL;
    }
    part->size += size;
    return room;
}

static inline double *mesh_add_vertices(mesh_builder *mesh, size_t count) {
    return mesh_extend(mesh, &mesh->shapes->numbers, count * VERTEX_BYTES);
}

static inline bool mesh_add_triangle(mesh_builder *mesh, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *corners = mesh_extend(mesh, &mesh->shapes->corners, CORNERS_BYTES);
    if (corners) {
        corners[0] = a;
        corners[1] = b;
        corners[2] = c;
    }
    return corners != NULL;
}

static inline bool mesh_add_corner(mesh_builder *mesh, uint32_t vertex) {
    uint32_t *corner = mesh_extend(mesh, &mesh->face, sizeof vertex);
    if (corner) {
        *corner = vertex;
    }
    return corner != NULL;
}

/* Makes a face of the corners added since the last one. Fewer than three have no surface, and give
 * no triangle. */
bool mesh_end_face(mesh_builder *mesh, file_place place);

/* What follows is in this object, inside any that is open. A blank name makes none; `is_begun` says
 * whether there is one to end. */
bool mesh_begin_object(mesh_builder *mesh, const char *name, size_t size, bool *is_begun);

/* Ends the innermost. Those still open end with the file. */
void mesh_end_object(mesh_builder *mesh);

#endif
