/* A scene of any valid shapes must answer as the pair queries do over all of them. */
#include "brute_force_driver.h"
#include "geometry_input.h"
#include "insist.h"
#include "rows.h"

enum { MOST_SHAPES = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static cq_scene *scene_of(const cq_shape *shapes, size_t count, bool as_rows) {
    static double rows[MOST_SHAPES * 15];
    size_t columns = as_rows && count > 0 ? cq_row_columns(shapes[0].kind) : 0;
    for (size_t i = 0; columns > 0 && i < count; i++) {
        store_row(&shapes[i], rows + i * columns);
    }
    cq_scene *made;
    require_ok(columns > 0 ? cq_scene_from_rows(&made, shapes[0].kind, rows, count, NULL)
                           : cq_scene_from_shapes(&made, shapes, count));
    return made;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static shape_storage storage[MOST_SHAPES];
    input bytes = {data, data + size};
    int choice = next_byte(&bytes);
    bool is_mixed = choice >= 224;
    cq_shape_kind kind = choice < 96 ? CQ_TRIANGLE : (cq_shape_kind)(choice % SCENE_KINDS);
    cone_spec spec;
    cq_cone cone;
    if (!next_cone(&bytes, &spec, &cone)) {
        return 0;
    }
    cq_shape shapes[MOST_SHAPES];
    scene_question question = {.cone = &cone, .shapes = shapes, .max_time = INFINITY};
    question.margin = fabs(next_number(&bytes));
    question.velocity = next_vec(&bytes);
    size_t count = 0;
    while (count < MOST_SHAPES && bytes.next < bytes.end) {
        kind = is_mixed ? (cq_shape_kind)(next_byte(&bytes) % SCENE_KINDS) : kind;
        count += next_shape(&bytes, kind, &storage[count], &shapes[count]);
    }
    cq_scene *tree = scene_of(shapes, count, !is_mixed);
    for (size_t i = 0; i < count; i++) {
        cq_scene_shape(tree, i, &shapes[i]); /* a row's direction may have been rounded anew */
    }
    question.view.scene = tree;
    scene_tally tally = {0};
    const char *fault = scene_fault(&question, &tally);
    fault = fault ? fault : scene_sweep_fault(&question, &tally);
    insist(!fault, fault);
    cq_scene_destroy(tree);
    return 0;
}
