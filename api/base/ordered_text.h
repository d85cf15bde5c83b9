/* Text written in numbered pieces, on any threads, and joined in order as they finish. A joined
 * piece's memory goes to a later one, as fresh pages cost more than the writing does. */
#ifndef API_BASE_ORDERED_TEXT_H
#define API_BASE_ORDERED_TEXT_H

#include "base/buffer.h"

#include <pthread.h>

typedef struct {
    buffer text;
    bool is_finished;
} text_piece;

typedef struct {
    buffer *whole;
    pthread_mutex_t lock;
    text_piece *pieces;
    size_t count, started, joined;
    size_t first_spare; /* the pieces from here to `joined` still have their memory */
} ordered_text;

/* The pieces will be appended to `whole`, which must have an account. False if memory is short. */
bool ordered_open(ordered_text *text, buffer *whole, size_t count);

/* An empty buffer, which must go to ordered_finish. */
buffer ordered_start(ordered_text *text);

/* A piece cannot know whether it has the first item of a list that an earlier one opened. So it
 * starts with a comma, which is dropped if the text before ends like this. */
static inline bool ends_in_bracket(const buffer *text) {
    return text->size > 0 && text->data[text->size - 1] == '[';
}

/* False once memory has run short for any piece. */
bool ordered_finish(ordered_text *text, size_t index, buffer piece);

void ordered_close(ordered_text *text);

#endif
