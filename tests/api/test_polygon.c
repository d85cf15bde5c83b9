/* A split is right if no triangle turns against the polygon: their areas then add up to its own. */
#include "model_cases.h"
#include "random.h"

enum { SIDE = 9, MOST_CORNERS = 8 * SIDE * SIDE };

typedef struct {
    double x, y;
} flat_point;

/* Where the plane's two axes go in space. */
typedef struct {
    vec origin, x, y;
} placement;

static const placement LEVEL = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};

static buffer as_obj(const flat_point *points, size_t count, placement plane) {
    buffer file = {0};
    for (size_t i = 0; i < count; i++) {
        vec at = vec_along(vec_along(plane.origin, points[i].x, plane.x), points[i].y, plane.y);
        buffer_format(&file, "v %.17g %.17g %.17g\n", at.x, at.y, at.z);
    }
    buffer_text(&file, "f");
    for (size_t i = 0; i < count; i++) {
        buffer_format(&file, " %zu", i + 1);
    }
    return file;
}

static void expect_right_split(const flat_point *points, size_t count, placement plane) {
    buffer file = as_obj(points, count, plane);
    model_outcome outcome = deliver_model((model_delivery){read_obj, bytes_in(&file)});
    const vec *corners = (const vec *)outcome.rows.data, normal = vec_cross(plane.x, plane.y);
    double wanted = 0, area = 0, forwards = 0;
    for (size_t i = 0; i < count; i++) {
        const flat_point a = points[i], b = points[(i + 1) % count];
        wanted += a.x * b.y - a.y * b.x;
    }
    for (size_t i = 0; i < outcome.count; i++, corners += 3) {
        vec part = vec_cross(vec_sub(corners[1], corners[0]), vec_sub(corners[2], corners[0]));
        area += fabs(vec_dot(part, normal)) / vec_dot(normal, normal);
        forwards += vec_dot(part, normal) / vec_dot(normal, normal);
    }
    EXPECT(outcome.count == count - 2 && fabs(area - fabs(wanted)) <= 1e-10 * area &&
               fabs(forwards - wanted) <= 1e-10 * area,
           "%s twice the area is %.17g, not %.17g:\n%.3000s", outcome.error.detail, area, wanted,
           buffer_string(&file));
    release_outcome(&outcome);
    buffer_release(&file);
}

static flat_point at_angle(double turns, double radius) {
    return (flat_point){radius * cos(2 * M_PI * turns), radius * sin(2 * M_PI * turns)};
}

TEST(stars_split_rightly_in_any_plane_and_either_direction) {
    rng random = {test_seed(0)};
    flat_point points[60];
    for (int round = 0; round < scaled(300); round++) {
        const int count = 4 + below(&random, 56), way = chance(&random, 0.5) ? 1 : -1;
        for (int i = 0; i < count; i++) {
            double turns = way * (i + uniform(&random, 0, 0.9)) / count;
            points[i] = at_angle(turns, log_uniform(&random, -2, 0));
        }
        vec axes[3];
        random_frame(&random, axes);
        expect_right_split(points, (size_t)count,
                           (placement){uniform_vec(&random, -9, 9), axes[0], axes[1]});
    }
}

typedef struct {
    flat_point points[MOST_CORNERS];
    size_t count;
    bool is_taken[SIDE][SIDE];
} tiling;

/* Glues the square on the right of an edge to it. Squares that then touch are not joined, which
 * leaves slits, keyholes and pinches. */
static void add_square(tiling *shape, size_t edge) {
    const flat_point from = shape->points[edge], to = shape->points[(edge + 1) % shape->count];
    const flat_point out = {to.y - from.y, from.x - to.x};
    const double x = floor((from.x + to.x + out.x) / 2), y = floor((from.y + to.y + out.y) / 2);
    if (x < 0 || x >= SIDE || y < 0 || y >= SIDE || shape->is_taken[(int)x][(int)y]) {
        return;
    }
    shape->is_taken[(int)x][(int)y] = true;
    flat_point *gap = &shape->points[edge + 1];
    memmove(gap + 2, gap, (shape->count - edge - 1) * sizeof *gap);
    gap[0] = (flat_point){from.x + out.x, from.y + out.y};
    gap[1] = (flat_point){to.x + out.x, to.y + out.y};
    shape->count += 2;
}

/* Drops some corners that lie along an edge, so that others touch its middle; and repeats some. */
static size_t roughen(const tiling *shape, rng *random, flat_point *points) {
    const double dropping = uniform(random, -0.5, 1.5);
    const size_t start = (size_t)below(random, (int)shape->count);
    size_t count = 0;
    for (size_t i = start; i < start + shape->count; i++) {
        const flat_point a = shape->points[i % shape->count];
        const flat_point b = shape->points[(i + 1) % shape->count];
        const flat_point c = shape->points[(i + 2) % shape->count];
        if (a.x + c.x != 2 * b.x || a.y + c.y != 2 * b.y || !chance(random, dropping)) {
            points[count++] = b;
            points[count] = b;
            count += chance(random, 0.02);
        }
    }
    return count;
}

