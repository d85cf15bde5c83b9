#include "tables/cell.h"

#include "files/decimal.h"
#include "files/wide_text.h"

#include <ctype.h>
#include <strings.h>

#define MINUS_SIGN "\xE2\x88\x92"

/* No-break, narrow, zero-width and ideographic spaces, and the mark that joined files repeat. */
static const char *const WIDE_BLANKS[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B",
                                          "\xE3\x80\x80", UTF8_MARK};

enum { END_OF_DOS_FILE = 0x1A, CODE_PAGE_NO_BREAK_SPACE = 0xA0 };

static bool starts_with(table_cell cell, const char *text) {
    return cell_size(cell) >= strlen(text) && memcmp(cell.at, text, strlen(text)) == 0;
}

/* The size of the blank at one end of a cell that is not empty; or 0. */
static size_t blank_size(table_cell cell, bool at_end) {
    unsigned char outer = (unsigned char)(at_end ? cell.end[-1] : cell.at[0]);
    if (isascii(outer)) {
        return outer == ' ' || (outer >= '\t' && outer <= '\r') || outer == END_OF_DOS_FILE;
    }
    for (size_t i = 0; i < sizeof WIDE_BLANKS / sizeof *WIDE_BLANKS; i++) {
        size_t size = strlen(WIDE_BLANKS[i]);
        if (size <= cell_size(cell) &&
            memcmp(at_end ? cell.end - size : cell.at, WIDE_BLANKS[i], size) == 0) {
            return size;
        }
    }
    return outer == CODE_PAGE_NO_BREAK_SPACE &&
           (!at_end || cell_size(cell) == 1 || isascii(cell.end[-2]));
}

table_cell trim_cell(table_cell cell) {
    for (size_t size = 1; size > 0 && cell.at < cell.end; cell.at += size) {
        size = blank_size(cell, false);
    }
    for (size_t size = 1; size > 0 && cell.at < cell.end; cell.end -= size) {
        size = blank_size(cell, true);
    }
    return cell;
}

bool is_one_of(table_cell cell, const char *words) {
    for (const char *end = words; *end; words = end + 1) {
        end = strchrnul(words, '|');
        if ((size_t)(end - words) == cell_size(cell) &&
            strncasecmp(words, cell.at, cell_size(cell)) == 0) {
            return true;
        }
    }
    return false;
}

bool is_summary_label(table_cell cell) {
    cell.end -= cell.at < cell.end && cell.end[-1] == ':';
    return cell.at < cell.end && !isdigit((unsigned char)cell.end[-1]) &&
           is_one_of(cell, "total|totals|subtotal|grand total|sum|average|mean|summe|gesamt");
}

static const char *skip_digits(const char *at, const char *end) {
    while (at < end && isdigit((unsigned char)*at)) {
        at++;
    }
    return at;
}

static bool read_ascii(table_cell cell, cell_number *number) {
    if (read_comma_decimal(cell.at, cell.end, &number->value) != cell.end) {
        return false;
    }
    const char *first = cell.at + (*cell.at == '+' || *cell.at == '-');
    const char *mark = skip_digits(first, cell.end);
    if (mark == cell.end || (*mark != '.' && *mark != ',')) {
        return true;
    }
    size_t before = (size_t)(mark - first);
    size_t after = (size_t)(skip_digits(mark + 1, cell.end) - (mark + 1));
    number->mark = *mark;
    number->may_be_group =
        before >= 1 && before <= 3 && *first != '0' && after == 3 && mark + 4 == cell.end;
    return *mark == '.' || (before > 0 && after > 0);
}

/* As typeset, with a true minus sign; or as Fortran writes it, with D and a signed exponent. */
static bool read_respelled(table_cell cell, cell_number *number) {
    char text[64];
    size_t size = 0;
    while (cell.at < cell.end && size < sizeof text) {
        bool is_minus = starts_with(cell, MINUS_SIGN);
        bool is_exponent = *cell.at == 'D' && cell.at + 1 < cell.end && !isdigit(cell.at[1] & 0xFF);
        text[size++] = (char)(is_minus ? '-' : is_exponent ? 'e' : *cell.at);
        cell.at += is_minus ? strlen(MINUS_SIGN) : 1;
    }
    return cell.at == cell.end && read_ascii((table_cell){text, text + size}, number);
}

bool read_cell(table_cell cell, cell_number *number) {
    *number = (cell_number){0};
    return cell.at < cell.end && (read_ascii(cell, number) || read_respelled(cell, number));
}

bool resembles_number(table_cell cell) {
    if (is_one_of(cell, "nan|-nan|inf|-inf|na|n/a|null|none|#n/a|#value!|#div/0!|#ref!|#num!")) {
        return true;
    }
    while (cell.at < cell.end && *cell.at && strchr("+-.,'=\"(~<>$" MINUS_SIGN, *cell.at)) {
        cell.at++;
    }
    return cell.at < cell.end && isdigit((unsigned char)*cell.at);
}

/* Digits, with something that can part thousands before three of them. */
static bool has_groups(table_cell cell) {
    bool found = false;
    for (const char *at = cell.at; at < cell.end; at++) {
        if (isalpha((unsigned char)*at)) {
            return false;
        }
        bool can_part = !isascii(*at) || (*at && strchr(".,' _", *at));
        const char *stop = can_part ? skip_digits(at + 1, cell.end) : at;
        found = found || (stop == at + 4 && at > cell.at && (stop < cell.end || *at != '.'));
    }
    return found && isdigit((unsigned char)cell.end[-1]);
}

const char *why_not_a_number(table_cell cell) {
    if (resembles_number(cell) && has_groups(cell)) {
        return "seems to have a thousands separator. Save the numbers without one";
    }
    if (memchr(cell.at, 0, cell_size(cell))) {
        return "has a zero byte, so the file is damaged or not text";
    }
    for (const char *at = cell.at; at < cell.end; at++) {
        if (!isascii(*at)) {
            return "is not a number: it has a character that is not ASCII";
        }
    }
    return "is not a number";
}
