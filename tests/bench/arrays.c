/* The engine alone on large inputs: sphere rows, rows on two threads, and the largest hulls. */
#include "reference.h"
#include "rows.h"
#include "timing.h"

#include <pthread.h>
#include <stdatomic.h>

enum { CACHED_SPHERES = 4096 };

typedef struct {
    scene pair;
    paper_cone paper;
    cq_sphere spheres[CACHED_SPHERES];
    uint8_t hits[CACHED_SPHERES];
    rng random;
} sphere_work;

static void deal_spheres(void *context) {
    sphere_work *work = context;
    for (size_t i = 0; i < CACHED_SPHERES; i++) {
        work->spheres[i].center = vec_add(uniform_vec(&work->random, -3, 3), (vec){0, 0, 2.5});
        work->spheres[i].radius = uniform(&work->random, 0.05, 1);
    }
}

static void spheres_by_regions(void *context) {
    sphere_work *work = context;
    for (size_t i = 0; i < CACHED_SPHERES; i++) {
        work->hits[i] = regions_intersect(&work->paper, &work->spheres[i]);
    }
}

static void spheres_by_rows(void *context) {
    sphere_work *work = context;
    cq_intersect_rows(&work->pair.cone, CQ_SPHERE, work->spheres, CACHED_SPHERES, work->hits);
}

static scene frustum_scene(void) {
    scene pair = {
        .spec = {.axis = {0.2, 0.3, 1}, .half_angle = 0.6, .min_height = 1, .max_height = 4}};
    prepare_cone(&pair);
    return pair;
}

static void compare_spheres(void) {
    static sphere_work work = {.random = {1}};
    work.pair = frustum_scene();
    work.paper = paper_cone_from(&work.pair.spec);
    /* New spheres each round, or the processor learns the scalar test's branches by heart. */
    contender rows[] = {{"", deal_spheres, &work, 0},
                        {"conequery rows", spheres_by_rows, &work, 0},
                        {"swept regions (Eberly)", spheres_by_regions, &work, 0}};
    for (int replayed = 0; replayed < 2; replayed++) {
        time_contenders(rows + replayed, 3 - (size_t)replayed, 2000);
        size_t hits = 0;
        for (size_t i = 0; i < CACHED_SPHERES; i++) {
            hits += work.hits[i];
        }
        printf("\nSphere rows in cache, one thread, %s (%s, %zu%% hits)\n", cq_instruction_set(),
               replayed ? "the same spheres every round" : "new spheres every round",
               100 * hits / CACHED_SPHERES);
        begin_figures("sphere rows, %s", replayed ? "replayed" : "new");
        print_rates(rows + 1, 2, CACHED_SPHERES);
        if (!replayed) {
            report_at_least("times the paper's test", rows[2].seconds / rows[1].seconds, 5);
        }
    }
}

enum { BOXES = 500000, STRETCH = 1000 };

typedef struct {
    const cq_cone *cone;
    const double *rows;
    double *distances;
    atomic_size_t next;
} box_work;

/* Threads take stretches of rows in turn, as the daemon's workers do. */
static void *take_stretches(void *context) {
    box_work *work = context;
    for (size_t first; (first = atomic_fetch_add(&work->next, STRETCH)) < BOXES;) {
        cq_distance_rows(work->cone, CQ_BOX, work->rows + first * cq_row_columns(CQ_BOX), STRETCH,
                         work->distances + first);
    }
    return NULL;
}

static void boxes_on_one_thread(void *context) {
    ((box_work *)context)->next = 0;
    take_stretches(context);
}

static void boxes_on_two_threads(void *context) {
    ((box_work *)context)->next = 0;
    pthread_t helper;
    pthread_create(&helper, NULL, take_stretches, context);
    take_stretches(context);
    pthread_join(helper, NULL);
}

static void compare_threads(void) {
    rng random = {1};
    scene pair = frustum_scene();
    double *boxes = random_rows(&random, CQ_BOX, FAMILY_SCATTERED, BOXES);
    box_work work = {&pair.cone, boxes, allocate(BOXES, sizeof(double)), 0};
    contender rows[] = {{"one thread", boxes_on_one_thread, &work, 0},
                        {"two threads", boxes_on_two_threads, &work, 0}};
    time_contenders(rows, 2, 15);
    printf("\nBox distance rows (%d boxes)\n", BOXES);
    begin_figures("threads");
    print_rates(rows, 2, BOXES);
    report_at_least("two threads over one", rows[0].seconds / rows[1].seconds, 1.7);
    free(boxes);
    free(work.distances);
}

typedef struct {
    cq_cone cone;
    vec points[CQ_MAX_HULL_VERTICES];
} hull_work;

static void penetrate_hull(void *context) {
    hull_work *work = context;
    cq_shape hull;
    cq_penetration deep;
    require_ok(cq_shape_hull(&hull, work->points, CQ_MAX_HULL_VERTICES));
    require_ok(cq_penetrate(&work->cone, &hull, &deep));
    insist(deep.depth > 0, "the hull must overlap");
}

static void compare_largest_hulls(void) {
    static hull_work work[3];
    rng random = {1};
    for (int i = 0; i < CQ_MAX_HULL_VERTICES; i++) {
        double angle = 2 * M_PI * i / CQ_MAX_HULL_VERTICES;
        work[0].points[i] = vec_add(random_direction(&random), (vec){0, 0, 3});
        work[1].points[i] = (vec){cos(angle), sin(angle), i % 2 ? 2 : 4};
        work[2].points[i] = i ? (vec){cos(angle), sin(angle), 4} : (vec){0, 0, 2};
    }
    for (int i = 0; i < 3; i++) {
        require_ok(
            cq_cone_from_degrees(&work[i].cone, (vec){0, 0, 0}, (vec){0, 0, 1}, 45, 0, INFINITY));
    }
    contender rows[] = {{"a ball", penetrate_hull, &work[0], 0},
                        {"a prism", penetrate_hull, &work[1], 0},
                        {"a cone", penetrate_hull, &work[2], 0}};
    time_contenders(rows, 3, 5);
    printf("\nPenetration of a hull of %d points on the cone's axis\n", CQ_MAX_HULL_VERTICES);
    begin_figures("largest hulls");
    print_rates(rows, 3, CQ_MAX_HULL_VERTICES);
    report_at_most("the slower round hull over the ball",
                   greater(rows[1].seconds, rows[2].seconds) / rows[0].seconds, 2);
}

int main(void) {
    compare_spheres();
    compare_threads();

    compare_largest_hulls();
    return 0;
}
