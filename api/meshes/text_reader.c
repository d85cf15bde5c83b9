#include "meshes/text_reader.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

enum { DOS_END_OF_FILE = 0x1A };

static bool is_line_end(char character) {
    return character == '\n' || character == '\r';
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\f' || character == '\v';
}

bool text_fail(text_reader *text, const char *format, ...) {
    char cause[sizeof text->source->call->error.detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return fail_in_file(text->source->call, at_line(text->line ? text->line : 1), "%s", cause);
}

bool text_expected(text_reader *text, const char *expected, text_word found) {
    if (found.size == 0) {
        return text_fail(text, "expected %s, but the %s.", expected,
                         text->at == text->end ? "file ends; it may be cut short" : "line ends");
    }
    for (int i = 0; i < quoted_size(found); i++) {
        if (iscntrl((unsigned char)found.at[i])) {
            return text_fail(text, "expected %s, but found bytes that are not text.", expected);
        }
    }
    bool has_wide_space = memmem(found.at, found.size, "\xC2\xA0", 2) != NULL;
    return text_fail(text, "expected %s, but found \"%.*s\"%s.", expected, quoted_size(found),
                     found.at, has_wide_space ? ", with a no-break space (U+00A0)" : "");
}

bool text_open(text_reader *text, file_source *source) {
    size_t size = source_want(source, WIDEST_CHARACTER);
    const char *encoding = wide_encoding(source->at, size), *start = encoding ? "" : source->at;
    *text = (text_reader){.source = source,
                          .at = start,
                          .end = start,
                          .held = start,
                          .decoded = {.account = &source->call->account}};
    return !encoding || wide_text_open(&text->wide, encoding) ||
           text_fail(text, "this system cannot convert %s; save the file as UTF-8.", encoding);
}

void text_close(text_reader *text) {
    wide_text_close(&text->wide);
    buffer_release(&text->decoded);
}

static void decode_more(text_reader *text, size_t kept) {
    file_source *source = text->source;
    buffer *decoded = &text->decoded;
    if (kept && text->at != decoded->data) {
        memmove(decoded->data, text->at, kept);
    }
    decoded->size = kept;
    while (decoded->size == kept && !text->is_garbled) {
        size_t size = source_want(source, 1);
        if (size == 0) {
            text->is_garbled = !wide_text_is_whole(&text->wide);
            break;
        }
        text->is_garbled = !wide_text_convert(&text->wide, source->at, size, decoded);
        source->at += size;
    }
    if (decoded->failed) {
        fail_to_hold(source->call);
    }
    text->at = decoded->data ? decoded->data : "";
    text->held = text->at + decoded->size;
}

/* Keeps what follows `at`. False if no more came. */
static bool hold_more(text_reader *text) {
    size_t kept = (size_t)(text->held - text->at);
    if (text->wide.is_open) {
        decode_more(text, kept);
    } else {
        text->source->at = text->at;
        source_want(text->source, kept + 1);
        text->at = text->source->at;
        text->held = text->source->end;
    }
    return (size_t)(text->held - text->at) > kept;
}

/* A return that is the last byte in hand may yet have a line feed after it. */
static const char *after_last_line(const char *from, const char *held) {
    const char *at = held - (held[-1] == '\r');
    while (at > from && !is_line_end(at[-1])) {
        at--;
    }
    return at > from ? at : NULL;
}

/* With `at` at the start of a line. False if none is left. */
static bool hold_lines(text_reader *text) {
    for (size_t searched = 0; hold_more(text); searched = (size_t)(text->held - text->at) - 1) {
        text->end = after_last_line(text->at + searched, text->held);
        if (text->end) {
            return true;
        }
    }
    if (text->is_garbled) {
        text->line++;
        text_fail(text, "the text starts as UTF-16 or UTF-32, but is cut short or malformed here.");
    }
    text->end = text->source->call->error.code ? text->at : text->held;
    if (text->end > text->at && (text->end[-1] == DOS_END_OF_FILE || text->end[-1] == '\0')) {
        text->end--;
    }
    return text->at < text->end;
}

static void go_to_line_end(text_reader *text) {
    const char *at = text->at;
    while (at < text->end && !is_line_end(*at)) {
        at++;
    }
    text->at = at;
}

static bool start_next_line(text_reader *text) {
    go_to_line_end(text);
    if (text->at < text->end) {
        text->at += text->end - text->at >= 2 && memcmp(text->at, "\r\n", 2) == 0 ? 2 : 1;
    }
    if (text->at == text->end && !hold_lines(text)) {
        return false;
    }
    text->line++;
    /* Files that were joined have a mark at each one's start. */
    if (text->end - text->at >= UTF8_MARK_SIZE &&
        memcmp(text->at, UTF8_MARK, UTF8_MARK_SIZE) == 0) {
        text->at += UTF8_MARK_SIZE;
    }
    return true;
}

static const char *after_blanks(const char *at, const char *end) {
    while (at < end && is_blank(*at)) {
        at++;
    }
    return at;
}

static const char *before_blanks(const char *start, const char *at) {
    while (at > start && is_blank(at[-1])) {
        at--;
    }
    return at;
}

static bool is_joint(const text_reader *text, const char *at) {
    if (*at != '\\' || !text->joins_lines) {
        return false;
    }
    at = after_blanks(at + 1, text->end);
    return at == text->end || is_line_end(*at);
}

bool text_seek_word(text_reader *text) {
    do {
        text->at = after_blanks(text->at, text->end);
        if (text->at == text->end || is_line_end(*text->at)) {
            return false;
        }
        if (!is_joint(text, text->at)) {
            return true;
        }
    } while (start_next_line(text));
    return false;
}

bool text_next_line(text_reader *text) {
    while (start_next_line(text)) {
        if (text_has_word(text)) {
            return true;
        }
    }
    return false;
}

bool text_parts_words(const text_reader *text, const char *at) {
    return is_blank(*at) || is_line_end(*at) || is_joint(text, at);
}

/* From a word, to the line's end or its joint. */
static text_word next_stretch(text_reader *text) {
    const char *start = text->at;
    go_to_line_end(text);
    const char *end = before_blanks(start, text->at);
    if (is_joint(text, end - 1)) {
        text->at = end - 1;
        end = before_blanks(start, text->at);
    }
    return (text_word){start, (size_t)(end - start)};
}

void text_skip_rest(text_reader *text) {
    while (text_has_word(text)) {
        next_stretch(text);
    }
}

bool text_read_rest(text_reader *text, buffer *rest) {
    for (const char *gap = ""; text_has_word(text); gap = " ") {
        text_word stretch = next_stretch(text);
        buffer_text(rest, gap);
        buffer_append(rest, stretch.at, stretch.size);
    }
    return !rest->failed || fail_to_hold(text->source->call);
}
