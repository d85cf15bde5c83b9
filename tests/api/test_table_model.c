/* Tables as scenes: which shape they hold, and where each of its numbers is. */
#include "bulk_driver.h"
#include "suite.h"
#include "tables/table_model.h"

#include <stdio.h>

typedef struct {
    problem error;
    cq_shape_kind kind;
    size_t count;
    double numbers[2 * MAX_ROW_WIDTH]; /* the first of them */
} reading;

static reading read_in_pieces(const char *bytes, size_t size, int kind, size_t piece) {
    const api_limits limits = {.request_timeout = 1000, .max_scene_size = 1 << 20};
    memory_budget budget = {.limit = 1 << 24};
    api_call call;
    file_source source;
    model shapes;
    call_begin(&call, &limits, &budget);
    model_open(&shapes, &call);
    bool is_read = source_open_bytes(&source, &call, bytes, size);
    source.piece = piece;
    is_read = is_read && read_table_model(&source, kind, &shapes);
    reading got = {call.error, shapes.kind, shapes.count};
    if (is_read && shapes.count > 0) {
        size_t held = shapes.numbers.size;
        EXPECT(held == shapes.count * cq_row_columns(shapes.kind) * sizeof(double), "wrong size");
        memcpy(got.numbers, shapes.numbers.data,
               held < sizeof got.numbers ? held : sizeof got.numbers);
    }
    model_release(&shapes);
    source_close(&source);
    EXPECT(budget.used == 0 && is_read == !got.error.code, "memory or an error was lost");
    return got;
}

static reading read_table(const char *bytes, size_t size, int kind) {
    reading whole = read_in_pieces(bytes, size, kind, 1 << 16);
    reading split = read_in_pieces(bytes, size, kind, 3);
    ck_assert_str_eq(split.error.detail, whole.error.detail);
    ck_assert_mem_eq(split.numbers, whole.numbers, sizeof whole.numbers);
    return whole;
}

static void expect_counting(reading got, cq_shape_kind kind, size_t count) {
    ck_assert_msg(!got.error.code, "%s", got.error.detail);
    ck_assert(got.kind == kind && got.count == count);
    for (size_t i = 0; i < count * cq_row_columns(kind); i++) {
        EXPECT(got.numbers[i] == (double)i + 1, "number %zu is %g", i, got.numbers[i]);
    }
}

/* The one row of each counts up from 1, once it is in the shape's order. */
static const struct {
    int named;
    cq_shape_kind kind;
    const char *text;
} SHAPES[] = {
    {-1, CQ_POINT, "1 2 3"},
    {-1, CQ_POINT, "Y,x,Z,r,g,b\n2,1,3,0,0,0"},
    {-1, CQ_POINT, "Northing,Easting,Elevation\n2,1,3"},
    {CQ_POINT, CQ_POINT, "1 2 3 117 73 49"},
    {CQ_POINT, CQ_POINT, "# x y z\n1 2 3 117 73 49"},
    {CQ_POINT, CQ_POINT, "r,y,x,z\n9,2,1,3"},
    {-1, CQ_SPHERE, "R,y,x,z\n4,2,1,3"},
    {-1, CQ_SPHERE, "Radius (m),r,Centre Y,Centre X,Centre Z\n4,9,2,1,3"},
    {CQ_SPHERE, CQ_SPHERE, "1,2,3,4,cell"},
    {-1, CQ_SEGMENT, "x1,x2,y1,y2,z1,z2\n1,4,2,5,3,6"},
    {-1, CQ_SEGMENT, "x0,x1,y0,y1,z0,z1\n1,4,2,5,3,6"},
    {-1, CQ_SEGMENT, "x_end,y_end,z_end,startX,startY,startZ\n4,5,6,1,2,3"},
    {-1, CQ_CAPSULE, "r,ax,bx,ay,by,az,bz\n7,1,4,2,5,3,6"},
    {CQ_RAY, CQ_RAY, "dir_x,dir_y,dir_z,origin_x,origin_y,origin_z\n4,5,6,1,2,3"},
    {CQ_LINE, CQ_LINE, "x,dx,y,dy,z,dz\n1,4,2,5,3,6"},
    {-1, CQ_TRIANGLE, "x1,x2,x3,y1,y2,y3,z1,z2,z3\n1,4,7,2,5,8,3,6,9"},
    {-1, CQ_TRIANGLE, "cx,cy,cz,bx,by,bz,ax,ay,az\n7,8,9,4,5,6,1,2,3"},
    {-1, CQ_TRIANGLE, "v2.x,v2.y,v2.z,v0.x,v0.y,v0.z,v1.x,v1.y,v1.z\n7,8,9,1,2,3,4,5,6"},
};

