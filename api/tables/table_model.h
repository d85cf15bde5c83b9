/* A table, as text or .npy, read as a scene's shapes. */
#ifndef API_TABLES_TABLE_MODEL_H
#define API_TABLES_TABLE_MODEL_H

#include "files/model.h"

/* As a model_reader. `kind` is a cq_shape_kind that has rows, and further columns are then passed
 * over; or -1 for the header, the array's shape or having three columns to tell it. */
bool read_table_model(file_source *source, int kind, model *shapes);

#endif
