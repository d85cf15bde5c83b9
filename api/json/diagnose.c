#include "json/diagnose.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool fail_json_at(problem *error, const char *text, size_t offset, const char *cause) {
    size_t line = 1, column = 1;
    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == offset || text[i + 1] != '\n'))) {
            line++;
            column = 1;
        } else {
            column += ((unsigned char)text[i] & 0xC0) != 0x80;
        }
    }
    fail(error, INVALID_JSON, "Line %zu, column %zu: %s", line, column, cause);
    error->line = line;
    error->column = column;
    return false;
}

static const char COMMENT[] = "JSON has no comments; remove this one.";
static const char NOT_FINITE[] =
    "NaN and Infinity are not JSON numbers. For an infinite cone, leave max_height out.";
static const char CURLY_QUOTES[] = "curly quotes are not JSON; use straight double quotes.";
static const char PYTHON[] = "JSON spells these true, false and null, in lower case.";
static const char NUMBER_FORM[] =
    "a JSON number has no plus sign, and digits on both sides of its point: write 0.5, not .5.";

static const struct {
    const char *start, *cause;
} NEAR_MISSES[] = {
    {"//", COMMENT},
    {"/*", COMMENT},
    {"#", COMMENT},
    {"```", "the JSON is inside a Markdown code fence; remove the ``` lines."},
    {"NaN", NOT_FINITE},
    {"nan", NOT_FINITE},
    {"Inf", NOT_FINITE},
    {"inf", NOT_FINITE},
    {"-Inf", NOT_FINITE},
    {"-inf", NOT_FINITE},
    {"'", "JSON takes double quotes, not single quotes. (Windows cmd passes single quotes on.)"},
    {"\xE2\x80\x9C", CURLY_QUOTES},
    {"\xE2\x80\x9D", CURLY_QUOTES},
    {"\xC2\xA0", "this is a no-break space (U+00A0); use an ordinary space."},
    {"\xE2\x88\x92", "this is a typographic minus sign (U+2212); use a hyphen."},
    {"\xEF\xBB\xBF", "a byte-order mark may only come first, and only once."},
    {"True", PYTHON},
    {"False", PYTHON},
    {"None", PYTHON},
    {"+", NUMBER_FORM},
    {".", NUMBER_FORM},
    {"-.", NUMBER_FORM},
    {"%7B", "the body is URL-encoded; send the JSON as it is."},
    {"--", "the body looks like a multipart form; send the JSON itself (curl --data-binary)."},
    {"\x1F\x8B", "the body is gzip-compressed; say so with the header Content-Encoding: gzip."},
    {"\x93NUMPY", "this is a NumPy file; send it to /v1/bulk/{query}/{shape}-cone."},
};

static size_t skip_spaces(const char *text, size_t size, size_t at) {
    while (at < size && isspace((unsigned char)text[at])) {
        at++;
    }
    return at;
}

static const char *near_miss_at(const char *text, size_t size, size_t at) {
    for (size_t i = 0; i < sizeof NEAR_MISSES / sizeof *NEAR_MISSES; i++) {
        size_t length = strlen(NEAR_MISSES[i].start);
        if (length <= size - at && memcmp(text + at, NEAR_MISSES[i].start, length) == 0) {
            return NEAR_MISSES[i].cause;
        }
    }
    size_t next = skip_spaces(text, size, at + 1);
    bool closes = next < size && (text[next] == '}' || text[next] == ']');
    return text[at] == ',' && closes ? "JSON allows no trailing comma; remove it." : NULL;
}

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '.' || c == '-' || c == '+' || c == '_';
}

/* Walks the tokens up to where the parser stopped, and looks for a known near miss among them. */
static const char *find_near_miss(const char *text, size_t size, size_t stop, size_t *at) {
    bool in_string = false;
    for (*at = 0; *at < size && (*at < stop || *at == 0); ++*at) {
        if (in_string) {
            in_string = text[*at] != '"';
            *at += text[*at] == '\\';
        } else if (text[*at] == '"') {
            in_string = true;
        } else if (*at == 0 || !is_word_character(text[*at - 1]) || !is_word_character(text[*at])) {
            const char *cause = near_miss_at(text, size, *at);
            if (cause) {
                return cause;
            }
        }
    }
    return NULL;
}

static const char *advice_for(const json_error_t *parser) {
    switch (json_error_code(parser)) {
    case json_error_invalid_utf8:
        return "the text is not UTF-8; it may be in a legacy code page such as Windows-1252. Save "
               "it as UTF-8";
    case json_error_duplicate_key:
        return "a duplicate key; give each member once";
    case json_error_numeric_overflow:
        return "a number is too large for a double; the limit is 1e50, and an infinite cone just "
               "leaves max_height out";
    case json_error_premature_end_of_input:
        return "the JSON ends early; it was cut short, or lacks a closing bracket";
    case json_error_end_of_input_expected:
        return "there is more after the JSON value; send one object, or use /v1/batch for many";
    default:
        return "this is not valid JSON";
    }
}

bool fail_json_parse(problem *error, const char *text, size_t size, const json_error_t *parser) {
    if (skip_spaces(text, size, 0) == size) {
        return fail_json_at(error, text, 0, "the body is empty; send a JSON object.");
    }
    size_t stop = (size_t)parser->position < size ? (size_t)parser->position : size, at;
    const char *cause = find_near_miss(text, size, stop, &at);
    if (cause) {
        return fail_json_at(error, text, at, cause);
    }
    char described[400];
    snprintf(described, sizeof described, "%s (%s).", advice_for(parser), parser->text);
    /* jansson's position is past the bad token, but at a byte that it cannot decode. */
    bool past = stop > 0 && json_error_code(parser) != json_error_invalid_utf8;
    return fail_json_at(error, text, stop - past, described);
}
