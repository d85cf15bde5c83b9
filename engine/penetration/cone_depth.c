/* A second cone leaves by a cap, side against side, by a rim or dome of either through the side or
 * dome of the other, or rim across rim. */
#include "penetration/depth_search.h"
#include "penetration/rim_crossing.h"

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
static void offer_from(depth_search *search, const party *host, vec normal) {
    offer_way_out(search, vec_scale(world_direction(host->cone, normal), host->sense));
}

/* An end of the guest is the last to leave by the host's side on one arc of azimuths, and the other
 * end on the rest. They change over where side meets side. */
static void leave_by_side(depth_search *search, const party *host, const party *guest,
                          const mirror_view *view, int circle) {
    double overlap = circle > 0 ? 1e-14 : -1e-14; /* more than rounding */
    double changeover = (guest->cone->sine + host->cone->sine * view->axis.z + overlap) /
                        greater(host->cone->cosine * view->axis.x, 1e-300);
    wave_window window = {circle > 0 ? -1 : changeover, circle > 0 ? changeover : 1,
                          search->depth - host->cone->side_offset};
    if (window.least_cosine > window.most_cosine) {
        return;
    }
    vec normals[MAX_WAVE_MINIMA];
    int count = extreme_side_normals(host->cone, view, guest->circles[circle], -1, window, normals);
    for (int i = 0; i < count; i++) {
        offer_from(search, host, normals[i]);
    }
}

static void leave_by_dome(depth_search *search, const party *host, const party *guest) {
    for (int i = 0; i < guest->circle_count && host->cone->range > 0; i++) {
        ring circle = rim_seen_from(host->cone, guest->cone, guest->circles[i]);
        vec spoke = ring_spoke(&circle, ring_heading_towards(&circle, circle.center));
        offer_from(search, host, unit(vec_sub(circle.center, spoke)));
        offer_from(search, host, unit(vec_add(circle.center, spoke)));
    }
}

/* It is seen from the larger rim, against which the smaller one's shape is then never lost. */
static void cross_rims(depth_search *search, const party parties[2], const mirror_view views[2],
                       const rim rims[2]) {
    int host = rims[1].radius > rims[0].radius;
    vec normals[MAX_RIM_NORMALS];
    int count = cq_rim_normals(&views[host], rims[host], rims[!host], search->depth, normals);
    for (int i = 0; i < count; i++) {
        offer_from(search, &parties[host], host_direction(&views[host], normals[i]));
    }
}

void cq_cone_depth(depth_search *search) {
    cq_cone cone = in_own_frame(search->body->cone);
    const cq_cone *other = &search->body->other;
    const party parties[2] = {party_of(&cone, 1, reach_for(search->body)),
                              party_of(other, -1, INFINITY)};
    const mirror_view views[2] = {mirror_view_of(&cone, other), mirror_view_of(other, &cone)};
    offer_both_ways(search, other->basis[2]);
    vec normals[2];
    common_side_normals(&cone, other, normals);
    offer_way_out(search, normals[0]);
    offer_way_out(search, normals[1]);
    /* Near ends first: most are tips, which are quick and lower the ceiling for the rest. */
    for (int circle = 0; circle < 3; circle++) {
        for (int host = 0; host < 2; host++) {
            if (circle < parties[!host].circle_count) {
                leave_by_side(search, &parties[host], &parties[!host], &views[host], circle);
            }
        }
    }
    leave_by_dome(search, &parties[0], &parties[1]);
    leave_by_dome(search, &parties[1], &parties[0]);
    for (int i = 0; i < parties[0].rim_count; i++) {
        for (int j = 0; j < parties[1].rim_count; j++) {
            cross_rims(search, parties, views,
                       (rim[]){parties[0].circles[i], parties[1].circles[j]});
        }
    }
}
