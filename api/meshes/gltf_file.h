/* A GLB or glTF file, held whole: its JSON, and the buffers that are inside it. */
#ifndef API_MESHES_GLTF_FILE_H
#define API_MESHES_GLTF_FILE_H

#include "meshes/faults.h"
#include "meshes/gltf_json.h"
#include "json/read.h"

typedef struct {
    const char *data;
    size_t size;
} byte_range;

/* It points into itself, so it must not move. */
typedef struct {
    api_call *call;
    byte_range whole, binary; /* the second is a GLB's chunk, or has no data */
    json_document document;
    field root, accessors, views, buffers, meshes, nodes, skins;
    buffer decoded; /* a buffer for each of the file's, filled when first used */
} gltf_file;

/* Refuses other versions, and extensions that are needed but not read. Either way, call gltf_close
 * afterwards. */
bool gltf_open(gltf_file *file, file_source *source);
void gltf_close(gltf_file *file);

bool fail_extension(const field *at, const char *name);

/* The bytes of the buffer view at `reference`. The stride is 0 if it gives none. */
bool gltf_view(gltf_file *file, const field *reference, byte_range *bytes, size_t *stride);

#endif
