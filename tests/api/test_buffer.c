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

TEST(a_large_demand_is_not_rounded_down) {
    buffer bytes = {0};
    ck_assert(buffer_room(&bytes, 5 * MIB + 1));
    ck_assert_uint_ge(bytes.capacity, 5 * MIB + 1);
    buffer_release(&bytes);
}
