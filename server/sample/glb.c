#include "sample/glb.h"

#include <jansson.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CORNERS_PER_BOX = 36, BYTES_PER_BOX = CORNERS_PER_BOX * 12 };
enum { FILE_HEADER = 12, CHUNK_HEADER = 8, FLOAT_COMPONENTS = 5126, VERTEX_BUFFER = 34962 };

/* Bit n picks the far end of axis n. Each triangle runs anticlockwise, seen from outside. */
static const unsigned char CORNERS[CORNERS_PER_BOX] = {0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5,
                                                       0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3,
                                                       0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6};

static void write_word(size_t word, FILE *out) {
    for (int shift = 0; shift < 32; shift += 8) {
        fputc((int)(word >> shift & 0xFF), out);
    }
}

static void write_corners(const box *solid, FILE *out) {
    for (int i = 0; i < CORNERS_PER_BOX; i++) {
        for (int axis = 0; axis < 3; axis++) {
            uint32_t bits;
            memcpy(&bits, (CORNERS[i] >> axis & 1 ? solid->max : solid->min) + axis, sizeof bits);
            write_word(bits, out);
        }
    }
}

static json_t *describe_corners(const box_model *model, const part *piece) {
    box all = model->boxes[piece->first];
    for (size_t i = piece->first; i < piece->first + piece->count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            all.min[axis] = fminf(all.min[axis], model->boxes[i].min[axis]);
            all.max[axis] = fmaxf(all.max[axis], model->boxes[i].max[axis]);
        }
    }
    return json_pack("{si si si si ss s[fff] s[fff]}", "bufferView", 0, "byteOffset",
                     (int)piece->first * BYTES_PER_BOX, "count",
                     (int)piece->count * CORNERS_PER_BOX, "componentType", FLOAT_COMPONENTS, "type",
                     "VEC3", "min", all.min[0], all.min[1], all.min[2], "max", all.max[0],
                     all.max[1], all.max[2]);
}

static json_t *describe_paint(colour paint) {
    return json_pack("{s{s[fffi] si}}", "pbrMetallicRoughness", "baseColorFactor", paint.red,
                     paint.green, paint.blue, 1, "metallicFactor", 0);
}

/* Part n is node, mesh, accessor and material n. */
static json_t *describe(const box_model *model) {
    json_t *roots = json_array(), *nodes = json_array(), *meshes = json_array();
    json_t *accessors = json_array(), *materials = json_array();
    for (int n = 0; n < (int)model->part_count; n++) {
        const part *piece = &model->parts[n];
        json_array_append_new(roots, json_integer(n));
        json_array_append_new(nodes, json_pack("{ss si}", "name", piece->name, "mesh", n));
        json_array_append_new(meshes, json_pack("{s[{s{si} si}]}", "primitives", "attributes",
                                                "POSITION", n, "material", n));
        json_array_append_new(accessors, describe_corners(model, piece));
        json_array_append_new(materials, describe_paint(piece->paint));
    }
    int size = (int)model->box_count * BYTES_PER_BOX;
    json_t *view = json_pack("{si si si si}", "buffer", 0, "byteLength", size, "byteStride",
                             BYTES_PER_BOX / CORNERS_PER_BOX, "target", VERTEX_BUFFER);
    return json_pack("{s{ss ss} si s[{so}] so so so so s[o] s[{si}]}", "asset", "version", "2.0",
                     "generator", "conequery", "scene", 0, "scenes", "nodes", roots, "nodes", nodes,
                     "meshes", meshes, "accessors", accessors, "materials", materials,
                     "bufferViews", view, "buffers", "byteLength", size);
}

bool write_glb(const box_model *model, FILE *out) {
    json_t *description = describe(model);
    char *text = json_dumps(description, JSON_COMPACT);
    json_decref(description);
    if (!text) {
        return false;
    }
    size_t text_size = (strlen(text) + 3) / 4 * 4, data_size = model->box_count * BYTES_PER_BOX;
    fputs("glTF", out);
    write_word(2, out);
    write_word(FILE_HEADER + CHUNK_HEADER + text_size + CHUNK_HEADER + data_size, out);

    write_word(text_size, out);
    fprintf(out, "JSON%-*s", (int)text_size, text);
    free(text);

    write_word(data_size, out);
    fwrite("BIN", 1, sizeof "BIN", out);
    for (size_t i = 0; i < model->box_count; i++) {
        write_corners(&model->boxes[i], out);
    }
    return !ferror(out);
}
