/* Where a face crosses the limb or the range, a polynomial of degree 4 or 8 is zero. Its turning
 * points part the crossings, however close they are; each is then found on a function that loses
 * fewer digits. */
#include "earth/sides.h"

#include "cone/frame.h"
#include "math/tolerance.h"

typedef struct {
    seen_side *side;
    const cq_cone *cone;
    const vantage *view;
    int face, faces;
    ray_curve local, rays; /* of the whole face */
    bool is_in_gap, is_full;
} side_search;

ray_curve cq_stretched_curve(const ray_curve *local, const cq_cone *cone, const vantage *view) {
    ray_curve rays;
    for (int i = 0; i < 3; i++) {
        rays.terms[i] = stretched(view, world_direction(cone, local->terms[i]));
    }
    return rays;
}

static polynomial square_along(const ray_curve *curve) {
    vec a = curve->terms[0], b = curve->terms[1], c = curve->terms[2];
    return (polynomial){4,
                        {vec_dot(a, a), 2 * vec_dot(a, b), vec_dot(b, b) + 2 * vec_dot(a, c),
                         2 * vec_dot(b, c), vec_dot(c, c)}};
}

polynomial cq_approach_along(const ray_curve *rays, const vantage *view) {
    polynomial approach = {2, {0}};
    for (int i = 0; i < 3; i++) {
        approach.terms[i] = vec_dot(rays->terms[i], view->vertex);
    }
    return approach;
}

polynomial cq_depth_along(const ray_curve *rays, const vantage *view) {
    static const polynomial ONE = {0, {1}};
    polynomial depth = {0}, square = square_along(rays);
    if (is_low(view)) {
        polynomial approach = cq_approach_along(rays, view);
        cq_add_product(&depth, 1, &approach, &approach);
        cq_add_product(&depth, -view->power, &square, &ONE);
        return depth;
    }
    ray_curve moments;
    for (int i = 0; i < 3; i++) {
        moments.terms[i] = vec_cross(rays->terms[i], view->vertex);
    }
    polynomial miss = square_along(&moments);
    cq_add_product(&square, -1, &miss, &ONE);
    return square;
}

/* Zero where the point at the range is on the body, on its near side or its far one. */
static polynomial range_crossings(const ray_curve *local, const ray_curve *rays,
                                  const vantage *view) {
    polynomial true_square = square_along(local), square = square_along(rays);
    polynomial approach = cq_approach_along(rays, view), even = {4, {0}}, odd = {0}, both = {0};
    double range_square = view->range * view->range;
    for (int i = 0; i <= 4; i++) {
        even.terms[i] = range_square * square.terms[i] + view->power * true_square.terms[i];
    }
    cq_add_product(&odd, 4 * range_square, &approach, &approach);
    cq_add_product(&both, 1, &even, &even);
    cq_add_product(&both, -1, &odd, &true_square);
    return both;
}

static ray_curve curve_about(const ray_curve *curve, double anchor) {
    return (ray_curve){{ray_at(curve, anchor),
                        vec_along(curve->terms[1], 2 * anchor, curve->terms[2]), curve->terms[2]}};
}

/* Half an ellipse or one edge of a rectangle, from left to right as seen from the axis. A very wide
 * one does most of its turning near a parameter of 0, where doubles are dense. */
static ray_curve face_of(const cq_cone *cone, const double tangents[2], int face) {
    double wide = tangents[0], tall = tangents[1];
    if (cone->aperture != CQ_APERTURE_RECTANGLE) {
        double sign = face ? -1 : 1;
        return (ray_curve){{{0, sign * tall, 1}, {2 * sign * wide, 0, 0}, {0, -sign * tall, 1}}};
    }
    double sign = face < 2 ? 1 : -1;
    return face % 2 ? (ray_curve){{{sign * wide, 0, 1}, {0, -sign * tall, 0}}}
                    : (ray_curve){{{0, sign * tall, 1}, {sign * wide, 0, 0}}};
}

static void keep(side_search *search, side_stretch stretch, double anchor) {
    seen_side *side = search->side;
    if (side->count == MAX_SIDE_STRETCHES) {
        search->is_full = true;
        return;
    }
    stretch.follows_gap = search->is_in_gap;
    stretch.start_turn = (search->face + (anchor + stretch.from + 1) / 2) / search->faces;
    stretch.end_turn = (search->face + (anchor + stretch.to + 1) / 2) / search->faces;
    side->stretches[side->count++] = stretch;
    search->is_in_gap = false;
}

typedef struct {
    const vantage *view;
    ray_curve rays;
} ray_fan;

static double range_to_spare(const void *context, double t) {
    const ray_fan *fan = context;
    vec ray = ray_at(&fan->rays, t);
    return fan->view->range - reach_of(fan->view, ray) * vec_length(unstretched(fan->view, ray));
}

static double depth_at(const void *context, double t) {
    const ray_fan *fan = context;
    return depth_of(fan->view, ray_at(&fan->rays, t));
}

