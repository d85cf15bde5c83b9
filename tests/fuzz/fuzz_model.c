/* Any bytes, as a model file, must give a sound model or a located error; and the same in small
 * pieces, or gzipped. The first byte picks the reader and the second way, and the next the piece.
 */
#include "model_driver.h"

enum { STL, OBJ, PLY, GLTF, GLB_PARTS, KINDS };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* JSON, a zero byte, and a binary chunk: a GLB's own lengths would spoil most changes. */
static buffer assemble_glb(model_bytes parts) {
    const size_t json = strnlen(parts.data, parts.size), taken = json + (json < parts.size);
    return glb_of((model_bytes){parts.data, json},
                  (model_bytes){parts.data + taken, parts.size - taken});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static model_reader *const READERS[KINDS] = {read_stl, read_obj, read_ply, read_gltf,
                                                 read_gltf};
    if (size < 2) {
        return 0;
    }
    const model_bytes input = {(const char *)data + 2, size - 2};
    buffer glb = data[0] % KINDS == GLB_PARTS ? assemble_glb(input) : (buffer){0};
    model_delivery delivery = {READERS[data[0] % KINDS], glb.size ? bytes_in(&glb) : input,
                               .piece = 4096, .memory = 1 << 20, .max_scene_size = 1 << 16};
    model_outcome first = deliver_model(delivery);
    bool is_packed = input.size >= 2 && memcmp(input.data, "\x1F\x8B", 2) == 0;
    if (!is_packed) {
        delivery.piece = 1 + (size_t)data[1];
        delivery.max_scene_size = 0;
        insist_on_same(&first, delivery, data[0] >= 128);
    }
    release_outcome(&first);
    buffer_release(&glb);
    return 0;
}
