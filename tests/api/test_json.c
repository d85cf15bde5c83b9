#include "bodies.h"
#include "endpoints/endpoints.h"
#include "suite.h"
#include "json/read.h"
#include "json/write.h"

static const struct {
    double value;
    const char *text;
} NUMBERS[] = {{0.1, "0.1"},    {4, "4"},           {-0.0, "0"},
               {1e22, "1e+22"}, {5e-324, "5e-324"}, {0.1 + 0.2, "0.30000000000000004"},
               {NAN, "null"}};

TABLE_TEST(numbers_are_written_in_their_shortest_form, NUMBERS) {
    buffer out = {0};
    write_number(&out, "", NUMBERS[_i].value);
    ck_assert_str_eq(buffer_string(&out), NUMBERS[_i].text);
    buffer_release(&out);
}

TEST(any_bytes_become_a_valid_string_and_good_text_is_kept) {
    static const unsigned char BYTES[] = {0,    '\n', '"',  '\\', 'a',  0x7F, 0x80, 0x8F, 0x90,
                                          0xA0, 0xBF, 0xC0, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xFF};
    rng random = {test_seed(0)};
    buffer out = {0};
    for (int i = 0; i < 100000; i++) {
        char text[5];
        size_t length = (size_t)below(&random, sizeof text + 1);
        for (size_t at = 0; at < length; at++) {
            text[at] = (char)BYTES[below(&random, sizeof BYTES)];
        }
        out.size = 0;
        write_bytes_as_string(&out, "", text, length);
        json_t *read = json_loadb(out.data, out.size, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
        json_t *original = json_stringn(text, length);
        EXPECT(read && (!original || json_equal(read, original)), "%s", buffer_string(&out));
        json_decref(read);
        json_decref(original);
    }
    buffer_release(&out);
}

static const char *const ITEMS[] = {
    "{}",
    "[]",
    "\"\"",
    "1",
    "[[[[{}]]]]",
    "{\"\":0}",
    "1.5e3",
    "[1,2,3,4,5,6,7,8,9]",
    "\"\\u20ac0123456789012345678901234567890\"",
    "{\"a\":1,\"b\":2,\"c\":3,\"d\":4,\"e\":5,\"f\":6,\"g\":7,\"h\":8,\"i\":9}"};

static void expect_estimate_holds(buffer *text) {
    const api_limits limits = {.max_depth = 32, .max_values = SIZE_MAX, .request_timeout = 1000};
    memory_budget budget = {.limit = 1 << 30};
    api_call call;
    json_document document;
    call_begin(&call, &limits, &budget);
    ck_assert(json_open(&document, &call, text->data, text->size));
    ck_assert_msg(!document.arena.spilled && document.arena.size < 4 * document.arena.used + 512,
                  "%zu of %zu bytes used for %.80s", document.arena.used, document.arena.size,
                  text->data);
    json_close(&document, &call);
    ck_assert_uint_eq(budget.used, 0);
    buffer_release(text);
}

/* Just past a power of two, a container has outgrown the most tables for its size. */
TEST(the_estimate_covers_what_jansson_allocates) {
    api_install();
    for (size_t count = 1; count < 70000; count = count < 9 ? count + 4 : 2 * count - 1) {
        for (size_t i = 0; i < COUNT_OF(ITEMS); i++) {
            buffer array = repeated_json("[", ITEMS[i], count, "]");
            expect_estimate_holds(&array);
        }
        buffer string = repeated_json("{\"", "x", count, "\":1}"), object = {0};
        expect_estimate_holds(&string);
        for (size_t i = 0; i < count; i++) {
            buffer_format(&object, "%s\"%zx\":1", i ? "," : "{", i);
        }
        buffer_text(&object, "}");
        buffer_string(&object);
        expect_estimate_holds(&object);
    }
}

TEST(a_solver_failure_is_a_500) {
    problem error;
    ck_assert(!accept_status(&(field){.error = &error}, CQ_NO_CONVERGENCE));
    ck_assert_uint_eq(PROBLEM_TYPES[error.code].status, 500);
    ck_assert_str_eq(PROBLEM_TYPES[error.code].name, "no_convergence");
}

TEST(a_long_parse_stops_when_the_client_leaves) {
    api_install();
    const api_limits limits = {.max_depth = 8, .max_values = 1000000, .request_timeout = 1000};
    memory_budget budget = {.limit = 1 << 28};
    api_call call;
    call_begin(&call, &limits, &budget);
    atomic_bool has_left = true;
    call.abandoned = &has_left;
    buffer text = repeated_json("[", "1.5", 500000, "]");
    json_document document;
    ck_assert(!json_open(&document, &call, text.data, text.size));
    ck_assert_str_eq(call.error.detail, "The client has left.");
    ck_assert_uint_lt(document.arena.used, document.arena.size / 4);
    json_close(&document, &call);
    buffer_release(&text);
}
