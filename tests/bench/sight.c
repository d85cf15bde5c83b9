/* Sight lines from sensors to the centroids of a mesh's triangles, against Embree. */
#include "precise.h"
#include "rival_embree.h"
#include "timing.h"

#include <float.h>
#include <string.h>

enum { MOST_SENSORS = 16, ROUNDS = 3 };

/* Each sensor's targets follow those of the one before. */
typedef struct {
    const char *name;
    sample_mesh mesh;
    cq_scene *scene;
    embree_mesh *rival;
    double clearance;
    size_t sensors;
    cq_cone cones[MOST_SENSORS];
    size_t starts[MOST_SENSORS + 1], hit_counts[MOST_SENSORS];
    vec *targets;
    embree_ray *rays;
    uint32_t *hits;
    bool *blocked[2]; /* by our answer, and by Embree's */
} sight_work;

static void ask_ours(void *context) {
    sight_work *work = context;
    cq_occluders occluders = {&(cq_scene_view){.scene = work->scene}, 1, work->clearance};
    for (size_t i = 0; i < work->sensors; i++) {
        size_t first = work->starts[i];
        require_ok(cq_visible(&work->cones[i], work->targets + first, work->starts[i + 1] - first,
                              &occluders, work->hits + first, &work->hit_counts[i]));
    }
}

static void ask_embree(void *context) {
    sight_work *work = context;
    embree_test_rays(work->rival, work->rays, work->starts[work->sensors], work->blocked[1]);
}

/* Only those in each cone, so that both contenders get the same lines. */
static void pick_targets(sight_work *work) {
    const sample_mesh *mesh = &work->mesh;
    size_t count = 0;
    for (size_t sensor = 0; sensor < work->sensors; sensor++) {
        for (size_t i = 0; i < mesh->triangle_count; i++) {
            vec sum = vec_add(sample_corner(mesh, i, 0), sample_corner(mesh, i, 1));
            work->targets[count] = vec_divide(vec_add(sum, sample_corner(mesh, i, 2)), 3);
            uint8_t is_inside;
            cq_intersect_rows(&work->cones[sensor], CQ_POINT, &work->targets[count], 1, &is_inside);
            count += is_inside;
        }
        work->starts[sensor + 1] = count;
    }
}

static void shuffle_targets(sight_work *work) {
    rng random = {2};
    for (size_t sensor = 0; sensor < work->sensors; sensor++) {
        vec *targets = work->targets + work->starts[sensor];
        for (size_t left = work->starts[sensor + 1] - work->starts[sensor]; left > 1; left--) {
            vec *picked = &targets[below(&random, (int)left)], last = targets[left - 1];
            targets[left - 1] = *picked;
            *picked = last;
        }
    }
}

static void keep_seen_targets(sight_work *work) {
    size_t count = 0;
    for (size_t sensor = 0; sensor < work->sensors; sensor++) {
        size_t first = work->starts[sensor];
        work->starts[sensor] = count;
        for (size_t i = 0; i < work->hit_counts[sensor]; i++) {
            work->targets[count++] = work->targets[first + work->hits[first + i]];
        }
    }
    work->starts[work->sensors] = count;
}

static void time_lines(sight_work *work, const char *which) {
    for (size_t sensor = 0; sensor < work->sensors; sensor++) {
        vec origin = work->cones[sensor].origin;
        for (size_t i = work->starts[sensor]; i < work->starts[sensor + 1]; i++) {
            vec span = vec_sub(work->targets[i], origin);
            double share = work->clearance / vec_length(span);
            work->rays[i] = embree_ray_from(origin, span, share, 1 - share);
        }
    }
    contender rows[] = {{"conequery", ask_ours, work, 0}, {"Embree", ask_embree, work, 0}};
    time_contenders(rows, 2, ROUNDS);
    size_t count = work->starts[work->sensors], seen = 0;
    memset(work->blocked[0], true, count);
    for (size_t sensor = 0; sensor < work->sensors; sensor++) {
        size_t first = work->starts[sensor];
        for (size_t i = 0; i < work->hit_counts[sensor]; i++, seen++) {
            work->blocked[0][first + work->hits[first + i]] = false;
        }
    }
    printf(" %zu lines, %s; %zu are clear\n", count, which, seen);
    begin_figures("sight, %s, %s", work->name, which);
    record_figure((double)seen, "clear");
    print_rates(rows, 2, count);
    report_at_least("of Embree's rate", rows[1].seconds / rows[0].seconds, 0.5);
}

