/* The names that people give to each shape's columns. */
#ifndef API_TABLES_USUAL_NAMES_H
#define API_TABLES_USUAL_NAMES_H

#include "conequery.h"
#include "tables/column_name.h"

/* A cq_shape_kind that has rows, or one of these. A pose is a cone's vertex and axis; a camera's
 * has its up as well. */
typedef int row_kind;
enum { ANY_ROWS = -1, POSE_ROWS = -2, CAMERA_POSE_ROWS = -3 };

static inline bool is_pose(row_kind kind) {
    return kind == POSE_ROWS || kind == CAMERA_POSE_ROWS;
}

enum { MAX_ROW_WIDTH = 15 };

size_t row_width(row_kind kind);
const char *row_kind_name(row_kind kind);

/* Such as "x, y, z, radius". */
const char *usual_header(row_kind kind);

/* Where a table has each number of a row. */
typedef struct {
    row_kind kind;
    size_t width, at[MAX_ROW_WIDTH];
} column_choice;

typedef enum { NAMES_MISSING, NAMES_FOUND, NAMES_AMBIGUOUS } name_search;

/* ANY_ROWS finds the bounded shape that uses all the names that any would. */
name_search find_usual_columns(row_kind kind, const column_name *names, size_t count,
                               column_choice *choice);

/* Whether any kind of row has it. Those of an up count only in a table that should have one. */
bool is_usual_name(const column_name *name, row_kind wanted);

/* Whether it has the letter of this axis, from 0 to 2, at either end. */
bool has_axis_letter(const column_name *name, size_t axis);

#endif
