/* strptime would take "2026-2-30T1:2:3", and knows no fractions. */
#include "json/timestamp.h"

#include <ctype.h>
#include <math.h>
#include <time.h>

static const char EXAMPLE[] =
    "such as \"2026-03-01T12:00:00Z\" or \"2026-03-01T13:00:00.25+01:00\"";

/* 0000-01-01T00:00:00Z and 9999-12-31T23:59:59Z */
static const int64_t FIRST_SECOND = -62167219200, LAST_SECOND = 253402300799;

/* In the pattern, # is a digit and T is what may part a date from a time. Each run of digits gives
 * a number. Returns the text after it, or NULL. */
static const char *match(const char *text, const char *pattern, int *numbers) {
    for (; *pattern; pattern++, text++) {
        if (*pattern == '#' && isdigit((unsigned char)*text)) {
            *numbers = *numbers * 10 + (*text - '0');
            numbers += pattern[1] != '#';
        } else if (*pattern == 'T' ? *text != 'T' && *text != 't' && *text != ' '
                                   : *pattern == '#' || *text != *pattern) {
            return NULL;
        }
    }
    return text;
}

static const char *read_fraction(const char *text, double *fraction) {
    double digits = 0, scale = 1;
    if (text[0] == '.' && isdigit((unsigned char)text[1])) {
        for (text++; isdigit((unsigned char)*text); text++) {
            if (scale < 1e15) {
                digits = digits * 10 + (*text - '0');
                scale *= 10;
            }
        }
    }
    *fraction = digits / scale;
    return text;
}

static bool read_zone(const char *text, int *seconds_ahead) {
    int parts[2] = {0};
    const char *end = *text == 'Z' || *text == 'z'   ? text + 1
                      : *text == '+' || *text == '-' ? match(text + 1, "##:##", parts)
                                                     : NULL;
    *seconds_ahead = (*text == '-' ? -60 : 60) * (parts[0] * 60 + parts[1]);
    return end && *end == '\0' && parts[0] < 24 && parts[1] < 60;
}

enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, PARTS };

/* timegm carries a part that is too large into the next, which shows. */
static bool count_seconds(const int parts[PARTS], int64_t *seconds) {
    struct tm date = {.tm_year = parts[YEAR] - 1900,
                      .tm_mon = parts[MONTH] - 1,
                      .tm_mday = parts[DAY],
                      .tm_hour = parts[HOUR],
                      .tm_min = parts[MINUTE],
                      .tm_sec = parts[SECOND]};
    *seconds = timegm(&date);
    return date.tm_mon == parts[MONTH] - 1 && date.tm_mday == parts[DAY] &&
           date.tm_hour == parts[HOUR] && date.tm_min == parts[MINUTE];
}

bool read_timestamp(const field *at, timestamp *time) {
    const char *text;
    if (!read_string(at, &text)) {
        return false;
    }
    int parts[PARTS] = {0}, seconds_ahead;
    const char *rest = match(text, "####-##-##T##:##:##", parts);
    rest = rest ? read_fraction(rest, &time->further) : NULL;
    if (rest && *rest == '\0') {
        return reject(at, INVALID_VALUE, "is \"%.*s\", which has no time zone. For UTC, add Z.",
                      QUOTED_BYTES, text);
    }
    if (!rest || !read_zone(rest, &seconds_ahead)) {
        return reject(at, INVALID_VALUE,
                      "is \"%.*s\", and must be a number without quotes, or an RFC 3339 time %s.",
                      QUOTED_BYTES, text, EXAMPLE);
    }
    if (parts[SECOND] == 60) {
        return reject(at, INVALID_VALUE,
                      "is a leap second, and every minute here has 60 seconds. For a path across "
                      "one, give t as a number of seconds.");
    }
    bool exists = count_seconds(parts, &time->whole);
    time->whole -= seconds_ahead;
    return (exists && time->whole >= FIRST_SECOND && time->whole < LAST_SECOND) ||
           reject(at, INVALID_VALUE, "is \"%.*s\", and the calendar has no such time.",
                  QUOTED_BYTES, text);
}

void write_timestamp(buffer *out, const char *before, timestamp time) {
    int decimals = 9;
    int64_t per_second = 1000000000;
    for (; fabs(time.further) * (double)per_second > 0x1p51; decimals--) {
        per_second /= 10;
    }
    double whole = floor(time.further);
    int64_t fraction = llround((time.further - whole) * (double)per_second);
    time_t seconds = time.whole + (int64_t)whole + fraction / per_second;
    for (fraction %= per_second; decimals > 0 && fraction % 10 == 0; decimals--) {
        fraction /= 10;
    }
    struct tm date;
    gmtime_r(&seconds, &date);
    /* With no decimals the fraction is 0, which prints as nothing. */
    buffer_format(out, "%s\"%04d-%02d-%02dT%02d:%02d:%02d%s%.*lldZ\"", before, date.tm_year + 1900,
                  date.tm_mon + 1, date.tm_mday, date.tm_hour, date.tm_min, date.tm_sec,
                  decimals ? "." : "", decimals, (long long)fraction);
}
