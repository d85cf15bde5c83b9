/* Sight lines against long double and exact integers, and through the seams of closed meshes. */
#include "sight/blocking.h"
#include "sight/search.h" /* first, since it names parameters as the tests name a type */

#include "rows.h"
#include "sight_fixtures.h"
#include "sightings.h"

/* The AVX-512 screens' source and width without its instructions. */
extern const sight_screens cq_sight_screens_wide;

static cq_shape placed_shape(const placing *place, cq_shape shape) {
    return moved_shape(&shape, place->scale, UNTURNED, place->shift);
}

static vec lattice_point(rng *random, int reach) {
    vec at = uniform_vec(random, -reach, reach + 1);
    return (vec){floor(at.x), floor(at.y), floor(at.z)};
}

/* ---- One shape, in long double ---- */

static bool is_clear(const sighting *line) {
    bool is_seen;
    require_ok(look_along(line, &is_seen));
    return is_seen;
}

static bool is_rightly_clear(const sighting *line) {
    bool is_seen;
    const char *fault = ask_sight(line, &is_seen);
    EXPECT(!fault, "%s: %s", fault, sighting_json(line));
    return is_seen;
}

REPEATED_TEST(every_kind_blocks_just_what_touches_it, BOUNDED_COUNT *PLACING_COUNT) {
    rng random = {test_seed(_i)};
    cq_shape_kind kind = BOUNDED_KINDS[_i % BOUNDED_COUNT];
    const placing *place = &PLACINGS[_i / BOUNDED_COUNT];
    int count = scaled(kind == CQ_HULL ? 60 : 120), contacts = 0;
    for (int i = 0; i < count; i++) {
        sighting aimed = random_sighting(&random, kind, place);
        sighting aside = aimed_aside(&random, &aimed, i % 3 == 0);
        bool is_aimed_clear = is_rightly_clear(&aimed);
        if (is_rightly_clear(&aside) && !is_aimed_clear) {
            close_in(&aimed, &aside);
            contacts += !is_rightly_clear(&aimed) && is_rightly_clear(&aside);
        }
    }
    /* Far out, the coordinates are too coarse to aim at a thing of no width. The lattice does. */
    bool can_aim = vec_is_zero(place->shift) || (kind != CQ_POINT && kind != CQ_SEGMENT);
    ck_assert_msg(!can_aim || contacts > count / 10, "%d contacts in %d", contacts, count);
}

/* ---- One shape, in integers ---- */

static bool all_beyond(const vec *points, size_t count, vec direction) {
    size_t above = 0, below = 0;
    for (size_t i = 0; i < count; i++) {
        above += vec_dot(points[i], direction) > 0;
        below += vec_dot(points[i], direction) < 0;
    }
    return above == count || below == count;
}

/* If their hull misses the origin, then its nearest corner, edge or face shows a plane between. */
static bool hull_holds_origin(const vec *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bool is_apart = all_beyond(points, count, points[i]);
        for (size_t j = 0; j < i && !is_apart; j++) {
            vec edge = vec_sub(points[j], points[i]);
            is_apart = all_beyond(points, count, vec_cross(edge, vec_cross(points[i], edge)));
            for (size_t k = 0; k < j && !is_apart; k++) {
                is_apart =
                    all_beyond(points, count, vec_cross(edge, vec_sub(points[k], points[i])));
            }
        }
        if (is_apart) {
            return false;
        }
    }
    return true;
}

static bool meets_exactly(cq_shape_kind kind, const vec at[4], vec from, vec target) {
    if (kind == CQ_SPHERE) {
        vec span = vec_sub(target, from), center = vec_sub(at[0], from);
        double square = vec_dot(span, span), along = clamp(vec_dot(center, span), 0, square);
        vec apart = vec_along(vec_scale(center, square), -along, span);
        return vec_dot(apart, apart) <= at[2].x * at[2].x * square * square;
    }
    static const size_t CORNERS[] = {
        [CQ_POINT] = 1, [CQ_SEGMENT] = 2, [CQ_TRIANGLE] = 3, [CQ_HULL] = 4, [CQ_BOX] = 8};
    vec differences[16];
    for (size_t i = 0; i < CORNERS[kind]; i++) {
        vec out = {i & 1 ? at[2].x : -at[2].x, i & 2 ? at[2].y : -at[2].y,
                   i & 4 ? at[2].z : -at[2].z};
        vec corner = kind == CQ_BOX ? vec_add(at[0], out) : at[i];
        differences[2 * i] = vec_sub(corner, from);
        differences[2 * i + 1] = vec_sub(corner, target);
    }
    return hull_holds_origin(differences, 2 * CORNERS[kind]);
}

