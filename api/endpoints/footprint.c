/* The ground that each cone covers, as GeoJSON. */
#include "endpoints/endpoints.h"
#include "endpoints/hit_lists.h"
#include "endpoints/item_list.h"
#include "json/write.h"

/* Room for one outline: what is tried first, and the most. The latter takes a fraction of a second,
 * so the deadline need only be checked between cones. */
enum { USUAL_POINTS = 4000, MOST_POINTS = 100000 };

enum { CONE, CONES, TOLERANCE, RADII, MEMBERS };

typedef struct {
    api_call *call;
    field members[MEMBERS];
    cq_body body;
    double tolerance;
    cone_list list;
} mapping;

typedef struct {
    cq_footprint footprint;
    cq_map_point *points;
} drawing;

static bool read_body(const field *at, cq_body *body) {
    size_t count;
    if (!read_array(at, &count)) {
        return false;
    }
    if (count != 2) {
        return reject(at, INVALID_VALUE, "must have 2 numbers, [equatorial, polar], and has %zu.",
                      count);
    }
    field equatorial = item_of(at, 0), polar = item_of(at, 1);
    return read_positive(&equatorial, &body->equatorial_radius) &&
           read_positive(&polar, &body->polar_radius);
}

static bool refuse_kind(const field *at, const cq_cone *cone) {
    switch (cq_cone_kind_of(cone)) {
    case CQ_CONE_BY_ENDS:
        return reject(at, INVALID_VALUE,
                      "is given by its ends, so it has no vertex to see the ground from. Give it "
                      "by vertex, axis and an angle.");
    case CQ_CONE_NOT_CONVEX:
        return reject(at, INVALID_VALUE,
                      "is wide or has a min_range, and a footprint is offered for neither. Give a "
                      "half-angle below 90 degrees, and limit it only by range.");
    default:
        return reject(at, INVALID_VALUE,
                      "has a flat cap, and a footprint is not offered for one. Give it by vertex, "
                      "axis and an angle, with range in place of min_height and max_height.");
    }
}

/* Complains of the member that is at fault, in the cone's problem. */
static bool accept_footprint(const mapping *job, const field *at, const cq_cone *cone,
                             cq_status status) {
    field member = job->members[status == CQ_BAD_RADII ? RADII : TOLERANCE];
    member.error = at->error;
    switch (status) {
    case CQ_UNSUPPORTED:
        return refuse_kind(at, cone);
    case CQ_BAD_RADII:
    case CQ_BAD_TOLERANCE:
        return accept_status(&member, status);
    case CQ_NOT_ABOVE_GROUND:
        return reject(at, INVALID_VALUE,
                      "has its vertex on or inside the body, whose radii are %.10g and %.10g. Give "
                      "it a height above the ground, in the same unit as those.",
                      job->body.equatorial_radius, job->body.polar_radius);
    case CQ_TOO_MANY_POINTS:
        return reject(at, INVALID_VALUE,
                      "has an outline that needs more than %d points. Raise the tolerance; or, if "
                      "the footprint is a sliver, widen the cone.",
                      MOST_POINTS);
    default:
        return accept_status(at, status);
    }
}

static bool draw(const mapping *job, const field *at, const cq_cone *cone, scratch *memory,
                 drawing *out) {
    static const size_t ROOMS[] = {USUAL_POINTS, MOST_POINTS};
    cq_status status = CQ_TOO_MANY_POINTS;
    for (size_t i = 0; i < COUNT_OF(ROOMS) && status == CQ_TOO_MANY_POINTS; i++) {
        out->points = scratch_allocate(memory, ROOMS[i] * sizeof *out->points, at->error);
        if (!out->points) {
            return false;
        }
        status = cq_footprint_of(cone, job->body, job->tolerance, &out->footprint, out->points,
                                 ROOMS[i]);
    }
    return accept_footprint(job, at, cone, status);
}

static size_t count_points(const cq_footprint *footprint) {
    return footprint->ring_count ? footprint->ring_ends[footprint->ring_count - 1] : 0;
}

