/* A scene of any valid shapes must answer as the pair queries do over all of them. */
#include "brute_force_driver.h"
#include "geometry_input.h"
#include "insist.h"
#include "rows.h"
#include "shapes/shape.h"
#include "sight/blocking.h"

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

static bool is_seen(const scene_question *question, size_t count, vec target, double clearance) {
    vec from = question->cone->origin;
    cq_shape point;
    sight_line line;
    bool is_inside, blocks = false;
    require_ok(cq_shape_point(&point, target));
    require_ok(cq_intersect(question->cone, &point, &is_inside));
    bool has_line = is_inside && aim_line(&line, from, vec_sub(target, from), clearance);
    for (size_t i = 0; has_line && !blocks && i < count; i++) {
        require_ok(cq_shape_blocks(&line, &question->shapes[i], &blocks));
    }
    return is_inside && !blocks;
}

/* Each line ends on a shape's first point, or goes on through it. */
static void check_sight(const scene_question *question, size_t count, double clearance) {
    vec targets[MOST_SHAPES];
    bool is_offered = cq_cone_kind_of(question->cone) != CQ_CONE_BY_ENDS;
    for (size_t i = 0; i < count; i++) {
        const cq_shape *shape = &question->shapes[i];
        is_offered &= is_one_of(shape, BOUNDED_KIND_SET);
        vec on = shape->kind == CQ_HULL   ? shape->hull.vertices[0]
                 : shape->kind == CQ_CONE ? shape->cone->origin
                                          : shape->triangle[0];
        targets[i] = i % 2 ? on : vec_add(on, vec_sub(on, question->cone->origin));
    }
    uint32_t hits[MOST_SHAPES];
    size_t hit_count = 0, next = 0;
    cq_status status = cq_visible(question->cone, targets, count,
                                  &(cq_occluders){&question->view, 1, clearance}, hits, &hit_count);
    insist(status == (is_offered ? CQ_OK : CQ_UNSUPPORTED), "the status of the sight lines");
    for (size_t i = 0; is_offered && i < count; i++) {
        bool is_listed = next < hit_count && hits[next] == i;
        insist(is_listed == is_seen(question, count, targets[i], clearance), "a sight line");
        next += is_listed;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static shape_storage storage[MOST_SHAPES];
    input bytes = {data, data + size};
    int choice = next_byte(&bytes);
    bool is_mixed = choice >= 224;
    cq_shape_kind kind = choice < 96 ? CQ_TRIANGLE : scene_kind(choice % SCENE_KINDS);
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
        kind = is_mixed ? scene_kind(next_byte(&bytes) % SCENE_KINDS) : kind;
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
    check_sight(&question, count, choice % 2 ? CQ_DEFAULT_CLEARANCE : question.margin);
    cq_scene_destroy(tree);
    return 0;
}