TEST(outlines_that_touch_themselves_split_rightly) {
    static const placement PLANES[] = {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
                                       {{6378137, 3, -5}, {0, 0, 0.25}, {0, 0.5, 0}},
                                       {{1, 2, 3}, {3, 1, 2}, {-1, 2, 5}}};
    rng random = {test_seed(1)};
    flat_point points[MOST_CORNERS];
    for (int round = 0; round < scaled(600); round++) {
        tiling shape = {{{4, 4}, {5, 4}, {5, 5}, {4, 5}}, 4, .is_taken[4][4] = true};
        for (int tries = below(&random, 200); tries > 0; tries--) {
            add_square(&shape, (size_t)below(&random, (int)shape.count));
        }
        expect_right_split(points, roughen(&shape, &random, points), PLANES[round % 3]);
        vec axes[3];
        random_frame(&random, axes);
        expect_right_split(shape.points, shape.count, (placement){axes[2], axes[0], axes[1]});
    }
}

static const struct {
    size_t count;
    flat_point points[16];
} DOUBLED[] = {
    /* A hole, reached straight and round a bend. */
    {10, {{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}, {3, 3}, {3, 6}, {6, 6}, {6, 3}, {3, 3}}},
    {12,
     {{0, 0},
      {9, 0},
      {9, 9},
      {0, 9},
      {0, 0},
      {1, 2},
      {3, 3},
      {3, 6},
      {6, 6},
      {6, 3},
      {3, 3},
      {1, 2}}},
    /* Two islands, joined round a bend. */
    {10, {{5, 0}, {8, 3}, {9, 3}, {8, 4}, {8, 3}, {5, 0}, {2, 3}, {2, 4}, {1, 3}, {2, 3}}},
    /* A whisker. */
    {8, {{0, 0}, {2, 0}, {2, -2}, {4, -2}, {2, -2}, {2, 0}, {4, 0}, {2, 3}}},
};

TABLE_TEST(doubled_edges_add_no_area_wherever_the_outline_starts, DOUBLED) {
    const size_t count = DOUBLED[_i].count;
    flat_point points[16];
    for (size_t start = 0; start < count; start++) {
        for (size_t i = 0; i < count; i++) {
            points[i] = DOUBLED[_i].points[(start + i) % count];
        }
        expect_right_split(points, count, LEVEL);
    }
}

enum { HUGE_COUNT = 20000 };

static flat_point on_huge_outline(int kind, size_t i, rng *random) {
    const size_t half = HUGE_COUNT / 2, along = i < half ? i : HUGE_COUNT - 1 - i;
    const double turns = (double)along / 100;
    switch (kind) {
    case 0: /* a spiral strip, whose only ears are at its ends */
        return at_angle(turns, 1 + turns + (i < half ? 0.5 : 0));
    case 1: /* a ring with a keyhole */
        return at_angle((double)along / (double)(half - 1), i < half ? 2 : 1.9);
    default: /* a ragged star */
        return at_angle((double)i / HUGE_COUNT, uniform(random, 0.5, 1));
    }
}

REPEATED_TEST(huge_outlines_split_within_the_allowance, 3) {
    static flat_point points[HUGE_COUNT];
    rng random = {test_seed(2)};
    for (size_t i = 0; i < HUGE_COUNT; i++) {
        points[i] = on_huge_outline(_i, i, &random);
    }
    expect_right_split(points, HUGE_COUNT, LEVEL);
}

static buffer scribble(size_t count, rng *random) {
    static flat_point points[HUGE_COUNT];
    for (size_t i = 0; i < count; i++) {
        points[i] = at_angle(uniform(random, 0, 1), uniform(random, 0, 1));
    }
    return as_obj(points, count, LEVEL);
}

TEST(a_small_tangle_still_gives_triangles) {
    rng random = {test_seed(3)};
    for (size_t count = 4; count < 100; count++) {
        buffer file = scribble(count, &random);
        model_outcome outcome = deliver_model((model_delivery){read_obj, bytes_in(&file)});
        ck_assert_uint_eq(outcome.count, count - 2);
        release_outcome(&outcome);
        buffer_release(&file);
    }
}

TEST(a_huge_tangle_is_refused_at_its_line) {
    rng random = {test_seed(4)};
    buffer file = scribble(3000, &random);
    expect_refusal((model_delivery){read_obj, bytes_in(&file)}, INVALID_FILE,
                   "Line 3001: this polygon of 3000 corners takes too long");
    buffer_release(&file);
}
