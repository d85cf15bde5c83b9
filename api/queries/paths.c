#include "queries/paths.h"

#include "queries/cone_members.h"
#include "queries/decode.h"
#include "queries/decode_cone.h"
#include "json/timestamp.h"
#include "json/write.h"

#include <math.h>

enum { FRAMES_BETWEEN_CHECKS = 256 };

/* A cone's frame starts with the members of its pose. */
enum { FRAME_TIME = UP + 1, FRAME_VELOCITY, FRAME_MEMBERS };

static bool read_time(const field *at, time_scale *times, double *time) {
    bool is_date = json_is_string(at->value);
    timestamp date = {0};
    if (is_date ? !read_timestamp(at, &date) : !read_number(at, time)) {
        return false;
    }
    if (times->form == TIMES_UNSEEN) {
        *times = (time_scale){is_date ? TIMES_AS_DATES : TIMES_AS_NUMBERS, date.whole};
    }
    if (is_date) {
        *time = (double)(date.whole - times->epoch) + date.further;
    }
    return is_date == (times->form == TIMES_AS_DATES) ||
           reject(at, INVALID_VALUE,
                  "is %s, and an earlier frame's is not. Give every t of every path as a number, "
                  "or every one as an RFC 3339 time.",
                  is_date ? "a date" : "a number");
}

void write_time(buffer *out, const char *before, time_scale times, double time) {
    if (times.form == TIMES_AS_DATES && isfinite(time)) {
        write_timestamp(out, before, (timestamp){times.epoch, time});
    } else {
        write_number(out, before, time);
    }
}

static bool read_velocity(const field *at, bool is_expected, cq_vec3 *velocity) {
    *velocity = (cq_vec3){0, 0, 0};
    if (is_expected == (at->value != NULL)) {
        return !is_expected || read_xyz(at, velocity);
    }
    return reject(at, is_expected ? MISSING_FIELD : INVALID_VALUE,
                  "is %s. Give a velocity in every frame of a path, or in none.",
                  is_expected ? "missing, and the first frame has one"
                              : "given, and the first frame has none");
}

/* Reads the frame's place, and gives its t and its velocity unread. */
typedef bool frame_reader(const field *frame, field timing[2], cq_vec3 *point, cq_aim *aim);

static bool read_cone_frame(const field *frame, field timing[2], cq_vec3 *point, cq_aim *aim) {
    static const char *const NAMES[FRAME_MEMBERS] = {
        [VERTEX] = "vertex",          [AXIS] = "axis", [TARGET] = "target",
        [ROTATION] = "rotation",      [UP] = "up",     [FRAME_TIME] = "t",
        [FRAME_VELOCITY] = "velocity"};
    field members[FRAME_MEMBERS];
    cone_pose pose;
    if (!read_members(frame, NAMES, FRAME_MEMBERS, members) || !read_pose(members, &pose)) {
        return false;
    }
    timing[0] = members[FRAME_TIME];
    timing[1] = members[FRAME_VELOCITY];
    *point = pose.vertex;
    *aim = (cq_aim){pose.axis, pose.up};
    return true;
}

static bool read_target_frame(const field *frame, field timing[2], cq_vec3 *point, cq_aim *aim) {
    static const char *const NAMES[] = {"t", "velocity", "point"};
    field members[COUNT_OF(NAMES)];
    (void)aim;
    if (!read_members(frame, NAMES, COUNT_OF(NAMES), members)) {
        return false;
    }
    timing[0] = members[0];
    timing[1] = members[1];
    return read_vec(&members[2], point);
}

/* `aims` is NULL for a target. */
static bool read_frames(path_reader *reader, const field *at, cq_path *path, cq_aim *aims) {
    frame_reader *read_frame = aims ? read_cone_frame : read_target_frame;
    cq_waypoint *frames = scratch_allocate(reader->memory, path->count * sizeof *frames, at->error);
    path->frames = frames;
    for (size_t i = 0; frames && i < path->count; i++) {
        field frame = item_of(at, i), timing[2];
        if ((i % FRAMES_BETWEEN_CHECKS == 0 && !call_has_time(reader->call, at->error)) ||
            !read_frame(&frame, timing, &frames[i].point, aims ? &aims[i] : NULL)) {
            return false;
        }
        path->has_velocities = i == 0 ? timing[1].value != NULL : path->has_velocities;
        if (!read_time(&timing[0], &reader->times, &frames[i].t) ||
            !read_velocity(&timing[1], path->has_velocities, &frames[i].velocity)) {
            return false;
        }
    }
    return frames != NULL;
}

