#include "brute_force_driver.h"

#include "insist.h"
#include "scene/line_margin.h"
#include "scenes.h"

#include <string.h>

static bool is_present(const scene_question *question, size_t index) {
    const cq_scene_view *view = &question->view;
    for (size_t i = 0; i < view->ignored_count; i++) {
        if (index >= view->ignored[i].first &&
            index - view->ignored[i].first < view->ignored[i].count) {
            return false;
        }
    }
    return index < cq_scene_count(view->scene);
}

static bool have_same_bits(const void *a, const void *b, size_t doubles) {
    return memcmp(a, b, doubles * sizeof(double)) == 0;
}

static cq_status test_pair(const cq_cone *cone, const cq_shape *shape, cq_pair_test *test,
                           double margin, bool *passes) {
    if (margin == 0) {
        return test(cone, shape, passes);
    }
    if (shape->kind == CQ_LINE || shape->kind == CQ_RAY) {
        return cq_line_within(cone, shape, margin, passes);
    }
    cq_separation found = {0};
    cq_status status = cq_distance(cone, shape, &found);
    *passes = found.distance <= margin;
    return status;
}

typedef struct {
    cq_status status;
    size_t passing, present;
    bool is_same;
} list_check;

static list_check check_list(const scene_question *question, cq_pair_test *test, double margin) {
    const cq_scene_view *view = &question->view;
    size_t count = cq_scene_count(view->scene), hit_count = 0;
    uint32_t *hits = malloc(count * sizeof *hits + !count);
    insist(hits, "out of memory");
    cq_status status = test == cq_contains
                           ? cq_scene_contained(question->cone, view, hits, &hit_count)
                           : cq_scene_touching(question->cone, view, margin, hits, &hit_count);
    list_check check = {.is_same = true};
    for (size_t i = 0; i < count && check.status == CQ_OK; i++) {
        bool passes = false;
        if (is_present(question, i)) {
            check.present++;
            check.status = test_pair(question->cone, &question->shapes[i], test, margin, &passes);
        }
        if (passes) {
            check.is_same &= check.passing < hit_count && hits[check.passing] == i;
            check.passing++;
        }
    }
    check.is_same = status == check.status &&
                    (status != CQ_OK || (check.is_same && check.passing == hit_count));
    free(hits);
    return check;
}

static const char *distance_fault(const scene_question *question) {
    cq_separation found, own = {.distance = INFINITY};
    size_t index, first_nearest = CQ_NO_SHAPE;
    cq_status status = cq_scene_distance(question->cone, &question->view, &found, &index);
    double least = INFINITY;
    for (size_t i = 0; i < cq_scene_count(question->view.scene); i++) {
        cq_separation each = {.distance = INFINITY};
        cq_status wanted = is_present(question, i)
                               ? cq_distance(question->cone, &question->shapes[i], &each)
                               : CQ_OK;
        if (wanted != CQ_OK) {
            return status == wanted ? NULL : "the distance should have been refused";
        }
        first_nearest = each.distance < least ? i : first_nearest;
        least = lesser(least, each.distance);
        own = status == CQ_OK && i == index ? each : own;
    }
    if (status != CQ_OK || found.distance != least || (least > 0 && index != first_nearest)) {
        return "the distance is not the least";
    }
    return own.intersects == found.intersects && have_same_bits(&own.distance, &found.distance, 10)
               ? NULL
               : "the separation is not that of the shape named";
}

