#include "json/read.h"

#include "files/wide_text.h"
#include "json/diagnose.h"

enum { BYTES_BETWEEN_CHECKS = 256 << 10 };

static bool to_utf8(api_call *call, const char *encoding, const char *text, size_t size,
                    buffer *utf8) {
    wide_text wide;
    if (!wide_text_open(&wide, encoding)) {
        return fail_json_at(&call->error, text, 0,
                            "this system cannot convert UTF-16; send the body as UTF-8.");
    }
    bool converted = wide_text_convert(&wide, text, size, utf8) && wide_text_is_whole(&wide);
    wide_text_close(&wide);
    if (utf8->failed) {
        return fail_for_memory(&call->account, &call->error);
    }
    return converted ||
           fail_json_at(&call->error, utf8->data, utf8->size,
                        "the body starts as UTF-16 or UTF-32, but is cut short or malformed here.");
}

typedef struct {
    api_call *call;
    const char *text;
    size_t size, given;
} text_source;

/* Cuts the text short if the call should give up, since a large body takes seconds to parse. */
static size_t give_text(void *into, size_t room, void *context) {
    text_source *source = context;
    size_t left = source->size - source->given, count = left < room ? left : room;
    bool is_due =
        source->given / BYTES_BETWEEN_CHECKS != (source->given + count) / BYTES_BETWEEN_CHECKS;
    if (is_due && !call_has_time(source->call, &source->call->error)) {
        return 0;
    }
    memcpy(into, source->text + source->given, count);
    source->given += count;
    return count;
}

static json_t *parse_in(json_arena *arena, text_source source, size_t flags, json_error_t *parser) {
    json_arena_reset(arena);
    json_arena_use(arena);
    json_t *root = json_load_callback(
        give_text, &source, flags | JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_ALLOW_NUL,
        parser);
    json_arena_use(NULL);
    return root;
}

static bool parse_utf8(json_document *document, api_call *call, const char *text, size_t size) {
    if (size >= UTF8_MARK_SIZE && memcmp(text, UTF8_MARK, UTF8_MARK_SIZE) == 0) {
        text += UTF8_MARK_SIZE;
        size -= UTF8_MARK_SIZE;
    }
    size_t bytes;
    if (!json_measure(text, size, call->limits, &bytes, &call->error)) {
        return false;
    }
    document->arena = (json_arena){.block = account_allocate(&call->account, bytes), .size = bytes};
    if (!document->arena.block) {
        return fail_for_memory(&call->account, &call->error);
    }
    json_error_t parser;
    const text_source source = {call, text, size, 0};
    document->root = parse_in(&document->arena, source, 0, &parser);
    if (!document->root && json_error_code(&parser) == json_error_numeric_overflow) {
        /* JavaScript writes 1e20 as an integer, which does not fit in 64 bits. */
        document->root = parse_in(&document->arena, source, JSON_DECODE_INT_AS_REAL, &parser);
    }
    if (call->error.code) {
        return false;
    }
    /* jansson overlooks a NUL straight after a number. */
    const char *nul = memchr(text, 0, size);
    if (nul && (document->root || nul - text <= parser.position)) {
        return fail_json_at(&call->error, text, (size_t)(nul - text),
                            "a NUL byte is not allowed in JSON. Binary rows go to /v1/bulk.");
    }
    return document->root || fail_json_parse(&call->error, text, size, &parser);
}

bool json_open(json_document *document, api_call *call, const char *text, size_t size) {
    *document = (json_document){0};
    const char *encoding = wide_encoding(text, size);
    if (!encoding) {
        return parse_utf8(document, call, size ? text : "", size);
    }
    buffer utf8 = {.account = &call->account};
    bool parsed = to_utf8(call, encoding, text, size, &utf8) &&
                  parse_utf8(document, call, utf8.size ? utf8.data : "", utf8.size);
    buffer_release(&utf8);
    return parsed;
}

void json_close(json_document *document, api_call *call) {
    json_arena_reset(&document->arena);
    account_free(&call->account, document->arena.block, document->arena.size);
}
