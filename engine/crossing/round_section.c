/* A plane's section is symmetric about the line in which the plane meets the half-plane through the
 * axis that it leans towards. That line's crossing gives the section's two ends. In between, at a
 * distance x from the axis where the cone's radius is r, its half-width is sqrt((r - x)(r + x)). */
#include "cone/line_span.h"
#include "crossing/conic_region.h"
#include "crossing/sections.h"

/* In the cone's frame, turned so that the plane's normal is (tilt, 0, upright). */
typedef struct {
    const cq_cone *cone;
    double tilt, upright, offset;
    local_line spine; /* its parameter is u */
    span ends;
    double touch;
} cutting;

static conic_end on_side(const cutting *cut, double u, double radius) {
    double x = line_point(&cut->spine, u).x;
    return (conic_end){u, sqrt(greater(radius - x, 0)), sqrt(greater(radius + x, 0))};
}

/* A cap's own radius is exact, where one worked out from the height may not be. */
static conic_end end_on_side(const cutting *cut, span_end end, bool is_thin) {
    if (is_thin) {
        return (conic_end){end.at, 0, 0};
    }
    double radius = fabs(line_point(&cut->spine, end.at).x);
    if (end.feature == CQ_FEATURE_NEAR_CAP) {
        radius = cut->cone->near_radius;
    } else if (end.feature == CQ_FEATURE_FAR_CAP) {
        radius = cut->cone->far_radius;
    }
    return on_side(cut, end.at, radius);
}

/* From a point of a rim to the apex, which is at u = the circle's radius. The start's half-width is
 * given, as the sphere would give a narrow one only half its digits. */
static conic_arc dome_arc(double start, double half_width, double apex) {
    double larger = sqrt(fabs(apex) + fabs(start)),
           smaller = half_width / greater(larger, SMALLEST_LENGTH);
    return (conic_arc){{start, start > 0 ? larger : smaller, start > 0 ? smaller : larger},
                       {apex, sqrt(2 * fabs(apex)), 0}};
}

/* How much steeper the side is than the plane: positive where the section closes. */
static double closure(const cutting *cut) {
    return fabs(cut->upright) * cut->cone->cosine - cut->tilt * fabs(cut->cone->sine);
}

static cq_section_kind conic_kind(const cutting *cut) {
    const cq_cone *cone = cut->cone;
    bool is_parallel = fabs(closure(cut)) <= PARALLEL_ANGLE;
    if (is_parallel && fabs(cone->sine) <= PARALLEL_ANGLE && cone->side_offset > 0) {
        return fabs(cut->offset) < cone->side_offset - cut->touch ? CQ_SECTION_LINE_PAIR
                                                                  : CQ_SECTION_LINE;
    }
    /* The vertex's distance from the plane, times the sine, which stays finite for a cylinder. */
    double vertex_side = cut->upright * cone->side_offset + cut->offset * cone->sine;
    double vertex_gap = fabs(vertex_side);
    double touch = 2 * touching_gap(cone, greater(cut->spine.size,
                                                  cone->far_radius == 0 ? cone->far_height : 0));
    bool holds_vertex = vertex_gap <= touch * fabs(cone->sine) + PARALLEL_ANGLE * cone->side_offset;
    if (is_parallel) {
        return holds_vertex ? CQ_SECTION_LINE : CQ_SECTION_PARABOLA;
    }
    if (closure(cut) > 0) {
        /* A plane that only touches may cut its ellipse from the mirror cone. */
        return holds_vertex || vertex_side * cut->upright < 0 ? CQ_SECTION_POINT
                                                              : CQ_SECTION_ELLIPSE;
    }
    return holds_vertex ? CQ_SECTION_LINE_PAIR : CQ_SECTION_HYPERBOLA;
}

static bool lies_in_cap(const cutting *cut, double height, double radius) {
    return radius > 0 && cut->tilt <= PARALLEL_ANGLE &&
           fabs(cut->spine.origin.z - height) <= cut->touch;
}

static void set_ellipse(cq_section *section, const conic_region *region, double first, double last,
                        double semi_minor) {
    section->center = vec_along(region->origin, (first + last) / 2, region->along);
    section->major_axis = region->along;
    section->semi_major = fabs(last - first) / 2;
    section->semi_minor = lesser(semi_minor, section->semi_major);
}