TABLE_TEST(the_name_or_the_header_tells_the_shape, SHAPES) {
    const char *text = SHAPES[_i].text;
    expect_counting(read_table(text, strlen(text), SHAPES[_i].named), SHAPES[_i].kind, 1);
}

TEST(a_box_has_a_center_axes_and_half_extents) {
    const char *text = "hx,hy,hz,wx,wy,wz,vx,vy,vz,ux,uy,uz,x,y,z\n4,5,6,1,0,0,0,0,1,0,1,0,1,2,3";
    reading got = read_table(text, strlen(text), -1);
    const double wanted[] = {1, 2, 3, 0, 1, 0, 0, 0, 1, 1, 0, 0, 4, 5, 6};
    ck_assert_int_eq(got.kind, CQ_BOX);
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        ck_assert_double_eq(got.numbers[i], wanted[i]);
    }
}

static const struct {
    int named;
    size_t line, column;
    const char *cause, *text;
} FAULTS[] = {
    {-1, 1, 0, "cells.sphere.csv", "1,2,3,4"},
    {-1, 1, 0, "ambiguous", "x,y,z,x1,y1,z1,x2,y2,z2\n1,2,3,4,5,6,7,8,9"},
    {CQ_POINT, 1, 0, "does not name", "id,one,two,three\n1,2,3,4"},
    {CQ_SPHERE, 1, 0, "does not name", "x,y,z,diameter\n1,2,3,4"},
    {CQ_SPHERE, 1, 0, "does not name", "x,y,z,r,g,b\n1,2,3,4,5,6"},
    {CQ_SEGMENT, 1, 0, "does not name", "x,y,z,dx,dy,dz\n1,2,3,4,5,6"},
    {CQ_SPHERE, 3, 1, "radius must not be negative", "r,x,y,z\n1,1,1,1\n-1,1,1,1\n1,1,1,x\n"},
    {CQ_RAY, 1, 4, "direction", "1,2,3,0,0,0"},
    {CQ_POINT, 2, 3, "not a number", "1,2,3\n1,2,x"},
    {CQ_POINT, 0, 0, "a PLY file", "ply\nformat ascii 1.0\nend_header\n1 2 3\n"},
    {CQ_POINT, 0, 0, "binary data", "\1\2\3\4\5\6\7\1\2\3\4\5"},
    {CQ_POINT, 0, 0, "0x1B", "id,x,y,z\n\33[32ma,1,2,3\n"},
    {CQ_HULL, 0, 0, "no row form", "1,2,3"},
};

TABLE_TEST(a_bad_table_is_an_invalid_file, FAULTS) {
    problem got = read_table(FAULTS[_i].text, strlen(FAULTS[_i].text), FAULTS[_i].named).error;
    ck_assert_msg(got.code == INVALID_FILE && strstr(got.detail, FAULTS[_i].cause) &&
                      got.line == FAULTS[_i].line && got.column == FAULTS[_i].column,
                  "%s", got.detail);
}

enum { HEADER_SIZE = 200 };

static buffer npy_of_bytes(const char *descr, const char *order, const char *shape,
                           const char *bytes) {
    char dict[HEADER_SIZE];
    snprintf(dict, sizeof dict, "{'descr': %s, 'fortran_order': %s, 'shape': (%s)}", descr, order,
             shape);
    buffer file = {0};
    buffer_append(&file, NPY_MAGIC "\1\0\xBE\0", 10);
    buffer_format(&file, "%-*s%s", HEADER_SIZE - 10, dict, bytes);
    return file;
}

