/* Prints a hash of many answers, for comparing builds on different processors. The scenes use no
 * library function but sqrt, so that they are the same everywhere. */
#include "rows.h"

#include <string.h>

enum { CONES = 200, ROWS = 1000, TARGETS = 50 };

static uint64_t hash = 0xCBF29CE484222325U;

/* FNV-1a. */
static void absorb_bytes(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ bytes[i]) * 0x100000001B3U;
    }
}

static void absorb_numbers(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[sizeof *numbers];
        memcpy(bytes, &numbers[i], sizeof bytes);
        absorb_bytes(bytes, sizeof bytes);
    }
}

static void absorb_rows(rng *random, const cq_cone *cone, cq_shape_kind kind, scene_family family) {
    double *rows = random_rows(random, kind, family, ROWS), numbers[2 * ROWS];
    uint8_t flags[ROWS];
    cq_intersect_rows(cone, kind, rows, ROWS, flags);
    absorb_bytes(flags, ROWS);
    cq_distance_rows(cone, kind, rows, ROWS, numbers);
    absorb_numbers(numbers, ROWS);
    cq_cross_rows(cone, kind, rows, ROWS, numbers);
    absorb_numbers(numbers, 2 * (size_t)ROWS);
    free(rows);
}

static void absorb_pair(const cq_cone *cone, const cq_shape *shape, vec velocity) {
    cq_separation apart = {0};
    cq_penetration deep = {0};
    cq_window window = {0};
    cq_section section = {0};
    cq_reading echo = {0};
    double margin = 0;
    bool is_inside = false;
    (void)cq_contains(cone, shape, &is_inside);
    (void)cq_nearest(cone, shape, &echo);
    (void)cq_distance(cone, shape, &apart);
    (void)cq_penetrate(cone, shape, &deep);
    (void)cq_sweep(cone, shape, velocity, INFINITY, &window);
    (void)cq_cut(cone, shape, &section, NULL, 0);
    (void)cq_angular_margin(cone, shape, &margin);
    const double numbers[] = {apart.distance, apart.normal.x, deep.depth, window.exit.t,
                              section.area,   margin,         echo.range, is_inside};
    absorb_numbers(numbers, sizeof numbers / sizeof *numbers);
}

/* Shapes on the lattice tie, so this also compares which of them is named. */
static void absorb_scene(rng *random, const cq_cone *cone, cq_shape_kind kind,
                         scene_family family) {
    double *rows = random_rows(random, kind, family, ROWS);
    cq_scene *tree;
    if (cq_scene_from_rows(&tree, kind, rows, ROWS, NULL) == CQ_OK) {
        cq_scene_view view = {.scene = tree};
        cq_separation apart = {0};
        cq_window window = {0};
        uint32_t hits[ROWS];
        size_t named[4] = {0}, count = 0;
        (void)cq_scene_distance(cone, &view, &apart, &named[0]);
        (void)cq_scene_sweep(cone, &view, (vec){1, 2, 3}, 9, &window, &named[1], &named[2]);
        (void)cq_scene_nearest(cone, &view, &(cq_reading){0}, &named[3]);
        vec targets[TARGETS];
        for (size_t i = 0; i < TARGETS; i++) {
            targets[i] = uniform_vec(random, -2, 2);
        }
        if (cq_visible(cone, targets, TARGETS, &(cq_occluders){&view, 1, 0.5}, hits, &count) ==
            CQ_OK) {
            absorb_bytes((const uint8_t *)hits, count * sizeof *hits);
        }
        count = 0;
        (void)cq_scene_touching(cone, &view, 0, hits, &count);
        absorb_bytes((const uint8_t *)named, sizeof named);
        absorb_bytes((const uint8_t *)hits, count * sizeof *hits);
        absorb_numbers((double[]){apart.distance, window.exit.t}, 2);
        cq_scene_destroy(tree);
    }
    free(rows);
}

static bool absorb_window(void *context, cq_interval window) {
    (void)context;
    absorb_numbers((double[]){window.start, window.end}, 2);
    return true;
}

/* A cone by its ends takes no path, and so adds nothing. */
static void absorb_windows(rng *random, const cq_cone *cone) {
    enum { FRAMES = 6 };
    cq_waypoint frames[2][FRAMES];
    cq_aim aims[FRAMES];
    for (int i = 0; i < 2 * FRAMES; i++) {
        cq_waypoint *frame = &frames[i % 2][i / 2];
        frame->t = i;
        frame->point = uniform_vec(random, -1, 1);
        frame->velocity = uniform_vec(random, -1, 1);
        aims[i / 2] = (cq_aim){uniform_vec(random, -1, 1), UNTURNED[2]};
    }
    cq_shape ball;
    require_ok(cq_shape_ellipsoid(&ball, (vec){0, 0, 0}, uniform_vec(random, 0, 0.5), NULL));
    cq_watch watch = {&ball, 1, 0.01, absorb_window, NULL, NULL};
    cq_motion *motion;
    if (cq_motion_create(&motion, cone, &(cq_path){frames[0], FRAMES, true}, aims, NULL) == CQ_OK) {
        require_ok(cq_path_windows(motion, &(cq_path){frames[1], FRAMES, true}, &watch));
        cq_motion_destroy(motion);
    }
}

