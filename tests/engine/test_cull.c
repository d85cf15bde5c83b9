#include "fixtures.h"

#include <pthread.h>
#include <stdlib.h>

static size_t compare_test(cq_pair_test *test, const cq_index *index, const cq_cone *cone,
                           const cq_shape *shapes, size_t count) {
    uint32_t *hits = malloc(count * sizeof *hits + 1);
    size_t hit_count, wanted = 0;
    require_ok(cq_cull(index, cone, test, hits, &hit_count));
    for (size_t i = 0; i < count; i++) {
        bool passes;
        require_ok(test(cone, &shapes[i], &passes));
        if (passes) {
            EXPECT(wanted < hit_count && hits[wanted] == i, "shape %zu was missed", i);
            wanted++;
        }
    }
    EXPECT(wanted == hit_count, "%zu hits, not %zu", hit_count, wanted);
    free(hits);
    return hit_count;
}

static cq_status contains_if_bounded(const cq_cone *cone, const cq_shape *shape, bool *passes) {
    *passes = false;
    cq_status status = cq_contains(cone, shape, passes);
    return status == CQ_UNSUPPORTED ? CQ_OK : status;
}

static size_t compare_with_pairs(const cq_index *index, const cq_cone *cone, const cq_shape *shapes,
                                 size_t count) {
    compare_test(contains_if_bounded, index, cone, shapes, count);
    return compare_test(cq_intersect, index, cone, shapes, count);
}

/* Each cone's own shape is at a chosen gap from it, so some are on the very edge of touching. */
REPEATED_TEST(culling_equals_the_pair_query, FAMILIES) {
    enum { MOST = 1500, CONES = 60 };
    static const size_t COUNTS[] = {0, 1, 8, 9, 65, 513, MOST};
    static cq_shape shapes[MOST];
    static cq_cone cones[MOST];
    rng random = {test_seed(_i)};
    size_t hits = 0, pairs = 0;
    for (size_t round = 0; round < sizeof COUNTS / sizeof *COUNTS; round++) {
        for (size_t i = 0; i < MOST; i++) {
            cq_shape_kind kind = scene_kind(below(&random, SCENE_KINDS));
            scene pair = any_scene(&random, kind, (scene_family)_i);
            shapes[i] = pair.shape;
            cones[i] = pair.cone;
        }
        cq_index *index;
        require_ok(cq_index_create(&index, shapes, COUNTS[round]));
        for (size_t i = 0; i < CONES; i++) {
            hits += compare_with_pairs(index, &cones[i], shapes, COUNTS[round]);
            pairs += COUNTS[round];
        }
        cq_index_destroy(index);
    }
    ck_assert(hits > CONES && hits < pairs / 2);
}

static size_t pair_tests;

static cq_status counting_test(const cq_cone *cone, const cq_shape *shape, bool *passes) {
    pair_tests++;
    return cq_intersect(cone, shape, passes);
}

TEST(huge_and_identical_shapes_leave_the_tree_selective) {
    enum { COUNT = 30000 };
    static cq_shape shapes[COUNT];
    static uint32_t hits[COUNT];
    rng random = {test_seed(0)};
    for (size_t i = 0; i < COUNT; i++) {
        vec center = i % 2 ? uniform_vec(&random, -30, 30) : (vec){0, 0, -9};
        require_ok(cq_shape_sphere(&shapes[i], center, 0.5));
    }
    const vec most = {1e50, 1e50, 1e50};
    require_ok(cq_shape_box(&shapes[77], most, most, NULL));
    cq_index *index;
    require_ok(cq_index_create(&index, shapes, COUNT));
    cq_cone cone = upright_cone(10, 0, INFINITY), downward;
    size_t count = compare_with_pairs(index, &cone, shapes, COUNT);
    require_ok(cq_cull(index, &cone, counting_test, hits, &count));
    ck_assert(count > 10 && pair_tests < 2 * count);
    require_ok(cq_cone_from_degrees(&downward, ORIGIN, (vec){0, 0, -1}, 10, 0, 20));
    ck_assert_uint_gt(compare_with_pairs(index, &downward, shapes, COUNT), COUNT / 2);
    cq_index_destroy(index);
}

enum { SHARED_SHAPES = 2000, THREADS = 4 };

typedef struct {
    const cq_index *index;
    const cq_cone *cone;
    const cq_shape *shapes;
    double sum;
} shared_work;

static void *sum_answers(void *argument) {
    shared_work *work = argument;
    uint32_t hits[SHARED_SHAPES];
    size_t count;
    require_ok(cq_cull(work->index, work->cone, cq_intersect, hits, &count));
    work->sum = (double)count;
    for (size_t i = 0; i < SHARED_SHAPES; i++) {
        work->sum += separation_of(work->cone, &work->shapes[i]).distance;
    }
    return NULL;
}

TEST(threads_may_share_a_cone_shapes_and_an_index) {
    static cq_shape shapes[SHARED_SHAPES];
    rng random = {test_seed(0)};
    for (size_t i = 0; i < SHARED_SHAPES; i++) {
        shapes[i] = blind_scene(&random, i % 2 ? CQ_BOX : CQ_SEGMENT, FAMILY_SCATTERED).shape;
    }
    cq_cone cone = upright_cone(20, 0.5, 2);
    cq_index *index;
    require_ok(cq_index_create(&index, shapes, SHARED_SHAPES));
    shared_work alone = {index, &cone, shapes, 0}, together[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        together[i] = alone;
        pthread_create(&threads[i], NULL, sum_answers, &together[i]);
    }
    sum_answers(&alone);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert(same_bits(together[i].sum, alone.sum));
    }
    cq_index_destroy(index);
}
