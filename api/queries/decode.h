/* From JSON to the engine's cones and shapes. */
#ifndef API_QUERIES_DECODE_H
#define API_QUERIES_DECODE_H

#include "store/scene_objects.h"
#include "json/field.h"

bool decode_cone(const field *at, cq_cone *cone);

/* A cone by its vertex, less where it stands and points. */
typedef struct {
    enum { WIDTH_RADIANS, WIDTH_DEGREES, WIDTH_RADIUS } unit;
    double width;                         /* the half-angle, or the radius at max_height */
    double min_height, max_height, range; /* the last two are infinite if absent */
} cone_form;

bool decode_cone_form(const field *at, cone_form *form);

/* Fails only for a bad vertex or axis. */
cq_status pose_cone(const cone_form *form, cq_vec3 vertex, cq_vec3 axis, cq_cone *cone);

typedef struct {
    api_call *call;  /* holds a scene until it ends */
    scratch *memory; /* for what the rest points to */
    cq_shape shape;
    cq_scene_view view;           /* in its place, for a mesh or a scene */
    const scene_objects *objects; /* of a scene; or NULL */
} decoded_shape;

typedef bool shape_decoder(const field *at, decoded_shape *out);

shape_decoder decode_point, decode_sphere, decode_box, decode_line, decode_ray, decode_segment,
    decode_capsule, decode_triangle, decode_hull, decode_plane, decode_other_cone, decode_mesh,
    decode_scene;

/* All of the tree, for as long as the call has time. */
cq_scene_view view_for(api_call *call, const cq_scene *tree);

/* As accept_status, for a query that may have been on a view. */
bool accept_scene_status(const field *at, const api_call *call, cq_status status);

#endif
