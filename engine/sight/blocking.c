#include "sight/blocking.h"
#include "shapes/ellipsoid.h"

/* A triangle or segment in the line's frame, and the thin box there that stands for the line. */
typedef struct {
    vec corners[3];
    double gap, low, high;
} outline;

ALWAYS_INLINE vec in_frame(const sight_line *line, const vec *point, double *size) {
    const unsigned *axes = line->axes;
    vec from = {coordinate(point, axes[0]) - coordinate(&line->origin, axes[0]),
                coordinate(point, axes[1]) - coordinate(&line->origin, axes[1]),
                coordinate(point, axes[2]) - coordinate(&line->origin, axes[2])};
    *size = greater(*size, largest_coordinate(from));
    return (vec){from.x - line->slopes[0] * from.z, from.y - line->slopes[1] * from.z, from.z};
}

ALWAYS_INLINE outline outline_of(const sight_line *line, const vec *a, const vec *b, const vec *c) {
    double size = 0, depth = coordinate(&line->span, line->axes[2]);
    vec first = in_frame(line, a, &size), second = in_frame(line, b, &size);
    vec third = in_frame(line, c, &size);
    double gap = sight_gap(size), start = line->first * depth, end = line->last * depth;
    return (outline){
        {first, second, third}, gap, lesser(start, end) - gap, greater(start, end) + gap};
}

/* Rounding can make a polygon cross a plane more than twice, so six cuts can leave this many. */
enum { MOST_CORNERS = 28 };

/* Keeps the part where side * coordinate <= limit, and returns its number of corners. */
static unsigned cut(const vec *corners, unsigned count, unsigned axis, double side, double limit,
                    vec *kept) {
    unsigned kept_count = 0;
    for (unsigned i = 0; i < count; i++) {
        const vec *from = &corners[i], *to = &corners[(i + 1) % count];
        double before = side * coordinate(from, axis) - limit;
        double after = side * coordinate(to, axis) - limit;
        if (before <= 0) {
            kept[kept_count++] = *from;
        }
        if ((before <= 0) != (after <= 0)) {
            kept[kept_count++] = vec_along(*from, before / (before - after), vec_sub(*to, *from));
        }
    }
    return kept_count;
}

/* Cuts the outline down to the box. That needs no normal, so it is as good for a sliver, or for a
 * triangle seen edge on, as for any other. */
static bool reaches_box(const outline *shape) {
    vec corners[MOST_CORNERS], half_cut[MOST_CORNERS];
    memcpy(corners, shape->corners, sizeof shape->corners);
    unsigned count = 3;
    for (unsigned axis = 0; axis < 3; axis++) {
        count = cut(corners, count, axis, 1, axis == 2 ? shape->high : shape->gap, half_cut);
        count = cut(half_cut, count, axis, -1, axis == 2 ? -shape->low : shape->gap, corners);
    }
    return count > 0;
}

static inline double area_from_line(vec from, vec to) {
    return from.x * to.y - from.y * to.x;
}

static inline double offset_from_line(vec corner) {
    return greater(fabs(corner.x), fabs(corner.y));
}

/* The areas that the line makes with the edges settle all but what is within rounding of contact.
 */
bool cq_triangle_blocks(const sight_line *line, const vec *a, const vec *b, const vec *c) {
    outline shape = outline_of(line, a, b, c);
    vec p = shape.corners[0], q = shape.corners[1], r = shape.corners[2];
    vec areas = {area_from_line(q, r), area_from_line(r, p), area_from_line(p, q)};
    double width = greater(greater(offset_from_line(p), offset_from_line(q)), offset_from_line(r));
    double doubt = AREA_DOUBT_PER_GAP * shape.gap * (width + shape.gap);
    double least = lesser(lesser(areas.x, areas.y), areas.z);
    double most = greater(greater(areas.x, areas.y), areas.z);
    if (lesser(-least, most) > doubt) {
        return false;
    }
    if (greater(least, -most) > doubt) {
        vec rises = {0, q.z - p.z, r.z - p.z};
        double per_area = 1 / (areas.x + areas.y + areas.z);
        double depth = p.z + vec_dot(areas, rises) * per_area;
        double inside = lesser(depth - shape.low, shape.high - depth);
        if (fabs(inside) > 2 * shape.gap + 6 * doubt * fabs(per_area) * largest_coordinate(rises)) {
            return inside > 0;
        }
    }
    return reaches_box(&shape);
}

