/* A bulk body, answered as it arrives in pieces of any size. Binary point and sphere rows cost less
 * to answer than to copy, so bulk_feed answers them at once. Other rows, text and gzip wait for
 * bulk_work, which the caller runs where it may take a while. Any false return has set
 * call->error. */
#ifndef API_ENDPOINTS_BULK_STREAM_H
#define API_ENDPOINTS_BULK_STREAM_H

#include "endpoints/bulk_answers.h"
#include "files/gunzip.h"
#include "tables/text_table.h"

typedef enum { CODING_UNKNOWN, CODING_NONE, CODING_GZIP } bulk_coding;
typedef enum { BULK_SNIFFING, BULK_HEADER, BULK_ROWS, BULK_TEXT } bulk_phase;

typedef struct {
    api_call *call;
    bulk_plan plan;
    cq_row_faults faults;
    bool has_ended, is_answered;

    bulk_coding coding;
    buffer packed; /* the first bytes, or gzip for bulk_work */
    gunzip unpacker;
    size_t unpacked_size;

    /* The rest is of the unpacked body. */
    size_t body_length;
    bulk_phase phase;
    size_t header_size; /* that `waiting` must reach before the rows */
    buffer waiting;     /* the header, a split row, or rows or text for bulk_work */

    binary_table table;
    bool is_npy;
    size_t npy_rows;
    size_t stl_length; /* a raw body that ends at this length was a binary STL file */
    size_t row_bytes_received;

    text_table text;
    buffer answers; /* to rows of text, before they are written out */
} bulk_stream;

/* Call bulk_close afterwards, whether or not this succeeds. */
bool bulk_open(bulk_stream *stream, api_call *call, operation asked, const parameter *parameters,
               size_t parameter_count, size_t body_length);

bool bulk_feed(bulk_stream *stream, const char *data, size_t size);

/* Whether enough is waiting that bulk_work should run before more is fed. */
bool bulk_is_full(const bulk_stream *stream);

/* Marks the body's end. The reply is complete once no work is left. */
bool bulk_end(bulk_stream *stream);

bool bulk_has_work(const bulk_stream *stream);

/* Does all the work that there is. */
bool bulk_work(bulk_stream *stream);

/* Takes a zeroed or a closed one too. */
void bulk_close(bulk_stream *stream);

#endif
