/* A place on the rim is given by the way to it from the nadir, as a distance round a square with
 * sides of 2. Unlike an angle, that needs no sines. */
#include "earth/boundary.h"

#include "cone/frame.h"
#include "earth/arc_samples.h"
#include "math/tolerance.h"

enum { LAP = 8, MAX_RIM_CORNERS = 4 };

/* Two places on the rim that are closer than this may have been put in the wrong order. */
static const double DOUBTFUL_SWEEP = 1e-6;

typedef struct {
    boundary *outline;
    const cq_cone *cone;
    seen_side side;
    size_t corner_count;
    double corners[MAX_RIM_CORNERS]; /* where the range's curve meets the limb */
    bool is_full;
} joining;

static double rim_place_of(const vantage *view, vec ray) {
    double rise = vec_dot(ray, view->nadir) / vec_dot(view->zenith, view->nadir);
    vec level = vec_along(ray, -rise, view->zenith);
    double east = vec_dot(level, view->east), north = vec_dot(level, view->north);
    if (fabs(east) > fabs(north)) {
        return (east > 0 ? 1 : 5) + north / east;
    }
    return north == 0 ? 0 : (north > 0 ? 3 : 7) - east / north;
}

/* Both places must be on one side of the square, and may be on a later lap. */
static arc rim_arc(const vantage *view, double from, double to) {
    int side = (int)(from / 2);
    double middle = 2 * side + 1, sign = side % 4 < 2 ? 1 : -1;
    return (arc){.kind = ALONG_LIMB,
                 .from = from - middle,
                 .to = to - middle,
                 .bearing = vec_scale(side % 2 ? view->north : view->east, sign),
                 .turn = side % 2 ? vec_scale(view->east, -sign) : vec_scale(view->north, sign)};
}

static vec ray_to(const boundary *outline, const arc *along, double u) {
    arc_samples point;
    sample_arc(outline, along, u, 0, 1, &point);
    return vec_along(offset_at(&point, 0), outline->reach, outline->ray);
}

/* All of the limb is equally far in the stretched space, so a point's true distance depends only on
 * how far it is above or below the vertex. */
static void find_rim_corners(joining *job) {
    const vantage *view = &job->outline->view;
    double square = 1 + view->power, distance = sqrt(square);
    double drop_square =
        (view->range * view->range - view->power) / (view->squash * view->squash - 1);
    vec outward = vec_divide(view->vertex, distance), upward = vec_cross(outward, view->east);
    vec to_center = vec_scale(view->vertex, -view->power / square);
    double radius = sqrt(view->power / square);
    for (int sign = -1; sign <= 1 && drop_square >= 0; sign += 2) {
        double up = (sign * sqrt(drop_square) - to_center.z) / upward.z;
        for (int hand = -1; hand <= 1 && fabs(up) < radius; hand += 2) {
            vec ray = vec_along(vec_along(to_center, up, upward),
                                hand * half_chord(radius, fabs(up)), view->east);
            job->corners[job->corner_count++] = rim_place_of(view, ray);
        }
    }
}

static void add_arc(joining *job, const arc *next) {
    job->is_full |= job->outline->count == MAX_ARCS;
    if (!job->is_full) {
        job->outline->arcs[job->outline->count++] = *next;
    }
}

static bool is_beyond_range(const boundary *outline, const arc *limb) {
    const vantage *view = &outline->view;
    if (isinf(view->range)) {
        return false;
    }
    /* Not the middle, where symmetry can make the two curves touch. */
    vec ray = ray_to(outline, limb, limb->from + 0.382 * (limb->to - limb->from));
    return vec_length(unstretched(view, ray)) > view->range * (1 + GROUND_ROUNDING);
}

static void follow_rim(joining *job, double from, double to) {
    while (from < to) {
        double end = lesser(to, 2 * (int)(from / 2) + 2);
        for (size_t i = 0; i < job->corner_count; i++) {
            double corner = job->corners[i] > from ? job->corners[i] : job->corners[i] + LAP;
            end = corner > from ? lesser(end, corner) : end;
        }
        arc next = rim_arc(&job->outline->view, from, end);
        next.kind = is_beyond_range(job->outline, &next) ? ALONG_RANGE : ALONG_LIMB;
        add_arc(job, &next);
        from = end;
    }
}

static vec local_ray(const joining *job, vec ray) {
    return local_direction(job->cone, unstretched(&job->outline->view, ray));
}

