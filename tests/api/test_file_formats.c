/* A file of another kind is never read as rows, and rows are never taken for such a file. */
#include "bulk_driver.h"
#include "endpoints/endpoints.h"
#include "random.h"
#include "suite.h"

static bulk_outcome deliver(const void *body, size_t size, int way, const char *format) {
    api_install();
    return deliver_bulk((bulk_delivery){{QUERY_DISTANCE, CQ_POINT},
                                        body,
                                        size,
                                        0,
                                        way & 1 ? 7 : size,
                                        !(way & 1),
                                        way & 2,
                                        way & 4,
                                        format});
}

/* Whatever the options, and however it is sent. */
static void expect_refusal(const buffer *file, const char *name) {
    for (int way = 0; way < 8; way++) {
        bulk_outcome got = deliver(file->data, file->size, way, NULL);
        const char *detail = got.error.detail;
        EXPECT(got.error.code == INVALID_REQUEST && strstr(detail, name) &&
                   !strstr(detail, "dtype") && !strstr(detail, "skip"),
               "wanted %s for %zu bytes, got \"%s\"", name, file->size, detail);
    }
}

static void pad_to_whole_rows(buffer *file, char padding) {
    while (file->size % 24) {
        buffer_append(file, &padding, 1);
    }
}

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *start;
    size_t size;
    const char *name;
} FILES[] = {
    {BYTES("[[0,0,1],[0,0,2]]"), "JSON"},
    {BYTES("{\"shapes\": [], \"cones\": []}"), "JSON"},
    {BYTES("--a1\r\nContent-Disposition: form-data\r\n\r\n\x93NUMPY\1\0"), "multipart"},
    {BYTES("solid part\n facet normal 0 0 1\n"), "STL"},
    {BYTES("ply\r\nformat binary_little_endian 1.0\r\nend_header\r\n\0\0\x80?"), "PLY"},
    {BYTES("# a cube\nv 0 0 1\n"), "OBJ"},
    {BYTES("{\n \"asset\": {\"version\": \"2.0\"}}"), "glTF"},
    {BYTES("glTF\2\0\0\0"), "glTF"},
    {BYTES("# .PCD v0.7\nVERSION 0.7\nFIELDS x y z\nDATA binary\n\0"), "PCD"},
    {BYTES("LASF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\1\4"), "LAS"},
    {BYTES("PAR1\x15\4"), "Parquet"},
    {BYTES("\x89HDF\r\n\x1A\n"), "HDF5"},
    {BYTES("PK\3\4\x14\0\0\0[Content_Types].xml"), "xlsx"},
    {BYTES("PK\3\4\x14\0\0\0points.csv"), "a zip"},
};

TABLE_TEST(other_formats_are_refused_by_name, FILES) {
    buffer file = {0};
    buffer_append(&file, FILES[_i].start, FILES[_i].size);
    expect_refusal(&file, FILES[_i].name);
    pad_to_whole_rows(&file, '\n');
    expect_refusal(&file, FILES[_i].name);
    while (file.size < 2 * (size_t)SNIFFED_BYTES) {
        buffer_append(&file, FILES[_i].start, FILES[_i].size);
    }
    pad_to_whole_rows(&file, '\n');
    expect_refusal(&file, FILES[_i].name);

    buffer packed = {0};
    append_gzipped(&packed, file.data, file.size);
    expect_refusal(&packed, FILES[_i].name);
    buffer_release(&packed);

    bulk_outcome forced = deliver(file.data, file.size, 2, "raw");
    ck_assert_uint_eq(forced.reply.size, file.size / 3);
    buffer_release(&forced.reply);
    buffer_release(&file);
}

/* The header may be anything, and the triangles may be all zeros. */
REPEATED_TEST(a_binary_stl_is_refused_by_name, 6) {
    static const char HEADERS[3][80] = {"", "solid part",
                                        "Exported from a modeller, in millimetres"};
    rng random = {test_seed(_i)};
    for (uint32_t count = 1; count < 40; count++) {
        buffer file = {0};
        buffer_append(&file, HEADERS[_i % 3], sizeof *HEADERS);
        buffer_append(&file, &count, sizeof count);
        for (uint32_t i = 0; i < 12 * count; i++) {
            float number = _i < 3 ? (float)uniform(&random, -50, 50) : 0;
            buffer_append(&file, &number, sizeof number);
            buffer_append(&file, "\0", i % 12 == 11 ? 2 : 0);
        }
        expect_refusal(&file, "STL");
        if (_i < 3 && count > 4) {
            file.size -= 7;
            expect_refusal(&file, "STL");
        }
        buffer_release(&file);
    }
}

static double next_number(rng *random, int style) {
    static const double PRINTABLE[] = {9.6, 11.2, 19.2, 8.1, 14.1, 12.7, 0.7, 2261634.5098039214};
    switch (style) {
    case 0:
        return PRINTABLE[below(random, 8)];
    case 1:
        return (below(random, 400) - 200) / 10.0;
    case 2:
        return below(random, 3);
    case 3:
        return chance(random, 0.7) ? 0 : uniform(random, -1, 1);
    case 4:
        return uniform(random, -1, 1) * log_uniform(random, -30, 30);
    default:
        return uniform(random, -1, 1) * (double[]){1e-5, 1e-2, 100, 6.4e6}[style - 5];
    }
}

REPEATED_TEST(raw_rows_are_never_taken_for_another_format, 2 * 9) {
    rng random = {test_seed(_i)};
    size_t width = _i % 2 ? sizeof(float) : sizeof(double);
    for (int i = 0; i < scaled(30000); i++) {
        char body[SNIFFED_BYTES + 24];
        size_t count = 3 * (size_t)(1 + below(&random, i % 4 ? 2 : 43));
        for (size_t at = 0; at < count; at++) {
            double number = next_number(&random, _i / 2);
            memcpy(body + at * width, _i % 2 ? (void *)&(float){(float)number} : &number, width);
        }
        size_t size = count * width < SNIFFED_BYTES ? count * width : SNIFFED_BYTES;
        file_format format = sniff_format(body, size, count * width);
        EXPECT(format == FORMAT_RAW, "body %d, of %zu numbers, has format %d", i, count, format);
    }
}

TEST(the_format_parameter_overrules_the_bytes) {
    const char rows[24] = NPY_MAGIC "\xF0?";
    ck_assert_int_eq(deliver(rows, sizeof rows, 0, NULL).error.code, INVALID_REQUEST);
    bulk_outcome raw = deliver(rows, sizeof rows, 0, "raw");
    ck_assert_uint_eq(raw.reply.size, sizeof(double));
    buffer_release(&raw.reply);
    ck_assert(strstr(deliver((double[3]){0}, 24, 0, "npy").error.detail, "format=npy"));
    ck_assert(strstr(deliver(rows, sizeof rows, 0, "csv").error.detail, "format=csv"));
    ck_assert(strstr(deliver(BYTES("1,2,3\n"), 0, "npy").error.detail, "CSV"));
    ck_assert(strstr(deliver(BYTES("glTF\2\0\0\0"), 0, "csv").error.detail, "curl -T FILE"));
    ck_assert(
        strstr(deliver(rows, sizeof rows, 0, "stl").error.detail, "Known here: raw, npy, csv"));
}