/* Exact contact, flat triangles and lines in their planes abound. Half the scenes lie in one
 * slanted plane. */
REPEATED_TEST(lines_on_a_lattice_are_decided_exactly, 6 * PLACING_COUNT) {
    static const cq_shape_kind KINDS[] = {CQ_POINT,    CQ_SPHERE, CQ_SEGMENT,
                                          CQ_TRIANGLE, CQ_BOX,    CQ_HULL};
    rng random = {test_seed(_i)};
    cq_shape_kind kind = KINDS[_i % 6];
    const placing *place = &PLACINGS[_i / 6];
    int count = scaled(kind == CQ_TRIANGLE ? 8000 : 1500), hidden = 0;
    for (int i = 0; i < count; i++) {
        vec at[6];
        for (int each = 0; each < 6; each++) {
            at[each] = lattice_point(&random, each < 4 ? 2 : 3);
            at[each].z = i % 2 ? 3 * at[each].x - 2 * at[each].y : at[each].z;
        }
        sighting line = {placed(place, at[4]), placed(place, at[5]), 0,
                         placed_shape(place, shape_on(kind, at))};
        bool is_hidden =
            !vec_is_zero(vec_sub(at[4], at[5])) && meets_exactly(kind, at, at[4], at[5]);
        EXPECT(is_clear(&line) != is_hidden, "not %s: %s", is_hidden ? "hidden" : "seen",
               sighting_json(&line));
        hidden += is_hidden;
    }
    EXPECT_MIXED(hidden, count, 0.02);
}

/* ---- Surfaces ---- */

static vec centroid_of(vec a, vec b, vec c) {
    return vec_divide(vec_add(vec_add(a, b), c), 3);
}

/* The line stops a millionth of its length short, which must lift it above the rounding of the
 * centroid's coordinates, and above the gap that counts as touching. */
TABLE_TEST(a_centroid_is_seen_at_any_angle_that_the_clearance_allows, PLACINGS) {
    rng random = {test_seed(_i)};
    const placing *place = &PLACINGS[_i];
    for (int i = 0; i < scaled(5000); i++) {
        vec axes[3], at[4];
        random_frame(&random, axes);
        double width = log_uniform(&random, -3, 0), length = uniform(&random, 3, 50);
        for (int corner = 0; corner < 3; corner++) {
            double turn = 2 * M_PI * corner / 3 + uniform(&random, -0.5, 0.5);
            at[corner] = placed(place, turned(axes, (vec){cos(turn), width * sin(turn), 0}));
        }
        double least_sine = (3e-14 * length + 4e-16 * vec_length(place->shift)) / (1e-6 * length);
        double sine = pow(least_sine, i % 2 ? 1 : uniform(&random, 0, 1));
        double cosine = sqrt(1 - sine * sine), turn = uniform(&random, 0, 2 * M_PI);
        vec away = turned(axes, (vec){cosine * cos(turn), cosine * sin(turn), sine});
        vec centroid = centroid_of(at[0], at[1], at[2]);
        sighting line = {vec_along(centroid, length * place->scale, away), centroid,
                         CQ_DEFAULT_CLEARANCE, shape_on(CQ_TRIANGLE, at)};
        EXPECT(is_clear(&line), "hidden by itself: %s", sighting_json(&line));
        line.target = vec_along(centroid, -1e-4 * length * place->scale, away);
        EXPECT(sine < 0.01 || !is_clear(&line), "seen through it: %s", sighting_json(&line));
    }
}

enum {
    BANDS = 12,
    SIDES = 16,
    BALL_VERTICES = (BANDS + 1) * SIDES,
    BALL_TRIANGLES = 2 * BANDS * SIDES
};

typedef struct {
    vec vertices[BALL_VERTICES];
    uint32_t corners[BALL_TRIANGLES][3];
} closed_mesh;

/* A lumpy ball about the origin, squashed to make slivers. Its triangles wind either way, and half
 * of those at the poles have no area. */