static void write_geometry(buffer *out, const drawing *drawn) {
    size_t rings = drawn->footprint.ring_count;
    buffer_text(out, rings == 0   ? "null"
                     : rings == 1 ? "{\"type\":\"Polygon\",\"coordinates\":"
                                  : "{\"type\":\"MultiPolygon\",\"coordinates\":[");
    for (size_t ring = 0, i = 0; ring < rings; ring++) {
        for (const char *before = ring ? ",[[[" : "[[["; i < drawn->footprint.ring_ends[ring];
             i++, before = "],[") {
            write_number(out, before, drawn->points[i].lon_deg);
            write_number(out, ",", drawn->points[i].lat_deg);
        }
        buffer_text(out, "]]]");
    }
    buffer_text(out, rings == 0 ? "" : rings == 1 ? "}" : "]}");
}

static void write_feature(buffer *out, const drawing *drawn) {
    static const char *const LIMBS[] = {
        [CQ_LIMB_NONE] = "none", [CQ_LIMB_PARTIAL] = "partial", [CQ_LIMB_WHOLE] = "whole"};
    buffer_text(out, "{\"type\":\"Feature\",\"geometry\":");
    write_geometry(out, drawn);
    write_number(out, ",\"properties\":{\"area\":", drawn->footprint.area);
    write_string(out, ",\"limb\":", LIMBS[drawn->footprint.limb]);
    buffer_text(out, "}}");
}

static bool write_listed_feature(void *context, size_t index, list_item *out) {
    const mapping *job = context;
    scratch memory = {&job->call->account, NULL};
    field at = item_of(job->list.at, index);
    at.error = &out->error;
    drawing drawn;
    bool is_drawn = draw(job, &at, &job->list.cones[index], &memory, &drawn) &&
                    count_entries(out, count_points(&drawn.footprint));
    if (is_drawn) {
        write_feature(&out->text, &drawn);
    }
    scratch_release(&memory);
    return is_drawn;
}

static bool answer_many(mapping *job, scratch *memory) {
    api_call *call = job->call;
    if (!decode_cone_list(&job->members[CONES], call, memory, &job->list)) {
        return false;
    }
    call->rows = job->list.count;
    buffer_text(&call->reply, "{\"type\":\"FeatureCollection\",\"features\":");
    bool is_written = write_item_list(
        call, &(item_list){job->list.count, write_listed_feature, job, "cones", "outline points"});
    buffer_text(&call->reply, "}");
    return is_written;
}

static bool answer_one(const mapping *job, scratch *memory) {
    api_call *call = job->call;
    const field *at = &job->members[CONE];
    cq_cone cone;
    drawing drawn;
    if (!at->value) {
        return reject(at, MISSING_FIELD, "is required, or cones for several footprints.");
    }
    if (!decode_cone(at, &cone) || !draw(job, at, &cone, memory, &drawn)) {
        return false;
    }
    if (count_points(&drawn.footprint) > call->limits->max_hits) {
        return fail(&call->error, TOO_LARGE,
                    "The outline has more than %zu points (--max-hits). Raise the tolerance.",
                    call->limits->max_hits);
    }
    call->rows = 1;
    write_feature(&call->reply, &drawn);
    return true;
}

bool answer_footprint(api_call *call, const field *body) {
    static const char *const NAMES[MEMBERS] = {"cone", "cones", "tolerance", "radii"};
    scratch memory = {&call->account, NULL};
    mapping job = {.call = call,
                   .body = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_POLAR_RADIUS},
                   .tolerance = CQ_DEFAULT_TOLERANCE};
    field *members = job.members;
    bool answered =
        read_members(body, NAMES, MEMBERS, members) &&
        exclusive(&members[CONE], &members[CONES], "Give one cone, or a list of them.") &&
        (!members[TOLERANCE].value || read_positive(&members[TOLERANCE], &job.tolerance)) &&
        (!members[RADII].value || read_body(&members[RADII], &job.body)) &&
        (members[CONES].value ? answer_many(&job, &memory) : answer_one(&job, &memory));
    scratch_release(&memory);
    return answered;
}
