/* Each gives a file's triangles in its order, or its points if it has no faces. A file of another
 * format is refused with that format's name. */
#ifndef API_MESHES_READERS_H
#define API_MESHES_READERS_H

#include "files/model.h"

model_reader read_stl, read_obj, read_ply;

/* GLB or JSON, told by the bytes. */
model_reader read_gltf;

#endif
