#include "windows/motion.h"

#include "cone/cone.h"
#include "cone/frame.h"
#include "math/tolerance.h"

#include <stdlib.h>

static cq_status check_frame(const cq_path *path, size_t index) {
    const cq_waypoint *frame = &path->frames[index], *before = index > 0 ? frame - 1 : frame;
    if (!in_range(frame->t) || !vec_in_range(frame->point) ||
        (path->has_velocities && !vec_in_range(frame->velocity))) {
        return CQ_BAD_NUMBER;
    }
    if (index > 0 && frame->t <= before->t) {
        return CQ_BAD_PATH;
    }
    double fastest = path->has_velocities ? greater(largest_coordinate(before->velocity),
                                                    largest_coordinate(frame->velocity))
                                          : 0;
    return in_range(fastest * (frame->t - before->t)) ? CQ_OK : CQ_BAD_NUMBER;
}

static cq_status blame(cq_status status, size_t frame, size_t *bad_frame) {
    if (status != CQ_OK && bad_frame) {
        *bad_frame = frame;
    }
    return status;
}

cq_status cq_check_path(const cq_path *path, size_t *bad_frame) {
    for (size_t i = 0; i < path->count; i++) {
        cq_status status = check_frame(path, i);
        if (status != CQ_OK) {
            return blame(status, i, bad_frame);
        }
    }
    return blame(path->count > 0 ? CQ_OK : CQ_BAD_PATH, 0, bad_frame);
}

/* The turn that takes the coordinate axes to `ends`: its cosine, and its pivot times its sine. */
static double turn_of_frame(const vec ends[3], vec *pivot) {
    double cosine = (ends[0].x + ends[1].y + ends[2].z - 1) / 2;
    *pivot =
        vec_scale((vec){ends[1].z - ends[2].y, ends[2].x - ends[0].z, ends[0].y - ends[1].x}, 0.5);
    if (cosine < 0) {
        /* Those differences cancel near half a turn. The symmetric part of the turn, less its
         * cosine, projects them on the true pivot. */
        vec mean = vec_scale(vec_add(from_basis(ends, *pivot), in_basis(ends, *pivot)), 0.5);
        *pivot = vec_divide(vec_along(mean, -cosine, *pivot), 1 - cosine);
    }
    return cosine;
}

static cq_status set_turn(cone_leg *leg, const vec next_basis[3], bool is_round) {
    vec axis = in_basis(leg->basis, next_basis[2]), pivot = {-axis.y, axis.x, 0};
    double cosine = axis.z, sine;
    if (!is_round) {
        const vec ends[3] = {in_basis(leg->basis, next_basis[0]),
                             in_basis(leg->basis, next_basis[1]), axis};
        cosine = turn_of_frame(ends, &pivot);
    }
    leg->pivot = vec_unit(pivot, &sine);
    leg->whole_turn = (heading){cosine, sine};
    leg->angle = angle_of(cosine, sine);
    return cosine < 0 && sine < LEAST_ANGLE_FROM_HALF_TURN ? CQ_HALF_TURN : CQ_OK;
}

static cq_status lay_legs(cq_motion *motion, const cq_path *path, const cq_aim *aims,
                          size_t *bad_frame) {
    for (size_t i = 0; i < path->count; i++) {
        vec basis[3];
        cq_status status = cq_aimed_basis(&motion->cone, aims[i], basis);
        if (status == CQ_OK && i > 0) {
            status =
                set_turn(&motion->legs[i - 1], basis, motion->cone.aperture == CQ_APERTURE_ROUND);
        }
        if (status != CQ_OK) {
            return blame(status, i, bad_frame);
        }
        if (i < motion->count) {
            motion->legs[i] =
                (cone_leg){.path = leg_of(path, i), .basis = {basis[0], basis[1], basis[2]}};
        }
    }
    return CQ_OK;
}

static double sharpness_of(const cq_cone *cone) {
    if (has_far_cap(cone)) {
        return cone->cosine;
    }
    return cone->range > 0 ? half_chord(cone->range, cone->near_height) / cone->range : 1;
}

size_t cq_motion_bytes(size_t frame_count) {
    return frame_count < SIZE_MAX / 2 / sizeof(cone_leg)
               ? sizeof(cq_motion) + (frame_count + 1) * sizeof(cone_leg)
               : SIZE_MAX;
}

cq_status cq_motion_create(cq_motion **motion, const cq_cone *cone, const cq_path *path,
                           const cq_aim *aims, size_t *bad_frame) {
    cq_status status = !path              ? CQ_OK
                       : has_vertex(cone) ? cq_check_path(path, bad_frame)
                                          : CQ_UNSUPPORTED;
    if (status != CQ_OK) {
        return status;
    }
    cq_motion *made = malloc(cq_motion_bytes(path ? path->count : 0));
    if (!made) {
        return CQ_NO_MEMORY;
    }
    made->cone = made->body = *cone;
    made->body.min_range = 0;
    made->sharpness = sharpness_of(cone);
    made->count = path ? leg_count(path) : 1;
    made->legs[0] = (cone_leg){.path = resting_leg(cone->origin, -INFINITY, INFINITY),
                               .basis = {cone->basis[0], cone->basis[1], cone->basis[2]}};
    status = path ? lay_legs(made, path, aims, bad_frame) : CQ_OK;
    if (status == CQ_OK) {
        *motion = made;
    } else {
        free(made);
    }
    return status;
}

void cq_motion_destroy(cq_motion *motion) {
    free(motion);
}
