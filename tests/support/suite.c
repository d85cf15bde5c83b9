#include "suite.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_TESTS = 512 };

static struct {
    const char *file;
    const TTest *test;
    int repeats;
} registered[MAX_TESTS];
static int registered_count;

void register_test(const char *file, const TTest *test, int repeats) {
    if (registered_count == MAX_TESTS) {
        abort();
    }
    registered[registered_count].file = file;
    registered[registered_count].test = test;
    registered[registered_count++].repeats = repeats;
}

static double setting(const char *name) {
    const char *text = getenv(name);
    return text ? strtod(text, NULL) : 1;
}

uint64_t test_seed(int variant) {
    return (uint64_t)setting("CONEQUERY_TEST_SEED") * 1000003 + (uint64_t)variant;
}

int scaled(int count) {
    return (int)(count * setting("CONEQUERY_TEST_SCALE"));
}

int main(int argc, char **argv) {
    (void)argc;
    static char names[MAX_TESTS][64];
    Suite *suite = suite_create(basename(argv[0]));
    TCase *group = NULL;
    for (int i = 0; i < registered_count; i++) {
        if (i == 0 || strcmp(registered[i].file, registered[i - 1].file) != 0) {
            const char *name = basename(registered[i].file) + strlen("test_");
            memcpy(names[i], name, strcspn(name, "."));
            group = tcase_create(names[i]);
            /* Only a guard against hangs: no test measures speed. */
            tcase_set_timeout(group, 120 * (1 + scaled(1)));
            suite_add_tcase(suite, group);
        }
        tcase_add_loop_test(group, registered[i].test, 0, registered[i].repeats);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
