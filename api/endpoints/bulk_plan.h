/* What a bulk request's path and query string ask. */
#ifndef API_ENDPOINTS_BULK_PLAN_H
#define API_ENDPOINTS_BULK_PLAN_H

#include "base/call.h"
#include "files/binary_numbers.h"
#include "files/file_format.h"
#include "queries/operations.h"
#include "tables/columns.h"

/* One name=value of the query string, decoded. The value is NULL if there was no "=". */
typedef struct {
    const char *name, *value;
    size_t value_size;
} parameter;

typedef struct {
    table_request table;
    query_kind query;
    bulk_reply reply;
    bool has_format; /* or else it is told from the bytes */
    file_format format;
    number_type type; /* of raw rows */
    size_t stride;    /* or 0 */
    cq_cone cone;     /* if the rows are poses, in an arbitrary one */

    cone_form form;     /* for poses */
    cq_scene_view view; /* once bulk_borrow_scene has run */
    buffer scene;       /* the parameter */
    scratch memory;     /* for what the view and `table` point to */
} bulk_plan;

/* On failure sets call->error. Call bulk_release_plan afterwards either way. */
bool bulk_read_plan(bulk_plan *plan, api_call *call, operation asked, const parameter *parameters,
                    size_t count);

static inline bool bulk_lacks_scene(const bulk_plan *plan) {
    return is_pose(plan->table.kind) && !plan->view.scene;
}

/* It may load a file, so it is for a worker. */
bool bulk_borrow_scene(bulk_plan *plan, api_call *call);

void bulk_release_plan(bulk_plan *plan);

#endif
