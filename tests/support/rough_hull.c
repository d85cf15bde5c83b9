/* Keeps a few corners, and adds the one that most defies their nearest point. */
#include "rough.h"

/* Weighs the corners for the nearest point of their line, plane or space, and writes that point.
 * False if it is not between them. */
static bool weigh(const vec *corners, corner_blend *blend, vec *nearest) {
    vec first = corners[blend->corners[0]], upright[4];
    double leans[4][4], inverses[4], *weights = blend->weights;
    *nearest = first;
    for (int i = 1; i < blend->count; i++) {
        upright[i] = vec_sub(corners[blend->corners[i]], first);
        for (int j = 1; j < i; j++) {
            leans[i][j] = vec_dot(upright[i], upright[j]) * inverses[j];
            upright[i] = vec_along(upright[i], -leans[i][j], upright[j]);
        }
        inverses[i] = 1 / vec_dot(upright[i], upright[i]);
        weights[i] = -vec_dot(*nearest, upright[i]) * inverses[i];
        *nearest = vec_along(*nearest, weights[i], upright[i]);
    }
    weights[0] = 1;
    for (int i = blend->count - 1; i > 0; i--) {
        for (int j = 1; j < i; j++) {
            weights[j] -= weights[i] * leans[i][j];
        }
        weights[0] -= weights[i];
        if (!(weights[i] >= 0)) {
            return false;
        }
    }
    return weights[0] >= 0;
}

/* Tries the new corner with each subset of the old. False if none is nearer. */
static bool take_corner(const vec *corners, size_t added, corner_blend *best, vec *nearest) {
    const corner_blend old = *best;
    bool is_nearer = false;
    for (int subset = (1 << old.count) - 1; subset >= 0; subset--) {
        corner_blend tried = {1, {added}, {0}};
        for (int i = 0; i < old.count; i++) {
            if (subset >> i & 1) {
                tried.corners[tried.count++] = old.corners[i];
            }
        }
        vec point;
        if (weigh(corners, &tried, &point) && vec_dot(point, point) < vec_dot(*nearest, *nearest)) {
            *best = tried;
            *nearest = point;
            is_nearer = true;
            if (tried.count > old.count) {
                break;
            }
        }
    }
    return is_nearer;
}

corner_blend blend_near_origin(const vec *corners, size_t count, double near_enough) {
    corner_blend best = {1, {0}, {1}};
    for (size_t i = 1; i < count; i++) {
        vec own = corners[best.corners[0]];
        best.corners[0] = vec_dot(corners[i], corners[i]) < vec_dot(own, own) ? i : best.corners[0];
    }
    vec nearest = corners[best.corners[0]];
    while (best.count < 4 && vec_dot(nearest, nearest) > near_enough * near_enough) {
        size_t lowest = 0;
        for (size_t i = 1; i < count; i++) {
            lowest = vec_dot(corners[i], nearest) < vec_dot(corners[lowest], nearest) ? i : lowest;
        }
        if (!take_corner(corners, lowest, &best, &nearest)) {
            break;
        }
    }
    return best;
}
