#include "rival_baseline.h"

#include "timing.h"

#include <dlfcn.h>

bool has_baseline(void) {
    return getenv("BENCH_BASELINE") != NULL;
}

static void *find_symbol(const char *name) {
    static void *library;
    library = library ? library : dlopen(getenv("BENCH_BASELINE"), RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, name) : NULL;
    insist(symbol, dlerror());
    return symbol;
}

#define BASELINE(function) ((__typeof__(function) *)find_symbol(#function))

static void make_cone(cq_cone *cone, const cone_spec *spec) {
    insist(!is_sensor(spec), "the baseline is given only plain cones");
    require_ok(spec->by_ends
                   ? BASELINE(cq_cone_from_ends)(cone, spec->origin, spec->end, spec->start_radius,
                                                 spec->end_radius)
                   : BASELINE(cq_cone_from_angle)(cone, spec->origin, spec->axis, spec->half_angle,
                                                  spec->min_height, spec->max_height));
    if (spec->range > 0) {
        require_ok(BASELINE(cq_cone_limit_range)(cone, spec->range));
    }
}

pair_set baseline_twin(const pair_set *set) {
    pair_set twin = *set;
    twin.engine = (engine_calls){BASELINE(cq_shape_from_row), BASELINE(cq_intersect),
                                 BASELINE(cq_distance), BASELINE(cq_penetrate), BASELINE(cq_cross)};
    twin.cones = allocate(set->cone_count, sizeof *twin.cones);
    twin.shapes = allocate(pair_count(set), sizeof *twin.shapes);
    twin.storage = allocate(pair_count(set), sizeof *twin.storage);
    for (size_t i = 0; i < set->cone_count; i++) {
        make_cone(&twin.cones[i], &set->scenes[i * set->shapes_per_cone].spec);
    }
    for (size_t i = 0; i < pair_count(set); i++) {
        twin.shapes[i] = set->shapes[i];
        if (set->kind == CQ_CONE) {
            make_cone(&twin.storage[i].cone, spec_of(&set->shapes[i]));
            twin.shapes[i].cone = &twin.storage[i].cone;
        }
    }
    return twin;
}

void free_baseline_twin(pair_set *twin) {
    free(twin->cones);
    free(twin->shapes);
    free(twin->storage);
}
