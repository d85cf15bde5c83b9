#include "base/budget.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MALLOC_OVERHEAD = 64 };

static size_t ceiling_for(const memory_budget *budget, size_t total) {
    return total <= SMALL_REQUEST ? budget->limit : budget->limit - budget->limit / 16;
}

static size_t in_active_use(const memory_budget *budget) {
    size_t idle = budget->idle, used = budget->used;
    return used > idle ? used - idle : 0;
}

/* Drops idle memory only where that will be enough. */
static bool take_from(memory_budget *budget, size_t bytes, size_t ceiling) {
    for (size_t used = budget->used;;) {
        if (used + bytes <= ceiling) {
            if (atomic_compare_exchange_weak(&budget->used, &used, used + bytes)) {
                return true;
            }
        } else if (budget->drop_idle && in_active_use(budget) + bytes <= ceiling &&
                   budget->drop_idle(budget->cache)) {
            used = budget->used;
        } else {
            return false;
        }
    }
}

/* `held` rises first and falls last, so that a request never takes its own threads for others. */
bool account_take(memory_account *account, size_t bytes) {
    memory_budget *budget = account->budget;
    if (!account_could_hold(account, bytes)) {
        return false;
    }
    size_t total = atomic_fetch_add(&account->held, bytes) + bytes;
    if (!take_from(budget, bytes, ceiling_for(budget, total))) {
        account->refused = total > account->held ? total : account->held;
        account->held -= bytes;
        return false;
    }
    return true;
}

void account_give(memory_account *account, size_t bytes) {
    account->budget->used -= bytes;
    account->held -= bytes;
}

void account_give_unallocated(memory_account *account, size_t bytes) {
    account_give(account, bytes);
    account->refused = 0;
}

bool account_could_hold(memory_account *account, size_t bytes) {
    size_t total = bytes > account->budget->limit ? bytes : account->held + bytes;
    bool fits = total <= ceiling_for(account->budget, total);
    if (!fits) {
        account->refused = total;
    }
    return fits;
}

size_t account_room(const memory_account *account) {
    size_t ceiling = ceiling_for(account->budget, SIZE_MAX), used = in_active_use(account->budget);
    return used < ceiling ? ceiling - used : 0;
}

void prefer_huge_pages(void *memory, size_t bytes) {
    if (bytes >= HUGE_PAGE) {
        size_t lead = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)memory - lead, lead + bytes, MADV_HUGEPAGE);
    }
}

size_t trim_to_huge_pages(size_t bytes) {
    return bytes < 2 * (size_t)HUGE_PAGE ? bytes : bytes - bytes % HUGE_PAGE - MALLOC_OVERHEAD;
}

void *account_allocate(memory_account *account, size_t bytes) {
    if (!account_take(account, bytes)) {
        return NULL;
    }
    void *memory = malloc(bytes ? bytes : 1);
    if (!memory) {
        account_give_unallocated(account, bytes);
        return NULL;
    }
    prefer_huge_pages(memory, bytes);
    return memory;
}

void account_free(memory_account *account, void *memory, size_t bytes) {
    if (memory) {
        free(memory);
        account_give(account, bytes);
    }
}

bool fail_for_memory(const memory_account *account, problem *error) {
    size_t wanted = account->refused, ceiling = ceiling_for(account->budget, wanted);
    if (wanted == 0) {
        return fail(error, OVERLOADED,
                    "The system has no memory for this request, though it is within --max-memory. "
                    "Split it; or give the process more memory, or a lower --max-memory.");
    }
    if (wanted > ceiling) {
        return fail(error, TOO_LARGE,
                    "This request needs at least %zu MiB of memory, and one request may have %zu "
                    "MiB. Split it, or raise --max-memory.",
                    (wanted >> 20) + 1, ceiling >> 20);
    }
    return fail(error, OVERLOADED,
                "Other requests, or scenes in use, have the memory that this one needs "
                "(--max-memory). Try again shortly.");
}
