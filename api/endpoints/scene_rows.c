#include "endpoints/scene_rows.h"

#include "queries/operations.h"

bool rows_open(rows_file *file, const scene_content *scene, problem *error) {
    size_t columns = is_mixed(scene) ? 0 : cq_row_columns(scene->shapes.kind);
    if (columns == 0) {
        return fail(error, NOT_FOUND,
                    "The scene has no rows: its shape is %s. Only a scene of one kind of shape "
                    "that bulk takes has them.",
                    is_mixed(scene) ? "mixed" : SHAPE_TYPES[scene->shapes.kind].name);
    }
    *file = (rows_file){scene, .row_size = columns * sizeof(double)};
    file->size = sizeof file->header + scene->shapes.count * file->row_size;
    buffer header = {0};
    npy_write_header(&header, "<f8", scene->shapes.count, columns);
    bool is_written = !header.failed;
    if (is_written) {
        memcpy(file->header, header.data, sizeof file->header);
    }
    buffer_release(&header);
    return is_written || fail(error, OVERLOADED, "The system has no memory. Try again shortly.");
}

/* A table's rows are kept as they were written. Each other shape's members are its row's numbers in
 * their order, and all start where a box does. */
static const char *row_at(const rows_file *file, size_t index, cq_shape *room) {
    const scene_content *scene = file->scene;
    if (!scene->list && scene->shapes.corners.size == 0) {
        return scene->shapes.numbers.data + index * file->row_size;
    }
    cq_scene_shape(scene->tree, index, room);
    return (const char *)&room->box;
}

void rows_read(const rows_file *file, size_t offset, char *out, size_t size) {
    const size_t start = sizeof file->header;
    for (size_t end = offset + size; offset < end;) {
        cq_shape room;
        bool in_header = offset < start;
        const char *piece =
            in_header ? file->header : row_at(file, (offset - start) / file->row_size, &room);
        size_t skipped = in_header ? offset : (offset - start) % file->row_size;
        size_t taken = (in_header ? start : file->row_size) - skipped;
        taken = taken < end - offset ? taken : end - offset;
        out = mempcpy(out, piece + skipped, taken);
        offset += taken;
    }
}
