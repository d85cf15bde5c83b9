/* PLY: its vertices, faces and triangle strips. */
#include "meshes/ply_data.h"
#include "meshes/readers.h"

enum { STRIP_RESTART = -1 };

/* A triangle that repeats a vertex only stitches two strips together, and is on no surface. */
static bool add_to_strip(ply_corners *list, uint32_t vertex) {
    const size_t odd = list->run % 2;
    const uint32_t a = list->last[odd], b = list->last[1 - odd];
    list->last[0] = list->last[1];
    list->last[1] = vertex;
    return ++list->run < 3 || a == b || a == vertex || b == vertex ||
           mesh_add_triangle(list->mesh, a, b, vertex);
}

bool ply_add_corner(ply_corners *list, double index, file_place place) {
    if (index >= 0 && index < (double)list->vertices && index == (uint32_t)index) {
        return list->is_strip ? add_to_strip(list, (uint32_t)index)
                              : mesh_add_corner(list->mesh, (uint32_t)index);
    }
    if (list->is_strip && (index == STRIP_RESTART || index == (uint32_t)STRIP_RESTART)) {
        list->run = 0;
        return true;
    }
    return fail_in_file(list->mesh->call, place,
                        "a face names vertex %.15g. The file has %zu, and PLY counts from 0.",
                        index, list->vertices);
}

static bool read_elements(file_source *source, mesh_builder *mesh) {
    text_reader text;
    ply_header header = {0};
    bool is_read = text_open(&text, source) && read_ply_header(&text, &header) &&
                   mesh_expect(mesh, header.vertices, header.faces) &&
                   (header.is_binary ? read_ply_binary(source, &header, mesh)
                                     : read_ply_text(&text, &header, mesh));
    release_ply_header(&header);
    text_close(&text);
    return is_read;
}

bool read_ply(file_source *source, model *shapes) {
    return build_model(source, FORMAT_PLY, read_elements, shapes);
}
