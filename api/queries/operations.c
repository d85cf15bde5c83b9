#include "queries/operations.h"

#include "base/suggest.h"
#include "json/write.h"

#include <stdio.h>

const char *const QUERY_NAMES[QUERY_KINDS] = {"intersect",   "distance", "contains",
                                              "penetration", "sweep",    "nearest"};

const cone_type CONE_TYPES[CONE_KINDS] = {
    [CQ_CONE_ROUND] = {"round", "a round cone"},
    [CQ_CONE_BY_ENDS] = {"by_ends", "a cone given by its ends, which has no vertex"},
    [CQ_CONE_RECTANGLE] = {"rectangle", "a rectangular cone"},
    [CQ_CONE_ELLIPSE] = {"ellipse", "an elliptic cone"},
    [CQ_CONE_RANGED_ELLIPSE] = {"ellipse_with_range", "an elliptic cone with a range"},
    [CQ_CONE_NOT_CONVEX] = {"not_convex", "a cone that is wide or has a min_range"},
};

enum {
    ANY = ANY_CONE,
    CONVEX = ANY & ~KIND(CQ_CONE_NOT_CONVEX),
    ROUND = KIND(CQ_CONE_ROUND) | KIND(CQ_CONE_BY_ENDS),
    WITH_VERTEX = ANY & ~KIND(CQ_CONE_BY_ENDS),
    SECTIONED = CONVEX & ~KIND(CQ_CONE_RANGED_ELLIPSE)
};

/* Each takes the kinds of cone that it is offered for. */
/* clang-format off */
#define OVERLAP(cones)     [QUERY_INTERSECT]   = {answer_overlap,     BULK_OVERLAP,     NO_EXTRAS,     cones}
#define CROSSING(cones)    [QUERY_INTERSECT]   = {answer_crossing,    BULK_CROSSING,    NO_EXTRAS,     cones}
#define SECTION(cones)     [QUERY_INTERSECT]   = {answer_section,     NO_BULK,          EXTRA_SAMPLES, cones}
#define DISTANCE(cones)    [QUERY_DISTANCE]    = {answer_distance,    BULK_DISTANCE,    NO_EXTRAS,     cones}
#define CONTAINS(cones)    [QUERY_CONTAINS]    = {answer_containment, BULK_CONTAINMENT, NO_EXTRAS,     cones}
#define PENETRATION(cones) [QUERY_PENETRATION] = {answer_penetration, NO_BULK,          NO_EXTRAS,     cones}
#define SWEEP(cones)       [QUERY_SWEEP]       = {answer_sweep,       NO_BULK,          EXTRA_MOTION,  cones}
#define NEAREST(cones)     [QUERY_NEAREST]     = {answer_reading,     BULK_RANGE,       NO_EXTRAS,     (cones) & WITH_VERTEX}
#define BOUNDED(cones)     CONTAINS(cones), PENETRATION(ROUND), SWEEP((cones) & CONVEX), NEAREST(cones)
#define MANY(with_distance) \
    [QUERY_INTERSECT] = {answer_scene_overlap,     BULK_OVERLAP,  NO_EXTRAS,    ANY}, \
    [QUERY_DISTANCE]  = {answer_scene_distance,    BULK_DISTANCE, NO_EXTRAS,    with_distance}, \
    [QUERY_CONTAINS]  = {answer_scene_containment, NO_BULK,       NO_EXTRAS,    ANY}, \
    [QUERY_SWEEP]     = {answer_scene_sweep,       NO_BULK,       EXTRA_MOTION, CONVEX}, \
    [QUERY_NEAREST]   = {answer_scene_reading,     BULK_RANGE,    NO_EXTRAS,    WITH_VERTEX}

