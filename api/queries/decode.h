/* From JSON to the engine's cones and shapes. */
#ifndef API_QUERIES_DECODE_H
#define API_QUERIES_DECODE_H

#include "queries/cone_form.h"
#include "store/scene_content.h"

bool decode_cone(const field *at, cq_cone *cone);

typedef struct {
    api_call *call;  /* holds a scene until it ends */
    scratch *memory; /* for what the rest points to */
    cq_shape shape;
    cq_scene_view view;           /* in its place, for a mesh or a scene */
    const scene_objects *objects; /* of a scene; or NULL */
    const cq_vec3 *cloud;         /* a scene's points, if it has them in an array; or NULL */
    shape_census census;          /* the kinds are given only with a view or a list */
} decoded_shape;

typedef bool shape_decoder(const field *at, decoded_shape *out);

shape_decoder decode_point, decode_sphere, decode_box, decode_line, decode_ray, decode_segment,
    decode_capsule, decode_triangle, decode_hull, decode_plane, decode_other_cone,
    decode_half_space, decode_ellipsoid, decode_mesh, decode_scene;

/* Builds a tree over the shapes, and sets the view to all of it. */
bool view_shapes(const cq_shape *shapes, size_t count, decoded_shape *out, problem *error);

/* Of the shapes that are not ignored. */
size_t count_in_view(const cq_scene_view *view);

/* As accept_status, for a query that may have been on a view. */
bool accept_scene_status(const field *at, const api_call *call, cq_status status);

#endif