static const struct {
    int named;
    cq_shape_kind kind;
    size_t count;
    const char *descr, *order, *shape, *bytes;
} ARRAYS[] = {
    {-1, CQ_POINT, 2, "'|u1'", "False", "2, 3", "\1\2\3\4\5\6"},
    {-1, CQ_POINT, 2, "'|u1'", "True", "2, 3", "\1\4\2\5\3\6"},
    {-1, CQ_POINT, 0, "'<f8'", "True", "0, 3", ""},
    {CQ_POINT, CQ_POINT, 2, "'|u1'", "False", "2, 4", "\1\2\3x\4\5\6x"},
    {-1, CQ_SEGMENT, 2, "'|u1'", "True", "2, 2, 3", "\1\7\4\12\2\10\5\13\3\11\6\14"},
    {-1, CQ_TRIANGLE, 1, "'|u1'", "False", "1, 3, 3", "\1\2\3\4\5\6\7\10\11"},
    {-1, CQ_SPHERE, 1, "[('r', '|i1'), ('', '|V2'), ('center', '|u1', (3,))]", "False", "1,",
     "\4xx\1\2\3"},
    {-1, CQ_POINT, 1,
     "[(('It\\'s', 'n'), '<U1'), ('p', [('z', '|u1'), ('x', '|u1'), ('y', '|u1')])]", "False", "1,",
     "xxxx\3\1\2"},
};

TABLE_TEST(an_arrays_shape_or_fields_tell_it, ARRAYS) {
    buffer file =
        npy_of_bytes(ARRAYS[_i].descr, ARRAYS[_i].order, ARRAYS[_i].shape, ARRAYS[_i].bytes);
    buffer packed = {0};
    append_gzipped(&packed, file.data, file.size);
    for (int i = 0; i < 2; i++) {
        const buffer *sent = i ? &packed : &file;
        expect_counting(read_table(sent->data, sent->size, ARRAYS[_i].named), ARRAYS[_i].kind,
                        ARRAYS[_i].count);
        for (size_t cut = NPY_MAGIC_SIZE; cut < sent->size; cut++) {
            problem got = read_in_pieces(sent->data, cut, ARRAYS[_i].named, 64).error;
            EXPECT(got.code == INVALID_FILE, "cut at %zu: %s", cut, got.detail);
        }
    }
    buffer_release(&packed);
    buffer_release(&file);
}

static const struct {
    int named;
    size_t offset;
    const char *cause, *order, *shape, *bytes;
} BAD_ARRAYS[] = {
    {-1, 0, "cells.sphere.npy", "False", "1, 4", "1234"},
    {CQ_POINT, 0, "shape (1, 3, 3)", "False", "1, 3, 3", "123456789"},
    {CQ_POINT, HEADER_SIZE + 3, "truncated", "True", "99999999999, 3", "123"},
    {CQ_POINT, HEADER_SIZE + 3, "too long", "False", "1, 3", "1234"},
    {CQ_SPHERE, HEADER_SIZE + 7, "Row 1 ", "False", "2, 4", "1234123\xFF"},
    {CQ_SPHERE, HEADER_SIZE + 6, "Row 0 ", "True", "2, 4", "112233\xFF\1"},
};

TABLE_TEST(a_bad_array_gives_its_offset, BAD_ARRAYS) {
    buffer file =
        npy_of_bytes("'|i1'", BAD_ARRAYS[_i].order, BAD_ARRAYS[_i].shape, BAD_ARRAYS[_i].bytes);
    problem got = read_table(file.data, file.size, BAD_ARRAYS[_i].named).error;
    ck_assert_msg(got.code == INVALID_FILE && strstr(got.detail, BAD_ARRAYS[_i].cause) &&
                      got.has_offset && got.offset == BAD_ARRAYS[_i].offset,
                  "%s at %zu", got.detail, got.offset);
    buffer_release(&file);
}

TEST(a_table_on_its_side_is_not_read_as_three_points) {
    buffer file = npy_of_bytes("'|u1'", "False", "3, 40", "");
    buffer_format(&file, "%120s", "");
    ck_assert(strstr(read_table(file.data, file.size, CQ_POINT).error.detail, "transposing"));
    buffer_release(&file);
}
