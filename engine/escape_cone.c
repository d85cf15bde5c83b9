/* A second cone leaves by a cap, side against side, by a rim or dome of either through the side or
 * dome of the other, or rim across rim. */
#include "escape.h"
#include "rim_wave.h"

typedef struct {
    const cq_cone *cone; /* in the frame that the two share */
    double sense;        /* 1 for the first cone, -1 for the second */
    rim circles[3];      /* its rims within reach, then the centre of its dome */
    int rim_count, circle_count;
} party;

static party party_of(const cq_cone *cone, double sense, double reach) {
    bool is_whole = reaches_far_end(cone, reach);
    return (party){cone,
                   sense,
                   {near_rim(cone), far_rim_within(cone, reach), {0, 0}},
                   1 + is_whole,
                   1 + is_whole + (is_whole && cone->range > 0)};
}

/* The normal is outward from the host, in the host's frame. */
static void offer_from(escape_search *search, const party *host, vec normal) {
    offer_escape(search, vec_scale(world_direction(host->cone, normal), host->sense));
}

/* No way out by the host's side is shorter than the depth below it of a point of the guest. */
static double least_depth_below_side(const party *host, const party *guest) {
    double depth = 0;
    for (int i = 0; i < guest->rim_count; i++) {
        ring circle = rim_seen_from(host->cone, guest->cone, guest->circles[i]);
        vec inward = vec_negate(side_normal(host->cone, azimuth_of(circle.center)));
        vec spoke = ring_spoke(&circle, ring_heading_towards(&circle, inward));
        for (int halves = 0; halves < 3; halves++) {
            vec point = vec_along(circle.center, halves / 2.0, spoke);
            depth = greater(depth, -side_gap(host->cone, radius_of(point), point.z));
        }
    }
    return depth;
}

static void leave_through(escape_search *search, const party *host, const party *guest) {
    bool side_may_win = least_depth_below_side(host, guest) < search->depth;
    for (int i = 0; i < guest->circle_count; i++) {
        ring circle = rim_seen_from(host->cone, guest->cone, guest->circles[i]);
        wave depth = ring_extent_wave(host->cone, &circle, -1, 1);
        heading azimuths[MAX_WAVE_MINIMA];
        for (int found = side_may_win ? cq_wave_minima(&depth, azimuths) : 0; found-- > 0;) {
            offer_from(search, host, side_normal(host->cone, azimuths[found]));
        }
        if (host->cone->range > 0) {
            vec spoke = ring_spoke(&circle, ring_heading_towards(&circle, circle.center));
            offer_from(search, host, unit(vec_sub(circle.center, spoke)));
            offer_from(search, host, unit(vec_add(circle.center, spoke)));
        }
    }
}

/* Where the two rims pass nearest. The first is about the axis of the frame. */
static void cross_rims(escape_search *search, rim first, ring second) {
    second.center.z -= first.height;
    double rise = vec_length((vec){second.spokes[0].z, second.spokes[1].z, 0});
    if (first.radius == 0 || vec_is_zero(second.spokes[0]) ||
        fabs(second.center.z) > rise + search->depth) {
        return;
    }
    wave half_square = {
        {vec_dot(second.center, second.spokes[0]), vec_dot(second.center, second.spokes[1])},
        -first.radius,
        second.center,
        {second.spokes[0], second.spokes[1]}};
    heading nearest[MAX_WAVE_MINIMA];
    for (int i = cq_wave_minima(&half_square, nearest); i-- > 0;) {
        vec point = vec_add(second.center, ring_spoke(&second, nearest[i]));
        heading azimuth = azimuth_of(point);
        vec foot = {first.radius * azimuth.cosine, first.radius * azimuth.sine, 0};
        /* The first is rounding when the rims touch, and the second when they are parallel. */
        offer_both_ways(search, unit(vec_sub(point, foot)));
        offer_both_ways(search, unit(vec_cross((vec){-azimuth.sine, azimuth.cosine, 0},
                                               ring_tangent(&second, nearest[i]))));
    }
}

void cq_escape_cone(escape_search *search) {
    cq_cone cone = in_own_frame(search->body->cone);
    const cq_cone *other = &search->body->other;
    party first = party_of(&cone, 1, reach_for(search->body)),
          second = party_of(other, -1, INFINITY);
    offer_both_ways(search, other->basis[2]);
    vec normals[2];
    common_side_normals(&cone, other, normals);
    offer_escape(search, normals[0]);
    offer_escape(search, normals[1]);
    leave_through(search, &first, &second);
    leave_through(search, &second, &first);
    for (int i = 0; i < first.rim_count; i++) {
        for (int j = 0; j < second.rim_count; j++) {
            cross_rims(search, first.circles[i], rim_seen_from(&cone, other, second.circles[j]));
        }
    }
}
