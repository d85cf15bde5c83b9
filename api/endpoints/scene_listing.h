/* What is said of the folder, and of one scene. Both return false after setting call->error. */
#ifndef API_ENDPOINTS_SCENE_LISTING_H
#define API_ENDPOINTS_SCENE_LISTING_H

#include "store/scene_cache.h"

bool list_scenes(api_call *call, const scene_folder *folder);
bool describe_scene(api_call *call, const loaded_scene *scene);

#endif
