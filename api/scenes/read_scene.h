/* A scene's file to its shapes, tree and objects, by the reader that its name's ending picks. */
#ifndef API_SCENES_READ_SCENE_H
#define API_SCENES_READ_SCENE_H

#include "store/scene_content.h"

scene_reader read_scene;

#endif
