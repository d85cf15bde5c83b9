#include "crossing/end_surface.h"
#include "cone/sensor_probe.h"

/* The nearest surface, unless the point is deeper than `depth`. `side` is its gap from the side. */
static inline cq_feature surface_at(const cq_cone *cone, vec point, double side, double depth) {
    double near = cone->near_height - point.z, far = top_gap(cone, point);
    if (greater(side, greater(near, far)) < -depth) {
        return CQ_FEATURE_INTERIOR;
    }
    if (side >= greater(near, far)) {
        return CQ_FEATURE_SIDE;
    }
    return near > far ? CQ_FEATURE_NEAR_CAP : CQ_FEATURE_FAR_CAP;
}

static bool is_at_tip(vec point, double end_height, double end_radius, double touch) {
    return end_radius == 0 && vec_length(vec_sub(point, (vec){0, 0, end_height})) <= 2 * touch;
}

/* Zero for a feature that is no cap. */
static inline vec cap_normal(const cq_cone *cone, vec point, cq_feature feature) {
    if (feature == CQ_FEATURE_FAR_CAP && cone->range > 0) {
        return vec_is_zero(point) ? (vec){0, 0, 1} : unit(point);
    }
    return (vec){0, 0, (feature == CQ_FEATURE_FAR_CAP) - (feature == CQ_FEATURE_NEAR_CAP)};
}

static vec describe_round(const cq_cone *cone, vec point, double touch, double depth,
                          cq_feature *feature) {
    bool at_near_tip = is_at_tip(point, cone->near_height, cone->near_radius, touch);
    if (at_near_tip || is_at_tip(point, cone->far_height, cone->far_radius, touch)) {
        *feature = CQ_FEATURE_VERTEX;
        return (vec){0, 0, at_near_tip ? -1 : 1};
    }
    if (*feature == CQ_FEATURE_INTERIOR) {
        *feature = surface_at(cone, point, side_gap(cone, radius_of(point), point.z), depth);
    }
    if ((*feature == CQ_FEATURE_NEAR_CAP && cone->near_radius == 0) ||
        (*feature == CQ_FEATURE_FAR_CAP && cone->far_radius == 0)) {
        *feature = CQ_FEATURE_SIDE; /* a tip has no cap, however flat the cone */
    }
    if (*feature == CQ_FEATURE_SIDE && cone->range > 0 && cone->sine <= 0) {
        *feature = CQ_FEATURE_FAR_CAP; /* the range has left no side */
    }
    if (*feature == CQ_FEATURE_SIDE) {
        return side_normal(cone, azimuth_of(point));
    }
    return cap_normal(cone, point, *feature);
}

/* A rim counts as the side. */
static vec describe_aperture(const cq_cone *cone, vec point, double touch, double depth,
                             cq_feature *feature) {
    if (is_at_tip(point, 0, cone->near_height, touch)) {
        *feature = CQ_FEATURE_VERTEX;
        return (vec){0, 0, -1};
    }
    side_view side = cq_view_side(cone, point);
    if (*feature == CQ_FEATURE_INTERIOR) {
        *feature = side.gap >= -touch ? CQ_FEATURE_SIDE : surface_at(cone, point, side.gap, depth);
    }
    if (*feature == CQ_FEATURE_NEAR_CAP && cone->near_height == 0) {
        *feature = CQ_FEATURE_SIDE;
    }
    return *feature == CQ_FEATURE_SIDE ? side.normal : cap_normal(cone, point, *feature);
}

void cq_name_surface(const cq_cone *cone, vec point, double touch, bool is_own_end,
                     cq_crossing_end *end) {
    /* Any other end is there because it touches, whatever rounding makes of its depth. */
    double depth = is_own_end ? touch : INFINITY;
    end->normal = world_direction(
        cone, is_plain(cone) ? describe_round(cone, point, touch, depth, &end->feature)
                             : describe_aperture(cone, point, touch, depth, &end->feature));
}
