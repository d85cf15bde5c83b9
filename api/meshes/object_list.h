/* A model's objects while it is read. Whether its shapes are triangles or points is known only at
 * the end, so each object keeps its run of both. */
#ifndef API_MESHES_OBJECT_LIST_H
#define API_MESHES_OBJECT_LIST_H

#include "files/model.h"

typedef struct {
    size_t vertices, triangles;
} mesh_counts;

typedef struct {
    buffer drafts, names;
    size_t innermost; /* of those still open, or NO_PARENT */
} object_list;

void objects_open(object_list *objects, memory_account *account);
void objects_release(object_list *objects);

/* Takes any bytes as a name. False if memory is refused. */
bool objects_begin(object_list *objects, const char *name, size_t size, mesh_counts now,
                   bool *is_begun);
void objects_end(object_list *objects, mesh_counts now);

/* Gives the model those that hold any shapes of its kind. False if memory is refused. */
bool objects_finish(object_list *objects, mesh_counts totals, model *shapes);

#endif
