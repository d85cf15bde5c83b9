/* A scene's shapes as a .npy file of bulk rows, made a piece at a time as it is sent. */
#ifndef API_ENDPOINTS_SCENE_ROWS_H
#define API_ENDPOINTS_SCENE_ROWS_H

#include "files/npy.h"
#include "store/scene_content.h"

typedef struct {
    const scene_content *scene;
    char header[NPY_WRITTEN_HEADER_SIZE];
    size_t row_size, size; /* in bytes; the second is of the whole file */
} rows_file;

/* The scene must outlive the file. False if its shapes have no row form. */
bool rows_open(rows_file *file, const scene_content *scene, problem *error);

/* Any stretch of the file. */
void rows_read(const rows_file *file, size_t offset, char *out, size_t size);

#endif
