/* What a scene may be called, and what its name says that it holds. */
#ifndef API_STORE_SCENE_NAME_H
#define API_STORE_SCENE_NAME_H

#include "base/problem.h"

enum { MAX_NAME_SIZE = 200 };

typedef enum {
    SCENE_STL,
    SCENE_OBJ,
    SCENE_PLY,
    SCENE_GLTF,
    SCENE_XYZ,
    SCENE_TABLE,
    SCENE_JSON,
    NO_SCENE_FORMAT
} scene_format;

typedef struct {
    scene_format format;
    bool is_gzipped;
    size_t stem_size; /* of all that comes before the ending */
} name_ending;

name_ending read_ending(const char *name);

/* Why this could not be a file directly in the folder, as the end of a sentence; or NULL. */
const char *name_fault(const char *name, size_t size);

static const char SCENE_ENDINGS[] =
    "A scene's name ends in .stl, .obj, .ply, .glb, .gltf, .xyz, .csv, .tsv, .txt, .npy or .json, "
    "and .gz may follow.";

#endif
