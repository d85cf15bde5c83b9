/* Runs a model file's reader, and aborts if it breaks a promise of model.h or leaves memory on the
 * budget. */
#ifndef TESTS_MODEL_DRIVER_H
#define TESTS_MODEL_DRIVER_H

#include "meshes/readers.h"

typedef struct {
    const char *data;
    size_t size;
} model_bytes;

#define LITERAL_BYTES(literal)                                                                     \
    { literal, sizeof(literal) - 1 }

static inline model_bytes bytes_in(const buffer *file) {
    return (model_bytes){file->data, file->size};
}

/* What is left zero takes a default. */
typedef struct {
    model_reader *read;
    model_bytes file;
    size_t piece, memory, max_scene_size;
    bool is_late; /* its deadline has passed */
} model_delivery;

typedef struct {
    problem error;
    size_t count, bytes_kept;
    buffer rows;    /* doubles: three for a point, and nine for a triangle */
    buffer objects; /* as text, each inside its parent: " [car 0+2 [wheel 1+1]]" */
    bool are_points;
} model_outcome;

model_outcome deliver_model(model_delivery delivery);
void release_outcome(model_outcome *outcome);

/* Aborts unless this delivery, gzipped if so asked, has the same outcome. */
void insist_on_same(const model_outcome *first, model_delivery delivery, bool is_gzipped);

/* Whole, byte by byte, and gzipped. */
model_outcome read_every_way(model_reader *read, model_bytes file);

/* Reads it in every way, and gives the error's detail, or else the shapes and objects as in
 * "0 0 0, 1 0 0, 0 1 0; 0 0 1, 1 0 1, 0 1 1 [car 0+2]". Good until the next call. */
const char *model_as_text(model_reader *read, model_bytes file);

buffer glb_of(model_bytes json, model_bytes binary);
buffer gzip_of(model_bytes file);
buffer utf8_recoded(const char *text, const char *encoding);

#endif