static bool count_frames(const field *at, cq_path *path) {
    *path = (cq_path){0};
    return read_array(at, &path->count) &&
           (path->count > 0 ||
            reject(at, INVALID_VALUE,
                   "has no frames. For something that stays put, give no path."));
}

static bool reject_half_turn(const field *frame, bool has_up) {
    field target = member_of(frame, "target"), axis = member_of(frame, "axis");
    return reject(has_up         ? frame
                  : target.value ? &target
                                 : &axis,
                  INVALID_VALUE,
                  "turns the cone by 180 degrees from the frame before%s, so it could have gone "
                  "either way round. Add a frame between them.",
                  has_up ? ", by its axis and up together" : "");
}

static bool accept_frames(const field *at, const cq_path *path, cq_status status, size_t index,
                          bool has_up) {
    field frame = item_of(at, index), time = member_of(&frame, "t"), up = member_of(&frame, "up");
    switch (status) {
    case CQ_BAD_PATH:
        return reject(&time, INVALID_VALUE, "is %s that of the frame before. %s",
                      path->frames[index].t < path->frames[index - 1].t ? "earlier than"
                                                                        : "the same as",
                      "Give the frames in order of time, and each time once.");
    case CQ_HALF_TURN:
        return reject_half_turn(&frame, has_up);
    case CQ_BAD_UP:
        return reject_up(&up);
    case CQ_BAD_NUMBER:
        return reject(&frame, INVALID_VALUE,
                      "is too long after the frame before: a velocity would carry the path "
                      "farther than 1e50.");
    default:
        return accept_status(&frame, status);
    }
}

bool decode_target_path(path_reader *reader, const field *at, cq_path *path) {
    if (!count_frames(at, path) || !read_frames(reader, at, path, NULL)) {
        return false;
    }
    size_t bad_frame = 0;
    cq_status status = cq_check_path(path, &bad_frame);
    return accept_frames(at, path, status, bad_frame, false);
}

static bool read_moving_cone(path_reader *reader, const field *cone_at, const field *path_at,
                             cone_form *form, cq_cone *cone, cq_path *path, cq_aim **aims) {
    if (!decode_unposed_cone(cone_at, "each frame of path", form, cone) ||
        !count_frames(path_at, path)) {
        return false;
    }
    *aims = scratch_allocate(reader->memory, path->count * sizeof **aims, path_at->error);
    return *aims && read_frames(reader, path_at, path, *aims);
}

static void destroy_motion(void *motion) {
    cq_motion_destroy(motion);
}

bool decode_motion(path_reader *reader, const field *cone_at, const field *path_at, cq_cone *cone,
                   cq_motion **motion) {
    cone_form form = {0};
    cq_path path = {0};
    cq_aim *aims = NULL;
    if (path_at->value ? !read_moving_cone(reader, cone_at, path_at, &form, cone, &path, &aims)
                       : !decode_cone(cone_at, cone)) {
        return false;
    }
    memory_account *account = reader->memory->account;
    size_t bytes = cq_motion_bytes(path.count), bad_frame = 0;
    if (!account_take(account, bytes)) {
        return fail_for_memory(account, path_at->error);
    }
    cq_status status = cq_motion_create(motion, cone, aims ? &path : NULL, aims, &bad_frame);
    if (status == CQ_OK) {
        return scratch_adopt(reader->memory, *motion, destroy_motion, bytes, path_at->error);
    }
    account_give_unallocated(account, bytes);
    return aims && status != CQ_NO_MEMORY
               ? accept_frames(path_at, &path, status, bad_frame, needs_up(&form))
               : fail_for_memory(account, path_at->error);
}
