#include "ranging/facets.h"
#include "shapes/convex_hull.h"

/* All wound the same way. */
static const int BOX_TRIANGLES[12][3] = {{0, 2, 3}, {0, 3, 1}, {4, 5, 7}, {4, 7, 6},
                                         {0, 1, 5}, {0, 5, 4}, {2, 6, 7}, {2, 7, 3},
                                         {0, 4, 6}, {0, 6, 2}, {1, 3, 7}, {1, 7, 5}};

static bool goes_on(const facet_visitor *search) {
    return !search->is_done && search->status == CQ_OK;
}

/* A closed surface has each edge once in each direction, so `numbers` picks one; NULL takes all. */
static void visit_triangle(facet_visitor *search, const vec corners[3], const int *numbers) {
    for (int i = 0; i < 3 && goes_on(search); i++) {
        if (!numbers || numbers[i] < numbers[(i + 1) % 3]) {
            double length;
            vec direction = vec_unit(vec_sub(corners[(i + 1) % 3], corners[i]), &length);
            search->edge(search, corners[i], length > 0 ? direction : (vec){0, 0, 1}, length);
        }
    }
    facet face;
    if (goes_on(search) && facet_from(&face, corners)) {
        search->face(search, &face);
    }
}

static void visit_hull(const solid *body, facet_visitor *search) {
    hull_faces hull;
    if (!cq_hull_build(&hull, body)) {
        search->status = CQ_NO_MEMORY;
        return;
    }
    search->touch += HULL_GRID_PER_SIZE * body->size;
    for (int i = 0; i < hull.face_count && goes_on(search); i++) {
        const int *numbers = hull.faces[i].corners;
        if (hull.faces[i].is_live) {
            const vec corners[3] = {hull_position(&hull, numbers[0]),
                                    hull_position(&hull, numbers[1]),
                                    hull_position(&hull, numbers[2])};
            visit_triangle(search, corners, numbers);
        }
    }
    cq_hull_free(&hull);
}

cq_status cq_visit_facets(const solid *body, facet_visitor *search) {
    search->touch = touching_gap(body->cone, body->size);
    if (body->shape->kind == CQ_TRIANGLE) {
        visit_triangle(search, body->corners, NULL);
    } else if (body->shape->kind == CQ_HULL) {
        visit_hull(body, search);
    } else {
        for (int i = 0; i < 12; i++) {
            const int *numbers = BOX_TRIANGLES[i];
            const vec corners[3] = {body->corners[numbers[0]], body->corners[numbers[1]],
                                    body->corners[numbers[2]]};
            visit_triangle(search, corners, numbers);
        }
    }
    return search->status;
}
