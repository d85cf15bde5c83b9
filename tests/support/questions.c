#include "questions.h"
#include "proofs.h"

static const char *intersect_fault(const scene *pair, bool wanted) {
    bool intersects;
    cq_status status = cq_intersect(&pair->cone, &pair->shape, &intersects);
    if (status != CQ_OK) {
        return cq_status_text(status);
    }
    return intersects == wanted ? NULL : "intersect disagrees";
}

const char *ask_distance(const scene *pair, cq_separation *answer) {
    cq_status status = cq_distance(&pair->cone, &pair->shape, answer);
    const char *fault = status == CQ_OK ? separation_fault(pair, answer) : cq_status_text(status);
    return fault ? fault : intersect_fault(pair, answer->intersects);
}

const char *ask_crossing(const scene *pair, cq_crossing *answer) {
    cq_status status = cq_cross(&pair->cone, &pair->shape, answer);
    const char *fault = status == CQ_OK ? crossing_fault(pair, answer) : cq_status_text(status);
    return fault ? fault : intersect_fault(pair, answer->kind != CQ_CROSSING_EMPTY);
}

const char *ask_contains(const scene *pair, bool *answer) {
    cq_status status = cq_contains(&pair->cone, &pair->shape, answer);
    const char *fault = status == CQ_OK ? containment_fault(pair, *answer) : cq_status_text(status);
    return fault || !*answer ? fault : intersect_fault(pair, true);
}

const char *ask_nearest(const scene *pair, rng *random, cq_reading *answer) {
    cq_status status = cq_nearest(&pair->cone, &pair->shape, answer);
    const char *fault =
        status == CQ_OK ? reading_fault(pair, answer, random) : cq_status_text(status);
    return fault ? fault : intersect_fault(pair, answer->intersects);
}

const char *ask_section(const scene *pair, size_t samples, cq_section *answer) {
    vec outline[MAX_OUTLINE];
    cq_status status = cq_cut(&pair->cone, &pair->shape, answer, outline, samples);
    const char *fault =
        status == CQ_OK ? section_fault(pair, answer, outline, samples) : cq_status_text(status);
    return fault ? fault : intersect_fault(pair, answer->kind != CQ_SECTION_NONE);
}

const char *ask_penetration(const scene *pair, rng *random, cq_penetration *answer) {
    cq_status status = cq_penetrate(&pair->cone, &pair->shape, answer);
    if (status == CQ_UNBOUNDED && pair->shape.kind == CQ_HALF_SPACE) {
        *answer = (cq_penetration){.intersects = true, .depth = INFINITY};
        status = CQ_OK;
    }
    const char *fault =
        status == CQ_OK ? penetration_fault(pair, answer, random) : cq_status_text(status);
    return fault ? fault : intersect_fault(pair, answer->intersects);
}

const char *ask_sweep(const scene *pair, vec velocity, double max_time, cq_window *answer) {
    cq_status status = cq_sweep(&pair->cone, &pair->shape, velocity, max_time, answer);
    const char *fault =
        status == CQ_OK ? window_fault(pair, velocity, max_time, answer) : cq_status_text(status);
    bool begins_touching = !fault && answer->intersects && answer->enter.t == 0;
    return fault || (begins_touching && max_time > 0) ? fault
                                                      : intersect_fault(pair, begins_touching);
}
