#include "model_cases.h"

enum { MIB = 1 << 20 };

static buffer point_after_comments(size_t size) {
    buffer file = {0};
    while (file.size < size) {
        buffer_text(&file, "# a comment that takes up room\n");
    }
    buffer_text(&file, "v 1 2 3\n");
    return file;
}

TEST(a_file_streams_through_far_less_memory_than_its_size) {
    buffer ways[3] = {point_after_comments(MIB)};
    ways[1] = gzip_of(bytes_in(&ways[0]));
    ways[2] = utf8_recoded(buffer_string(&ways[0]), "UTF-16BE");
    for (int i = 0; i < 3; i++) {
        model_outcome outcome =
            deliver_model((model_delivery){read_obj, bytes_in(&ways[i]), .memory = MIB / 2});
        ck_assert_str_eq(outcome.error.detail, "");
        ck_assert_uint_eq(outcome.count, 1);
        release_outcome(&outcome);
        buffer_release(&ways[i]);
    }
}

TEST(unpacked_bytes_are_held_to_the_limit_exactly) {
    buffer file = point_after_comments(MIB), packed = gzip_of(bytes_in(&file));
    model_delivery delivery = {read_obj, bytes_in(&packed), .max_scene_size = file.size};
    model_outcome outcome = deliver_model(delivery);
    ck_assert_uint_eq(outcome.count, 1);
    delivery.max_scene_size--;
    expect_refusal(delivery, TOO_LARGE, "--max-scene-size");
    release_outcome(&outcome);
    buffer_release(&file);
    buffer_release(&packed);
}

static const struct {
    model_reader *read;
    model_bytes file;
} SOUND[] = {
    {read_obj, LITERAL_BYTES("v 1 2 3\n")},
    {read_stl, LITERAL_BYTES("solid\nendsolid\n")},
    {read_ply, LITERAL_BYTES("ply\nformat binary_big_endian 1.0\nend_header\n")},
    {read_gltf, LITERAL_BYTES("{\"asset\": {\"version\": \"2.0\"}}")},
};

TABLE_TEST(no_reader_passes_gzip_that_is_damaged_or_cut_short, SOUND) {
    buffer packed = gzip_of(SOUND[_i].file);
    model_delivery delivery = {SOUND[_i].read, bytes_in(&packed), .piece = 1};
    expect_refusal((model_delivery){SOUND[_i].read, {packed.data, packed.size - 1}}, INVALID_FILE,
                   "truncated");
    packed.data[packed.size - 5] ^= 1;
    expect_refusal(delivery, INVALID_FILE, "checksum");
    buffer_release(&packed);
}

TABLE_TEST(reading_stops_at_the_deadline, SOUND) {
    expect_refusal((model_delivery){SOUND[_i].read, SOUND[_i].file, .is_late = true},
                   DEADLINE_EXCEEDED, "--request-timeout");
}

TEST(a_file_is_read_from_its_start_and_one_that_shrank_is_an_error) {
    const api_limits limits = {.request_timeout = 100};
    memory_budget budget = {.limit = MIB};
    FILE *file = tmpfile();
    ck_assert(file && fputs("abcdef", file) >= 0 && fflush(file) == 0);
    for (size_t size = 6; size <= 7; size++) {
        api_call call;
        file_source source;
        call_begin(&call, &limits, &budget);
        ck_assert(source_open(&source, &call, fileno(file), size));
        source.piece = 2;
        source.at += source_want(&source, 1);
        ck_assert_uint_eq(source_offset(&source), 2);
        ck_assert_uint_eq(source_want(&source, SIZE_MAX), 4);
        ck_assert_mem_eq(source.at, "cdef", 4);
        ck_assert_int_eq(call.error.code, size == 6 ? NO_PROBLEM : OVERLOADED);
        source_close(&source);
        ck_assert_uint_eq(budget.used, 0);
    }
    fclose(file);
}
