#include "model_cases.h"

#include <math.h>

#define FACET_OF(first)                                                                            \
    "facet normal 0 0 1\nouter loop\nvertex " first "\nvertex 1 0 0\nvertex 0 1 0\nendloop\n"      \
    "endfacet\n"
#define FACET FACET_OF("0 0 0")
#define ROW "0 0 0, 1 0 0, 0 1 0"

static const model_case GOOD[] = {
    CASE("solid\n" FACET "endsolid", ROW),
    CASE("solid\nendsolid\n", ""),
    CASE("\n  solid\tleft  wing \n" FACET "endsolid other\n\n", ROW " [left  wing 0+1]"),
    CASE("solid a\n" FACET "endsolid\nsolid none\nendsolid\nsolid\n" FACET
         "endsolid\nsolid a\n" FACET "endsolid a",
         ROW "; " ROW "; " ROW " [a 0+1] [a 2+1]"),
    CASE("SOLID Lid\nFacet Normal -1.#IND nan 0 OUTER LOOP\nVERTEX 0 0 0 Vertex +1. 0e5 -0\n"
         "vertex .0 1E+000 0 EndLoop ENDFACET\nEndSolid\x1A",
         ROW " [Lid 0+1]"),
    CASE("solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
         "endsolid",
         ROW),
    CASE("solid\n" FACET_OF("0.1 6378137.123456789 1e50") "endsolid",
         "0.1 6378137.1234567892 1e+50, 1 0 0, 0 1 0"),
    CASE("solid\n" FACET_OF("1,500000e+01 -0,25 0") "endsolid", "15 -0.25 0, 1 0 0, 0 1 0"),
};

TABLE_TEST(a_text_stl_gives_its_facets_and_solids, GOOD) {
    expect_model(read_stl, GOOD[_i]);
}

static const model_case BAD[] = {
    CASE("solid\n" FACET, "Line 8: expected \"facet\" or \"endsolid\", but the file ends"),
    CASE("solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0", "Line 4: ...cut short"),
    CASE("solid\n" FACET_OF("0 0") "endsolid", "Line 4: expected a number, but the line ends"),
    CASE("solid\n" FACET_OF("0 0 0 1") "endsolid", "Line 4: expected \"vertex\", but found \"1\""),
    CASE("solid\n" FACET_OF("0 0 0\nvertex 2 2 0") "endsolid", "Line 7: ...three vertices"),
    CASE("solid\n" FACET_OF("0 nan 0") "endsolid", "Line 4: a coordinate is nan"),
    CASE("solid\n" FACET_OF("0 0 -1e999") "endsolid", "Line 4: a coordinate is -inf"),
    CASE("solid\n" FACET_OF("1.1e50 0 0") "endsolid", "Line 4: a coordinate is 1.1e+50"),
    CASE("solid\n" FACET_OF("0 0 1mm") "endsolid", "Line 4: expected a number, but found \"1mm\""),
    CASE("solid\n" FACET "endsolid\nthanks", "Line 10: expected \"solid\", but found \"thanks\""),
    CASE("solid\nendsolid asolid b facet normal endfacet endsolid", "Line 2: facets follow"),
    CASE("x,y,z\n1,2,3\n", "Line 1: expected \"solid\", but found \"x,y,z\""),
};

TABLE_TEST(a_bad_text_stl_is_refused_at_its_line, BAD) {
    expect_fault(read_stl, BAD[_i]);
}

static buffer binary_stl(const char *title, uint32_t declared, size_t facets, float first) {
    const float numbers[12] = {NAN, NAN, NAN, first, 0, 0, 1, 0, 0, 0, 1, 0};
    char header[80] = {0};
    buffer file = {0};
    memcpy(header, title, strnlen(title, sizeof header));
    buffer_append(&file, header, sizeof header);
    buffer_append(&file, &declared, sizeof declared);
    for (size_t i = 0; i < facets; i++) {
        buffer_append(&file, numbers, sizeof numbers);
        buffer_append(&file, "\xFF\x7F", 2);
    }
    return file;
}

static const char *const TITLES[] = {
    "",
    "s",
    "solid part",
    "solid part\n facet normal 0 0 1\n outer loop\n vertex 0 0 0\n vertex 1 0 0\n vertex 0 1 0\n",
    "[Exported by a program that brackets its name]",
    "v 2.1 of a program that has only a version"};

TABLE_TEST(a_binary_stl_may_have_any_header, TITLES) {
    buffer file = binary_stl(TITLES[_i], 2, 2, 0.1F);
    expect_model(read_stl, (model_case){bytes_in(&file), "0.10000000149011612 0 0, 1 0 0, 0 1 0; "
                                                         "0.10000000149011612 0 0, 1 0 0, 0 1 0"});
    buffer_release(&file);
}

static const struct {
    uint32_t declared, facets, cut;
    float first;
    const char *wanted;
} BAD_BINARY[] = {
    {2, 2, 1, 0, "Offset 183: ...declares 2 triangles, which take 184 bytes, but it has fewer"},
    {100000000, 2, 0, 0, "Offset 184: ...declares 100000000 triangles"},
    {1, 2, 0, 0, "Offset 134: ...more follow them"},
    {0, 2, 0, 0, "Offset 84: ...more follow them"},
    {0, 0, 4, 0, "Offset 80: ...84-byte header"},
    {1, 1, 0, NAN, "Offset 96: a coordinate is nan"},
    {1, 1, 0, -INFINITY, "Offset 96: a coordinate is -inf"},
};

TABLE_TEST(a_bad_binary_stl_is_refused_at_its_offset, BAD_BINARY) {
    buffer file =
        binary_stl("solid", BAD_BINARY[_i].declared, BAD_BINARY[_i].facets, BAD_BINARY[_i].first);
    file.size -= BAD_BINARY[_i].cut;
    expect_fault(read_stl, (model_case){bytes_in(&file), BAD_BINARY[_i].wanted});
    buffer_release(&file);
}

TEST(a_fault_far_into_a_binary_stl_has_its_own_offset) {
    buffer file = binary_stl("", 3000, 3000, 0);
    const float bad = INFINITY;
    memcpy(file.data + 84 + 2900 * 50 + 12 + 7 * 4, &bad, sizeof bad);
    expect_fault(read_stl, (model_case){bytes_in(&file), "Offset 145124: a coordinate is inf"});
    buffer_release(&file);
}

TEST(a_binary_stl_keeps_only_its_rows) {
    buffer file = binary_stl("", 40000, 40000, 0);
    model_outcome outcome = deliver_model((model_delivery){read_stl, bytes_in(&file)});
    ck_assert_uint_eq(outcome.bytes_kept, (size_t)40000 * 72);
    expect_refusal((model_delivery){read_stl, bytes_in(&file), .memory = 2 << 20}, TOO_LARGE,
                   "at least 3 MiB");
    release_outcome(&outcome);
    buffer_release(&file);
}
