#include "model_cases.h"

#define THREE "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
#define FACE "f 1 2 3\n"
#define ROW "0 0 0, 1 0 0, 0 1 0"

static const model_case GOOD[] = {
    CASE("# nothing\n", ""),
    CASE(THREE "f 1 2 3", ROW),
    CASE(THREE "l 1 2\np 3\n", "0 0 0; 1 0 0; 0 1 0"),
    CASE(THREE "v 9 9 9\nl 1 4\np 4\n" FACE, ROW),
    CASE(THREE "vt 0 0\nvn nan 0 0\nusemtl a b\ns off\nf 1/1 2//1 3/1/-1 # last\n", ROW),
    CASE(THREE "f -3 -2 -1\nv 0 0 1\nf -4 -3 -1\n", ROW "; 0 0 0, 1 0 0, 0 0 1"),
    CASE(FACE THREE, ROW),
    CASE("V\t0 0 0 1\n  v 1 0 0 0.5 0.5 0.5\nv 0 1 0 2 # weighted\nF 1 2 3\n", ROW),
    CASE("# C:\\models\\\nv 0 \\\n 0\\\n0\nv 1 0 0\nv 0 1 0\nvn 0 \\ \n0 1\nf 1 \\\r\n2 3\\", ROW),
    CASE(THREE "v 1 1 0\nf 1 2 4 3\n", "0 0 0, 1 0 0, 1 1 0; 0 0 0, 1 1 0, 0 1 0"),
    CASE("f 1 2 3 4\nv 4 0 0\nv 1 1 0\nv 0 4 0\nv 0 0 0\n",
         "0 0 0, 4 0 0, 1 1 0; 1 1 0, 0 4 0, 0 0 0"),
};

TABLE_TEST(an_obj_gives_its_faces_or_else_its_vertices, GOOD) {
    expect_model(read_obj, GOOD[_i]);
}

static const model_case NAMED[] = {
    CASE(THREE FACE "o car\n" FACE "g left wheel\n" FACE "g door #2\n" FACE "o road\n" FACE,
         " [car 1+3 [left wheel 2+1] [door #2 3+1]] [road 4+1]"),
    CASE("g default\n" THREE "g a\n" FACE "g a\n" FACE "g\n" FACE "g a\n" FACE, " [a 0+2] [a 3+1]"),
    CASE(THREE "o box\ng box\n" FACE "g lid\n" FACE "g box\n" FACE, " [box 0+3 [lid 1+1]]"),
    CASE(THREE "o empty\ng void\no long \\\n  name\n" FACE, " [long name 0+1]"),
    CASE("o near\nv 0 0 0\nv 1 0 0\no none\no far\nv 9 0 0\n", " [near 0+2] [far 2+1]"),
    CASE(THREE "g T\xFCr \x80\x96\n" FACE, " [Tür €– 0+1]"),
    CASE(THREE "g \x01<b>\x1B[0m\0x\xC2\x9B\n" FACE, " [<b> [0m x 0+1]"),
};

TABLE_TEST(groups_nest_in_objects, NAMED) {
    const char *got = model_as_text(read_obj, NAMED[_i].file);
    ck_assert_pstr_eq(strstr(got, " ["), NAMED[_i].wanted);
}

TEST(a_long_name_is_cut_between_characters) {
    buffer file = {0};
    buffer_text(&file, THREE "o ");
    for (int i = 0; i < 500; i++) {
        buffer_text(&file, "€");
    }
    buffer_text(&file, "\n" FACE);
    ck_assert_uint_eq(strlen(model_as_text(read_obj, bytes_in(&file))),
                      strlen(ROW " [ 0+1]") + 333 * strlen("€"));
    buffer_release(&file);
}

static const model_case BAD[] = {
    CASE(THREE "f 0 1 2\n", "Line 4: a face names vertex 0. OBJ counts from 1"),
    CASE(THREE "f 1 2 -4\nv 1 1 1\n", "Line 4: a face names vertex -4"),
    CASE(THREE FACE "f 1 2 4\n" FACE, "Line 5: a face names vertex 4, and the file has 3"),
    CASE(THREE "f 1 2 4294967299\n", "Line 4: a face names vertex 4294967299"),
    CASE(THREE "f 1 2 99999999999999999999999\n", "Line 4: a face names vertex 9999"),
    CASE(THREE "f 1 2", "Line 4: a face needs three corners, and this has 2"),
    CASE(THREE "f 1 2 3.5\n", "Line 4: expected a corner"),
    CASE(THREE "f 1 \\\n 2 \\\n 3/x\n", "Line 6: expected a corner"),
    CASE("v 0 0\n", "Line 1: expected a number, but the line ends"),
    CASE("v 0 0 0 v 1 0 0\n", "Line 1: expected a number, but found \"v\""),
    CASE("\n\nv 0 inf 0\n", "Line 3: a coordinate is inf"),
    CASE(THREE FACE "cstype rat bspline\n", "Line 5: \"cstype\" is free-form geometry"),
    CASE(THREE "surf 0 1 0 1 1 2 3\n", "Line 4: \"surf\" is free-form...polygon mesh"),
    CASE(THREE "call wheel.obj\n", "Line 4: \"call\" needs another file"),
    CASE(THREE FACE "<html>\n", "Line 5: expected an OBJ statement...\"<html>\""),
    CASE(THREE FACE "\0\0\0\0", "Line 5: ...bytes that are not text"),
};

TABLE_TEST(a_bad_obj_is_refused_at_its_line, BAD) {
    expect_fault(read_obj, BAD[_i]);
}

TEST(a_mesh_that_shares_no_vertices_keeps_no_more_than_rows) {
    const model_bytes file = LITERAL_BYTES(THREE THREE THREE FACE "f 4 5 6\n");
    model_outcome outcome = deliver_model((model_delivery){read_obj, file});
    ck_assert_uint_eq(outcome.bytes_kept, (size_t)2 * 72);
    release_outcome(&outcome);
}