static void make_ball(rng *random, const placing *place, closed_mesh *ball) {
    vec axes[3];
    random_frame(random, axes);
    double squash = chance(random, 0.5) ? 1 : log_uniform(random, -5, 0);
    for (int i = 0; i < BALL_VERTICES; i++) {
        int band = i / SIDES;
        bool is_pole = band % BANDS == 0;
        double tilt = M_PI * band / BANDS, turn = 2 * M_PI * (i % SIDES) / SIDES;
        double radius = is_pole ? 1 : uniform(random, 0.5, 1.5), out = is_pole ? 0 : sin(tilt);
        vec at = vec_scale((vec){out * cos(turn), squash * out * sin(turn), cos(tilt)}, radius);
        ball->vertices[i] = placed(place, turned(axes, at));
    }
    for (uint32_t i = 0; i < BALL_TRIANGLES; i++) {
        uint32_t here = i / 2, next = here - here % SIDES + (here + 1) % SIDES;
        const uint32_t corners[] = {here, i % 2 ? next : here + SIDES, next + SIDES};
        int first = below(random, 3), step = 1 + below(random, 2);
        for (int corner = 0; corner < 3; corner++) {
            ball->corners[i][corner] = corners[(first + corner * step) % 3];
        }
    }
}

static size_t count_seen(vec from, const vec *targets, size_t count, const cq_scene_view *view) {
    cq_cone cone = all_round(from);
    uint32_t *hits = malloc(count * sizeof *hits);
    cq_occluders occluders = {view, 1, CQ_DEFAULT_CLEARANCE};
    require_ok(cq_visible(&cone, targets, count, &occluders, hits, &count));
    free(hits);
    return count;
}

TABLE_TEST(no_line_escapes_a_closed_mesh, PLACINGS) {
    enum { LINES = 9 * BALL_TRIANGLES };
    static closed_mesh ball;
    static vec targets[LINES];
    rng random = {test_seed(_i)};
    const placing *place = &PLACINGS[_i];
    size_t through_holes = 0, rounds = (size_t)scaled(20);
    for (size_t round = 0; round < rounds; round++) {
        make_ball(&random, place, &ball);
        vec from = place->shift;
        for (int i = 0; i < LINES; i++) {
            const uint32_t *corners = ball.corners[i / 9];
            vec start = ball.vertices[corners[i % 3]], end = ball.vertices[corners[(i + 1) % 3]];
            const double shares[] = {0, 0.5, log_uniform(&random, -17, 0)};
            vec seam = vec_along(start, shares[i / 3 % 3], vec_sub(end, start));
            targets[i] = vec_along(from, round % 2 ? 2 : 3.3, vec_sub(seam, from));
        }
        cq_scene *mesh;
        require_ok(cq_scene_from_mesh(&mesh, ball.vertices, BALL_VERTICES, *ball.corners,
                                      BALL_TRIANGLES, NULL));
        cq_scene_view view = {.scene = mesh};
        ck_assert_uint_eq(count_seen(from, targets, LINES, &view), 0);
        view.ignored = &(cq_stretch){BALL_TRIANGLES / 2, BALL_TRIANGLES};
        view.ignored_count = 1;
        through_holes += count_seen(from, targets, LINES, &view);
        cq_scene_destroy(mesh);
    }
    EXPECT_MIXED((double)through_holes, (double)(rounds * LINES), 0.3);
}

/* ---- Many shapes: the tree, the bundles and the screens change nothing ---- */

enum { SHAPES = 150, VIEWS = 3, TARGETS = 300 };

/* Of one kind as rows, or of every kind as a list. */
typedef struct {
    cq_shape shapes[SHAPES];
    double rows[15 * SHAPES];
    cq_stretch ignored[2];
    cq_scene *scene;
} clutter;

static vec random_spot(rng *random, bool on_lattice) {
    return on_lattice ? lattice_point(random, 12) : uniform_vec(random, -12, 12);
}

static cq_scene_view make_clutter(rng *random, const placing *place, bool on_lattice,
                                  clutter *made) {
    cq_shape_kind common =
        chance(random, 0.4) ? CQ_TRIANGLE : BOUNDED_KINDS[below(random, BOUNDED_COUNT)];
    size_t columns = cq_row_columns(common);
    for (size_t i = 0; i < SHAPES; i++) {
        cq_shape_kind kind = columns ? common : BOUNDED_KINDS[below(random, BOUNDED_COUNT)];
        vec at[4], spot = random_spot(random, on_lattice);
        for (int corner = 0; corner < 4; corner++) {
            at[corner] = on_lattice ? lattice_point(random, 1) : uniform_vec(random, -1, 1);
        }
        cq_shape shape = shape_on(kind, at);
        double size = kind == CQ_TRIANGLE && i % 50 == 0 ? 16 : 1;
        spot = i == 7 && place->scale <= 1 && chance(random, 0.3) ? vec_scale(spot, 1e15) : spot;
        made->shapes[i] =
            moved_shape(&shape, size * place->scale, UNTURNED,
                        placed(place, kind == CQ_CONE ? random_spot(random, on_lattice) : spot));
        store_row(&made->shapes[i], made->rows + i * columns);
    }
    require_ok(columns ? cq_scene_from_rows(&made->scene, common, made->rows, SHAPES, NULL)
                       : cq_scene_from_shapes(&made->scene, made->shapes, SHAPES));
    for (size_t i = 0; i < 2; i++) {
        made->ignored[i].first = i * SHAPES / 2 + (size_t)below(random, SHAPES / 4);
        made->ignored[i].count = (size_t)below(random, SHAPES / 4);
    }
    return (cq_scene_view){
        .scene = made->scene, .ignored = made->ignored, .ignored_count = (size_t)below(random, 3)};
}

