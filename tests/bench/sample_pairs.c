#include "sample_pairs.h"

#include "rows.h"
#include "timing.h"

const char *const PLACEMENT_NAMES[PLACEMENTS] = {"constructed", "blind"};

static bool takes_cone(const pair_recipe *recipe, const cone_spec *spec) {
    return !recipe->takes_cone || recipe->takes_cone(spec);
}

/* FCL takes no flat hull. */
static bool takes_scene(const pair_recipe *recipe, const scene *pair) {
    const cq_shape *shape = &pair->shape;
    bool overlaps = true;
    if (recipe->must_overlap) {
        require_ok(cq_intersect(&pair->cone, shape, &overlaps));
    }
    return overlaps && takes_cone(recipe, &pair->spec) &&
           (shape->kind != CQ_CONE || takes_cone(recipe, spec_of(shape))) &&
           (shape->kind != CQ_HULL || shape->hull.count > 3);
}

static scene lone_scene(rng *random, const pair_recipe *recipe) {
    scene_family family = recipe->placed == BLIND ? FAMILY_SCATTERED : FAMILY_ORDINARY;
    scene pair;
    do {
        pair = recipe->form == FORM_PLAIN
                   ? any_scene(random, recipe->kind, family)
                   : sensor_scene(random, recipe->form, recipe->kind, family);
    } while (!takes_scene(recipe, &pair));
    return pair;
}

static void strew_around_one_cone(rng *random, const pair_recipe *recipe, scene *scenes) {
    scenes[0] = lone_scene(random, recipe);
    for (size_t i = 1; i < recipe->shapes_per_cone; i++) {
        scenes[i] = scenes[0];
        scenes[i].shape = blind_scene(random, recipe->kind, FAMILY_SCATTERED).shape;
    }
}

/* Both cones are the same one, moved; their axes and ups tell how. */
static cq_shape moved_to_cone(const scene *pair, const cone_spec *to) {
    const cone_spec *from = &pair->spec;
    const vec new_axes[3] = {to->axis, to->up, vec_cross(to->axis, to->up)};
    vec turn[3];
    for (int i = 0; i < 3; i++) {
        vec old = {vec_dot(UNTURNED[i], from->axis), vec_dot(UNTURNED[i], from->up),
                   vec_dot(UNTURNED[i], vec_cross(from->axis, from->up))};
        turn[i] = turned(new_axes, old);
    }
    return moved_shape(&pair->shape, 1, turn, vec_sub(to->origin, turned(turn, from->origin)));
}

static void construct_around_one_cone(rng *random, const pair_recipe *recipe, scene *scenes) {
    cq_shape_kind kind = recipe->kind;
    bool is_straight = kind == CQ_LINE || kind == CQ_RAY || kind == CQ_SEGMENT;
    setting made;
    do {
        made = random_setting(random, FAMILY_ORDINARY, false);
    } while (!takes_cone(recipe, &made.spec));
    made.spec.axis = UNTURNED[2];
    made.spec.up = UNTURNED[1];
    for (scene *pair = scenes; pair < scenes + recipe->shapes_per_cone; pair++) {
        *pair =
            (is_straight ? crossing_scene_at : solid_scene_at)(random, made, kind, FAMILY_ORDINARY);
        *pair = (scene){scenes->spec, scenes->cone, moved_to_cone(pair, &scenes->spec), pair->gap};
    }
}

/* Rejected scenes use up the shared storage, so the kept ones need their own. */
static void keep_shape(pair_set *set, size_t index) {
    shape_storage *storage = &set->storage[index];
    cq_shape *shape = &set->scenes[index].shape;
    if (shape->kind == CQ_CONE) {
        *storage = *(const shape_storage *)shape->cone;
        shape->cone = &storage->cone;
    } else if (shape->kind == CQ_HULL) {
        memcpy(storage->vertices, shape->hull.vertices, shape->hull.count * sizeof(vec));
        shape->hull.vertices = storage->vertices;
    } else {
        /* Squaring a box's axes again can move their last bits. */
        double *row = set->rows + index * cq_row_columns(set->kind);
        store_row(shape, row);
        require_ok(cq_shape_from_row(shape, set->kind, row));
    }
    set->shapes[index] = *shape;
}

pair_set sample_pairs(pair_recipe recipe) {
    size_t count = recipe.cone_count * recipe.shapes_per_cone;
    pair_set set = {
        .engine = {cq_shape_from_row, cq_intersect, cq_distance, cq_penetrate, cq_cross},
        .kind = recipe.kind,
        .cone_count = recipe.cone_count,
        .shapes_per_cone = recipe.shapes_per_cone,
        .cones = allocate(recipe.cone_count, sizeof(cq_cone)),
        .papers = allocate(recipe.cone_count, sizeof(paper_cone)),
        .scenes = allocate(count, sizeof(scene)),
        .shapes = allocate(count, sizeof(cq_shape)),
        .storage = allocate(count, sizeof(shape_storage)),
        .rows = allocate(count, sizeof(cq_box))};
    rng random = {1};
    for (size_t cone = 0, index = 0; cone < recipe.cone_count; cone++) {
        scene *scenes = set.scenes + index;
        if (recipe.shapes_per_cone == 1) {
            *scenes = lone_scene(&random, &recipe);
        } else if (recipe.placed == BLIND) {
            strew_around_one_cone(&random, &recipe, scenes);
        } else {
            construct_around_one_cone(&random, &recipe, scenes);
        }
        set.cones[cone] = scenes->cone;
        set.papers[cone] = paper_cone_from(&scenes->spec);
        for (size_t i = 0; i < recipe.shapes_per_cone; i++) {
            keep_shape(&set, index++);
        }
    }
    return set;
}

void free_pairs(pair_set *set) {
    free(set->cones);
    free(set->papers);
    free(set->scenes);
    free(set->shapes);
    free(set->storage);
    free(set->rows);
}
