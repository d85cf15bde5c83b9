#include "contest_methods.h"

#include "rival_quadratic.h"

/* A macro, so that no contender pays for a call that is not its own. */
#define FOR_EACH_PAIR(set, cone, i)                                                                \
    for (size_t cone = 0, (i) = 0, end = (set)->shapes_per_cone; (cone) < (set)->cone_count;       \
         (cone)++, end += (set)->shapes_per_cone)                                                  \
        for (; (i) < end; (i)++)

static inline void check(cq_status status) {
    if (status != CQ_OK) {
        require_ok(status);
    }
}

void pairs_intersect(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        check(set->engine.intersect(&set->cones[cone], &set->shapes[i], (bool *)answers + i));
    }
}

void pairs_intersect_from_rows(const pair_set *set, void *answers) {
    size_t columns = cq_row_columns(set->kind);
    FOR_EACH_PAIR(set, cone, i) {
        cq_shape shape;
        check(set->engine.shape_from_row(&shape, set->kind, set->rows + i * columns));
        check(set->engine.intersect(&set->cones[cone], &shape, (bool *)answers + i));
    }
}

void pairs_distance(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        cq_separation found;
        check(set->engine.distance(&set->cones[cone], &set->shapes[i], &found));
        ((double *)answers)[i] = found.distance;
    }
}

void pairs_penetrate(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        cq_penetration found;
        check(set->engine.penetrate(&set->cones[cone], &set->shapes[i], &found));
        ((double *)answers)[i] = found.depth;
    }
}

void pairs_cross(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        cq_crossing found;
        check(set->engine.cross(&set->cones[cone], &set->shapes[i], &found));
        ((t_interval *)answers)[i] = (t_interval){found.enter.t, found.exit.t};
    }
}

static const double *rows_of(const pair_set *set, size_t cone) {
    return set->rows + cone * set->shapes_per_cone * cq_row_columns(set->kind);
}

void rows_intersect(const pair_set *set, void *answers) {
    for (size_t cone = 0, count = set->shapes_per_cone; cone < set->cone_count; cone++) {
        uint8_t *hits = (uint8_t *)answers + cone * count;
        check(cq_intersect_rows(&set->cones[cone], set->kind, rows_of(set, cone), count, hits)
                  .status);
    }
}

void rows_distance(const pair_set *set, void *answers) {
    for (size_t cone = 0, count = set->shapes_per_cone; cone < set->cone_count; cone++) {
        double *gaps = (double *)answers + cone * count;
        check(
            cq_distance_rows(&set->cones[cone], set->kind, rows_of(set, cone), count, gaps).status);
    }
}

void rows_cross(const pair_set *set, void *answers) {
    for (size_t cone = 0, count = set->shapes_per_cone; cone < set->cone_count; cone++) {
        double *ends = (double *)answers + 2 * cone * count;
        check(cq_cross_rows(&set->cones[cone], set->kind, rows_of(set, cone), count, ends).status);
    }
}

void paper_regions(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        ((bool *)answers)[i] = regions_intersect(&set->papers[cone], &set->shapes[i].sphere);
    }
}

void paper_perpendicular(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        ((bool *)answers)[i] = perpendicular_intersects(&set->papers[cone], &set->shapes[i].sphere);
    }
}

void paper_cross_sections(const pair_set *set, void *answers) {
    FOR_EACH_PAIR(set, cone, i) {
        ((double *)answers)[i] = cross_section_distance(&set->papers[cone], &set->shapes[i].box);
    }
}

static inline void solve_quadratics(const pair_set *set, __typeof__(quadratic_crossing) *solve,
                                    t_interval *answers) {
    bool is_segment = set->kind == CQ_SEGMENT;
    t_interval range = {set->kind == CQ_LINE ? -INFINITY : 0, is_segment ? 1 : INFINITY};
    const cq_line *rows = (const cq_line *)set->rows;
    FOR_EACH_PAIR(set, cone, i) {
        cq_line line = rows[i];
        if (is_segment) {
            line.direction = vec_sub(line.direction, line.origin);
        }
        answers[i] = solve(&set->papers[cone], &line, range);
    }
}

void paper_quadratic(const pair_set *set, void *answers) {
    solve_quadratics(set, quadratic_crossing, answers);
}

void paper_lean_quadratic(const pair_set *set, void *answers) {
    solve_quadratics(set, lean_quadratic_crossing, answers);
}
