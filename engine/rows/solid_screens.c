/* A first look at rows of boxes, triangles and capsules, in single precision. Compiled once for
 * each width, with LANES defined.
 *
 * A point of each shape steps towards the cone, for a few rounds. A row hits if that point gets
 * well within reach of the cone, and misses if a plane clears both by as much. The steps and the
 * planes are only guesses; those two tests alone decide, so the answer is the pair query's. */
#include "rows/float_cone.h"
#include "rows/open_rows.h"
#include "rows/triangle_contacts.h"

enum { GROUPS = BLOCK_ROWS / FLOAT_LANES, ROUNDS = 4 };

/* Some 150 roundings; a quarter of that can be a box's axes' want of squareness. */
static const float DOUBT_PER_REACH = 1e-5F, MOST_SKEW = 2e-6F;

/* A step goes this many times as far as the plane that it is to cross. */
static const float OVERSHOOT = 1.25F;

static const float TINY = 1e-18F;

typedef struct {
    /* A triangle's corners; a capsule's ends; or a box's axes, with its centre and half extents. */
    vec_floats parts[3], center;
    floats halves[3], place[3]; /* and its point, along its axes */
    floats radius;
    floats doubt;

    vec_floats point;
    floats point_radius;
    vec_floats plane, plane_corner; /* a blend of the normals so far */

    /* From here on, nothing is kept between rounds. */
    vec_floats normal, corner; /* the cone's normal at the point, and the shape's lowest corner */
    floats gap, radial;
    float_mask hits, misses;
} solid_floats;

static const group_layout LAYOUT = {FLOAT_LANES, sizeof(solid_floats),
                                    offsetof(solid_floats, normal)};

ALWAYS_INLINE float_mask is_square(const floats axes[9]) {
    vec_floats a = {axes[0], axes[1], axes[2]}, b = {axes[3], axes[4], axes[5]};
    vec_floats c = {axes[6], axes[7], axes[8]};
    const floats errors[6] = {floats_dot(a, a) - 1, floats_dot(b, b) - 1, floats_dot(c, c) - 1,
                              floats_dot(a, b),     floats_dot(b, c),     floats_dot(c, a)};
    floats square = errors[0] * errors[0];
    for (int i = 1; i < 6; i++) {
        square = floats_fuse(errors[i], errors[i], square);
    }
    return square <= MOST_SKEW * MOST_SKEW;
}

ALWAYS_INLINE vec_floats point_of_box(const solid_floats *at, const floats place[3]) {
    vec_floats point = at->center;
    for (int i = 0; i < 3; i++) {
        point = vec_floats_along(point, place[i], at->parts[i]);
    }
    return point;
}

/* At the box's point nearest to the axis at its own height, or a little inside the caps. */
ALWAYS_INLINE void start_by_axis(const screen_cone *cone, floats reach, solid_floats *at) {
    floats top = floats_lesser(cone->near_height + reach,
                               floats_of(cone->range > 0 ? cone->range : cone->far_height));
    floats inset = (top - cone->near_height) * 0.1F;
    floats height = floats_clamp(at->center.z, cone->near_height + inset, top - inset);
    vec_floats way = {-at->center.x, -at->center.y, height - at->center.z};
    for (int i = 0; i < 3; i++) {
        at->place[i] = floats_clamp(floats_dot(way, at->parts[i]), -at->halves[i], at->halves[i]);
    }
    at->point = point_of_box(at, at->place);
}

/* Each of these returns a length that no point of the shape is beyond. A sign bit refuses a
 * negative size that is too small for a float. */
ALWAYS_INLINE floats load_boxes(const screen_cone *cone, const char *rows, solid_floats *at,
                                float_mask *is_valid) {
    const size_t stride = 15 * sizeof(double);
    const double_quad zero = {0};
    floats columns[15];
    load_float_columns(rows, stride, &cone->origin, columns);
    load_float_columns(rows + 4 * sizeof(double), stride, &zero, columns + 4);
    load_float_columns(rows + 8 * sizeof(double), stride, &zero, columns + 8);
    load_float_columns(rows + 11 * sizeof(double), stride, &zero, columns + 11);
    at->center = in_screen_frame(cone, columns);
    at->radius = floats_of(0);
    *is_valid = is_square(columns + 3);
    floats reach = floats_taxicab(at->center);
    for (int i = 0; i < 3; i++) {
        at->parts[i] = in_screen_frame(cone, columns + 3 + 3 * i);
        at->halves[i] = columns[12 + i];
        *is_valid &= (float_mask)columns[12 + i] >= 0;
        reach += columns[12 + i];
    }
    start_by_axis(cone, reach, at);
    return reach;
}

