/* A JSON list whose items are worked out on any threads, and written in order. */
#ifndef API_ENDPOINTS_ITEM_LIST_H
#define API_ENDPOINTS_ITEM_LIST_H

#include "base/call.h"

/* Enough pieces of work to keep the threads evenly busy. */
enum { MAX_STRETCHES = 64 };

typedef struct {
    buffer text;
    problem error;
    struct item_job *job;
} list_item;

/* Appends one item's text. False after filling in its error. */
typedef bool item_writer(void *context, size_t index, list_item *out);

typedef struct {
    size_t count;
    item_writer *write;
    void *context;
    const char *items, *entries; /* for a complaint, such as "targets" and "windows" */
} item_list;

/* Counts towards --max-hits, for the whole list. False after filling in the item's error. */
bool count_entries(list_item *out, size_t count);

/* With its brackets. False after setting the call's error to that of the first item that failed. */
bool write_item_list(api_call *call, const item_list *list);

#endif
