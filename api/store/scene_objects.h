/* A model's named objects, found by shape and by name. Objects of one name count as one. */
#ifndef API_STORE_SCENE_OBJECTS_H
#define API_STORE_SCENE_OBJECTS_H

#include "base/scratch.h"
#include "files/model.h"

#define NO_OBJECT NO_PARENT

/* The shapes from `first` to the next run's have this innermost object, or NO_OBJECT. */
typedef struct {
    size_t first, object;
} object_run;

typedef struct {
    const model_object *list;
    const char *names;
    size_t count;
    size_t *by_name;  /* every object, in order of name and then of place */
    size_t *namesake; /* for each, the first that has its name */
    object_run *runs;
    size_t run_count;
} scene_objects;

/* The model must outlive the objects. */
bool objects_index(scene_objects *objects, const model *shapes, scratch *memory, problem *error);

static inline const char *object_name(const scene_objects *objects, size_t object) {
    return objects->names + objects->list[object].name;
}

/* The innermost, or NO_OBJECT. */
size_t object_of(const scene_objects *objects, size_t shape);

/* The first with that name, or NO_OBJECT. */
size_t find_object(const scene_objects *objects, const char *name);

/* The shapes of all objects that share a name with one of `named`, which is of find_object's
 * answers and is reordered. The stretches are as a view takes them. */
cq_stretch *stretches_of(const scene_objects *objects, size_t *named, size_t named_count,
                         size_t *stretch_count, scratch *memory, problem *error);

/* One thread's working memory for objects_hit. */
typedef struct {
    size_t *found;
    bool *is_entered, *is_named;
} object_finder;

bool finder_open(object_finder *finder, const scene_objects *objects, scratch *memory,
                 problem *error);

/* Fills `found` with one object for each name that holds any of the ascending shapes, in the order
 * in which the file first has the names. Returns how many. */
size_t objects_hit(object_finder *finder, const scene_objects *objects, const uint32_t *shapes,
                   size_t count);

#endif