static const char *nearest_fault(const scene_question *question) {
    cq_reading found, own = {.range = NAN};
    size_t index;
    cq_status status = cq_scene_nearest(question->cone, &question->view, &found, &index);
    if (cq_cone_kind_of(question->cone) == CQ_CONE_BY_ENDS) {
        return status == CQ_UNSUPPORTED ? NULL : "a cone with no vertex has a nearest point";
    }
    double least = NAN;
    for (size_t i = 0; i < cq_scene_count(question->view.scene); i++) {
        cq_reading each = {.range = NAN};
        cq_status wanted = is_present(question, i)
                               ? cq_nearest(question->cone, &question->shapes[i], &each)
                               : CQ_OK;
        if (wanted != CQ_OK) {
            return status == wanted ? NULL : "the nearest point should have been refused";
        }
        least = fmin(least, each.range);
        own = status == CQ_OK && i == index ? each : own;
    }
    if (status != CQ_OK || !have_same_bits(&found.range, &least, 1) ||
        found.intersects != (index != CQ_NO_SHAPE)) {
        return "the range is not the least";
    }
    return have_same_bits(&own.range, &found.range, 4)
               ? NULL
               : "the reading is not that of the shape named";
}

const char *scene_fault(const scene_question *question, scene_tally *tally) {
    list_check touching = check_list(question, cq_intersect, 0);
    list_check near = check_list(question, cq_intersect, question->margin);
    list_check inside = check_list(question, cq_contains, 0);
    if (!touching.is_same || !near.is_same || !inside.is_same) {
        return !touching.is_same ? "the touching shapes differ"
               : !near.is_same   ? "the shapes within the margin differ"
                                 : "the contained shapes differ";
    }
    bool any = false, all = false;
    if (cq_scene_intersect(question->cone, &question->view, &any) != touching.status ||
        (touching.status == CQ_OK && any != (touching.passing > 0))) {
        return "intersect differs";
    }
    if (cq_scene_contains(question->cone, &question->view, &all) != inside.status ||
        (inside.status == CQ_OK && all != (inside.passing == inside.present))) {
        return "contains differs";
    }
    tally->asked++;
    tally->touching += any;
    tally->with_any_inside += inside.passing > 0;
    tally->wholly_inside += all && inside.present > 0;
    tally->widened_by_margin += near.passing > touching.passing;
    const char *fault = distance_fault(question);
    return fault ? fault : nearest_fault(question);
}

const char *scene_sweep_fault(const scene_question *question, scene_tally *tally) {
    cq_window found = {0};
    size_t enter_index = 0, exit_index = 0;
    cq_status status = cq_scene_sweep(question->cone, &question->view, question->velocity,
                                      question->max_time, &found, &enter_index, &exit_index);
    if (cq_cone_kind_of(question->cone) == CQ_CONE_NOT_CONVEX) {
        return status == CQ_UNSUPPORTED ? NULL : "a cone that is not convex was swept";
    }
    double first = INFINITY, last = -INFINITY;
    int own_contacts = 0;
    for (size_t i = 0; i < cq_scene_count(question->view.scene); i++) {
        cq_window each = {0};
        cq_status wanted = is_present(question, i)
                               ? cq_sweep(question->cone, &question->shapes[i], question->velocity,
                                          question->max_time, &each)
                               : CQ_OK;
        if (wanted != CQ_OK) {
            return status == wanted ? NULL : "the sweep should have been refused";
        }
        if (each.intersects) {
            first = lesser(first, each.enter.t);
            last = greater(last, each.exit.t);
            own_contacts += i == enter_index && have_same_bits(&each.enter, &found.enter, 7);
            own_contacts += i == exit_index && have_same_bits(&each.exit, &found.exit, 7);
        }
    }
    if (status != CQ_OK || found.intersects != (first <= last)) {
        return "the sweep's hit or miss differs";
    }
    tally->swept++;
    tally->met_later += found.intersects && first > 0;
    if (!found.intersects) {
        return enter_index == CQ_NO_SHAPE && exit_index == CQ_NO_SHAPE && isnan(found.enter.t) &&
                       isnan(found.exit.t)
                   ? NULL
                   : "a miss names a shape or a time";
    }
    return found.enter.t == first && found.exit.t == last && own_contacts == 2
               ? NULL
               : "the sweep's ends differ";
}
