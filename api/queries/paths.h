/* From JSON to the frames of a cone's path or a target's. */
#ifndef API_QUERIES_PATHS_H
#define API_QUERIES_PATHS_H

#include "base/call.h"
#include "base/scratch.h"
#include "json/field.h"

/* The first frame that is read decides how all of a request's times are written. */
typedef struct {
    enum { TIMES_UNSEEN, TIMES_AS_NUMBERS, TIMES_AS_DATES } form;
    int64_t epoch; /* of dates: the second from which the engine counts */
} time_scale;

typedef struct {
    api_call *call;
    scratch *memory; /* for the frames and the motion */
    time_scale times;
} path_reader;

/* The path may be absent. Also gives the cone as it is, or with a path in some pose. */
bool decode_motion(path_reader *reader, const field *cone_at, const field *path_at, cq_cone *cone,
                   cq_motion **motion);

bool decode_target_path(path_reader *reader, const field *at, cq_path *path);

/* As the request's were. An infinite one is null. */
void write_time(buffer *out, const char *before, time_scale times, double time);

#endif
