/* RFC 3339 times. Every day has 86,400 seconds. */
#ifndef API_JSON_TIMESTAMP_H
#define API_JSON_TIMESTAMP_H

#include "base/buffer.h"
#include "json/field.h"

/* In two parts, since one double would hold a present date only to a quarter of a microsecond. */
typedef struct {
    int64_t whole;  /* seconds since 1970 began in UTC */
    double further; /* seconds */
} timestamp;

bool read_timestamp(const field *at, timestamp *time);

/* In UTC, with as many decimals as `further` holds, up to nine. It must be in a year that can be
 * read. */
void write_timestamp(buffer *out, const char *before, timestamp time);

#endif