/* Returns the stretch of the spine that the whole ellipse covers. */
static span describe_ellipse(const cutting *cut, const conic_region *region, cq_section *section) {
    const cq_cone *cone = cut->cone;
    double width = cone->side_offset + cone->sine * cut->spine.origin.z, ends[2], minor = 1;
    /* At a shallow angle two roundings of one end are far apart, so the outline's own are kept. */
    const span_end crossed[2] = {cut->ends.enter, cut->ends.exit};
    bool is_whole = crossed[0].feature == CQ_FEATURE_SIDE &&
                    crossed[1].feature == CQ_FEATURE_SIDE && cut->tilt > PARALLEL_ANGLE;
    for (int i = 0; i < 2; i++) {
        double radial = i ? cone->cosine : -cone->cosine;
        ends[i] = is_whole ? crossed[i].at
                           : (radial * cut->spine.origin.x - width) /
                                 (cone->sine * cut->tilt + radial * cut->upright);
        minor *= sqrt(fabs(line_point(&cut->spine, ends[i]).x));
    }
    set_ellipse(section, region, ends[0], ends[1], minor);
    return (span){{lesser(ends[0], ends[1]), CQ_FEATURE_SIDE},
                  {greater(ends[0], ends[1]), CQ_FEATURE_SIDE}};
}

static bool is_between_caps(const cutting *cut, span stretch) {
    return line_point(&cut->spine, stretch.enter.at).z > cut->cone->near_height &&
           line_point(&cut->spine, stretch.exit.at).z < cut->cone->far_height;
}

static bool is_cap(span_end end) {
    return end.feature == CQ_FEATURE_NEAR_CAP || end.feature == CQ_FEATURE_FAR_CAP;
}

/* The plane meets the range's sphere, and not the side. */
static void trace_dome(const cutting *cut, conic_region *region, cq_section *section) {
    span ends = cut->ends;
    double radius = half_chord(cut->cone->range, fabs(cut->offset));
    bool is_point = ends.enter.at == ends.exit.at;
    section->clipped = ends.enter.feature == CQ_FEATURE_NEAR_CAP ||
                       (is_point && fabs(cut->offset) < cut->cone->range - cut->touch);
    section->kind = is_point && !section->clipped ? CQ_SECTION_POINT : CQ_SECTION_DISC;
    conic_end chord = end_on_side(cut, ends.enter, ends.enter.feature != CQ_FEATURE_NEAR_CAP);
    region->arcs[0] = is_point ? (conic_arc){chord, {chord.u, 0, 0}}
                               : dome_arc(chord.u, chord.a * chord.b, ends.exit.at);
    if (section->kind == CQ_SECTION_DISC) {
        set_ellipse(section, region, section->clipped ? -radius : ends.enter.at,
                    section->clipped ? radius : ends.exit.at, INFINITY);
    }
}

static void trace_side(const cutting *cut, conic_region *region, cq_section *section) {
    const cq_cone *cone = cut->cone;
    span ends = cut->ends;
    bool is_point = ends.enter.at == ends.exit.at;
    section->kind = conic_kind(cut);
    if (lies_in_cap(cut, cone->near_height, cone->near_radius) ||
        (cone->range == 0 && lies_in_cap(cut, cone->far_height, cone->far_radius))) {
        section->kind = CQ_SECTION_DISC;
        set_ellipse(section, region, ends.enter.at, ends.exit.at, INFINITY);
    } else if (section->kind == CQ_SECTION_ELLIPSE) {
        span whole = describe_ellipse(cut, region, section);
        /* Where the cone is thinner than the touching gap, the spine's crossing is one point. */
        if (is_point && is_between_caps(cut, whole)) {
            ends = whole;
            is_point = false;
        }
    }
    bool is_thin = section->kind == CQ_SECTION_LINE || section->kind == CQ_SECTION_POINT;
    bool cut_below = cone->near_radius > 0 && is_cap(ends.enter);
    bool cut_above = cone->far_radius > 0 && is_cap(ends.exit);
    section->clipped = section->kind != CQ_SECTION_POINT && section->kind != CQ_SECTION_DISC &&
                       (cut_below || cut_above || is_point);
    if (isinf(ends.enter.at) || isinf(ends.exit.at)) {
        region->arc_count = 0;
        return;
    }
    region->arcs[0] =
        (conic_arc){end_on_side(cut, ends.enter, is_thin), end_on_side(cut, ends.exit, is_thin)};
    if (cone->range > 0 && cut_above && !is_thin && cut->tilt > 0) {
        /* The side gives way to the sphere at the height of the rim. */
        double turn = clamp((cone->far_height - cut->spine.origin.z) / cut->tilt, ends.enter.at,
                            ends.exit.at);
        conic_end corner = on_side(cut, turn, cone->far_radius);
        region->arcs[0].end = corner;
        region->arcs[1] = dome_arc(turn, corner.a * corner.b, ends.exit.at);
        region->arc_count = 2;
    }
}

