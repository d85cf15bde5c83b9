/* The edges and faces of a triangle, box or hull, in the cone's frame. */
#ifndef ENGINE_RANGING_FACETS_H
#define ENGINE_RANGING_FACETS_H

#include "math/simplex_frame.h"
#include "shapes/solid.h"

/* A triangle with some area. */
typedef struct {
    vec corner;
    simplex_frame frame;
    vec normal;    /* unit, and away from the vertex */
    double offset; /* the plane's distance from the vertex */
} facet;

/* False if it has none. */
static inline bool facet_from(facet *face, const vec corners[3]) {
    face->corner = corners[0];
    if (!add_edge(&face->frame, 0, vec_sub(corners[1], corners[0])) ||
        !add_edge(&face->frame, 1, vec_sub(corners[2], corners[0]))) {
        return false;
    }
    vec normal = vec_cross(face->frame.axes[0], face->frame.axes[1]);
    double offset = vec_dot(normal, face->corner);
    face->normal = offset < 0 ? vec_negate(normal) : normal;
    face->offset = fabs(offset);
    return true;
}

/* Moves a point that is within `touch` of the facet onto it. False if it is not. */
static inline bool land_on(const facet *face, double touch, vec *point) {
    double gap = vec_dot(face->normal, *point) - face->offset, shares[3];
    *point = vec_along(*point, -gap, face->normal);
    return fabs(gap) <= touch &&
           projects_into(&face->frame, 2, vec_sub(*point, face->corner), shares);
}

typedef struct facet_visitor facet_visitor;

/* The first member of a search, which its functions cast it back to. */
struct facet_visitor {
    void (*edge)(facet_visitor *search, vec start, vec direction, double length);
    void (*face)(facet_visitor *search, const facet *face);
    double touch; /* set by the visit; wider for a hull, whose faces may be rounded */
    bool is_done;
    cq_status status;
};

cq_status cq_visit_facets(const solid *body, facet_visitor *search);

#endif
