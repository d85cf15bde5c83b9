#include "scene/sort_indices.h"

#include <string.h>

enum { MOST_TO_RANK = 48, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, WORD_BITS = 32 };

/* Each goes to the place that the smaller ones leave it. This has no branch to mispredict. */
static void sort_by_rank(uint32_t *indices, size_t count) {
    uint32_t given[MOST_TO_RANK];
    memcpy(given, indices, count * sizeof *indices);
    for (size_t i = 0; i < count; i++) {
        uint32_t smaller = 0;
        for (size_t other = 0; other < count; other++) {
            smaller += given[other] < given[i];
        }
        indices[smaller] = given[i];
    }
}

static void sort_by_digits(uint32_t *indices, size_t count, size_t room) {
    uint32_t *from = indices, *to = indices + count;
    for (int shift = 0; (room - 1) >> shift; shift += DIGIT_BITS) {
        uint32_t places[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++) {
            places[(from[i] >> shift) % DIGITS + 1]++;
        }
        for (size_t digit = 1; digit < DIGITS; digit++) {
            places[digit] += places[digit - 1];
        }
        for (size_t i = 0; i < count; i++) {
            to[places[(from[i] >> shift) % DIGITS]++] = from[i];
        }
        uint32_t *sorted = to;
        to = from;
        from = sorted;
    }
    memmove(indices, from, count * sizeof *indices);
}

/* With a bit for every index, in the words after the list. */
static void sort_by_bits(uint32_t *indices, size_t count, size_t words) {
    uint32_t *present = memset(indices + count, 0, words * sizeof *indices);
    for (size_t i = 0; i < count; i++) {
        present[indices[i] / WORD_BITS] |= 1U << indices[i] % WORD_BITS;
    }
    for (uint32_t word = 0; word < words; word++) {
        for (uint32_t bits = present[word]; bits; bits &= bits - 1) {
            *indices++ = word * WORD_BITS + (uint32_t)__builtin_ctz(bits);
        }
    }
}

/* With no room to spare, each marks its own slot. */
static void sort_by_marks(uint32_t *indices, size_t count, size_t room) {
    const uint32_t mark = 1U << 31;
    memset(indices + count, 0, (room - count) * sizeof *indices);
    for (size_t i = 0; i < count; i++) {
        indices[indices[i] & ~mark] |= mark;
    }
    size_t sorted = 0;
    for (uint32_t slot = 0; slot < room; slot++) {
        if (indices[slot] & mark) {
            indices[sorted++] = slot;
        }
    }
}

void cq_sort_indices(uint32_t *indices, size_t count, size_t room) {
    size_t words = room / WORD_BITS + 1;
    if (count < 2) {
        return;
    }
    if (count <= MOST_TO_RANK) {
        sort_by_rank(indices, count);
    } else if (count < words) {
        sort_by_digits(indices, count, room);
    } else if (count + words <= room) {
        sort_by_bits(indices, count, words);
    } else {
        sort_by_marks(indices, count, room);
    }
}