ALWAYS_INLINE floats load_corners(const screen_cone *cone, bool is_triangle, const char *rows,
                                  solid_floats *at, float_mask *is_valid) {
    const size_t stride = (is_triangle ? 9 : 7) * sizeof(double);
    floats columns[4];
    for (size_t i = 0; i < 2; i++) {
        load_float_columns(rows + 3 * i * sizeof(double), stride, &cone->origin, columns);
        at->parts[i] = in_screen_frame(cone, columns);
    }
    at->radius = is_triangle ? floats_of(0) : columns[3];
    *is_valid = (float_mask)at->radius >= 0;
    at->point = vec_floats_between(at->parts[0], at->parts[1], floats_of(0.5F));
    floats reach = floats_taxicab(at->parts[0]) + floats_taxicab(at->parts[1]) + at->radius;
    if (is_triangle) {
        const double_quad origin = {0, cone->origin[0], cone->origin[1], cone->origin[2]};
        load_float_columns(rows + 5 * sizeof(double), stride, &origin, columns);
        at->parts[2] = in_screen_frame(cone, columns + 1);
        at->point = vec_floats_between(at->point, at->parts[2], floats_of(1.0F / 3));
        reach += floats_taxicab(at->parts[2]);
    }
    return reach;
}

/* Returns the rows that are surely valid. */
static unsigned load_solids(const screen_cone *cone, cq_shape_kind kind, const char *rows,
                            solid_floats *at) {
    float_mask is_valid;
    floats reach = kind == CQ_BOX ? load_boxes(cone, rows, at, &is_valid)
                                  : load_corners(cone, kind == CQ_TRIANGLE, rows, at, &is_valid);
    at->doubt =
        (reach + (cone->near_height + cone->near_radius)) * DOUBT_PER_REACH + cone->least_gap;
    at->point_radius = floats_across(at->point) + TINY;
    return floats_bits(is_valid & (reach < (float)SCREEN_MOST_SIZE));
}

/* The shape's point that is least along a direction, before its radius is added. */
ALWAYS_INLINE vec_floats lowest_corner(cq_shape_kind kind, const solid_floats *at,
                                       vec_floats direction) {
    floats heights[3] = {floats_dot(direction, at->parts[0]), floats_dot(direction, at->parts[1])};
    if (kind != CQ_CAPSULE) {
        heights[2] = floats_dot(direction, at->parts[2]);
    }
    if (kind == CQ_BOX) {
        floats place[3];
        for (int i = 0; i < 3; i++) {
            place[i] = floats_flipped_by(-at->halves[i], heights[i]);
        }
        return point_of_box(at, place);
    }
    vec_floats corner = vec_floats_select(heights[0] < heights[1], at->parts[0], at->parts[1]);
    return kind == CQ_CAPSULE
               ? corner
               : vec_floats_select(heights[2] < floats_lesser(heights[0], heights[1]), at->parts[2],
                                   corner);
}

/* The normal's direction is right to a rounding, but its length only roughly. */
ALWAYS_INLINE void probe_points(const screen_cone *cone, solid_floats *at) {
    const floats sine = floats_of(cone->sine), cosine = floats_of(cone->cosine);
    floats radius = at->point_radius, height = at->point.z;
    profile_floats view = view_profile(cone, radius, height);
    float_mask by_rim = view.outwards > 0, by_side = view.side == view.planes;
    float_mask by_top = view.above == view.planes;
    floats radial = floats_where(by_side, cosine);
    floats axial =
        floats_select(by_side, -sine, floats_select(by_top, floats_of(1), floats_of(-1)));
    if (cone->range > 0) {
        radial = floats_select(by_top, radius, radial);
        axial = floats_select(by_top, height, axial);
    }
    radial = floats_select(by_rim, floats_fuse(view.side, cosine, view.past * sine), radial);
    axial = floats_select(by_rim, floats_fuse(view.past, cosine, -view.side * sine), axial);
    floats square = floats_fuse(radial, radial, floats_fuse(axial, axial, floats_of(TINY * TINY)));
    floats scale = floats_rough_inverse_root(square) * floats_rough_inverse(radius);
    floats spread = radial * scale;
    at->radial = radius * spread;
    at->normal = (vec_floats){at->point.x * spread, at->point.y * spread, radius * scale * axial};
    at->gap = floats_select(by_rim, floats_sqrt(square), view.planes);
    at->hits = at->gap < at->radius - at->doubt;
    at->misses = (float_mask){0};
}

/* Down the normal, as far as the box's faces allow. A cone that is thin, or small beside the box,
 * is likelier to be caught by its own nearest point. */
