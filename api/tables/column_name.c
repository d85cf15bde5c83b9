#include "tables/column_name.h"

#include "base/utf8.h"

#include <ctype.h>

static const struct {
    const char *name, *spellings;
} UNITS[] = {
    {"m", "m|meter|meters|metre|metres"},
    {"mm", "mm|millimeter|millimeters|millimetre|millimetres"},
    {"cm", "cm|centimeter|centimeters|centimetre|centimetres"},
    {"km", "km|kilometer|kilometers|kilometre|kilometres"},
    {"um", "um|\xC2\xB5m|\xCE\xBCm|\xB5m|micron|microns"},
    {"nm", "nm"},
    {"ft", "ft|foot|feet"},
    {"in", "in|inch|inches"},
    {"degrees", "deg|degree|degrees|\xC2\xB0|\xB0|radians"},
};

static bool is_bracketed(table_cell text) {
    return cell_size(text) >= 2 &&
           ((*text.at == '(' && text.end[-1] == ')') || (*text.at == '[' && text.end[-1] == ']'));
}

const char *unit_in(table_cell text) {
    if (is_bracketed(text)) {
        text = trim_cell((table_cell){text.at + 1, text.end - 1});
    }
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        if (is_one_of(text, UNITS[i].spellings)) {
            return UNITS[i].name;
        }
    }
    return NULL;
}

bool is_unit_cell(table_cell cell) {
    const char *at = cell.at;
    while (at < cell.end && *at && strchr("-=:", *at)) {
        at++;
    }
    bool is_rule = at == cell.end && cell_size(cell) > 1;
    return is_rule || unit_in(cell) || (is_bracketed(cell) && !resembles_number(cell)) ||
           is_one_of(cell, "unit|units|px");
}

/* Where a unit starts: in brackets, unless that is an index; or as a known last word. */
static const char *start_of_unit(table_cell name) {
    for (const char *at = name.end - 1; at > name.at; at--) {
        table_cell rest = {at, name.end};
        if (is_bracketed(rest) && !isdigit((unsigned char)at[1]) &&
            !is_one_of((table_cell){at + 1, name.end - 1}, "x|y|z")) {
            return at;
        }
        if (at[-1] && strchr("_ /", at[-1]) && unit_in(rest)) {
            return at;
        }
    }
    return name.end;
}

/* A byte that is not UTF-8 is taken as Latin-1, whose capitals are folded too. */
static size_t fold_character(table_cell *text, char out[4]) {
    const unsigned char *bytes = (const unsigned char *)text->at;
    size_t size = isascii(*bytes) ? 1 : utf8_character_length(bytes, cell_size(*text));
    text->at += size ? size : 1;
    if (size == 1) {
        *out = (char)tolower(*bytes);
        return isalnum(*bytes) != 0;
    }
    if (size > 1 && *bytes > 0xC3) {
        memcpy(out, bytes, size);
        return size;
    }
    unsigned code = size ? (bytes[0] & 3U) << 6 | (bytes[1] & 0x3FU) : *bytes;
    out[0] = (char)0xC3;
    out[1] = (char)(0xA0 | (code & 0x1F));
    return code >= 0xC0 ? 2 : 0;
}

column_name read_column_name(table_cell written) {
    column_name name = {.written = written};
    if (written.at == written.end || cell_size(written) > 2 * sizeof name.plain) {
        return name;
    }
    table_cell text = {written.at, start_of_unit(written)};
    name.unit = unit_in((table_cell){text.end, written.end});
    size_t size = 0;
    while (text.at < text.end && size + 4 < sizeof name.plain) {
        size += fold_character(&text, name.plain + size);
    }
    name.plain[text.at < text.end ? 0 : size] = '\0';
    return name;
}
