/* One target's windows, as far as they are known. */
#ifndef ENGINE_WINDOWS_SEARCH_H
#define ENGINE_WINDOWS_SEARCH_H

#include "math/work.h"
#include "windows/piece.h"

typedef struct {
    const cq_watch *watch;
    bool is_open;    /* the target is taken to be seen now */
    double earliest; /* that a window can start or end; so an open one's start */
    double end;      /* of the paths */
    size_t work;     /* in rough nanoseconds, since should_stop was last asked */
    cq_status status;
} window_search;

/* Counts work, and returns whether the search may go on. */
static inline bool keep_watching(window_search *search, size_t work) {
    search->work += work;
    return ask_if_due(&search->work, &search->status, search->watch->should_stop,
                      search->watch->context);
}

/* Opens a window, or closes it and hands it over; unless it is so already. */
void cq_mark(window_search *search, bool seen, double time);

/* Marks every change in the piece, and returns its last moment. */
moment cq_search_piece(window_search *search, const piece *whole);

#endif