/* From a point to the part of the line that counts, in any frame about the line's origin. */
ALWAYS_INLINE double miss_of(const sight_line *line, vec span, vec point) {
    double nearest = clamp(vec_dot(point, span) / vec_dot(span, span), line->first, line->last);
    return vec_length(vec_along(point, -nearest, span));
}

static bool sphere_blocks(const sight_line *line, const cq_sphere *sphere) {
    vec center = vec_sub(sphere->center, line->origin);
    return miss_of(line, line->span, center) <=
           sphere->radius + sight_gap(largest_coordinate(center) + sphere->radius);
}

/* The line is tested in the frame where the ellipsoid's cover is the unit ball. */
static bool ellipsoid_blocks(const sight_line *line, const cq_ellipsoid *body) {
    vec center = vec_sub(body->center, line->origin);
    cq_ellipsoid inverse =
        inverse_cover(body, sight_gap(largest_coordinate(center) + longest_radius(body)));
    return miss_of(line, slope_in_ball(&inverse, line->span), slope_in_ball(&inverse, center)) <= 1;
}

static bool box_blocks(const sight_line *line, const cq_box *box) {
    vec center = vec_sub(box->center, line->origin);
    const double *halves = box->half_extents;
    double gap = sight_gap(largest_coordinate(center) + halves[0] + halves[1] + halves[2]);
    double enter = line->first, exit = line->last;
    for (int i = 0; i < 3; i++) {
        double middle = vec_dot(center, box->axes[i]), rate = vec_dot(line->span, box->axes[i]);
        double half = halves[i] + gap;
        if (rate != 0) {
            enter = greater(enter, (middle - copysign(half, rate)) / rate);
            exit = lesser(exit, (middle + copysign(half, rate)) / rate);
        } else if (fabs(middle) > half) {
            return false;
        }
    }
    return enter <= exit;
}

static vec point_at(const sight_line *line, double share) {
    vec point = vec_along(line->origin, share, line->span);
    const double most = CQ_MAX_MAGNITUDE; /* which rounding can pass */
    return (vec){clamp(point.x, -most, most), clamp(point.y, -most, most),
                 clamp(point.z, -most, most)};
}

/* The line is a cone of no width; or, if rounding has made its ends one point, the least cone. */
static cq_status blocks_as_pair(const sight_line *line, const cq_shape *shape, bool *blocks) {
    cq_cone thin;
    vec start = point_at(line, line->first);
    cq_status status = cq_cone_from_ends(&thin, start, point_at(line, line->last), 0, 0);
    if (status == CQ_BAD_LENGTH) {
        status =
            cq_cone_from_radius(&thin, start, (vec){0, 0, 1}, SMALLEST_LENGTH, 0, SMALLEST_LENGTH);
    }
    return status == CQ_OK ? cq_intersect(&thin, shape, blocks) : status;
}

cq_status cq_shape_blocks(const sight_line *line, const cq_shape *shape, bool *blocks) {
    const vec *corners = shape->triangle;
    const cq_segment *segment = &shape->segment;
    switch (shape->kind) {
    case CQ_POINT:
    case CQ_SPHERE:
        *blocks = sphere_blocks(line, &shape->sphere);
        return CQ_OK;
    case CQ_BOX:
        *blocks = box_blocks(line, &shape->box);
        return CQ_OK;
    case CQ_ELLIPSOID:
        *blocks = ellipsoid_blocks(line, &shape->ellipsoid);
        return CQ_OK;
    case CQ_SEGMENT:
        *blocks = cq_triangle_blocks(line, &segment->start, &segment->end, &segment->end);
        return CQ_OK;
    case CQ_TRIANGLE:
        *blocks = cq_triangle_blocks(line, &corners[0], &corners[1], &corners[2]);
        return CQ_OK;
    default:
        return blocks_as_pair(line, shape, blocks);
    }
}
