/* Raw and .npy rows of a bulk body, and their binary reply. */
#ifndef API_ENDPOINTS_BULK_BINARY_H
#define API_ENDPOINTS_BULK_BINARY_H

#include "endpoints/bulk_stream.h"

bool begin_raw_rows(bulk_stream *stream);

/* `waiting` has the header. */
bool begin_npy_rows(bulk_stream *stream);

bool feed_binary_rows(bulk_stream *stream, const char *data, size_t size);

/* Whether the rows may end after this many bytes. */
bool has_whole_rows(bulk_stream *stream, size_t row_bytes);

/* Whether any that are waiting can be answered. */
bool has_binary_rows(const bulk_stream *stream);

bool answer_binary_rows(bulk_stream *stream);

#endif
