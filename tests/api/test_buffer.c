#include "base/buffer.h"
#include "suite.h"

enum { MIB = 1 << 20 };

/* Rounding to huge pages bites hardest just under 4 MiB. */
static const size_t FIRST_CAPACITIES[] = {0, 3 * MIB - 1, 4 * MIB - 400, 4 * MIB - 64, 5 * MIB + 1};

TABLE_TEST(a_buffer_grows_in_few_steps_and_by_half_at_most, FIRST_CAPACITIES) {
    buffer bytes = {0};
    ck_assert(buffer_resize(&bytes, FIRST_CAPACITIES[_i]));
    for (int steps = 0; bytes.capacity < (size_t)32 * MIB; steps++) {
        ck_assert_int_lt(steps, 32);
        bytes.size = bytes.capacity;
        ck_assert(buffer_room(&bytes, 1));
        ck_assert_uint_gt(bytes.capacity, bytes.size);
        ck_assert_uint_le(bytes.capacity, bytes.size + bytes.size / 2 + 512);
    }
    buffer_release(&bytes);
}

/* The last is more than the budget, as a chunked .npy file's header may claim. */
static const size_t EXPECTED_SIZES[] = {MIB + 1, 3 * MIB + 1, 20 * MIB - 7, SIZE_MAX / 2};

TABLE_TEST(a_buffer_pays_for_what_has_come_and_keeps_it_past_the_expected_size, EXPECTED_SIZES) {
    memory_budget budget = {.limit = 256 << 20};
    memory_account account = {.budget = &budget};
    buffer bytes = {.account = &account, .expected = EXPECTED_SIZES[_i]};
    const char *settled = NULL;
    size_t count = (size_t)24 * MIB / sizeof count;
    for (size_t i = 0; i < count; i++) {
        buffer_append(&bytes, &i, sizeof i);
        EXPECT(account.held == bytes.capacity && bytes.capacity <= 2 * bytes.size, "holds %zu",
               bytes.capacity);
        if (bytes.size > MIB && bytes.size <= bytes.expected && bytes.expected < budget.limit) {
            settled = settled ? settled : bytes.data;
            EXPECT(bytes.data == settled && bytes.capacity <= bytes.expected, "moved at %zu", i);
        }
    }
    for (size_t i = 0; i < count; i++) {
        EXPECT(memcmp(bytes.data + i * sizeof i, &i, sizeof i) == 0, "lost number %zu", i);
    }
    buffer_release(&bytes);
    ck_assert_uint_eq(budget.used, 0);
}

TEST(a_large_demand_is_not_rounded_down) {
    buffer bytes = {0};
    ck_assert(buffer_room(&bytes, 5 * MIB + 1));
    ck_assert_uint_ge(bytes.capacity, 5 * MIB + 1);
    buffer_release(&bytes);
}