/* A line against a triangle, in long double. */
typedef struct {
    bool blocks;
    wide from_edge; /* how near the whole line passes the nearest edge's */
    wide from_end;  /* how near the nearer end of the line is to the triangle's plane */
} verdict;

static verdict judge(const sight_work *work, vec origin, vec target, size_t triangle) {
    wide_vec span = wide_along(widen(target), -1, widen(origin)), at[3], edges[3];
    for (size_t i = 0; i < 3; i++) {
        at[i] = wide_along(widen(sample_corner(&work->mesh, triangle, i)), -1, widen(origin));
    }
    verdict found = {.from_edge = INFINITY};
    int turns = 0;
    for (int i = 0; i < 3; i++) {
        edges[i] = wide_along(at[(i + 1) % 3], -1, at[i]);
        wide_vec across = wide_cross(edges[i], span);
        wide offset = wide_dot(at[i], across) / wide_length(across);
        turns |= (offset > 0) | (offset < 0) << 1;
        found.from_edge = fminl(found.from_edge, fabsl(offset));
    }
    wide_vec normal = wide_cross(edges[0], edges[1]);
    wide share = work->clearance / wide_length(span), height = wide_dot(at[0], normal);
    wide start = share * wide_dot(span, normal) - height;
    wide end = (1 - share) * wide_dot(span, normal) - height;
    found.blocks = turns != 3 && start * end <= 0 && start != end;
    found.from_end = fminl(fabsl(start), fabsl(end)) / wide_length(normal);
    return found;
}

/* Of all the triangles that block the line, the one that does so most clearly. */
static verdict judge_all(const sight_work *work, vec origin, vec target) {
    verdict best = {false, -1, -1};
    vec along = unit(vec_sub(target, origin));
    for (size_t i = 0; i < work->mesh.triangle_count; i++) {
        vec corner = sample_corner(&work->mesh, i, 0);
        double reach = vec_length(vec_sub(sample_corner(&work->mesh, i, 1), corner)) +
                       vec_length(vec_sub(sample_corner(&work->mesh, i, 2), corner));
        if (vec_length(vec_cross(vec_sub(corner, origin), along)) <= 2 * reach) {
            verdict found = judge(work, origin, target, i);
            bool is_clearer =
                fminl(found.from_edge, found.from_end) > fminl(best.from_edge, best.from_end);
            best = found.blocks && is_clearer ? found : best;
        }
    }
    return best;
}

/* By whether the line is truly blocked, then by whether it is an end that is near. */
static const char *const CAUSES[2][2] = {{"Embree blocks it, though it passes beside an edge",
                                          "Embree blocks it, though it ends short of the surface"},
                                         {"Embree lets it by, though it passes inside an edge",
                                          "Embree lets it by, though it ends past the surface"}};

typedef struct {
    size_t differing, our_faults, counts[2][2];
    wide worst[2][2]; /* the margin that Embree lost, in roundings of a float */
} tally;

static void explain_line(const sight_work *work, vec origin, size_t line, tally *sums) {
    vec target = work->targets[line];
    verdict truth = judge_all(work, origin, target);
    sums->differing++;
    if (truth.blocks != work->blocked[0][line]) {
        sums->our_faults++;
        return;
    }
    bool is_at_end = truth.from_end < truth.from_edge;
    if (!truth.blocks) {
        float t;
        size_t culprit = embree_cast(work->rival, &work->rays[line], &t);
        insist(culprit != CQ_NO_SHAPE, "Embree's two queries disagree");
        truth = judge(work, origin, target, culprit);
        is_at_end = truth.from_end < truth.from_edge;
    }
    double rounding = FLT_EPSILON * greater(vec_length(origin), vec_length(target));
    wide *worst = &sums->worst[truth.blocks][is_at_end];
    *worst = fmaxl(*worst, fminl(truth.from_end, truth.from_edge) / rounding);
    sums->counts[truth.blocks][is_at_end]++;
}

