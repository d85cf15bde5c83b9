#include "model_cases.h"

#define TEXT "ply\nformat ascii 1.0\n"
#define LITTLE "ply\nformat binary_little_endian 1.0\n"
#define VERTICES(count, type)                                                                      \
    "element vertex " #count "\nproperty " type " x\nproperty " type " y\nproperty " type " z\n"
#define FACES(count) "element face " #count "\nproperty list uchar int vertex_indices\n"
#define STRIPS "element tristrips 1\nproperty list int int vertex_indices\n"
#define END "end_header\n"
#define ONE_FACE TEXT VERTICES(3, "float") FACES(1) END
#define THREE "0 0 0\n1 0 0\n0 1 0\n"
#define ROW "0 0 0, 1 0 0, 0 1 0"

static const model_case GOOD[] = {
    CASE(TEXT END, ""),
    CASE(ONE_FACE THREE "3 0 1 2", ROW),
    CASE(ONE_FACE THREE "\n3.0e+00 0.0 1.0 2.0 \n\n", ROW),
    CASE(TEXT VERTICES(1, "float") FACES(0) END "0.1 2 3\n", "0.1 2 3"),
    CASE(TEXT VERTICES(3, "float") FACES(3) END THREE "1 0\n3 0 1 2\n2 0 1\n", ROW),
    CASE("PLY\ncomment end_header\nFORMAT ASCII 1.0\nobj_info x\nelement nothing 99999999999999\n"
         "element face 1\nproperty list uchar float texcoord\nproperty list uint8 int32 "
         "vertex_index\n"
         "property uchar red\nelement camera 1\nproperty float x\nelement vertex 3\n"
         "property float nx\nproperty double Z\nproperty list uchar int near\nproperty int X\n"
         "property float Y\n" END
         "2 0.5 0.5 3 0 1 2 255\n7\n-1.#IND 0 0 0 0\nnan 0 1 5 1 0\n0 0 0 0 1\n",
         ROW),
    CASE(TEXT VERTICES(5, "int") STRIPS END THREE
         "1 1 0\n0 2 0\n13\n0 1 2 3\n-1\n2 3 4 4 0 0 1 2\n",
         ROW "; 0 1 0, 1 0 0, 1 1 0; 0 1 0, 1 1 0, 0 2 0; 1 0 0, 0 0 0, 0 1 0"),
    CASE(LITTLE VERTICES(1, "uchar") END "\n\r\n", "10 13 10"),
    CASE(LITTLE VERTICES(1, "uchar") "end_header\r\n\n\2\3\r\n", "10 2 3"),
    CASE("ply\rformat binary_big_endian 1.0\relement vertex 1\rproperty char x\rproperty char y\r"
         "property char z\rend_header\r\n\xFE\3",
         "10 -2 3"),
};

TABLE_TEST(a_ply_gives_its_faces_or_else_its_vertices, GOOD) {
    expect_model(read_ply, GOOD[_i]);
}

static const model_case BAD[] = {
    CASE("", "Line 1: expected \"ply\""),
    CASE(TEXT VERTICES(1, "float"), "Line 6: the file ends before end_header"),
    CASE("ply\nformat binary 1.0\n", "Line 2: expected ascii, "),
    CASE("ply\nformat ascii 2.0\n", "Line 2: expected version 1.0"),
    CASE(TEXT "property float x\n", "Line 3: this property comes before any element"),
    CASE(TEXT "element vertex -1\n", "Line 3: expected an element's name and count"),
    CASE(TEXT VERTICES(1, "real"), "Line 4: expected a type...\"real\""),
    CASE(TEXT VERTICES(1, "float") "property float x\n", "Line 7: the element has \"x\" twice"),
    CASE(TEXT VERTICES(1, "float") "element vertex 1\n", "Line 7: this is a second vertex element"),
    CASE(TEXT "element vertex 1\nproperty float x\nproperty float y\n" END "0 0\n",
         "Line 3: the vertex element has no property z"),
    CASE(TEXT "element face 1\nproperty list uchar int corners\n" END "0\n",
         "Line 3: ...no property list vertex_indices"),
    CASE(TEXT VERTICES(2000000000, "float") END THREE, "Line 3: the file is too small"),
    CASE(LITTLE FACES(99999999999999999999999) END, "Line 3: the file is too small"),
    CASE(ONE_FACE THREE, "Line 12: the file ends after 0 of its 1 face items"),
    CASE(ONE_FACE THREE "3 0 1", "Line 13: the file ends after 0 of its 1 face items"),
    CASE(ONE_FACE THREE "3 0 1 3\n", "Line 13: a face names vertex 3. The file has 3"),
    CASE(ONE_FACE THREE "3 0 1 -1\n", "Line 13: a face names vertex -1"),
    CASE(ONE_FACE THREE "3 0 1 1.5\n", "Line 13: expected a vertex's index"),
    CASE(ONE_FACE THREE "-3 0 1 2\n", "Line 13: a list's length is -3"),
    CASE(ONE_FACE THREE "3 0 1 2\n3 0 1 2\n", "Line 14: more follows"),
    CASE(ONE_FACE "0 0 0\n1 0\n0 1 0\n3 0 1 2\n", "Line 11: this line has fewer values"),
    CASE(ONE_FACE "0 0 0\n1 0 0\n3 0 1 2\n", "Line 12: this line has more values"),
    CASE(ONE_FACE "0 0 0\n1 NaN 0\n0 1 0\n3 0 1 2\n", "Line 11: a coordinate is nan"),
    CASE(LITTLE VERTICES(1, "uchar") END "\1\2\3\4", "Offset 118: more follows"),
    CASE(LITTLE VERTICES(1, "float") END "\0\0\0\0\0\0\xC0\x7F\0\0\0\0", "Offset 119: ...is nan"),
    CASE(LITTLE VERTICES(1, "uchar") FACES(1) END "\1\2\3\3\0\0\0\0\0\0\0\0\1\0\0\0",
         "Offset 181: a face names vertex 1"),
    CASE(LITTLE VERTICES(1, "uchar") FACES(1) END "\1\2\3\3\0\0\0\0\0\0\0\0\0\0\0",
         "Offset 172: a list's length is 3...cut short"),
    CASE(LITTLE VERTICES(1, "uchar") FACES(2) END "\1\2\3\1\0\0\0\0",
         "Offset 177: the file ends after 1 of its 2 face items"),
};

