/* A mesh as a viewer shows it before any animation plays: morphed by its default weights, and then
 * moved by its skin's joints or else by its node. */
#include "meshes/gltf_primitive.h"

#include <stdio.h>

enum { MOST_JOINT_SETS = 16 };

static bool add_target(const gltf_primitive *primitive, const field *reference, double weight,
                       double *vertices) {
    gltf_accessor moves;
    if (!open_matching_accessor(primitive->file, reference, VEC3, primitive->positions.count,
                                &moves)) {
        return false;
    }
    for (size_t i = 0; i < primitive->vertices; i++) {
        double move[3];
        read_accessor_item(&moves, position_of(primitive, i), move);
        for (size_t k = 0; k < 3; k++) {
            vertices[3 * i + k] += weight * move[k];
        }
        if (!has_time_at(primitive->file->call, i)) {
            return false;
        }
    }
    return true;
}

static bool morph(const gltf_primitive *primitive, const field *weights, double *vertices) {
    const field targets = member_of(&primitive->at, "targets");
    size_t count, weight_count;
    if (!gltf_array(&targets, &count) || !gltf_array(weights, &weight_count)) {
        return false;
    }
    for (size_t i = 0; weight_count > 0 && i < count; i++) {
        const field weight = item_of(weights, i), target = item_of(&targets, i);
        const field moves = member_of(&target, "POSITION");
        if (!json_is_number(weight.value)) {
            return gltf_fail(weights, "must have a number for each of %zu morph targets.", count);
        }
        double share = json_number_value(weight.value);
        if (share != 0 && moves.value && !add_target(primitive, &moves, share, vertices)) {
            return false;
        }
    }
    return true;
}

/* Each set binds a vertex to four joints. */
typedef struct {
    gltf_accessor joints[MOST_JOINT_SETS], weights[MOST_JOINT_SETS];
    size_t sets;
} bindings;

static bool open_bindings(const gltf_primitive *primitive, bindings *bound) {
    const field attributes = member_of(&primitive->at, "attributes");
    for (bound->sets = 0;; bound->sets++) {
        char joints_key[32], weights_key[32];
        snprintf(joints_key, sizeof joints_key, "JOINTS_%zu", bound->sets);
        snprintf(weights_key, sizeof weights_key, "WEIGHTS_%zu", bound->sets);
        const field joints = member_of(&attributes, joints_key);
        const field weights = member_of(&attributes, weights_key);
        if (!joints.value) {
            return true;
        }
        if (bound->sets == MOST_JOINT_SETS) {
            return gltf_fail(&joints, "is more than the %d sets of joints that are read.",
                             MOST_JOINT_SETS);
        }
        size_t count = primitive->positions.count, set = bound->sets;
        if (!open_matching_accessor(primitive->file, &joints, VEC4, count, &bound->joints[set]) ||
            !check_indices(&bound->joints[set]) ||
            !open_matching_accessor(primitive->file, &weights, VEC4, count, &bound->weights[set])) {
            return false;
        }
    }
}

static bool skin_vertex(const gltf_file *file, const bindings *bound, const gltf_pose *pose,
                        size_t index, double vertex[3]) {
    double sum[3] = {0}, total = 0;
    for (size_t set = 0; set < bound->sets; set++) {
        double joints[VEC4], weights[VEC4], moved[3];
        read_accessor_item(&bound->joints[set], index, joints);
        read_accessor_item(&bound->weights[set], index, weights);
        for (size_t i = 0; i < VEC4; i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (joints[i] >= (double)pose->joint_count) {
                return fail_accessor_item(file, &bound->joints[set], index,
                                          "names joint %.0f, and the skin has %zu.", joints[i],
                                          pose->joint_count);
            }
            transform_point(&pose->joints[(size_t)joints[i]], vertex, moved);
            for (size_t k = 0; k < 3; k++) {
                sum[k] += weights[i] * moved[k];
            }
            total += weights[i];
        }
    }
    /* Rounded weights do not quite add up to 1. */
    for (size_t k = 0; total > 0 && k < 3; k++) {
        vertex[k] = sum[k] / total;
    }
    return total > 0 || fail_accessor_item(file, &bound->weights[0], index,
                                           "binds its vertex to none of the joints.");
}

bool pose_vertices(const gltf_primitive *primitive, const gltf_pose *pose, double *vertices) {
    bindings bound;
    bound.sets = 0;
    bool is_posed = morph(primitive, pose->weights, vertices) &&
                    (!pose->joints || open_bindings(primitive, &bound));
    for (size_t i = 0; is_posed && i < primitive->vertices; i++) {
        double *vertex = &vertices[3 * i];
        if (bound.sets == 0) {
            transform_point(&pose->world, vertex, vertex);
        } else {
            is_posed =
                has_time_at(primitive->file->call, i) &&
                skin_vertex(primitive->file, &bound, pose, position_of(primitive, i), vertex);
        }
    }
    return is_posed;
}
