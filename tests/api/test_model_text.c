/* What the text formats share: encodings, line ends, decimal marks, and telling one another apart.
 */
#include "model_cases.h"

#define ROW "0.5 0 0, 1 0 0, 0 1 0"

static const struct {
    model_reader *read;
    const char *text, *wanted, *format;
} SAMPLES[] = {
    {read_stl,
     "solid Tür\nfacet normal 0 0 1\nouter loop\nvertex 0.5 0 0\nvertex 1 0 0\n\nvertex 0 1 0\n"
     "endloop\nendfacet\nendsolid\n",
     ROW " [Tür 0+1]", "STL"},
    {read_obj, "o Tür\nv 0.5 0 0\nv 1 0 0\n\nv 0 1 0\nf 1 2 3\n", ROW " [Tür 0+1]", "OBJ"},
    {read_ply,
     "ply\nformat ascii 1.0\ncomment Tür\nelement vertex 3\nproperty float x\nproperty float y\n"
     "property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
     "0.5 0 0\n1 0 0\n\n0 1 0\n3 0 1 2\n",
     ROW, "PLY"},
};

enum { SAMPLE_COUNT = sizeof SAMPLES / sizeof *SAMPLES };

static const char *const ENCODINGS[] = {"CP1252",   "UTF-8",    "UTF-16LE",
                                        "UTF-16BE", "UTF-32LE", "UTF-32BE"};
static const char *const LINE_ENDS[] = {"\n", "\r\n", "\r"};

static buffer saved(const char *mark, const char *text, const char *last, const char *line_end,
                    const char *encoding) {
    buffer lines = {0};
    buffer_text(&lines, mark);
    for (; *text; text++) {
        buffer_append(&lines, *text == '\n' ? line_end : text,
                      *text == '\n' ? strlen(line_end) : 1);
    }
    buffer_text(&lines, last);
    buffer file = utf8_recoded(buffer_string(&lines), encoding);
    buffer_release(&lines);
    return file;
}

TABLE_TEST(encodings_and_line_ends_change_neither_shapes_nor_line_numbers, ENCODINGS) {
    for (int i = 0; i < SAMPLE_COUNT * 3 * 2; i++) {
        const char *text = SAMPLES[i / 6].text, *mark = i % 2 && _i > 0 ? "\xEF\xBB\xBF" : "";
        buffer good = saved(mark, text, "", LINE_ENDS[i / 2 % 3], ENCODINGS[_i]);
        buffer bad = saved(mark, text, "oops", LINE_ENDS[i / 2 % 3], ENCODINGS[_i]), place = {0};
        int lines = 1;
        for (; *text; text++) {
            lines += *text == '\n';
        }
        buffer_format(&place, "Line %d: ", lines);
        expect_model(SAMPLES[i / 6].read, (model_case){bytes_in(&good), SAMPLES[i / 6].wanted});
        expect_fault(SAMPLES[i / 6].read, (model_case){bytes_in(&bad), buffer_string(&place)});
        buffer_release(&good);
        buffer_release(&bad);
        buffer_release(&place);
    }
}

TEST(wide_text_that_is_cut_or_malformed_is_refused) {
    buffer file = utf8_recoded("v 0 0 0\nv 1 0 0\nv 0 1 25\n", "UTF-16LE");
    expect_fault(read_obj, (model_case){{file.data, file.size - 3}, "Line 3: ...UTF-16"});
    file.data[21] = '\xDC';
    expect_fault(read_obj, (model_case){bytes_in(&file), "Line 2: ...malformed"});
    buffer_release(&file);
}

static const model_case COMMAS[] = {
    CASE("v 0,5 -1,25 3\n", "0.5 -1.25 3"),
    CASE("v 1,234 0 0\nv 0,123 0 0\n", "1.234 0 0; 0.123 0 0"),
    CASE("v 1,234 1234,567 1,5e2 0,5 0,5 0,5\n", "1.234 1234.567 150"),
};

TABLE_TEST(a_comma_that_cannot_part_thousands_is_a_decimal_mark, COMMAS) {
    model_outcome outcome = read_every_way(read_obj, COMMAS[_i].file);
    char *at = (char *)COMMAS[_i].wanted;
    ck_assert_str_eq(outcome.error.detail, "");
    for (size_t i = 0; *at; i++, at += *at == ';') {
        ck_assert_uint_lt(i, 3 * outcome.count);
        ck_assert_double_eq(((const double *)outcome.rows.data)[i], strtod(at, &at));
    }
    release_outcome(&outcome);
}

static const model_case DOUBTFUL[] = {
    CASE("v 1 2 3\nv 1,234 5 -12,000\n", "Line 2: a comma before three digits"),
    CASE("v 1,234 0 0\nv 0.5 0 0\n", "Line 2: some coordinates have a point"),
    CASE("v 1.234 0,5 0\n", "Line 1: some coordinates have a point"),
    CASE("v 1,234.5 0 0\n", "Line 1: ...no commas between numbers or thousands"),
    CASE("v 1.234,5 0 0\n", "Line 1: ...no commas between numbers or thousands"),
    CASE("v 1,2,3\n", "Line 1: ...no commas between numbers"),
    CASE("v 1, 2, 3\n", "Line 1: ...no commas between numbers"),
    CASE("v 1\xC2\xA0"
         "234 0 0\n",
         "Line 1: ...no-break space"),
};

TABLE_TEST(a_number_that_could_be_misread_is_refused, DOUBTFUL) {
    expect_fault(read_obj, DOUBTFUL[_i]);
}

REPEATED_TEST(a_file_of_another_format_is_named, SAMPLE_COUNT) {
    static model_reader *const READERS[] = {read_stl, read_obj, read_ply, read_gltf};
    char wanted[64];
    snprintf(wanted, sizeof wanted, "Offset 0: the file looks like %s, not", SAMPLES[_i].format);
    for (int i = 0; i < 4; i++) {
        if (READERS[i] != SAMPLES[_i].read) {
            const model_bytes file = {SAMPLES[_i].text, strlen(SAMPLES[_i].text)};
            expect_fault(READERS[i], (model_case){file, wanted});
        }
    }
    expect_fault(SAMPLES[_i].read,
                 (model_case)CASE("PK\3\4\x14\0\0\0", "Offset 0: ...zip archive"));
    expect_fault(SAMPLES[_i].read, (model_case)CASE("glTF\2\0\0\0", "Offset 0: ...in .glb"));
    expect_fault(SAMPLES[_i].read, (model_case)CASE("version https://git-lfs.github.com/spec/v1\n",
                                                    "Line 1: ...LFS"));
}