const shape_type SHAPE_TYPES[SHAPE_KINDS] = {
    [CQ_POINT]      = {"point",      "point",      decode_point,      {OVERLAP(ANY),     DISTANCE(ANY),    BOUNDED(ANY)}},
    [CQ_SPHERE]     = {"sphere",     "sphere",     decode_sphere,     {OVERLAP(ANY),     DISTANCE(ANY),    BOUNDED(ANY)}},
    [CQ_BOX]        = {"box",        "box",        decode_box,        {OVERLAP(ANY),     DISTANCE(CONVEX), BOUNDED(ANY)}},
    [CQ_LINE]       = {"line",       "line",       decode_line,       {CROSSING(CONVEX)}},
    [CQ_RAY]        = {"ray",        "ray",        decode_ray,        {CROSSING(CONVEX)}},
    [CQ_SEGMENT]    = {"segment",    "segment",    decode_segment,    {CROSSING(CONVEX), DISTANCE(CONVEX), BOUNDED(CONVEX)}},
    [CQ_CAPSULE]    = {"capsule",    "capsule",    decode_capsule,    {OVERLAP(CONVEX),  DISTANCE(CONVEX), BOUNDED(CONVEX)}},
    [CQ_TRIANGLE]   = {"triangle",   "triangle",   decode_triangle,   {OVERLAP(ANY),     DISTANCE(CONVEX), BOUNDED(ANY)}},
    [CQ_HULL]       = {"hull",       "hull",       decode_hull,       {OVERLAP(ANY),     DISTANCE(CONVEX), BOUNDED(ANY)}},
    [CQ_PLANE]      = {"plane",      "plane",      decode_plane,      {SECTION(SECTIONED), DISTANCE(CONVEX), NEAREST(CONVEX)}},
    [CQ_CONE]       = {"cone",       "other_cone", decode_other_cone, {OVERLAP(ROUND),   DISTANCE(ROUND),  BOUNDED(ROUND)}},
    [CQ_HALF_SPACE] = {"half_space", "half_space", decode_half_space, {OVERLAP(CONVEX),  DISTANCE(CONVEX), PENETRATION(CONVEX)}},
    [CQ_ELLIPSOID]  = {"ellipsoid",  "ellipsoid",  decode_ellipsoid,  {OVERLAP(CONVEX),  DISTANCE(CONVEX), CONTAINS(CONVEX), SWEEP(CONVEX), NEAREST(CONVEX)}},
    [SHAPE_MESH]    = {"mesh",       "mesh",       decode_mesh,       {MANY(CONVEX)}},
    [SHAPE_SCENE]   = {"scene",      "scene",      decode_scene,      {MANY(ANY)}},
};
/* clang-format on */

/* What follows `prefix` in `text`, or NULL. */
static const char *after(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return text && strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

static bool is_in_scope(operation asked, offer_scope scope) {
    return is_offered(asked, scope.bulk) && (offer_for(asked)->cones & scope.cones);
}

static void list_shapes(buffer *out, query_kind query, offer_scope scope, const char *quote) {
    const char *separator = "";
    for (int shape = 0; shape < SHAPE_KINDS; shape++) {
        if (is_in_scope((operation){query, (shape_id)shape}, scope)) {
            buffer_format(out, "%s%s%s%s", separator, quote, SHAPE_TYPES[shape].name, quote);
            separator = *quote ? "," : ", ";
        }
    }
}

void describe_alternatives(buffer *out, operation refused, offer_scope scope) {
    const char *where = scope.bulk ? " in bulk" : "";
    buffer_format(out, "Shapes for %s%s: ", QUERY_NAMES[refused.query], where);
    size_t empty = out->size;
    list_shapes(out, refused.query, scope, "");
    buffer_text(out, out->size == empty ? "none." : ".");
    if (refused.shape == SHAPE_KINDS) {
        return;
    }
    buffer_format(out, " Queries for %s%s: ", SHAPE_TYPES[refused.shape].name, where);
    empty = out->size;
    for (int query = 0; query < QUERY_KINDS; query++) {
        if (is_in_scope((operation){(query_kind)query, refused.shape}, scope)) {
            buffer_format(out, "%s%s", out->size == empty ? "" : ", ", QUERY_NAMES[query]);
        }
    }
    buffer_text(out, out->size == empty ? "none." : ".");
}

static bool names_shape(const char *text, int shape) {
    const char *rest = after(text, SHAPE_TYPES[shape].name);
    return rest && strcmp(rest, "-cone") == 0;
}

bool find_operation(const char *path, bool bulk, operation *found, problem *error) {
    int query = 0, shape = 0;
    const char *rest = NULL;
    while (query < QUERY_KINDS && !(rest = after(after(path, QUERY_NAMES[query]), "/"))) {
        query++;
    }
    while (shape < SHAPE_KINDS && !names_shape(rest, shape)) {
        shape++;
    }
    *found = (operation){(query_kind)query, (shape_id)shape};
    if (rest && shape < SHAPE_KINDS && is_offered(*found, bulk)) {
        return true;
    }

    buffer advice = {0};
    if (rest) {
        describe_alternatives(&advice, *found, (offer_scope){ANY_CONE, bulk});
    } else {
        char given[QUOTED_BYTES];
        snprintf(given, sizeof given, "%.*s", (int)strcspn(path, "/"), path);
        suggest_name(&advice, given, QUERY_NAMES, QUERY_KINDS);
    }
    const char *root = bulk ? "/v1/bulk/" : "/v1/";
    fail(error, NOT_FOUND, "There is no %s%.*s. Paths are %s{query}/{shape}-cone. %s", root,
         QUOTED_BYTES, path, root, buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

void write_operations(buffer *out, offer_scope scope) {
    for (int query = 0; query < QUERY_KINDS; query++) {
        write_string(out, query ? "," : "{", QUERY_NAMES[query]);
        buffer_text(out, ":[");
        list_shapes(out, (query_kind)query, scope, "\"");
        buffer_text(out, "]");
    }
    buffer_text(out, "}");
}
