/* The section of each aperture, as cq_cut gives them. */
#ifndef ENGINE_CROSSING_SECTIONS_H
#define ENGINE_CROSSING_SECTIONS_H

#include "math/vec.h"

/* `contact` is within a touch of both. */
cq_status cq_cut_round(const cq_cone *cone, const cq_plane *plane, vec contact, cq_section *section,
                       vec *outline, size_t count);

/* A plane that touches the cone, in the cone's frame. */
typedef struct {
    vec normal;
    vec point;   /* as it was given */
    vec contact; /* within a touch of both */
    double gap;  /* between the two; 0 where the plane cuts the cone */
} touching_plane;

void cq_cut_rectangle(const cq_cone *cone, const touching_plane *plane, cq_section *section,
                      vec *outline, size_t count);

/* The cone has no range. */
cq_status cq_cut_ellipse(const cq_cone *cone, const touching_plane *plane, cq_section *section,
                         vec *outline, size_t count);

#endif
