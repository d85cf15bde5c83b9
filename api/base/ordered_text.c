#include "base/ordered_text.h"

bool ordered_open(ordered_text *text, buffer *whole, size_t count) {
    *text = (ordered_text){.whole = whole,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .pieces = account_allocate(whole->account, count * sizeof(text_piece)),
                           .count = count};
    for (size_t i = 0; text->pieces && i < count; i++) {
        text->pieces[i] = (text_piece){0};
    }
    return text->pieces != NULL;
}

buffer ordered_start(ordered_text *text) {
    buffer piece = {.account = text->whole->account};
    pthread_mutex_lock(&text->lock);
    text->started++;
    if (text->first_spare < text->joined) {
        piece = text->pieces[text->first_spare++].text;
        piece.size = 0;
    }
    pthread_mutex_unlock(&text->lock);
    return piece;
}

static void join_next(ordered_text *text) {
    const buffer *next = &text->pieces[text->joined++].text;
    if (next->size > 0) {
        size_t comma = next->data[0] == ',' && ends_in_bracket(text->whole);
        buffer_append(text->whole, next->data + comma, next->size - comma);
    }
    /* After one slow piece, there can be more spares than pieces left to use them. */
    if (text->joined - text->first_spare > text->count - text->started) {
        buffer_release(&text->pieces[text->first_spare++].text);
    }
}

bool ordered_finish(ordered_text *text, size_t index, buffer piece) {
    pthread_mutex_lock(&text->lock);
    text->pieces[index] = (text_piece){piece, true};
    text->whole->failed |= piece.failed;
    while (text->joined < text->count && text->pieces[text->joined].is_finished) {
        join_next(text);
    }
    bool is_intact = !text->whole->failed;
    pthread_mutex_unlock(&text->lock);
    return is_intact;
}

void ordered_close(ordered_text *text) {
    for (size_t i = text->first_spare; i < text->count; i++) {
        buffer_release(&text->pieces[i].text);
    }
    account_free(text->whole->account, text->pieces, text->count * sizeof(text_piece));
    pthread_mutex_destroy(&text->lock);
}
