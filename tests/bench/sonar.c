/* A sonar's reading of a mesh, against Embree casting a fan of rays over the same cone. */
#include "rival_embree.h"
#include "scenes.h"
#include "timing.h"

enum { CONES = 4000, FAN = 100, ROUNDS = 5 };

typedef struct {
    cq_scene *scene;
    embree_mesh *rival;
    cq_cone cones[CONES];
    embree_ray fans[CONES][FAN];
    double ranges[2][CONES]; /* ours and the fan's; NaN for no echo */
} sonar_work;

static void ask_ours(void *context) {
    sonar_work *work = context;
    cq_scene_view view = {.scene = work->scene};
    for (size_t i = 0; i < CONES; i++) {
        cq_reading reading;
        size_t triangle;
        require_ok(cq_scene_nearest(&work->cones[i], &view, &reading, &triangle));
        work->ranges[0][i] = reading.range;
    }
}

static void cast_fans(sonar_work *work, bool shortens) {
    for (size_t i = 0; i < CONES; i++) {
        float least = INFINITY, t;
        for (size_t each = 0; each < FAN; each++) {
            embree_ray ray = work->fans[i][each];
            ray.far = shortens && least < ray.far ? least : ray.far;
            if (embree_cast(work->rival, &ray, &t) != CQ_NO_SHAPE && t < least) {
                least = t;
            }
        }
        work->ranges[1][i] = least < INFINITY ? least : NAN;
    }
}

static void cast_whole_rays(void *context) {
    cast_fans(context, false);
}

static void cast_shortening_rays(void *context) {
    cast_fans(context, true);
}

/* A sunflower's spiral from the axis to the rim, which gives each ray an equal share. */
static void spread_fan(embree_ray fan[FAN], vec vertex, const vec axes[3], double half_angle,
                       double range) {
    for (int i = 0; i < FAN; i++) {
        double height = 1 - (1 - cos(half_angle)) * i / (FAN - 1), out = sqrt(1 - height * height);
        double turn = i * M_PI * (3 - sqrt(5));
        vec direction = turned(axes, (vec){height, out * cos(turn), out * sin(turn)});
        fan[i] = embree_ray_from(vertex, direction, 0, range);
    }
}

/* Anywhere in the mesh's box, pointing any way. */
static void place_sonars(sonar_work *work, double half_angle, double range) {
    rng random = {1};
    for (size_t i = 0; i < CONES; i++) {
        vec vertex = spot_in_scene(work->scene, uniform_vec(&random, 0, 1)), axes[3];
        random_frame(&random, axes);
        require_ok(cq_cone_from_angle(&work->cones[i], vertex, axes[0], half_angle, 0, INFINITY));
        require_ok(cq_cone_limit_range(&work->cones[i], range));
        spread_fan(work->fans[i], vertex, axes, half_angle, range);
    }
}

static void report_fan_error(const sonar_work *work, double range) {
    static double errors[CONES];
    size_t echoes = 0, heard = 0, nearer = 0;
    for (size_t i = 0; i < CONES; i++) {
        double ours = work->ranges[0][i], theirs = work->ranges[1][i];
        echoes += ours >= 0;
        nearer += !isnan(theirs) && !(theirs > ours - 1e-4 * range);
        if (!isnan(ours) && !isnan(theirs)) {
            errors[heard++] = fabs(theirs - ours);
        }
    }
    insist(heard > 0, "Embree was not asked the same question");
    double median = percentile(errors, heard, 50), worst = percentile(errors, heard, 100);
    printf(
        "  of %zu echoes the fan misses %zu; its error in the rest: median %.2g m, worst %.2g m\n",
        echoes, echoes - heard, median, worst);
    record_figure((double)echoes, "echoes");
    record_figure((double)(echoes - heard), "missed");
    record_figure(median, "median error");
    record_figure(worst, "worst error");
    insist(nearer == 0, "a ray found something nearer than the reading");
}

static void compare(const char *name, sample_mesh mesh, double range) {
    static const double HALF_ANGLES[] = {5, 15, 30};
    sonar_work *work = allocate(1, sizeof *work);
    work->scene = sample_scene(&mesh);
    work->rival = embree_mesh_create(&mesh);
    printf("\nThe %s, %zu triangles, one thread, %s\n", name, mesh.triangle_count,
           cq_instruction_set());
    for (size_t i = 0; i < sizeof HALF_ANGLES / sizeof *HALF_ANGLES; i++) {
        place_sonars(work, HALF_ANGLES[i] * M_PI / 180, range);
        contender rows[] = {{"conequery", ask_ours, work, 0},
                            {"Embree, 100 rays", cast_whole_rays, work, 0},
                            {"each cut at the best so far", cast_shortening_rays, work, 0}};
        time_contenders(rows, 3, ROUNDS);
        printf(" %d sonars of half-angle %g degrees and range %g m\n", CONES, HALF_ANGLES[i],
               range);
        begin_figures("sonar, %s, %g", name, HALF_ANGLES[i]);
        print_rates(rows, 3, CONES);
        report_fan_error(work, range);
        report_at_least("times the fan", rows[1].seconds / rows[0].seconds, 1);
        report_at_least("times the fan of cut rays", rows[2].seconds / rows[0].seconds, 1);
    }
    embree_mesh_destroy(work->rival);
    cq_scene_destroy(work->scene);
    free_sample_mesh(&mesh);
    free(work);
}

int main(void) {
    compare("dragon", sample_dragon(), 0.15);
    compare("building", sample_building(64, 200000), 8);
    return 0;
}
