/* The one table of what can be asked of which shape, with which kinds of cone. Routing, batch,
 * cull, bulk and /v1 all read it. */
#ifndef API_QUERIES_OPERATIONS_H
#define API_QUERIES_OPERATIONS_H

#include "queries/answers.h"
#include "queries/decode.h"

typedef enum {
    QUERY_INTERSECT,
    QUERY_DISTANCE,
    QUERY_CONTAINS,
    QUERY_PENETRATION,
    QUERY_SWEEP,
    QUERY_NEAREST,
    QUERY_KINDS
} query_kind;

/* A cq_shape_kind, or one of these, which stand for many shapes. */
typedef unsigned shape_id;
enum { SHAPE_MESH = CQ_ELLIPSOID + 1, SHAPE_SCENE, SHAPE_KINDS };

extern const char *const QUERY_NAMES[QUERY_KINDS];

enum { CONE_KINDS = CQ_CONE_NOT_CONVEX + 1, ANY_CONE = KIND(CONE_KINDS) - 1 };

typedef struct {
    const char *name;   /* in /v1 */
    const char *phrase; /* in a refusal */
} cone_type;

extern const cone_type CONE_TYPES[CONE_KINDS];

/* What a bulk reply has for each row. */
typedef enum {
    NO_BULK,
    BULK_OVERLAP,
    BULK_CONTAINMENT,
    BULK_DISTANCE,
    BULK_CROSSING,
    BULK_RANGE
} bulk_reply;

/* What a request has besides its cone and shape. */
typedef enum { NO_EXTRAS, EXTRA_MOTION, EXTRA_SAMPLES } extra_members;

typedef struct {
    answer_writer *answer; /* NULL where the query is not offered */
    bulk_reply bulk;       /* for shapes that have a row form; a scene's rows are poses */
    extra_members extras;
    kind_set cones; /* for a scene, each of its shapes has a say too */
} offer;

typedef struct {
    const char *name;   /* in a path */
    const char *member; /* in a body */
    shape_decoder *decode;
    offer offers[QUERY_KINDS];
} shape_type;

extern const shape_type SHAPE_TYPES[SHAPE_KINDS];

typedef struct {
    query_kind query;
    shape_id shape;
} operation;

static inline const offer *offer_for(operation asked) {
    return &SHAPE_TYPES[asked.shape].offers[asked.query];
}

static inline bool is_offered(operation asked, bool bulk) {
    bool has_rows = asked.shape == SHAPE_SCENE || cq_row_columns(asked.shape) > 0;
    return bulk ? offer_for(asked)->bulk != NO_BULK && has_rows : offer_for(asked)->answer != NULL;
}

/* Reads a path's "{query}/{shape}-cone". The problem is a 404 that says what is offered. */
bool find_operation(const char *path, bool bulk, operation *found, problem *error);

/* The offers that go with any of these cones, in bulk or not. */
typedef struct {
    kind_set cones;
    bool bulk;
} offer_scope;

/* A sentence on what is offered instead. */
void describe_alternatives(buffer *out, operation refused, offer_scope scope);

/* An object with each query's array of shapes. */
void write_operations(buffer *out, offer_scope scope);

#endif
