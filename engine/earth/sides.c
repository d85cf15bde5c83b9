/* Where a face crosses the limb or the range, a polynomial of degree 4 or 8 is zero. Its turning
 * points part the crossings, however close they are; each is then found on a function that loses
 * fewer digits. */
#include "earth/sides.h"

#include "cone/frame.h"
#include "math/tolerance.h"

enum { MOST_GROWTH = 64 };

typedef struct {
    seen_side *side;
    const cq_cone *cone;
    const vantage *view;
    int face, faces;
    ray_curve local, rays; /* of the whole face */
    side_stretch stretch;  /* that is being looked at, about the anchor */
    double anchor;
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

static polynomial approach_along(const ray_curve *rays, const vantage *view) {
    polynomial approach = {2, {0}};
    for (int i = 0; i < 3; i++) {
        approach.terms[i] = vec_dot(rays->terms[i], view->vertex);
    }
    return approach;
}

static polynomial depth_along(const ray_curve *rays, const vantage *view) {
    static const polynomial ONE = {0, {1}};
    polynomial depth = {0}, square = square_along(rays);
    if (is_low(view)) {
        polynomial approach = approach_along(rays, view);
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
static polynomial range_crossings(const side_stretch *stretch, const vantage *view) {
    polynomial true_square = square_along(&stretch->local), square = square_along(&stretch->rays);
    polynomial even = {4, {0}}, odd = {0}, both = {0};
    double range_square = view->range * view->range;
    for (int i = 0; i <= 4; i++) {
        even.terms[i] = range_square * square.terms[i] + view->power * true_square.terms[i];
    }
    cq_add_product(&odd, 4 * range_square, &stretch->approach, &stretch->approach);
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

static void keep(side_search *search, double from, double to) {
    seen_side *side = search->side;
    if (side->count == MAX_SIDE_STRETCHES) {
        search->is_full = true;
        return;
    }
    side_stretch *kept = &side->stretches[side->count++];
    *kept = search->stretch;
    kept->from = from;
    kept->to = to;
    kept->follows_gap = search->is_in_gap;
    kept->start_turn = (search->face + (search->anchor + from + 1) / 2) / search->faces;
    kept->end_turn = (search->face + (search->anchor + to + 1) / 2) / search->faces;
    search->is_in_gap = false;
}

static double range_to_spare(const void *context, double t) {
    const side_search *search = context;
    const side_stretch *stretch = &search->stretch;
    double root = sqrt(greater(polynomial_at(&stretch->depth, t), 0));
    double reach = search->view->power / (root - polynomial_at(&stretch->approach, t));
    return search->view->range - reach * vec_length(ray_at(&stretch->local, t));
}

static double depth_at(const void *context, double t) {
    const side_search *search = context;
    return depth_of(search->view, ray_at(&search->rays, t));
}

/* Narrows the ends to where a function with at most one root between them is positive. False if
 * that is nowhere. */
static bool narrow_to_positive(real_function *function, const side_search *search,
                               function_point *low, function_point *high) {
    if (low->value <= 0 && high->value <= 0) {
        return false;
    }
    if (low->value <= 0 || high->value <= 0) {
        *(low->value <= 0 ? low : high) =
            (function_point){cq_root_between(function, search, *low, *high), 0};
    }
    return low->x < high->x;
}

/* The stretch is cut only where it crosses the range, and not at each turning point. */
static void keep_within_range(side_search *search, double from, double to) {
    polynomial crossings = range_crossings(&search->stretch, search->view);
    double ends[MAX_DEGREE + 1], least_spare = GROUND_ROUNDING * search->view->range;
    int count = cq_monotone_stretches(&crossings, from, to, ends);
    size_t earlier = search->side->count;
    function_point next = {from, range_to_spare(search, from)};
    for (int i = 1; i < count; i++) {
        function_point low = next, high = {ends[i], range_to_spare(search, ends[i])};
        next = high;
        if (!narrow_to_positive(range_to_spare, search, &low, &high) ||
            greater(low.value, high.value) <= least_spare) {
            search->is_in_gap |= ends[i - 1] < ends[i];
            continue;
        }
        search->is_in_gap |= low.x > ends[i - 1];
        if (!search->is_in_gap && search->side->count > earlier) {
            low.x = search->side->stretches[--search->side->count].from;
            search->is_in_gap = search->side->stretches[search->side->count].follows_gap;
        }
        keep(search, low.x, high.x);
        search->is_in_gap = high.x < ends[i];
    }
}

static bool is_grazing(const side_search *search, function_point depth) {
    vec ray = ray_at(&search->rays, depth.x);
    return depth.value <= 2 * GROUND_ROUNDING * sqrt(search->view->power) * vec_dot(ray, ray);
}

static void set_anchor(side_search *search, double anchor, bool is_on_limb) {
    side_stretch *stretch = &search->stretch;
    search->anchor = anchor;
    stretch->is_from_limb = is_on_limb;
    stretch->local = curve_about(&search->local, anchor);
    stretch->rays = cq_stretched_curve(&stretch->local, search->cone, search->view);
    stretch->approach = approach_along(&stretch->rays, search->view);
    stretch->depth = depth_along(&stretch->rays, search->view);
    if (is_on_limb) {
        stretch->depth.terms[0] = 0;
    }
}

/* The depth only rises or only falls from one end to the other. An end that grazes is put on the
 * limb, so that it meets the rim if the stretch beyond it is dropped. */
static void keep_within_limb(side_search *search, double from, double to) {
    function_point low = {from, depth_at(search, from)}, high = {to, depth_at(search, to)};
    bool is_within = narrow_to_positive(depth_at, search, &low, &high);
    bool low_grazes = is_grazing(search, low), high_grazes = is_grazing(search, high);
    if (!is_within || (low_grazes && high_grazes) ||
        vec_dot(ray_at(&search->rays, (low.x + high.x) / 2), search->view->vertex) >= 0) {
        search->is_in_gap = true;
        return;
    }
    double anchor = low_grazes ? low.x : high_grazes ? high.x : clamp(0, low.x, high.x);
    set_anchor(search, anchor, low_grazes || high_grazes);
    search->is_in_gap |= low.x > from;
    (isinf(search->view->range) ? keep : keep_within_range)(search, low.x - anchor,
                                                            high.x - anchor);
    search->is_in_gap |= high.x < to;
}

/* The rays of a very wide face differ hugely in length, and one anchor cannot serve them all. This
 * is the first parameter after `from` by which they have grown or shrunk by the most allowed. */
static double next_scale(const ray_curve *face, double from) {
    double next = 1, finest = vec_length(face->terms[0]) / vec_length(face->terms[1]);
    for (int64_t parts = MOST_GROWTH; (double)parts * finest < 1; parts *= MOST_GROWTH) {
        double scale = 1 / (double)parts;
        next = scale > from ? lesser(next, scale) : next;
        next = -scale > from ? lesser(next, -scale) : next;
    }
    return next;
}

static void search_face(side_search *search) {
    polynomial depth = depth_along(&search->rays, search->view);
    double from = -1, ends[MAX_DEGREE + 1];
    int count = cq_monotone_stretches(&depth, -1, 1, ends);
    for (int i = 1; i < count; i++) {
        while (from < ends[i]) {
            double to = lesser(ends[i], next_scale(&search->local, from));
            keep_within_limb(search, from, to);
            from = to;
        }
    }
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
        search_face(&search);
    }
    if (side->count > 0) {
        side->stretches[0].follows_gap |= search.is_in_gap;
    }
    return !search.is_full;
}
