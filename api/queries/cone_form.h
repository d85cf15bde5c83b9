/* A cone by its vertex, in two parts: its form, and where it stands and points. */
#ifndef API_QUERIES_CONE_FORM_H
#define API_QUERIES_CONE_FORM_H

#include "json/field.h"

typedef struct {
    enum { WIDTH_RADIANS, WIDTH_DEGREES, WIDTH_RADIUS, WIDTH_FIELD_OF_VIEW } unit;
    double width; /* the half-angle, or the radius at max_height */
    cq_field_of_view field_of_view;
    double min_height, min_range;
    double max_height, range; /* infinite if absent */
} cone_form;

typedef struct {
    cq_vec3 vertex, axis, up;
} cone_pose;

static inline bool needs_up(const cone_form *form) {
    return form->unit == WIDTH_FIELD_OF_VIEW;
}

/* From the members of cone_members.h. The form is checked by posing it. */
bool read_cone_form(const field *members, const cone_pose *pose, cone_form *form, cq_cone *cone);

/* For CQ_BAD_UP. */
bool reject_up(const field *up);

/* Fails only for a bad pose. */
cq_status pose_cone(const cone_form *form, const cone_pose *pose, cq_cone *cone);

#endif
