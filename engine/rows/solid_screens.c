/* A first look at rows of boxes, triangles and capsules, in single precision. Compiled once for
 * each width, with LANES defined.
 *
 * A point of each shape steps towards the cone, for a few rounds. A row hits if that point gets
 * well within reach of the cone, and misses if a plane clears both by as much. The steps and the
 * planes are only guesses; those two tests alone decide, so the answer is the pair query's. */
#include "rows/float_solids.h"
#include "rows/open_rows.h"
#include "rows/triangle_contacts.h"

enum { GROUPS = BLOCK_ROWS / FLOAT_LANES, ROUNDS = 4 };

/* A step goes this many times as far as the plane that it is to cross. */
static const float OVERSHOOT = 1.25F;

typedef struct {
    solid_floats solid;
    vec_floats plane, plane_corner; /* a blend of the normals so far, and its lowest corner */
    vec_floats corner;              /* the lowest along the probe's normal */
    probe_floats probed;
    floats point_radius;
    float_mask hits, is_settled;
} solid_search;

static const group_layout LAYOUT = {FLOAT_LANES, sizeof(solid_search),
                                    offsetof(solid_search, probed.radial)};

ALWAYS_INLINE float_mask clears(const screen_cone *cone, const solid_floats *solid,
                                vec_floats normal, floats radial, vec_floats corner) {
    return floats_dot(normal, corner) - screen_extent(cone, radial, normal.z) >
           floats_fuse(solid->radius, floats_of(LONGEST_NORMAL), solid->doubt);
}

ALWAYS_INLINE void judge_point(const screen_cone *cone, cq_shape_kind kind, solid_search *at) {
    const solid_floats *solid = &at->solid;
    const probe_floats *probed = &at->probed;
    vec_floats corner = lowest_corner(kind, solid, probed->normal);
    float_mask hits =
        floats_fuse(probed->gap, floats_of(LONGEST_NORMAL), solid->doubt) < solid->radius;
    if (kind == CQ_BOX) {
        hits |= box_holds_foot(solid, probed);
    }
    at->is_settled = hits | clears(cone, solid, probed->normal, probed->radial, corner);
    at->hits = hits;
    at->corner = corner;
}

/* Each stage takes every group before the next, so that their waits overlap. */
static void try_points(const screen_cone *restrict cone, cq_shape_kind kind,
                       solid_search *restrict groups, size_t count, read_ahead *ahead) {
    for (solid_search *at = groups; at < groups + count; at++) {
        read_some(ahead);
        at->probed = screen_probe(cone, at->solid.point, at->point_radius);
    }
    for (solid_search *at = groups; at < groups + count; at++) {
        read_some(ahead);
        judge_point(cone, kind, at);
    }
}

ALWAYS_INLINE void step_points(cq_shape_kind kind, bool is_first, solid_search *groups,
                               size_t count) {
    for (solid_search *at = groups; at < groups + count; at++) {
        if (is_first) {
            at->plane = at->probed.normal;
            at->plane_corner = at->corner;
        }
        floats drop = (at->probed.gap - at->solid.radius + 10 * at->solid.doubt) * OVERSHOOT;
        lower_point(kind, at->probed.normal, at->corner, drop, &at->solid);
        at->point_radius = screen_radius(at->solid.point);
    }
}

/* The blend of the old plane and the new normal that is level with both their corners. */
ALWAYS_INLINE void try_blends(const screen_cone *cone, cq_shape_kind kind, solid_search *groups,
                              size_t count) {
    for (solid_search *at = groups; at < groups + count; at++) {
        vec_floats edge = vec_floats_sub(at->corner, at->plane_corner);
        floats old = floats_dot(at->plane, edge);
        floats share = old * floats_rough_inverse(old - floats_dot(at->probed.normal, edge));
        vec_floats blend =
            vec_floats_between(at->plane, at->probed.normal, floats_within_unit(share));
        at->plane = vec_floats_scale(
            blend, floats_rough_inverse_root(floats_dot(blend, blend) + SCREEN_TINY));
    }
    for (solid_search *at = groups; at < groups + count; at++) {
        at->plane_corner = lowest_corner(kind, &at->solid, at->plane);
        at->is_settled |=
            clears(cone, &at->solid, at->plane, floats_across(at->plane), at->plane_corner);
    }
}

row_set FOR_THIS_WIDTH(cq_screen_solids)(const cq_cone *cone, cq_shape_kind kind, const char *rows,
                                         size_t count, row_set *hits) {
    const screen_cone rounded = screen_cone_from(cone);
    size_t stride = cq_row_columns(kind) * sizeof(double);
    solid_search groups[GROUPS];
    row_set valid = 0;
    for (size_t i = 0; i < count / FLOAT_LANES; i++) {
        valid |=
            (row_set)load_solids(&rounded, kind, rows + i * FLOAT_LANES * stride, &groups[i].solid)
            << i * FLOAT_LANES;
        groups[i].point_radius = screen_radius(groups[i].solid.point);
    }
    read_ahead ahead = next_block(rows, count, stride);
    open_rows left;
    start_rounds(&left, count / FLOAT_LANES, valid);
    row_set answered = *hits = 0;
    for (int round = 0; round < ROUNDS && left.open; round++) {
        if (round > 0) {
            /* Moving a row costs about as much as a round. */
            if (__builtin_popcountll(left.open) <= BLOCK_ROWS / 2) {
                close_ranks(&left, groups, LAYOUT);
            }
            step_points(kind, round == 1, groups, left.groups);
        }
        try_points(&rounded, kind, groups, left.groups, &ahead);
        if (round > 0) {
            try_blends(&rounded, kind, groups, left.groups);
        }
        row_set hit = 0, settled = 0;
        for (size_t i = 0; i < left.groups; i++) {
            hit |= (row_set)floats_bits(groups[i].hits) << i * FLOAT_LANES;
            settled |= (row_set)floats_bits(groups[i].is_settled) << i * FLOAT_LANES;
        }
        *hits |= rows_in(&left, hit & left.open);
        answered |= rows_in(&left, settled & left.open);
        left.open &= ~settled;
    }
    row_set contacts = kind == CQ_TRIANGLE ? touching_triangles(cone, rows, valid & ~answered) : 0;
    *hits |= contacts;
    return answered | contacts;
}
