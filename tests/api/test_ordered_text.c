#include "base/ordered_text.h"
#include "suite.h"

enum { PIECES = 6, PIECE_BYTES = 1000 };

typedef struct {
    memory_budget budget;
    memory_account account;
    buffer whole, pieces[PIECES];
    ordered_text text;
} writing;

static void begin(writing *work, size_t limit) {
    *work = (writing){.budget = {.limit = limit},
                      .account = {.budget = &work->budget},
                      .whole = {.account = &work->account}};
    ck_assert(ordered_open(&work->text, &work->whole, PIECES));
}

/* A capital starts a piece, and its small letter finishes it. False if a finish fails. */
static bool play(writing *work, const char *steps) {
    bool is_intact = true;
    for (const char *step = steps; *step; step++) {
        if (*step >= 'a') {
            size_t index = (size_t)(*step - 'a');
            is_intact = ordered_finish(&work->text, index, work->pieces[index]) && is_intact;
            continue;
        }
        buffer *piece = &work->pieces[*step - 'A'];
        *piece = ordered_start(&work->text);
        buffer_resize(piece, PIECE_BYTES);
        buffer_append(piece, step, 1);
    }
    return is_intact;
}

static void end(writing *work) {
    ordered_close(&work->text);
    buffer_release(&work->whole);
    ck_assert_uint_eq(work->budget.used, 0);
}

static const char *const ORDERS[] = {"AaBbCcDdEeFf", "ABCDEFfedcba", "ABbCcDdEeFfa",
                                     "ABbaCDcEeFdf", "BAabFfEeDdCc", "ABCcbaDdEeFf"};

TABLE_TEST(pieces_are_joined_in_order_and_none_is_kept, ORDERS) {
    writing work;
    begin(&work, 1 << 20);
    size_t for_the_list = work.budget.used;
    ck_assert(play(&work, ORDERS[_i]));
    ck_assert_str_eq(buffer_string(&work.whole), "ABCDEF");
    ck_assert_uint_eq(work.budget.used, for_the_list + work.whole.capacity);
    end(&work);
}

TEST(a_joined_piece_lends_its_memory_to_a_later_one) {
    writing work;
    begin(&work, 1 << 20);
    ck_assert(play(&work, "Aa"));
    buffer next = ordered_start(&work.text);
    ck_assert_uint_eq(next.capacity, PIECE_BYTES);
    ck_assert_uint_eq(next.size, 0);
    ck_assert(ordered_finish(&work.text, 1, next));
    end(&work);
}

static const struct {
    const char *steps;
    size_t limit;
} SHORTAGES[] = {
    {"ABCcba", (size_t)3 * PIECE_BYTES}, /* of a piece */
    {"Aa", PIECE_BYTES + 400},           /* of the whole */
};

TABLE_TEST(a_shortage_is_reported_and_leaves_nothing_held, SHORTAGES) {
    writing work;
    begin(&work, SHORTAGES[_i].limit);
    ck_assert(!play(&work, SHORTAGES[_i].steps));
    ck_assert(work.whole.failed);
    end(&work);
}
