/* A model file, and what reading it must give, as model_as_text writes it. */
#ifndef TESTS_MODEL_CASES_H
#define TESTS_MODEL_CASES_H

#include "model_driver.h"
#include "suite.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    model_bytes file;
    const char *wanted;
} model_case;

#define CASE(literal, wanted)                                                                      \
    { LITERAL_BYTES(literal), wanted }

static inline void expect_model(model_reader *read, model_case tried) {
    const char *got = model_as_text(read, tried.file);
    ck_assert_str_eq(got, tried.wanted);
}

/* `wanted` is the detail's start; or its start, "...", and a later part. */
static inline void expect_fault(model_reader *read, model_case tried) {
    const char *got = model_as_text(read, tried.file), *gap = strstr(tried.wanted, "...");
    size_t start = gap ? (size_t)(gap - tried.wanted) : strlen(tried.wanted);
    ck_assert_msg(strncmp(got, tried.wanted, start) == 0 && (!gap || strstr(got, gap + 3)),
                  "got: %s\nwanted: %s", got, tried.wanted);
}

static inline void expect_refusal(model_delivery delivery, problem_code code, const char *cause) {
    model_outcome outcome = deliver_model(delivery);
    ck_assert_msg(outcome.error.code == code && strstr(outcome.error.detail, cause), "got: %s",
                  outcome.error.detail);
}

#endif