static void explain_differences(const sight_work *work) {
    tally sums = {0};
    for (size_t sensor = 0; sensor < work->sensors; sensor++) {
        for (size_t i = work->starts[sensor]; i < work->starts[sensor + 1]; i++) {
            if (work->blocked[0][i] != work->blocked[1][i]) {
                explain_line(work, work->cones[sensor].origin, i, &sums);
            }
        }
    }
    printf("  %zu lines differ; long double sides with Embree on %zu\n", sums.differing,
           sums.our_faults);
    record_figure((double)sums.our_faults, "long double sides with Embree");
    for (int i = 0; i < 4; i++) {
        size_t count = sums.counts[i / 2][i % 2];
        wide worst = sums.worst[i / 2][i % 2];
        const char *cause = CAUSES[i / 2][i % 2];
        record_figure((double)count, "%s", cause);
        record_figure((double)worst, "%s: worst", cause);
        if (count > 0) {
            printf("   %6zu: %s, by up to %.2Lf of a float's rounding\n", count, cause, worst);
        }
    }
    insist(100 * sums.differing < work->starts[work->sensors],
           "Embree was not asked the same question");
}

/* From outside, aimed at the middle; or from anywhere inside, aimed any way. */
static void place_sensors(sight_work *work, bool are_inside) {
    rng random = {1};
    vec middle = spot_in_scene(work->scene, (vec){0.5, 0.5, 0.5});
    double diagonal = 2 * vec_length(vec_sub(middle, spot_in_scene(work->scene, (vec){0, 0, 0})));
    for (size_t i = 0; i < work->sensors; i++) {
        vec axis = random_direction(&random);
        vec vertex = are_inside ? spot_in_scene(work->scene, uniform_vec(&random, 0, 1))
                                : vec_along(middle, -diagonal, axis);
        require_ok(cq_cone_from_degrees(&work->cones[i], vertex, axis, 45, 0, INFINITY));
    }
}

/* The clearance is some hundreds of a float's roundings, or Embree's targets would hide
 * themselves. */
static void compare(const char *name, sample_mesh mesh, size_t sensors, bool from_inside,
                    double clearance) {
    size_t most = sensors * mesh.triangle_count;
    sight_work work = {.name = name,
                       .mesh = mesh,
                       .scene = sample_scene(&mesh),
                       .rival = embree_mesh_create(&mesh),
                       .clearance = clearance,
                       .sensors = sensors,
                       .targets = allocate(most, sizeof(vec)),
                       .rays = allocate(most, sizeof(embree_ray)),
                       .hits = allocate(most, sizeof(uint32_t)),
                       .blocked = {allocate(most, sizeof(bool)), allocate(most, sizeof(bool))}};
    printf("\nThe %s, %zu triangles, from %zu sensors %s it, one thread, %s\n", name,
           mesh.triangle_count, sensors, from_inside ? "in" : "around", cq_instruction_set());
    place_sensors(&work, from_inside);
    pick_targets(&work);
    time_lines(&work, "in the file's order");
    explain_differences(&work);
    shuffle_targets(&work);
    time_lines(&work, "shuffled");
    keep_seen_targets(&work);
    time_lines(&work, "the clear ones alone, shuffled");
    free(work.targets);
    free(work.rays);
    free(work.hits);
    free(work.blocked[0]);
    free(work.blocked[1]);
    embree_mesh_destroy(work.rival);
    cq_scene_destroy(work.scene);
    free_sample_mesh(&work.mesh);
}

int main(void) {
    compare("dragon", sample_dragon(), 4, false, 1e-5);
    compare("building", sample_building(64, 200000), MOST_SENSORS, true, 1e-3);
    return 0;
}