static bool is_listed(const cq_scene_view *view, size_t shape) {
    bool is_ignored = false;
    for (size_t i = 0; i < view->ignored_count; i++) {
        is_ignored |= shape - view->ignored[i].first < view->ignored[i].count;
    }
    return !is_ignored;
}

/* By the test of one shape, which the tests above prove. */
static bool is_hidden_by_any(vec from, vec target, const cq_occluders *occluders) {
    sight_line line;
    bool blocks = false;
    if (!aim_line(&line, from, vec_sub(target, from), occluders->clearance)) {
        return false;
    }
    for (size_t i = 0; i < occluders->view_count * SHAPES && !blocks; i++) {
        const cq_scene_view *view = &occluders->views[i / SHAPES];
        cq_shape shape;
        cq_scene_shape(view->scene, i % SHAPES, &shape);
        require_ok(is_listed(view, i % SHAPES) ? cq_shape_blocks(&line, &shape, &blocks) : CQ_OK);
    }
    return blocks;
}

static void expect_hits(const sight_screens *screens, vec from, const vec *targets, size_t at_once,
                        const cq_occluders *occluders, const bool *is_hidden) {
    cq_cone cone = all_round(from);
    for (size_t first = 0; first < TARGETS; first += at_once) {
        uint32_t hits[TARGETS];
        size_t count, next = 0;
        require_ok(
            cq_visible_by(screens, &cone, targets + first, at_once, occluders, hits, &count));
        for (size_t i = 0; i < at_once; i++) {
            bool is_seen = next < count && hits[next] == i;
            EXPECT(is_seen != is_hidden[first + i], "target %zu, of %zu at once", first + i,
                   at_once);
            next += is_seen;
        }
        EXPECT(next == count, "hits that are no targets");
    }
}

TABLE_TEST(scenes_hide_what_their_shapes_do_on_every_instruction_set, PLACINGS) {
    static clutter clutters[VIEWS];
    rng random = {test_seed(_i)};
    const placing *place = &PLACINGS[_i];
    int rounds = scaled(12), hidden = 0;
    for (int round = 0; round < rounds; round++) {
        bool on_lattice = round % 2, is_hidden[TARGETS];
        cq_scene_view views[VIEWS];
        const double clearances[] = {CQ_DEFAULT_CLEARANCE, 0, 2 * place->scale};
        cq_occluders occluders = {views, 1 + (size_t)below(&random, VIEWS), clearances[round % 3]};
        for (size_t i = 0; i < occluders.view_count; i++) {
            views[i] = make_clutter(&random, place, on_lattice, &clutters[i]);
        }
        vec from = placed(place, random_spot(&random, on_lattice)), targets[TARGETS];
        for (int i = 0; i < TARGETS; i++) {
            const cq_shape *shape = &clutters[0].shapes[i / 2];
            bool is_on_shape = i % 2 && shape->kind != CQ_HULL && shape->kind != CQ_CONE;
            targets[i] =
                is_on_shape ? shape->triangle[0] : placed(place, random_spot(&random, on_lattice));
            is_hidden[i] = is_hidden_by_any(from, targets[i], &occluders);
            hidden += is_hidden[i];
        }
        expect_hits(&cq_sight_screens_wide, from, targets, TARGETS, &occluders, is_hidden);
        for (const kernel_set *const *kernels = cq_usable_kernels(); *kernels; kernels++) {
            const sight_screens *screens = FOR_WIDTH_OF(*kernels, cq_sight_screens);
            expect_hits(screens, from, targets, TARGETS, &occluders, is_hidden);
            expect_hits(screens, from, targets, round % 4 < 2 ? 1 : 6, &occluders, is_hidden);
        }
        for (size_t i = 0; i < occluders.view_count; i++) {
            cq_scene_destroy(clutters[i].scene);
        }
    }
    EXPECT_MIXED(hidden, rounds * TARGETS, 0.15);
}
