/* A program that follows its user's locale may write 0,5. Blanks part the numbers here, so such a
 * comma is a decimal mark unless it could part thousands. */
#include "meshes/text_numbers.h"

#include "conequery.h"
#include "files/decimal.h"

#include <math.h>

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool could_part_thousands(text_word number) {
    const char *first = number.at + (*number.at == '-' || *number.at == '+');
    const char *end = number.at + number.size, *comma = memchr(number.at, ',', number.size);
    return comma > first && comma - first <= 3 && *first != '0' && end - comma == 4 &&
           is_digit(comma[1]) && is_digit(comma[2]);
}

bool is_number(text_word word, double *value) {
    const char *end = word.at + word.size;
    return word.size > 0 && end[-1] != ',' && read_comma_decimal(word.at, end, value) == end;
}

static bool read_with_comma(text_reader *text, double *value) {
    text_word word = text_next_word(text);
    if (!is_number(word, value)) {
        bool has_comma = memchr(word.at, ',', word.size) != NULL;
        return text_expected(
            text, has_comma ? "a number, with no commas between numbers or thousands" : "a number",
            word);
    }
    if (!could_part_thousands(word)) {
        text->has_comma = true;
    } else if (!text->doubtful_line) {
        text->doubtful_line = text->line;
    }
    return true;
}

bool text_read_coordinate(text_reader *text, double *coordinate) {
    const char *stop = text_has_word(text) ? read_decimal(text->at, text->end, coordinate) : NULL;
    if (stop && text_ends_word(text, stop)) {
        text->has_point = text->has_point || memchr(text->at, '.', (size_t)(stop - text->at));
        text->at = stop;
    } else if (!read_with_comma(text, coordinate)) {
        return false;
    }
    if (text->has_point && (text->has_comma || text->doubtful_line)) {
        return text_fail(text, "some coordinates have a point and some a comma, so one of the two "
                               "may part thousands. Write them all as 1234.5.");
    }
    return fabs(*coordinate) <= CQ_MAX_MAGNITUDE ||
           fail_coordinate(text->source->call, at_line(text->line), *coordinate);
}

bool text_skip_number(text_reader *text) {
    text_word word = text_next_word(text);
    double value;
    return is_number(word, &value) || text_expected(text, "a number", word);
}

const char *scan_integer(text_word word, int64_t *value) {
    const int64_t beyond_any_count = 100000000000000000;
    const char *end = word.at + word.size;
    const char *first = word.at + (word.size && (*word.at == '-' || *word.at == '+')), *at = first;
    int64_t magnitude = 0;
    for (; at < end && is_digit(*at); at++) {
        magnitude = magnitude < beyond_any_count ? 10 * magnitude + (*at - '0') : magnitude;
    }
    *value = at > first && *word.at == '-' ? -magnitude : magnitude;
    return at > first ? at : NULL;
}

bool text_finish(text_reader *text) {
    if (text->doubtful_line && !text->has_comma) {
        return fail_in_file(text->source->call, at_line(text->doubtful_line),
                            "a comma before three digits may be a decimal mark or may part "
                            "thousands, and no other coordinate shows which. Use decimal points.");
    }
    return !text->source->call->error.code;
}
