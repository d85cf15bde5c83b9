/* The shapes that a file holds, as its reader leaves them. */
#ifndef API_FILES_MODEL_H
#define API_FILES_MODEL_H

#include "conequery.h"
#include "files/source.h"

#define NO_PARENT SIZE_MAX
#define MOST_SHAPES ((size_t)INT32_MAX) /* and vertices */

enum { LONGEST_OBJECT_NAME = 1000 };

/* A named run of shapes, which includes those of the objects inside it. */
typedef struct {
    size_t name; /* the offset of a C string in `names` */
    size_t first, count;
    size_t parent; /* the index of the object that it is inside, or NO_PARENT */
} model_object;

typedef struct {
    cq_shape_kind kind;
    size_t count;   /* of shapes */
    buffer numbers; /* doubles: bulk rows of `kind`; or, if there are corners, the vertices */
    buffer corners; /* uint32_t, three for each triangle */
    /* Of model_object: in order of `first`, a parent before its children, and none empty. Two are
     * apart unless one is inside the other. A shape may be in none, and a name may recur. */
    buffer objects;
    buffer names; /* UTF-8; none is empty or has a control character */
} model;

/* False after setting the call's error; the model is then fit only to be released. A file with no
 * shapes gives a count of 0. */
typedef bool model_reader(file_source *source, model *shapes);

/* An empty model, on the call's account. */
void model_open(model *shapes, api_call *call);

/* Gives back spare capacity. */
void model_fit(model *shapes);

void model_release(model *shapes);

#endif