static bool meets_only_dome(const cutting *cut) {
    const cq_cone *cone = cut->cone;
    if (cone->range == 0 || lies_in_cap(cut, cone->near_height, cone->near_radius)) {
        return false;
    }
    bool has_no_side = cone->sine <= 0;
    return has_no_side || cut->ends.enter.feature == CQ_FEATURE_FAR_CAP ||
           line_point(&cut->spine, cut->ends.enter.at).z > cone->far_height + cut->touch;
}

/* A cone thinner than the touching gap is crossed at one point, but the plane still cuts a whole
 * chord of its cap. */
static void keep_chord_of_thin_cap(cutting *cut) {
    const cq_cone *cone = cut->cone;
    vec point = line_point(&cut->spine, cut->ends.enter.at);
    double touch = 2 * touching_gap_on(cone, &cut->spine, point), inner = fabs(point.x) + touch;
    if (fabs(point.z - cone->near_height) <= touch && cone->near_radius > inner) {
        cut->ends.enter.feature = CQ_FEATURE_NEAR_CAP;
    }
    if (cone->range == 0 && fabs(point.z - cone->far_height) <= touch && cone->far_radius > inner) {
        cut->ends.exit.feature = CQ_FEATURE_FAR_CAP;
    }
}

cq_status cq_cut_round(const cq_cone *cone, const cq_plane *plane, vec contact, cq_section *section,
                       vec *outline, size_t count) {
    vec point = local_point(cone, plane->point), normal = local_direction(cone, plane->normal);
    heading lean = azimuth_of(normal);
    cutting cut = {.cone = cone,
                   .tilt = radius_of(normal),
                   .upright = normal.z,
                   .offset = vec_dot(normal, point)};
    cut.spine = (local_line){{cut.offset * cut.tilt, 0, cut.offset * cut.upright},
                             {-cut.upright, 0, cut.tilt},
                             -INFINITY,
                             INFINITY,
                             vec_length(point),
                             PARALLEL_ANGLE};
    /* The rim of a cap that the plane lies in counts towards L. But beside a very flat cone's cap
     * the section can be far smaller than that. */
    if (cut.tilt <= PARALLEL_ANGLE && cone->cosine > 1e-3 &&
        fabs(cut.spine.origin.z - cone->near_height) <= touching_gap(cone, cone->near_radius)) {
        cut.spine.size = greater(cut.spine.size, cone->near_radius);
    }
    cut.touch = touching_gap(cone, cut.spine.size);
    conic_region region = {
        .arc_count = 1,
        .origin = world_point(cone, vec_scale(normal, cut.offset)),
        .along = world_direction(
            cone, (vec){-cut.upright * lean.cosine, -cut.upright * lean.sine, cut.tilt}),
        .across = world_direction(cone, (vec){-lean.sine, lean.cosine, 0}),
    };
    cq_status status = cq_line_span(cone, &cut.spine, &cut.ends);
    if (status != CQ_OK) {
        return status;
    }
    if (span_is_empty(cut.ends)) {
        cut.ends = span_at_point(vec_dot(vec_sub(contact, region.origin), region.along));
    }
    if (cut.ends.enter.at == cut.ends.exit.at) {
        keep_chord_of_thin_cap(&cut);
    }

    *section = (cq_section){0};
    (meets_only_dome(&cut) ? trace_dome : trace_side)(&cut, &region, section);
    section->area = region.arc_count > 0 ? cq_conic_area(&region) : INFINITY;
    if (count > 0 && region.arc_count > 0) {
        cq_conic_outline(&region, outline, count);
    }
    return CQ_OK;
}
