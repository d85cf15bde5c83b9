#include "endpoints/bulk_plan.h"

#include "base/suggest.h"
#include "queries/cone_offers.h"
#include "queries/decode_cone.h"
#include "tables/record.h"
#include "json/read.h"

#include <stdio.h>
#include <stdlib.h>

enum { CONE, DTYPE, ON_INVALID, FORMAT, COLUMNS, STRIDE, SCENE, PARAMETERS };

static const char *const NAMES[PARAMETERS] = {"cone",    "dtype",  "on_invalid", "format",
                                              "columns", "stride", "scene"};

static bool reject_unknown(problem *error, const char *what, const char *given,
                           const char *const *names, size_t count) {
    buffer advice = {0};
    suggest_name(&advice, given, names, count);
    fail(error, INVALID_REQUEST, "\"%.*s\" is not a known %s. %s", QUOTED_BYTES, given, what,
         buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

/* Only poses take a scene. */
static bool sort_parameters(const parameter *parameters, size_t count, bool are_poses,
                            const parameter *sorted[PARAMETERS], problem *error) {
    size_t offered = are_poses ? PARAMETERS : SCENE;
    for (const parameter *given = parameters; given < parameters + count; given++) {
        size_t known = 0;
        while (known < offered && strcmp(given->name, NAMES[known]) != 0) {
            known++;
        }
        if (known == offered) {
            return reject_unknown(error, "query parameter", given->name, NAMES, offered);
        }
        if (sorted[known] || !given->value) {
            return fail(error, INVALID_REQUEST, "The query parameter %s takes exactly one value.",
                        NAMES[known]);
        }
        sorted[known] = given;
    }
    return true;
}

/* The first choice is the default. */
static bool read_option(const parameter *given, const char *const *choices, size_t count,
                        size_t *chosen, problem *error) {
    for (*chosen = 0; *chosen < count; ++*chosen) {
        if (!given || (strlen(given->value) == given->value_size &&
                       strcmp(given->value, choices[*chosen]) == 0)) {
            return true;
        }
    }
    return reject_unknown(error, given->name, given->value, choices, count);
}

static bool read_stride(const parameter *given, bulk_plan *plan, problem *error) {
    if (!given) {
        return true;
    }
    bool is_whole = strspn(given->value, "0123456789") == given->value_size;
    size_t least = plan->table.columns ? 1 : row_width(plan->table.kind);
    plan->stride = is_whole ? strtoul(given->value, NULL, 10) : 0;
    return (plan->stride >= least && plan->stride <= MAX_TABLE_COLUMNS) ||
           fail(error, INVALID_REQUEST,
                "The stride is \"%.*s\". It is how many numbers a raw row has: a whole number from "
                "%zu to %d.",
                QUOTED_BYTES, given->value, least, MAX_TABLE_COLUMNS);
}

static bool read_columns(const parameter *given, bulk_plan *plan, problem *error) {
    if (!given) {
        return true;
    }
    if (strlen(given->value) != given->value_size) {
        return fail(error, INVALID_REQUEST, "The columns parameter has a NUL byte.");
    }
    char *list = scratch_allocate(&plan->memory, given->value_size + 1, error);
    plan->table.columns = list ? memcpy(list, given->value, given->value_size + 1) : NULL;
    return list && check_column_list(&plan->table, error);
}

static bool open_parameter(json_document *document, api_call *call, const char *name,
                           const char *text, size_t size) {
    bool is_open = json_open(document, call, text, size);
    if (call->error.code == INVALID_JSON) {
        problem inner = call->error;
        snprintf(call->error.detail, sizeof inner.detail,
                 "In the %s parameter: %.500s Is it URL-encoded? A bare + reads as a space.", name,
                 inner.detail);
        snprintf(call->error.pointer, sizeof inner.pointer, "/%s", name);
    }
    return is_open;
}

static bool read_cone(const parameter *given, operation asked, bulk_plan *plan, api_call *call) {
    field request = {.error = &call->error};
    field at = {NULL, &request, NAMES[CONE], 0, &call->error};
    if (!given) {
        return reject(&at, MISSING_FIELD, "is required in the query string, as URL-encoded JSON.");
    }
    json_document document;
    bool read = open_parameter(&document, call, NAMES[CONE], given->value, given->value_size);
    if (read) {
        at.value = document.root;
        read = is_pose(plan->table.kind)
                   ? decode_unposed_cone(&at, "each row", &plan->form, &plan->cone)
                   : decode_cone(&at, &plan->cone);
    }
    if (read && needs_up(&plan->form)) {
        plan->table.kind = CAMERA_POSE_ROWS;
    }
    json_close(&document, call);
    return read && require_cone(&at, asked, cq_cone_kind_of(&plan->cone));
}

static bool keep_scene(const parameter *given, bulk_plan *plan, api_call *call) {
    field request = {.error = &call->error};
    if (!given) {
        return reject(&(field){NULL, &request, NAMES[SCENE], 0, &call->error}, MISSING_FIELD,
                      "is required in the query string: the name of a stored scene.");
    }
    buffer_append(&plan->scene, given->value, given->value_size);
    return buffer_room(&plan->scene, 1) || fail_for_memory(&call->account, &call->error);
}

bool bulk_read_plan(bulk_plan *plan, api_call *call, operation asked, const parameter *parameters,
                    size_t count) {
    static const char *const DTYPES[] = {"float64", "float32"};
    static const char *const POLICIES[] = {"refuse", "skip"};
    static const char *const FORMAT_NAMES[] = {"raw", "npy", "csv"};
    static const file_format FORMATS[] = {FORMAT_RAW, FORMAT_NPY, FORMAT_TEXT};
    bool are_poses = asked.shape == SHAPE_SCENE;
    *plan = (bulk_plan){.table = {.kind = are_poses ? POSE_ROWS : (row_kind)asked.shape},
                        .query = asked.query,
                        .reply = offer_for(asked)->bulk,
                        .scene = {.account = &call->account},
                        .memory = {.account = &call->account}};
    const parameter *sorted[PARAMETERS] = {0};
    problem *error = &call->error;
    size_t dtype, format, policy;
    if (!sort_parameters(parameters, count, are_poses, sorted, error) ||
        !read_option(sorted[DTYPE], DTYPES, COUNT_OF(DTYPES), &dtype, error) ||
        !read_option(sorted[FORMAT], FORMAT_NAMES, COUNT_OF(FORMATS), &format, error) ||
        !read_option(sorted[ON_INVALID], POLICIES, COUNT_OF(POLICIES), &policy, error) ||
        !read_cone(sorted[CONE], asked, plan, call) || /* first, as it sets the width of a pose */
        !read_columns(sorted[COLUMNS], plan, error) || !read_stride(sorted[STRIDE], plan, error)) {
        return false;
    }
    plan->table.skips_bad_rows = policy == 1;
    plan->has_format = sorted[FORMAT] != NULL;
    plan->format = FORMATS[format];
    plan->type = (number_type){'f', dtype == 1 ? sizeof(float) : sizeof(double), false};
    return !are_poses || keep_scene(sorted[SCENE], plan, call);
}

static bool decode_view(json_t *value, bulk_plan *plan, api_call *call) {
    field request = {.error = &call->error};
    field at = {value, &request, NAMES[SCENE], 0, &call->error};
    decoded_shape scene = {.call = call, .memory = &plan->memory};
    if (!decode_scene(&at, &scene)) {
        return false;
    }
    plan->view = scene.view;
    field cone_at = {NULL, &request, NAMES[CONE], 0, &call->error};
    cq_cone_kind cone = cq_cone_kind_of(&plan->cone);
    return require_cone_for_all(&cone_at, &at, plan->query, scene.census.kinds, cone) &&
           reserve_for_engine(plan->query, cone, &scene, call_threads(call, SIZE_MAX), at.error);
}

/* No scene's name ends as a JSON object does. */
bool bulk_borrow_scene(bulk_plan *plan, api_call *call) {
    const char *text = plan->scene.data;
    size_t size = plan->scene.size;
    if (size == 0 || text[size - 1] != '}') {
        json_t *name = json_stringn_nocheck(text, size);
        bool is_decoded =
            name ? decode_view(name, plan, call) : fail_for_memory(&call->account, &call->error);
        json_decref(name);
        return is_decoded;
    }
    json_document document;
    bool is_decoded = open_parameter(&document, call, NAMES[SCENE], text, size) &&
                      decode_view(document.root, plan, call);
    json_close(&document, call);
    return is_decoded;
}

void bulk_release_plan(bulk_plan *plan) {
    buffer_release(&plan->scene);
    scratch_release(&plan->memory);
}
