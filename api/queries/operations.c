#include "queries/operations.h"

#include "base/suggest.h"
#include "json/write.h"

#include <stdio.h>

const char *const QUERY_NAMES[QUERY_KINDS] = {"intersect", "distance", "contains", "penetration",
                                              "sweep"};

/* clang-format off */
#define OVERLAP  [QUERY_INTERSECT]   = {answer_overlap,     BULK_OVERLAP,     NO_EXTRAS}
#define CROSSING [QUERY_INTERSECT]   = {answer_crossing,    BULK_CROSSING,    NO_EXTRAS}
#define SECTION  [QUERY_INTERSECT]   = {answer_section,     NO_BULK,          EXTRA_SAMPLES}
#define DISTANCE [QUERY_DISTANCE]    = {answer_distance,    BULK_DISTANCE,    NO_EXTRAS}
#define BOUNDED  [QUERY_CONTAINS]    = {answer_containment, BULK_CONTAINMENT, NO_EXTRAS}, \
                 [QUERY_PENETRATION] = {answer_penetration, NO_BULK,          NO_EXTRAS}, \
                 [QUERY_SWEEP]       = {answer_sweep,       NO_BULK,          EXTRA_MOTION}
#define MANY     [QUERY_INTERSECT]   = {answer_scene_overlap,     BULK_OVERLAP,  NO_EXTRAS}, \
                 [QUERY_DISTANCE]    = {answer_scene_distance,    BULK_DISTANCE, NO_EXTRAS}, \
                 [QUERY_CONTAINS]    = {answer_scene_containment, NO_BULK,       NO_EXTRAS}, \
                 [QUERY_SWEEP]       = {answer_scene_sweep,       NO_BULK,       EXTRA_MOTION}

const shape_type SHAPE_TYPES[SHAPE_KINDS] = {
    [CQ_POINT]    = {"point",    "point",      decode_point,      {OVERLAP, DISTANCE, BOUNDED}},
    [CQ_SPHERE]   = {"sphere",   "sphere",     decode_sphere,     {OVERLAP, DISTANCE, BOUNDED}},
    [CQ_BOX]      = {"box",      "box",        decode_box,        {OVERLAP, DISTANCE, BOUNDED}},
    [CQ_LINE]     = {"line",     "line",       decode_line,       {CROSSING}},
    [CQ_RAY]      = {"ray",      "ray",        decode_ray,        {CROSSING}},
    [CQ_SEGMENT]  = {"segment",  "segment",    decode_segment,    {CROSSING, DISTANCE, BOUNDED}},
    [CQ_CAPSULE]  = {"capsule",  "capsule",    decode_capsule,    {OVERLAP, DISTANCE, BOUNDED}},
    [CQ_TRIANGLE] = {"triangle", "triangle",   decode_triangle,   {OVERLAP, DISTANCE, BOUNDED}},
    [CQ_HULL]     = {"hull",     "hull",       decode_hull,       {OVERLAP, DISTANCE, BOUNDED}},
    [CQ_PLANE]    = {"plane",    "plane",      decode_plane,      {SECTION, DISTANCE}},
    [CQ_CONE]     = {"cone",     "other_cone", decode_other_cone, {OVERLAP, DISTANCE, BOUNDED}},
    [SHAPE_MESH]  = {"mesh",     "mesh",       decode_mesh,       {MANY}},
    [SHAPE_SCENE] = {"scene",    "scene",      decode_scene,      {MANY}},
};
/* clang-format on */

/* What follows `prefix` in `text`, or NULL. */
static const char *after(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return text && strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

static void list_shapes(buffer *out, query_kind query, bool bulk, const char *quote) {
    const char *separator = "";
    for (int shape = 0; shape < SHAPE_KINDS; shape++) {
        if (is_offered((operation){query, (shape_id)shape}, bulk)) {
            buffer_format(out, "%s%s%s%s", separator, quote, SHAPE_TYPES[shape].name, quote);
            separator = *quote ? "," : ", ";
        }
    }
}

void describe_alternatives(buffer *out, operation refused, bool bulk) {
    const char *where = bulk ? " in bulk" : "";
    buffer_format(out, "Shapes for %s%s: ", QUERY_NAMES[refused.query], where);
    size_t empty = out->size;
    list_shapes(out, refused.query, bulk, "");
    buffer_text(out, out->size == empty ? "none." : ".");
    if (refused.shape == SHAPE_KINDS) {
        return;
    }
    buffer_format(out, " Queries for %s%s: ", SHAPE_TYPES[refused.shape].name, where);
    empty = out->size;
    for (int query = 0; query < QUERY_KINDS; query++) {
        if (is_offered((operation){(query_kind)query, refused.shape}, bulk)) {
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
        describe_alternatives(&advice, *found, bulk);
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

void write_operations(buffer *out, bool bulk) {
    for (int query = 0; query < QUERY_KINDS; query++) {
        write_string(out, query ? "," : "{", QUERY_NAMES[query]);
        buffer_text(out, ":[");
        list_shapes(out, (query_kind)query, bulk, "\"");
        buffer_text(out, "]");
    }
    buffer_text(out, "}");
}
