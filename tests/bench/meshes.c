/* Scenes in this process, against FCL's OBBRSS tree and against themselves at ten times the size.
 */
#include "rival_fcl_mesh.h"
#include "rival_scene.h"
#include "timing.h"

#include <malloc.h>

enum { FEWEST_CONES = 20, GROWTH_CONES = 2000, MOST_CONES = 20000, ROUNDS = 5, FCL_ROUNDS = 2 };

static const char *const QUESTION_NAMES[] = {"distance when apart", "yes or no",
                                             "every touching triangle"};
static const double TARGETS[] = {30, 30, 20};

typedef struct {
    const char *name;
    sample_mesh mesh;
    cq_scene *scene;
    fcl_mesh *rival;
    mesh_question question;
    size_t count;
    cq_cone cones[MOST_CONES];
    rival_cone rival_cones[MOST_CONES];
    double answers[3][MOST_CONES]; /* ours, and those of FCL's two solvers */
    uint32_t *hits;
} mesh_work;

static void build_ours(void *context) {
    mesh_work *work = context;
    cq_scene_destroy(work->scene);
    work->scene = sample_scene(&work->mesh);
}

static void build_rival(void *context) {
    fcl_mesh_build(((mesh_work *)context)->rival);
}

static double our_answer(const mesh_work *work, mesh_question question, const cq_cone *cone) {
    cq_scene_view view = {.scene = work->scene};
    size_t number;
    if (question == ASK_DISTANCE) {
        cq_separation apart;
        require_ok(cq_scene_distance(cone, &view, &apart, &number));
        return apart.distance;
    }
    if (question == ASK_ANY) {
        bool touches;
        require_ok(cq_scene_intersect(cone, &view, &touches));
        return touches;
    }
    require_ok(cq_scene_touching(cone, &view, 0, work->hits, &number));
    return (double)number;
}

static void ask_ours(void *context) {
    mesh_work *work = context;
    for (size_t i = 0; i < work->count; i++) {
        work->answers[0][i] = our_answer(work, work->question, &work->cones[i]);
    }
}

static void ask_libccd(void *context) {
    mesh_work *work = context;
    fcl_mesh_answer(work->rival, work->question, true, work->answers[1]);
}

static void ask_own_solver(void *context) {
    mesh_work *work = context;
    fcl_mesh_answer(work->rival, work->question, false, work->answers[2]);
}

/* Cones of 10 to 35 degrees, pointing any way, with their middles within half their length of the
 * mesh's box. A distance takes those that miss, and a list those that hit. */
static void strew_cones(mesh_work *work, mesh_question question, double length, size_t count) {
    rng random = {1};
    vec low, high;
    insist(cq_scene_bounds(work->scene, &low, &high), "the mesh is empty");
    work->question = question;
    for (work->count = 0; work->count < count;) {
        vec share = uniform_vec(&random, -0.5, 0.5), axis = random_direction(&random);
        vec span = vec_add(vec_sub(high, low), (vec){length, length, length});
        vec middle = vec_add(vec_scale(vec_add(low, high), 0.5),
                             (vec){share.x * span.x, share.y * span.y, share.z * span.z});
        scene pair = {.spec = {.origin = vec_along(middle, -length / 2, axis),
                               .axis = axis,
                               .half_angle = uniform(&random, 10, 35) * M_PI / 180,
                               .max_height = length}};
        prepare_cone(&pair);
        if (question == ASK_ANY ||
            our_answer(work, ASK_ANY, &pair.cone) == (question == ASK_EVERY)) {
            work->cones[work->count] = pair.cone;
            work->rival_cones[work->count++] = for_rivals(&pair).cone;
        }
    }
}

/* FCL's solvers stop at about six digits, and so may differ on a triangle that barely touches. */
static size_t count_agreeing(const mesh_work *work, const double *theirs, double length) {
    size_t agreeing = 0;
    for (size_t i = 0; i < work->count; i++) {
        double ours = work->answers[0][i];
        agreeing +=
            fabs(theirs[i] - ours) <= (work->question == ASK_DISTANCE ? length : ours) / 100;
    }
    return agreeing;
}

/* As many as FCL answers in about half a second. Fewer would time little of ours but the refilling
 * of the caches that its round has emptied. */
static void strew_for_fcl(mesh_work *work, mesh_question question, double length) {
    strew_cones(work, question, length, FEWEST_CONES);
    fcl_mesh_set_cones(work->rival, work->rival_cones, work->count);
    contender pilot = {"", ask_libccd, work, 0};
    time_contenders(&pilot, 1, 1);
    double count = greater(FEWEST_CONES * 0.5 / pilot.seconds, FEWEST_CONES);
    strew_cones(work, question, length, (size_t)lesser(count, MOST_CONES));
    fcl_mesh_set_cones(work->rival, work->rival_cones, work->count);
}