ALWAYS_INLINE void step_in_box(floats wanted, solid_floats *at) {
    floats slopes[3], excess = floats_of(-INFINITY), free = floats_of(TINY);
    for (int i = 0; i < 3; i++) {
        slopes[i] = floats_dot(at->normal, at->parts[i]);
        excess = floats_greater(excess, floats_abs(floats_fuse(-at->gap, slopes[i], at->place[i])) -
                                            at->halves[i]);
        free += floats_where(at->place[i] != floats_flipped_by(-at->halves[i], slopes[i]),
                             slopes[i] * slopes[i]);
    }
    at->hits |=
        excess < -floats_fuse(floats_abs(at->gap), floats_of(LONGEST_NORMAL - 1), at->doubt);
    floats stride = wanted * floats_rough_inverse(free);
    for (int i = 0; i < 3; i++) {
        at->place[i] = floats_clamp(floats_fuse(stride, slopes[i], at->place[i]), -at->halves[i],
                                    at->halves[i]);
    }
    at->point = point_of_box(at, at->place);
}

ALWAYS_INLINE void try_plane(const screen_cone *cone, vec_floats normal, floats radial,
                             vec_floats corner, solid_floats *at) {
    at->misses |= floats_dot(normal, corner) - screen_extent(cone, radial, normal.z) >
                  floats_fuse(at->radius, floats_of(LONGEST_NORMAL), at->doubt);
}

ALWAYS_INLINE void step_points(const screen_cone *cone, cq_shape_kind kind, solid_floats *at) {
    at->corner = lowest_corner(kind, at, at->normal);
    try_plane(cone, at->normal, at->radial, at->corner, at);
    floats wanted = (at->gap - at->radius + 10 * at->doubt) * -OVERSHOOT;
    if (kind == CQ_BOX) {
        step_in_box(wanted, at);
    } else {
        vec_floats way = vec_floats_sub(at->corner, at->point);
        floats share = wanted * floats_rough_inverse(floats_dot(at->normal, way));
        at->point = vec_floats_along(at->point, floats_within_unit(share), way);
    }
    at->point_radius = floats_across(at->point) + TINY;
}

/* The blend of the old plane and the new normal that is level with both their corners. */
ALWAYS_INLINE void blend_planes(solid_floats *at) {
    vec_floats edge = vec_floats_sub(at->corner, at->plane_corner);
    floats old = floats_dot(at->plane, edge),
           share = old * floats_rough_inverse(old - floats_dot(at->normal, edge));
    vec_floats blend = vec_floats_between(at->plane, at->normal, floats_within_unit(share));
    at->plane = vec_floats_scale(blend, floats_rough_inverse_root(floats_dot(blend, blend) + TINY));
}

/* Each stage takes every group before the next, so that their waits overlap. */
static void run_round(const screen_cone *cone, cq_shape_kind kind, bool is_first,
                      solid_floats *solids, size_t count) {
    for (solid_floats *at = solids; at < solids + count; at++) {
        probe_points(cone, at);
    }
    for (solid_floats *at = solids; at < solids + count; at++) {
        step_points(cone, kind, at);
    }
    for (solid_floats *at = solids; at < solids + count && is_first; at++) {
        at->plane = at->normal;
        at->plane_corner = at->corner;
    }
    for (solid_floats *at = solids; at < solids + count && !is_first; at++) {
        blend_planes(at);
    }
    for (solid_floats *at = solids; at < solids + count && !is_first; at++) {
        at->plane_corner = lowest_corner(kind, at, at->plane);
        try_plane(cone, at->plane, floats_across(at->plane), at->plane_corner, at);
    }
}

row_set FOR_THIS_WIDTH(cq_screen_solids)(const cq_cone *cone, cq_shape_kind kind, const char *rows,
                                         size_t count, row_set *hits) {
    const screen_cone rounded = screen_cone_from(cone);
    size_t groups = count / FLOAT_LANES, stride = cq_row_columns(kind) * sizeof(double);
    solid_floats solids[GROUPS];
    row_set valid = 0;
    for (size_t i = 0; i < groups; i++) {
        valid |= (row_set)load_solids(&rounded, kind, rows + i * FLOAT_LANES * stride, &solids[i])
                 << i * FLOAT_LANES;
    }
    open_rows left;
    start_rounds(&left, groups, valid);
    row_set answered = *hits = 0;
    for (int round = 0; round < ROUNDS && left.open; round++) {
        /* Moving a row costs about as much as a round. */
        if (round > 0 && __builtin_popcountll(left.open) <= BLOCK_ROWS / 2) {
            close_ranks(&left, solids, LAYOUT);
        }
        run_round(&rounded, kind, round == 0, solids, left.groups);
        row_set hit = 0, settled = 0;
        for (size_t i = 0; i < left.groups; i++) {
            hit |= (row_set)floats_bits(solids[i].hits) << i * FLOAT_LANES;
            settled |= (row_set)floats_bits(solids[i].hits | solids[i].misses) << i * FLOAT_LANES;
        }
        *hits |= rows_in(&left, hit & left.open);
        answered |= rows_in(&left, settled & left.open);
        left.open &= ~settled;
    }
    row_set contacts = kind == CQ_TRIANGLE ? touching_triangles(cone, rows, valid & ~answered) : 0;
    *hits |= contacts;
    return answered | contacts;
}
