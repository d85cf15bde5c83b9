#include "base/buffer.h"
#include "suite.h"

static void expect_refusal(const memory_account *account, problem_code code, const char *words) {
    problem error;
    fail_for_memory(account, &error);
    ck_assert_msg(error.code == code && strstr(error.detail, words), "%s", error.detail);
}

TEST(a_refusal_names_who_lacks_the_memory) {
    const size_t vast = (size_t)1 << 58;
    memory_budget budget = {.limit = 4 * vast};
    memory_account own = {.budget = &budget}, other = {.budget = &budget};
    ck_assert(!account_take(&own, 4 * vast));
    expect_refusal(&own, TOO_LARGE, "raise --max-memory");
    ck_assert(!account_allocate(&own, vast));
    expect_refusal(&own, OVERLOADED, "The system has no memory");

    ck_assert(account_take(&other, 2 * vast) && !account_take(&own, 2 * vast));
    expect_refusal(&own, OVERLOADED, "Other requests");
    buffer bytes = {.account = &own};
    ck_assert(!buffer_room(&bytes, vast));
    expect_refusal(&own, OVERLOADED, "The system has no memory");
    ck_assert(own.held == 0 && budget.used == 2 * vast);
}
