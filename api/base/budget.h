/* One budget for the memory of all requests in flight. A request takes from it before it allocates,
 * so the limit holds whatever arrives. */
#ifndef API_BASE_BUDGET_H
#define API_BASE_BUDGET_H

#include "base/problem.h"

#include <stdatomic.h>

/* A sixteenth of the budget is kept for requests up to this size, so that large ones cannot shut
 * out single queries. */
enum { SMALL_REQUEST = 64 << 10 };

typedef struct {
    size_t limit;
    atomic_size_t used;
    /* Of that, what a cache holds for nobody. `drop_idle` frees some, or returns false. */
    atomic_size_t idle;
    bool (*drop_idle)(void *cache);
    void *cache;
} memory_budget;

/* One request's share. Several threads may use it at once. */
typedef struct {
    memory_budget *budget;
    atomic_size_t held;
    atomic_size_t refused; /* the total it would have held when refused; 0 if the system refused */
} memory_account;

bool account_take(memory_account *account, size_t bytes);
void account_give(memory_account *account, size_t bytes);

/* Gives back what was taken for an allocation that failed. */
void account_give_unallocated(memory_account *account, size_t bytes);

/* Whether it could take this much more if no other request held any. Takes nothing. */
bool account_could_hold(memory_account *account, size_t bytes);

/* What a large request could take just now, idle memory included. */
size_t account_room(const memory_account *account);

/* Take and malloc, and free and give. NULL if either part fails. */
void *account_allocate(memory_account *account, size_t bytes);
void account_free(memory_account *account, void *memory, size_t bytes);

enum { HUGE_PAGE = 2 << 20 };

/* Filling a fresh large block otherwise spends much of its time in page faults. */
void prefer_huge_pages(void *memory, size_t bytes);

/* Rounds a large size down, so that malloc maps whole huge pages. Linux aligns
 * such a mapping, which then has no ends of small pages, however often it is regrown. */
size_t trim_to_huge_pages(size_t bytes);

/* Reports a refusal: 413 if the request could never fit, else 503. Returns false. */
bool fail_for_memory(const memory_account *account, problem *error);

#endif
