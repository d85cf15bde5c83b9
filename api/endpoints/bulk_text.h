/* A bulk body that is a text table, and its CSV reply. All but begin_text are for a worker. */
#ifndef API_ENDPOINTS_BULK_TEXT_H
#define API_ENDPOINTS_BULK_TEXT_H

#include "endpoints/bulk_stream.h"

/* `waiting` keeps what has been sniffed. */
bool begin_text(bulk_stream *stream);

/* Reads the text that is waiting, and answers the rows that it completes. */
bool answer_text(bulk_stream *stream);

/* After answer_text, for a body that is cut short by another fault; or that has ended. */
bool flush_text(bulk_stream *stream);
bool end_text(bulk_stream *stream);

#endif
