/* A bulk body, answered as it arrives in pieces of any size. Point and sphere rows cost less to
 * answer than to copy, so bulk_feed answers them at once. Other rows wait for bulk_work, which the
 * caller runs where it may take a while. Any false return has set call->error. */
#ifndef API_ENDPOINTS_BULK_STREAM_H
#define API_ENDPOINTS_BULK_STREAM_H

#include "endpoints/bulk_plan.h"
#include "files/npy.h"

typedef enum { BULK_SNIFFING, BULK_HEADER, BULK_ROWS } bulk_phase;

typedef struct {
    api_call *call;
    bulk_plan plan;
    size_t body_length;
    bulk_phase phase;
    size_t header_size; /* that `waiting` must reach before the rows */
    bool is_npy;
    size_t npy_rows;
    size_t stl_length; /* a raw body that ends at this length was a binary STL file */
    size_t row_bytes_received;
    buffer waiting; /* the header, a split row, or rows for bulk_work */
    cq_row_faults faults;
} bulk_stream;

/* Call bulk_close afterwards, whether or not this succeeds. */
bool bulk_open(bulk_stream *stream, api_call *call, operation asked, const parameter *parameters,
               size_t parameter_count, size_t body_length);

bool bulk_feed(bulk_stream *stream, const char *data, size_t size);

/* Whether enough rows are waiting that bulk_work should run before more are fed. */
bool bulk_is_full(const bulk_stream *stream);

/* Checks that the body was whole. The reply is complete once no work is left. */
bool bulk_end(bulk_stream *stream);

bool bulk_has_work(const bulk_stream *stream);
bool bulk_work(bulk_stream *stream);

void bulk_close(bulk_stream *stream);

#endif