/* Narrows the ends to where a function with at most one root between them is positive. False if
 * that is nowhere. */
static bool narrow_to_positive(real_function *function, const ray_fan *fan, function_point *low,
                               function_point *high) {
    if (low->value <= 0 && high->value <= 0) {
        return false;
    }
    if (low->value <= 0 || high->value <= 0) {
        *(low->value <= 0 ? low : high) =
            (function_point){cq_root_between(function, fan, *low, *high), 0};
    }
    return low->x < high->x;
}

static void keep_within_range(side_search *search, side_stretch stretch, double anchor) {
    const vantage *view = search->view;
    ray_fan fan = {view, cq_stretched_curve(&stretch.local, search->cone, view)};
    polynomial crossings = range_crossings(&stretch.local, &fan.rays, view);
    double ends[MAX_DEGREE + 1];
    int count = cq_monotone_stretches(&crossings, stretch.from, stretch.to, ends);
    function_point next = {ends[0], range_to_spare(&fan, ends[0])};
    bool is_open = false;
    for (int i = 1; i < count; i++) {
        function_point low = next, high = {ends[i], range_to_spare(&fan, ends[i])};
        next = high;
        if (ends[i - 1] == ends[i]) {
            continue;
        }
        bool is_seen = narrow_to_positive(range_to_spare, &fan, &low, &high) &&
                       range_to_spare(&fan, (low.x + high.x) / 2) > GROUND_ROUNDING * view->range;
        if (!is_seen || low.x > ends[i - 1]) {
            if (is_open) {
                keep(search, stretch, anchor);
            }
            is_open = false;
            search->is_in_gap = true;
        }
        if (is_seen) {
            stretch.from = is_open ? stretch.from : low.x;
            stretch.to = high.x;
            is_open = true;
        }
        if (is_seen && high.x < ends[i]) {
            keep(search, stretch, anchor);
            is_open = false;
            search->is_in_gap = true;
        }
    }
    if (is_open) {
        keep(search, stretch, anchor);
    }
}

/* The depth of a ray that is inside the limb by an angle of GROUND_ROUNDING. */
static double grazing_depth(const ray_fan *fan, double t) {
    vec ray = ray_at(&fan->rays, t);
    return 2 * GROUND_ROUNDING * sqrt(fan->view->power) * vec_dot(ray, ray);
}

/* The depth only rises or only falls from one end to the other. */
static void keep_within_limb(side_search *search, double from, double to) {
    ray_fan fan = {search->view, search->rays};
    function_point low = {from, depth_at(&fan, from)}, high = {to, depth_at(&fan, to)};
    bool is_seen = narrow_to_positive(depth_at, &fan, &low, &high);
    double middle = (low.x + high.x) / 2;
    if (!is_seen || depth_at(&fan, middle) <= grazing_depth(&fan, middle) ||
        vec_dot(ray_at(&fan.rays, middle), fan.view->vertex) >= 0) {
        search->is_in_gap = true;
        return;
    }
    function_point shallow = low.value < high.value ? low : high;
    bool is_from_limb = shallow.value <= 4 * grazing_depth(&fan, shallow.x);
    double anchor = is_from_limb ? shallow.x : clamp(0, low.x, high.x);
    side_stretch stretch = {.local = curve_about(&search->local, anchor),
                            .from = low.x - anchor,
                            .to = high.x - anchor,
                            .is_from_limb = is_from_limb};
    search->is_in_gap |= low.x > from;
    if (isinf(fan.view->range)) {
        keep(search, stretch, anchor);
    } else {
        keep_within_range(search, stretch, anchor);
    }
    search->is_in_gap |= high.x < to;
}

bool cq_find_seen_side(seen_side *side, const cq_cone *cone, const vantage *view) {
    side_search search = {.side = side,
                          .cone = cone,
                          .view = view,
                          .faces = cone->aperture == CQ_APERTURE_RECTANGLE ? FACES : 2};
    side->count = 0;
    for (int i = 0; i < 2; i++) {
        bool is_round = cone->aperture == CQ_APERTURE_ROUND;
        side->tangents[i] = clamp(is_round ? cone->sine / cone->cosine : cone->tangents[i],
                                  LEAST_TANGENT, MOST_FOOTPRINT_TANGENT);
    }
    for (; search.face < search.faces; search.face++) {
        search.local = face_of(cone, side->tangents, search.face);
        search.rays = cq_stretched_curve(&search.local, cone, view);
        polynomial depth = cq_depth_along(&search.rays, view);
        double ends[MAX_DEGREE + 1];
        int count = cq_monotone_stretches(&depth, -1, 1, ends);
        for (int i = 1; i < count; i++) {
            if (ends[i - 1] < ends[i]) {
                keep_within_limb(&search, ends[i - 1], ends[i]);
            }
        }
    }
    if (side->count > 0) {
        side->stretches[0].follows_gap |= search.is_in_gap;
    }
    return !search.is_full;
}