static void compare_question(mesh_work *work, mesh_question question, const char *size,
                             double length) {
    begin_figures("%s, %s, %s", work->name, QUESTION_NAMES[question], size);
    strew_for_fcl(work, question, length);
    contender rows[] = {{"conequery", ask_ours, work, 0},
                        {"FCL, libccd solver", ask_libccd, work, 0},
                        {"FCL, own solver", ask_own_solver, work, 0}};
    time_contenders(rows, 3, FCL_ROUNDS);
    double sum = 0;
    for (size_t i = 0; i < work->count; i++) {
        sum += work->answers[0][i];
    }
    size_t agreeing[] = {count_agreeing(work, work->answers[1], length),
                         count_agreeing(work, work->answers[2], length)};
    printf(" %zu cones %g long, %s (mean answer %.3g; FCL agrees on %zu and %zu)\n", work->count,
           length, QUESTION_NAMES[question], sum / (double)work->count, agreeing[0], agreeing[1]);
    print_rates(rows, 3, work->count);
    insist(10 * agreeing[0] >= 9 * work->count, "FCL was not asked the same question");
    report_at_least("times FCL's faster solver",
                    lesser(rows[1].seconds, rows[2].seconds) / rows[0].seconds, TARGETS[question]);
}

static void report_memory(const mesh_work *work) {
    const sample_mesh *mesh = &work->mesh;
    cq_scene *points;
    require_ok(cq_scene_from_rows(&points, CQ_POINT, &mesh->vertices->x, mesh->vertex_count, NULL));
    report_at_most("bytes a triangle, with its row of 72",
                   72 + (double)cq_scene_bytes(work->scene) / (double)mesh->triangle_count, 128);
    report_at_most("bytes a vertex as a point, with its row of 24",
                   24 + (double)cq_scene_bytes(points) / (double)mesh->vertex_count, 40);
    cq_scene_destroy(points);
}

static void release(mesh_work *work) {
    cq_scene_destroy(work->scene);
    free_sample_mesh(&work->mesh);
    free(work->hits);
    free(work);
}

static mesh_work *work_on(sample_mesh mesh) {
    mesh_work *work = allocate(1, sizeof *work);
    work->mesh = mesh;
    work->hits = allocate(mesh.triangle_count, sizeof *work->hits);
    return work;
}

static void compare_with_fcl(const char *name, sample_mesh mesh, double small, double large) {
    mesh_work *work = work_on(mesh);
    work->name = name;
    work->rival = fcl_mesh_create(&mesh);
    contender rows[] = {{"conequery", build_ours, work, 0}, {"FCL", build_rival, work, 0}};
    time_contenders(rows, 2, FCL_ROUNDS);
    printf("\nThe %s, %zu triangles, one thread, %s\n building the tree\n", name,
           mesh.triangle_count, cq_instruction_set());
    begin_figures("%s, tree", name);
    print_rates(rows, 2, mesh.triangle_count);
    report_at_least("times FCL", rows[1].seconds / rows[0].seconds, 10);
    report_memory(work);
    for (mesh_question question = 0; question < MESH_QUESTIONS; question++) {
        compare_question(work, question, "small", small);
        compare_question(work, question, "large", large);
    }
    fcl_mesh_destroy(work->rival);
    release(work);
}

enum { SIZES = 3 };

static const double SHORT_IN_BUILDING = 1, LONG_IN_BUILDING = 10;

static void time_sizes(const char *growth, const char *what, void (*run)(void *),
                       mesh_work *works[], double target) {
    static const char *const NAMES[SIZES] = {"100,000 triangles", "1,000,000", "10,000,000"};
    contender rows[SIZES];
    for (int i = 0; i < SIZES; i++) {
        rows[i] = (contender){NAMES[i], run, works[i], 0};
    }
    time_contenders(rows, SIZES, ROUNDS);
    printf(" %s\n", what);
    for (int i = 0; i < SIZES; i++) {
        begin_figures("%s, %s, step %d", growth, what, i);
        print_rates(&rows[i], 1, run == ask_ours ? works[i]->count : works[i]->mesh.triangle_count);
    }
    begin_figures("%s, %s", growth, what);
    report_at_most("the steeper step",
                   greater(rows[1].seconds / rows[0].seconds, rows[2].seconds / rows[1].seconds),
                   target);
}

static void compare_sizes(const char *growth, size_t more_rooms) {
    mesh_work *works[SIZES];
    for (size_t i = 0, rooms = 36, triangles = 100000; i < SIZES; i++) {
        works[i] = work_on(sample_building(rooms, triangles));
        rooms *= more_rooms;
        triangles *= 10;
    }
    printf("\nTen times the triangles, by %s\n", growth);
    time_sizes(growth, "building the tree", build_ours, works, 14);
    for (int is_large = 0; is_large < 2; is_large++) {
        for (int i = 0; i < SIZES; i++) {
            strew_cones(works[i], ASK_DISTANCE, is_large ? LONG_IN_BUILDING : SHORT_IN_BUILDING,
                        GROWTH_CONES);
        }
        time_sizes(growth, is_large ? "distance, large cones" : "distance, small cones", ask_ours,
                   works, 4);
    }
    for (int i = 0; i < SIZES; i++) {
        release(works[i]);
    }
}

int main(void) {
    /* A fixed threshold keeps freed blocks from being reused, so every build pays for its pages. */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    compare_with_fcl("dragon", sample_dragon(), 0.02, 0.15);
    compare_with_fcl("building", sample_building(64, 200000), SHORT_IN_BUILDING, LONG_IN_BUILDING);
    compare_sizes("finer furniture", 1);
    compare_sizes("more rooms", 10);
    return 0;
}