TABLE_TEST(a_bad_ply_is_refused_at_its_line_or_offset, BAD) {
    expect_fault(read_ply, BAD[_i]);
}

typedef struct {
    const char *name;
    size_t size;
    bool is_float, is_signed;
} ply_type;

static const ply_type TYPES[] = {{"char", 1, false, true},   {"uint8", 1, false, false},
                                 {"int16", 2, false, true},  {"ushort", 2, false, false},
                                 {"int", 4, false, true},    {"uint32", 4, false, false},
                                 {"int64", 8, false, true},  {"uint64", 8, false, false},
                                 {"float32", 4, true, true}, {"double", 8, true, true}};

enum { TYPE_COUNT = sizeof TYPES / sizeof *TYPES };

static void put(buffer *file, ply_type type, bool big_endian, double value) {
    union {
        int64_t whole;
        float single;
        double wide;
        char bytes[8];
    } number = {(int64_t)value};
    if (type.is_float && type.size == sizeof(float)) {
        number.single = (float)value;
    } else if (type.is_float) {
        number.wide = value;
    }
    for (size_t i = 0; i < type.size; i++) {
        buffer_append(file, &number.bytes[big_endian ? type.size - 1 - i : i], 1);
    }
}

/* The faces are a triangle, a quadrilateral and a triangle, with an unused property on each side.
 */
REPEATED_TEST(every_binary_type_reads_in_both_byte_orders, TYPE_COUNT) {
    static const double FACES[] = {9, 3, 0, 1, 2, 9, 9, 4, 0, 1, 3, 2, 9, 9, 3, 2, 1, 0, 9};
    const ply_type type = TYPES[_i];
    const double z = type.is_signed ? -7 : 200;
    const double vertices[] = {z, 9, 0, 0, z, 9, 1, 0, z, 9, 0, 1, z, 9, 1, 1};
    char wanted[300];
    snprintf(wanted, sizeof wanted,
             "0 0 %g, 1 0 %g, 0 1 %g; 0 0 %g, 1 0 %g, 1 1 %g; 0 0 %g, 1 1 %g, 0 1 %g; "
             "0 1 %g, 1 0 %g, 0 0 %g",
             z, z, z, z, z, z, z, z, z, z, z, z);
    for (int variant = 0; variant < 2 * TYPE_COUNT; variant++) {
        const ply_type length = TYPES[variant / 2];
        const bool big = variant % 2;
        const char *name = type.name;
        buffer file = {0};
        buffer_format(&file,
                      "ply\nformat binary_%s_endian 1.0\nelement vertex 4\nproperty %s z\n"
                      "property %s red\nproperty %s x\nproperty %s y\nelement face 3\n"
                      "property %s a\nproperty list %s %s vertex_indices\nproperty %s b\n" END,
                      big ? "big" : "little", name, name, name, name, name, length.name, name,
                      name);
        for (size_t i = 0; i < sizeof vertices / sizeof *vertices; i++) {
            put(&file, type, big, vertices[i]);
        }
        for (size_t i = 0; i < sizeof FACES / sizeof *FACES; i++) {
            put(&file, i == 1 || i == 7 || i == 14 ? length : type, big, FACES[i]);
        }
        expect_model(read_ply, (model_case){bytes_in(&file), wanted});
        buffer_release(&file);
    }
}

TEST(binary_lists_may_be_anywhere_and_faces_may_come_first) {
    expect_model(read_ply,
                 (model_case)CASE(LITTLE "element tristrips 1\nproperty list uchar short uv\n"
                                         "property list uchar char vertex_indices\n"
                                         "element edge 2\nproperty short crease\n" VERTICES(
                                             3, "uchar") "property list uchar uchar near\n" END
                                                         "\1UV\4\0\1\2\xFF"
                                                         "eeee\0\0\0\0\1\0\0\2nn\0\1\0\0",
                                  ROW));
}