static bool is_in_cone(const joining *job, vec ray) {
    vec local = local_ray(job, ray);
    vec share = {fabs(local.x) / job->side.tangents[0], fabs(local.y) / job->side.tangents[1], 0};
    bool is_rectangle = job->cone->aperture == CQ_APERTURE_RECTANGLE;
    return (is_rectangle ? greater(share.x, share.y) : radius_of(share)) <= local.z;
}

/* Whether the cone holds the ground half way to the rim, on both hands of this place. */
static bool is_broad_at(const joining *job, double place) {
    const vantage *view = &job->outline->view;
    bool is_broad = true;
    for (int quarters = 1; quarters <= 3; quarters += 2) {
        arc hand = rim_arc(view, place + 2 * quarters, place + 2 * quarters);
        hand.kind = isinf(view->range) ? ALONG_LIMB : ALONG_RANGE;
        vec ray = unit(ray_to(job->outline, &hand, hand.from));
        is_broad &= is_in_cone(job, vec_sub(ray, unit(view->zenith)));
    }
    return is_broad;
}

static void bridge_gap(joining *job, const side_stretch *before, const side_stretch *after) {
    const vantage *view = &job->outline->view;
    vec leaving = world_direction(job->cone, ray_at(&before->local, before->to));
    vec entering = world_direction(job->cone, ray_at(&after->local, after->from));
    double from = rim_place_of(view, stretched(view, leaving));
    double to = rim_place_of(view, stretched(view, entering));
    to += to < from ? LAP : 0;
    if (to - from < DOUBTFUL_SWEEP || to - from > LAP - DOUBTFUL_SWEEP) {
        /* Either next to nothing of the rim is in the cone here, or nearly all of it is. */
        double unseen = after->start_turn - before->end_turn + (after <= before);
        to -= to - from > 1 ? LAP : 0;
        to += unseen > 0.5 && is_broad_at(job, from) ? LAP : 0;
    }
    follow_rim(job, from, to);
}

static double signed_root(double value) {
    return copysign(sqrt(fabs(value)), value);
}

static void follow_side(joining *job, const side_stretch *stretch, vec local_reference) {
    const vantage *view = &job->outline->view;
    bool is_eased = stretch->is_from_limb;
    arc next = {.kind = ALONG_SIDE,
                .from = is_eased ? signed_root(stretch->from) : stretch->from,
                .to = is_eased ? signed_root(stretch->to) : stretch->to,
                .is_eased = is_eased,
                .ray = stretch->rays};
    ray_curve aside;
    for (int i = 0; i < 3; i++) {
        next.height[i] = stretch->local.terms[i].z;
        aside.terms[i] = vec_along(stretch->local.terms[i], -next.height[i], local_reference);
    }
    next.aside = cq_stretched_curve(&aside, job->cone, view);
    memcpy(next.approach, stretch->approach.terms, sizeof next.approach);
    memcpy(next.depth, stretch->depth.terms, sizeof next.depth);
    add_arc(job, &next);
}

/* In the cone's frame. By convexity, a mean of the footprint's rays is one of them. */
static vec mean_ray(const seen_side *side) {
    vec sum = {0, 0, 0};
    for (const side_stretch *each = side->stretches; each < side->stretches + side->count; each++) {
        sum = vec_add(sum, unit(ray_at(&each->local, (each->from + each->to) / 2)));
    }
    return sum;
}

bool cq_find_boundary(boundary *outline, const cq_cone *cone) {
    const vantage *view = &outline->view;
    joining job;
    job.outline = outline;
    job.cone = cone;
    job.corner_count = outline->count = 0;
    if (view->range <= view->height * (1 + 16 * GROUND_ROUNDING)) {
        return true;
    }
    job.is_full = !cq_find_seen_side(&job.side, cone, view);
    vec down = vec_negate(view->zenith);
    bool sees_nadir = is_in_cone(&job, down);
    size_t count = job.side.count;
    if (count == 0 && !sees_nadir) {
        return true;
    }
    vec local = sees_nadir ? local_ray(&job, down) : mean_ray(&job.side);
    local = vec_divide(local, local.z);
    outline->ray = stretched(view, world_direction(cone, local));
    outline->reach = reach_of(view, outline->ray);
    outline->reference = unit(vec_along(view->vertex, outline->reach, outline->ray));
    if (!isinf(view->range)) {
        find_rim_corners(&job);
    }
    if (count == 0) {
        follow_rim(&job, 0, LAP);
    }
    for (size_t i = 0; i < count; i++) {
        const side_stretch *next = &job.side.stretches[(i + 1) % count];
        follow_side(&job, &job.side.stretches[i], local);
        if (next->follows_gap) {
            bridge_gap(&job, &job.side.stretches[i], next);
        }
    }
    return !job.is_full;
}
