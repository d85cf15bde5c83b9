/* The moves that leave the two overlapping are a convex set: the cone's points less the shape's. If
 * a closed surface of such moves goes round the origin, and each of its triangles is at least some
 * way from it, then no shorter move parts them. The surface grows where it is nearest. */
#include "rough.h"

enum { MAX_POINTS = 160, MAX_FACES = 2 * MAX_POINTS };

/* A cone's part within a reach: the hull of some circles, and perhaps a dome. */
typedef struct {
    vec origin, axis;
    double heights[3], radii[3], range;
} rough_cone;

static rough_cone rough_cone_from(const precise_cone *cone, wide_vec origin, wide reach) {
    wide top = wide_clamp(reach, cone->low, cone->high), range = wide_min(cone->range, reach);
    wide low_radius = cone->low_radius, top_radius = cone->high_radius;
    if (range < cone->range) {
        top = wide_max(range / sqrtl(1 + cone->slope * cone->slope), cone->low);
        top_radius = wide_min(top * cone->slope, sqrtl((range - top) * (range + top)));
        low_radius = wide_min(low_radius, top_radius);
    } else if (top < cone->high) {
        top_radius = low_radius + (top - cone->low) * cone->slope;
    }
    bool has_knee = (low_radius < reach) != (top_radius < reach) && range == 0;
    wide knee = has_knee ? cone->low + (reach - low_radius) / cone->slope : top;
    return (rough_cone){narrowed(origin),
                        narrowed(cone->axis),
                        {(double)cone->low, (double)knee, (double)top},
                        {(double)wide_min(low_radius, reach),
                         (double)(has_knee ? reach : wide_min(top_radius, reach)),
                         (double)wide_min(top_radius, reach)},
                        (double)range};
}

static vec farthest_of_cone(const rough_cone *cone, vec direction) {
    double axial = vec_dot(direction, cone->axis);
    vec outward = vec_cross(vec_cross(cone->axis, direction), cone->axis);
    double radial = sqrt(vec_dot(outward, outward));
    if (cone->range > 0 && axial > 0 && radial * cone->heights[2] <= axial * cone->radii[2]) {
        return vec_along(cone->origin, cone->range, direction);
    }
    int best = 0;
    for (int i = 1; i < 3; i++) {
        double gain = (cone->heights[i] - cone->heights[best]) * axial +
                      (cone->radii[i] - cone->radii[best]) * radial;
        best = gain > 0 ? i : best;
    }
    return vec_along(vec_along(cone->origin, cone->heights[best], cone->axis),
                     radial > 1e-100 ? cone->radii[best] / radial : 0, outward);
}

typedef struct {
    int corners[3];
    vec normal;
    double offset; /* the least of its corners', so that a sliver's poor normal does no harm */
} face;

typedef struct {
    rough_cone cone, other;
    vec corners[MAX_SCENE_VERTICES];
    size_t corner_count; /* 0 for a second cone */
    vec points[MAX_POINTS];
    face faces[MAX_FACES];
    int point_count, face_count;
} surface;

static vec add_point(surface *moves, vec direction) {
    vec lowest = moves->corner_count ? moves->corners[0]
                                     : farthest_of_cone(&moves->other, vec_negate(direction));
    for (size_t i = 1; i < moves->corner_count; i++) {
        bool is_lower = vec_dot(moves->corners[i], direction) < vec_dot(lowest, direction);
        lowest = is_lower ? moves->corners[i] : lowest;
    }
    return moves->points[moves->point_count++] =
               vec_sub(farthest_of_cone(&moves->cone, direction), lowest);
}

static bool add_face(surface *moves, int a, int b, int c) {
    const vec *at = moves->points;
    vec normal = vec_cross(vec_sub(at[b], at[a]), vec_sub(at[c], at[a]));
    double length = sqrt(vec_dot(normal, normal));
    if (!(length > 1e-150) || moves->face_count == MAX_FACES) {
        return false;
    }
    normal = vec_scale(normal, 1 / length);
    moves->faces[moves->face_count++] = (face){
        {a, b, c},
        normal,
        lesser(vec_dot(normal, at[a]), lesser(vec_dot(normal, at[b]), vec_dot(normal, at[c])))};
    return true;
}

typedef struct {
    int ends[3 * MAX_FACES][2], count;
} rim_edges;

/* An edge that two removed faces share is no part of the hole's rim. */
static void toggle_edge(rim_edges *rim, int from, int to) {
    int found = 0;
    while (found < rim->count && (rim->ends[found][0] != to || rim->ends[found][1] != from)) {
        found++;
    }
    bool is_new = found == rim->count;
    rim->count += is_new ? 1 : -1;
    rim->ends[found][0] = is_new ? from : rim->ends[rim->count][0];
    rim->ends[found][1] = is_new ? to : rim->ends[rim->count][1];
}

/* Joins the last point to the rim of the faces that it is above, which keeps the surface closed. */
static bool grow(surface *moves, double least_rise) {
    rim_edges rim;
    rim.count = 0;
    int apex = moves->point_count - 1;
    for (int i = moves->face_count; i-- > 0;) {
        face *each = &moves->faces[i];
        if (vec_dot(each->normal, moves->points[apex]) > each->offset + least_rise) {
            for (int k = 0; k < 3; k++) {
                toggle_edge(&rim, each->corners[k], each->corners[(k + 1) % 3]);
            }
            *each = moves->faces[--moves->face_count];
        }
    }
    bool is_sound = rim.count > 0;
    for (int i = 0; i < rim.count && is_sound; i++) {
        is_sound = add_face(moves, rim.ends[i][0], rim.ends[i][1], apex);
    }
    return is_sound;
}

/* With the two sides of one triangle. */
static bool begin_surface(surface *moves, vec way) {
    moves->point_count = moves->face_count = 0;
    vec first = add_point(moves, way);
    vec span = vec_sub(add_point(moves, vec_negate(way)), first);
    vec across = unit(vec_cross(span, (vec){0.36, 0.48, 0.8}));
    if (vec_dot(vec_sub(add_point(moves, across), first), across) < 1e-9 * vec_length(span)) {
        moves->point_count--;
        add_point(moves, vec_negate(across));
    }
    return add_face(moves, 0, 1, 2) && add_face(moves, 0, 2, 1);
}

bool every_way_out_is_as_long(const precise_cone *cone, const cq_shape *shape, double depth,
                              double reach, vec *way) {
    surface moves;
    moves.cone = rough_cone_from(cone, (wide_vec){0}, reach);
    moves.corner_count = corner_count(shape);
    for (size_t i = 0; i < moves.corner_count; i++) {
        moves.corners[i] = narrowed(corner_of(cone, shape, i));
    }
    if (shape->kind == CQ_CONE) {
        precise_cone other = second_cone(cone, shape);
        moves.other = rough_cone_from(&other, other.origin, INFINITY);
    }
    bool is_sound = depth > 0 && cone->low < reach && begin_surface(&moves, *way);
    while (is_sound && moves.point_count < MAX_POINTS) {
        const face *nearest = moves.faces;
        for (int i = 1; i < moves.face_count; i++) {
            nearest = moves.faces[i].offset < nearest->offset ? &moves.faces[i] : nearest;
        }
        if (nearest->offset >= depth) {
            return true;
        }
        *way = nearest->normal;
        is_sound = vec_dot(add_point(&moves, *way), *way) >= depth && grow(&moves, 1e-14 * reach);
    }
    return false;
}
