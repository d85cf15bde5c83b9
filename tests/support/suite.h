/* Each test file registers its tests where it defines them, so none can be left out of a list. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include <check.h>
#include <stdbool.h>
#include <stdint.h>

void register_test(const char *file, const TTest *test, int repeats);

/* Runs for each _i below `repeats`. A file's tests form the case that CK_RUN_CASE selects by the
 * file's name, without test_ and .c. */
#define REPEATED_TEST(name, repeats)                                                               \
    static void name##_register(void);                                                             \
    static void name##_body(int _i);                                                               \
    START_TEST(name) {                                                                             \
        name##_body(_i);                                                                           \
    }                                                                                              \
    END_TEST                                                                                       \
    __attribute__((constructor)) static void name##_register(void) {                               \
        register_test(__FILE__, name, (int)(repeats));                                             \
    }                                                                                              \
    static void name##_body(__attribute__((unused)) int _i)

#define TEST(name) REPEATED_TEST(name, 1)
#define TABLE_TEST(name, table) REPEATED_TEST(name, sizeof(table) / sizeof *(table))

/* For hot loops: Check writes to a file for each of its own assertions that passes. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ck_abort_msg(__VA_ARGS__);                                                             \
        }                                                                                          \
    } while (0)

/* Property tests take CONEQUERY_TEST_SEED, and multiply their counts by CONEQUERY_TEST_SCALE. */
uint64_t test_seed(int variant);
int scaled(int count);

#endif
