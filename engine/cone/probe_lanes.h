/* probe_at without branches, for LANES points. Its distances have the same bits. */
#ifndef ENGINE_CONE_PROBE_LANES_H
#define ENGINE_CONE_PROBE_LANES_H

#include "math/lanes.h"

typedef struct {
    vec_lanes point; /* in the cone's frame */
    lanes radius, distance;
    /* Where the side is not nearest: the way from the nearest rim or cap, or from the vertex
     * through the dome, and that way's length. */
    lane_mask off_side;
    lanes outward, upward, length;
    lanes top_gap;
} probe_lanes;

/* `offset` is from the cone's origin, along the world's axes. */
ALWAYS_INLINE vec_lanes in_cone_frame(const cq_cone *cone, vec_lanes offset) {
    return (vec_lanes){lanes_project(offset, cone->basis[0]), lanes_project(offset, cone->basis[1]),
                       lanes_project(offset, cone->basis[2])};
}

ALWAYS_INLINE vec_lanes in_world_frame(const cq_cone *cone, vec_lanes local) {
    const vec *basis = cone->basis;
    return (vec_lanes){lanes_project(local, (vec){basis[0].x, basis[1].x, basis[2].x}),
                       lanes_project(local, (vec){basis[0].y, basis[1].y, basis[2].y}),
                       lanes_project(local, (vec){basis[0].z, basis[1].z, basis[2].z})};
}

/* Each lane may have a cone of its own. The members are cq_cone's. */
typedef struct {
    lanes near_height, near_radius, far_height, far_radius, sine, cosine, side_offset, range;
} profile_lanes;

ALWAYS_INLINE profile_lanes profile_in_lanes(const cq_cone *cone) {
    return (profile_lanes){lanes_of(cone->near_height), lanes_of(cone->near_radius),
                           lanes_of(cone->far_height),  lanes_of(cone->far_radius),
                           lanes_of(cone->sine),        lanes_of(cone->cosine),
                           lanes_of(cone->side_offset), lanes_of(cone->range)};
}

ALWAYS_INLINE probe_lanes probe_profiles(const profile_lanes *cone, bool has_dome,
                                         vec_lanes point) {
    const lanes zero = {0};
    lanes radius = lanes_sqrt(point.x * point.x + point.y * point.y), height = point.z;
    lanes near_out = lanes_greater(radius - cone->near_radius, zero);
    lanes far_out = lanes_greater(radius - cone->far_radius, zero);
    lanes near_up = height - cone->near_height, far_up = height - cone->far_height;
    lane_mask near = near_up * cone->cosine + near_out * cone->sine <= 0;
    lane_mask far = far_up * cone->cosine + far_out * cone->sine >= 0;
    lane_mask in_sector = {0};
    if (has_dome) {
        in_sector = (cone->range > 0) & (radius * cone->far_height <= height * cone->far_radius);
        far &= ~in_sector;
    }
    probe_lanes at = {.point = point,
                      .radius = radius,
                      .off_side = near | far,
                      .outward = lanes_select(far, far_out, near_out),
                      .upward = lanes_select(far, far_up, near_up),
                      .top_gap = far_up};
    at.length = lanes_sqrt(at.outward * at.outward + at.upward * at.upward);
    at.distance = lanes_select(at.off_side, at.length,
                               radius * cone->cosine - height * cone->sine - cone->side_offset);
    if (has_dome) {
        lanes length = lanes_sqrt(radius * radius + height * height);
        lane_mask dome = in_sector & (length > cone->range);
        at.top_gap = length - cone->range;
        at.distance = lanes_select(dome, at.top_gap, at.distance);
        at.off_side |= dome;
        at.outward = lanes_select(dome, radius, at.outward);
        at.upward = lanes_select(dome, height, at.upward);
        at.length = lanes_select(dome, length, at.length);
    }
    return at;
}

ALWAYS_INLINE probe_lanes probe_lanes_in_frame(const cq_cone *cone, vec_lanes point) {
    const profile_lanes profile = profile_in_lanes(cone);
    return probe_profiles(&profile, cone->range > 0, point);
}

ALWAYS_INLINE probe_lanes probe_lanes_at(const cq_cone *cone, vec_lanes offset) {
    return probe_lanes_in_frame(cone, in_cone_frame(cone, offset));
}

/* The distance outside, and minus the depth inside. */
ALWAYS_INLINE lanes signed_distances(const cq_cone *cone, const probe_lanes *at) {
    return lanes_greater(at->distance, lanes_greater(cone->near_height - at->point.z, at->top_gap));
}

ALWAYS_INLINE lanes point_distances(const cq_cone *cone, vec_lanes point) {
    probe_lanes at = probe_lanes_at(cone, point);
    return signed_distances(cone, &at);
}

/* One that has no direction comes out short, and its plane still bounds
 * the cone. */
ALWAYS_INLINE vec_lanes profile_normals(const profile_lanes *cone, const probe_lanes *at) {
    const lanes least = lanes_of(1e-140);
    lanes per_length = 1 / lanes_greater(at->length, least);
    lanes radial = lanes_select(at->off_side, at->outward * per_length, cone->cosine) *
                   (1 / lanes_greater(at->radius, least));
    return (vec_lanes){at->point.x * radial, at->point.y * radial,
                       lanes_select(at->off_side, at->upward * per_length, -cone->sine)};
}

ALWAYS_INLINE vec_lanes normals_in_frame(const cq_cone *cone, const probe_lanes *at) {
    const profile_lanes profile = profile_in_lanes(cone);
    return profile_normals(&profile, at);
}

ALWAYS_INLINE vec_lanes probe_normals(const cq_cone *cone, const probe_lanes *at) {
    return in_world_frame(cone, normals_in_frame(cone, at));
}

/* How many steps from a point its line is nearest the side, or deepest behind it. Infinite if the
 * line is steeper than the side, and NaN if its gap never changes. */
ALWAYS_INLINE lanes stride_to_side(lanes sine, lanes cosine, vec_lanes from, vec_lanes step) {
    lanes across = step.x * step.x + step.y * step.y, widening = step.z * sine;
    lanes lead = across * (cosine * cosine) - widening * widening,
          flatness = lanes_sqrt(lanes_greater(lead, lanes_of(0)));
    lanes turn = lanes_abs(from.x * step.y - from.y * step.x),
          outward = from.x * step.x + from.y * step.y;
    return lanes_select(lead > 0, turn * widening - outward * flatness, widening) /
           (across * flatness);
}

#endif
