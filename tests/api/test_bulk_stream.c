/* The stream must not care where a body is split, and must notice wherever it is cut short. */
#include "bulk_driver.h"
#include "endpoints/endpoints.h"
#include "rows.h"
#include "suite.h"

#include "bodies.h"

enum { ROWS = 5 };

static bulk_outcome stream_body(cq_shape_kind kind, const char *body, size_t size, size_t split,
                                size_t piece, bool length_known) {
    return deliver_bulk(
        (bulk_delivery){{QUERY_DISTANCE, kind}, body, size, split, piece, length_known});
}

static void append_npy_header(buffer *body, const char *dict) {
    buffer_append(body, NPY_MAGIC "\1\0", 8);
    buffer_append(body, (char[]){(char)strlen(dict), 0}, 2);
    buffer_text(body, dict);
}

typedef enum { RAW, NPY, NPY_FORTRAN, FORMATS } body_format;

static buffer make_body(body_format format, const double *rows, size_t columns) {
    buffer body = {0};
    if (format != RAW) {
        char dict[128];
        snprintf(dict, sizeof dict, "{'descr': '<f8', 'fortran_order': %s, 'shape': (%d, %zu), }\n",
                 format == NPY ? "False" : "True", ROWS, columns);
        append_npy_header(&body, dict);
    }
    for (size_t i = 0; i < ROWS * columns; i++) {
        size_t at = format == NPY_FORTRAN ? i % ROWS * columns + i / ROWS : i;
        buffer_append(&body, &rows[at], sizeof *rows);
    }
    return body;
}

REPEATED_TEST(split_or_cut_at_every_byte, 2 * 2 * FORMATS) {
    api_install();
    cq_shape_kind kind = _i % 2 ? CQ_BOX : CQ_POINT;
    bool length_known = _i / 2 % 2;
    body_format format = (body_format)(_i / 4);
    rng random = {test_seed(_i)};
    cq_cone cone = the_frustum();
    double *rows = random_rows(&random, kind, FAMILY_SCATTERED, ROWS), wanted[ROWS];
    cq_distance_rows(&cone, kind, rows, ROWS, wanted);
    buffer body = make_body(format, rows, cq_row_columns(kind));
    size_t header = format == RAW ? 0 : NPY_WRITTEN_HEADER_SIZE;

    for (size_t split = 0; split <= body.size; split++) {
        bulk_outcome whole =
            stream_body(kind, body.data, body.size, split, split % 3 ? body.size : 1, length_known);
        EXPECT(whole.reply.size == header + sizeof wanted &&
                   memcmp(whole.reply.data + header, (const char *)wanted, sizeof wanted) == 0,
               "split at %zu: %s", split, whole.error.detail);
        bulk_outcome cut = stream_body(kind, body.data, split, split / 2, body.size, length_known);
        bool is_whole =
            split == 0 || split == body.size || (format == RAW && split * ROWS % body.size == 0);
        EXPECT(cut.error.code == (is_whole ? NO_PROBLEM : INVALID_REQUEST), "cut at %zu", split);
        buffer_release(&whole.reply);
        buffer_release(&cut.reply);
    }
    buffer_append(&body, rows, cq_row_columns(kind) * sizeof *rows);
    bulk_outcome longer = stream_body(kind, body.data, body.size, 0, 7, length_known);
    ck_assert(format == RAW || strstr(longer.error.detail, "too long"));
    buffer_release(&longer.reply);
    buffer_release(&body);
    free(rows);
}

#define STRUCTURED(fields, shape)                                                                  \
    "{'descr': [" fields "], 'fortran_order': False, 'shape': (" shape ")}"

static const char *const BAD_HEADERS[][2] = {
    {"{'descr': '<f8', 'fortran_order': False, 'shape': (0, 4)}", "takes 3 columns"},
    {"{'descr': '<f8', 'fortran_order': False, 'shape': (3, 0)}", "transposing"},
    {"{'descr': '<f8', 'fortran_order': False, 'shape': ()}", "shape ()"},
    {"{'descr': '<f8', 'fortran_order': False, 'shape': (-1, 3)}", "damaged"},
    {"{'descr': '<f8', 'fortran_order': False, 'shape': (18446744073709551616, 3)}", "damaged"},
    {"{'descr': '<f8', 'fortran_order': True, 'shape': (99999999999999, 3)}", "truncated"},
    {"{'descr': '<f8', 'shape': (0, 3)}", "damaged"},
    {"{'descr': '<f8", "damaged"},
    {"{'descr': '|O', 'fortran_order': False, 'shape': (0, 3)}", "dtype '|O'"},
    {"{'descr': '<f1', 'fortran_order': False, 'shape': (0, 3)}", "dtype '<f1'"},
    {"{'descr': '<f8', 'fortran_order': False, 'shape': (0, 3, 3)}", "shape (0, 3, 3)"},
    {STRUCTURED("('x', '<f8')", "0,"), "header (x) does not name"},
    {STRUCTURED("", "0,"), "has 0 columns"},
    {STRUCTURED("('p', '<f8', (3,))", "2, 2"), "ravel"},
    {STRUCTURED("('p', '<U8', (3,))", "0,"), "field \"p\" is not a float"},
    {STRUCTURED("('p', '<f8', (3,)), ('o', '|O')", "0,"), "dtype '|O'"},
    {STRUCTURED("('p', '<f8', (3,)), ('s', '|S99999999', (99999999,))", "0,"), "damaged"},
    {STRUCTURED("('p', '<f8', (3,)), ('s', '|S99999999')", "99999999999999,"), "damaged"},
    {STRUCTURED("('p', [('x', '<f8')", "0,"), "damaged"},
    {"", "claims 0 bytes"},
};

TABLE_TEST(bad_npy_headers_are_named, BAD_HEADERS) {
    api_install();
    buffer body = {0};
    append_npy_header(&body, BAD_HEADERS[_i][0]);
    buffer_text(&body, "  ");
    bulk_outcome result = stream_body(CQ_POINT, body.data, body.size, 0, 5, false);
    ck_assert_msg(strstr(result.error.detail, BAD_HEADERS[_i][1]), "%s", result.error.detail);
    buffer_release(&body);
}
