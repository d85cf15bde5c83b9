#include "json/write.h"

#include "base/utf8.h"
#include "json/shortest_double.h"

#include <math.h>

static char *put_number(char *at, double value) {
    /* Adding zero turns -0 into 0. */
    return isfinite(value) ? shortest_text(at, value + 0.0) : mempcpy(at, "null", 4);
}

void write_number(buffer *out, const char *before, double value) {
    buffer_text(out, before);
    char *room = buffer_room(out, SHORTEST_MAX_LENGTH);
    if (room) {
        out->size += (size_t)(put_number(room, value) - room);
    }
}

void write_count(buffer *out, const char *before, size_t value) {
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    buffer_text(out, before);
    buffer_append(out, digits + start, sizeof digits - start);
}

void write_vec(buffer *out, const char *before, cq_vec3 v) {
    buffer_text(out, before);
    char *room = buffer_room(out, 3 * SHORTEST_MAX_LENGTH + sizeof "[,,]"), *at = room;
    if (!room) {
        return;
    }
    *at++ = '[';
    at = put_number(at, v.x);
    *at++ = ',';
    at = put_number(at, v.y);
    *at++ = ',';
    at = put_number(at, v.z);
    *at++ = ']';
    out->size += (size_t)(at - room);
}

void write_bool(buffer *out, const char *before, bool value) {
    buffer_text(out, before);
    buffer_text(out, value ? "true" : "false");
}

void write_bytes_as_string(buffer *out, const char *before, const char *text, size_t length) {
    static const char HEX[] = "0123456789abcdef";
    const unsigned char *bytes = (const unsigned char *)text;
    buffer_text(out, before);
    buffer_text(out, "\"");
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        unsigned char byte = bytes[at];
        size_t plain = byte >= 0x80 ? utf8_character_length(bytes + at, length - at)
                                    : byte >= 0x20 && byte != 0x7F && byte != '"' && byte != '\\';
        if (plain) {
            at += plain;
            continue;
        }
        buffer_append(out, text + written, at - written);
        if (byte >= 0x80) {
            buffer_text(out, "\\ufffd");
        } else if (byte == '"' || byte == '\\') {
            buffer_append(out, (char[]){'\\', (char)byte}, 2);
        } else {
            buffer_append(out, (char[]){'\\', 'u', '0', '0', HEX[byte >> 4], HEX[byte & 15]}, 6);
        }
        written = ++at;
    }
    buffer_append(out, text + written, length - written);
    buffer_text(out, "\"");
}

void write_string(buffer *out, const char *before, const char *text) {
    write_bytes_as_string(out, before, text, strlen(text));
}

void write_problem(buffer *out, const problem *error) {
    const problem_type *type = &PROBLEM_TYPES[error->code];
    write_count(out, "{\"status\":", type->status);
    write_string(out, ",\"title\":", type->title);
    write_string(out, ",\"code\":", type->name);
    write_string(out, ",\"detail\":", error->detail);
    write_string(out, ",\"pointer\":", error->pointer);
    if (error->line) {
        write_count(out, ",\"line\":", error->line);
    }
    if (error->column || error->code == INVALID_JSON) {
        write_count(out, ",\"column\":", error->column);
    }
    if (error->has_offset) {
        write_count(out, ",\"offset\":", error->offset);
    }
    if (error->has_row) {
        write_count(out, ",\"row\":", error->row);
    }
    buffer_text(out, "}");
}