static void absorb_place(rng *random) {
    cq_geodetic place;
    vec points[2];
    require_ok(cq_to_geodetic(&place, uniform_vec(random, -7e6, 7e6)));
    require_ok(cq_from_geodetic(&points[0], place));
    require_ok(cq_direction_at(&points[1], place, place.height, place.lon_deg / 2));
    absorb_bytes((const uint8_t *)points, sizeof points);
}

static void absorb_footprint(rng *random, int style) {
    enum { ROOM = 2000 };
    static cq_map_point points[ROOM];
    vec down = unit(uniform_vec(random, -1, 1)), widths = uniform_vec(random, 5, 170);
    vec vertex = vec_scale(down, -uniform(random, 1.3, 3));
    vec axis = vec_add(down, uniform_vec(random, -0.5, 0.5));
    cq_field_of_view field = {style % 2 ? CQ_APERTURE_RECTANGLE : CQ_APERTURE_ELLIPSE, widths.x,
                              widths.y};
    cq_cone cone;
    cq_footprint found;
    require_ok(cq_cone_from_field_of_view(&cone, vertex, axis, UNTURNED[1], field, 0, INFINITY));
    require_ok(style % 3 ? CQ_OK : cq_cone_limit_range(&cone, vec_length(vertex) - 0.7));
    require_ok(cq_footprint_of(&cone, (cq_body){1, uniform(random, 0.5, 1.2)}, CQ_DEFAULT_TOLERANCE,
                               &found, points, ROOM));
    absorb_numbers(&found.area, 1);
    absorb_bytes((const uint8_t *)points,
                 found.ring_count ? found.ring_ends[found.ring_count - 1] * sizeof *points : 0);
}

static cq_cone random_cone(rng *random, int style) {
    cq_cone cone;
    vec start = uniform_vec(random, -1, 1), end = uniform_vec(random, -2, 2);
    double width = uniform(random, 0.1, 1.5);
    require_ok(style == 0
                   ? cq_cone_from_ends(&cone, start, end, 1, width)
                   : cq_cone_from_angle(&cone, start, end, width, 0, style == 1 ? 3 : INFINITY));
    require_ok(style == 2 ? cq_cone_limit_range(&cone, 3) : CQ_OK);
    return cone;
}

static cq_cone random_sensor(rng *random, int style) {
    cq_cone cone;
    vec vertex = uniform_vec(random, -1, 1), axis = uniform_vec(random, -2, 2),
        widths = uniform_vec(random, 20, 170);
    cq_field_of_view field = {style % 2 ? CQ_APERTURE_RECTANGLE : CQ_APERTURE_ELLIPSE, widths.x,
                              widths.y};
    require_ok(style == 0 ? cq_cone_from_degrees(&cone, vertex, axis, widths.z, 0, INFINITY)
                          : cq_cone_from_field_of_view(&cone, vertex, axis, UNTURNED[1], field,
                                                       style > 2, style > 4 ? 3 : INFINITY));
    require_ok(style <= 4 ? cq_cone_limit_range(&cone, 3) : CQ_OK);
    require_ok(style <= 2 ? cq_cone_limit_min_range(&cone, 1) : CQ_OK);
    return cone;
}

int main(void) {
    rng random = {1};
    for (int i = 0; i < CONES; i++) {
        int turn = i / SCENE_KINDS;
        cq_cone cone = turn % 3 ? random_cone(&random, turn % 4) : random_sensor(&random, i % 7);
        cq_shape_kind kind = scene_kind(i % SCENE_KINDS);
        scene_family family = i % 5 ? FAMILY_SCATTERED : FAMILY_LATTICE;
        if (cq_row_columns(kind) > 0) {
            absorb_rows(&random, &cone, kind, family);
            absorb_scene(&random, &cone, kind, family);
        }
        absorb_windows(&random, &cone);
        absorb_place(&random);
        absorb_footprint(&random, i);
        for (int pair = 0; pair < 20; pair++) {
            cq_cone other = random_cone(&random, pair % 3);
            cq_shape shape = {.kind = CQ_CONE, .cone = &other};
            shape = kind == CQ_CONE ? shape : blind_scene(&random, kind, family).shape;
            absorb_pair(&cone, &shape, uniform_vec(&random, -1, 1));
        }
    }
    printf("%016llx %s\n", (unsigned long long)hash, cq_instruction_set());
    return 0;
}
