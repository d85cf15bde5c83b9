/* A journey put to the engine, and to the service. */
#include "journeys.h"

static bool keep_window(void *context, cq_interval window) {
    found_windows *found = context;
    if (found->count == MOST_WINDOWS) {
        return false;
    }
    found->windows[found->count++] = window;
    return true;
}

static bool count_question(void *context) {
    ((found_windows *)context)->questions++;
    return false;
}

cq_watch watch_into(found_windows *found) {
    found->count = found->questions = 0;
    return (cq_watch){.clearance = CQ_DEFAULT_CLEARANCE,
                      .take = keep_window,
                      .should_stop = count_question,
                      .context = found};
}

static cq_path path_of(const track *path) {
    return (cq_path){path->frames, path->count, path->has_velocities};
}

void find_windows(const journey *trip, found_windows *found) {
    cq_cone cone;
    cq_motion *motion;
    cq_path vertex = path_of(&trip->vertex), target = path_of(&trip->target);
    cq_watch watch = watch_into(found);
    watch.occluders = trip->occluders;
    watch.occluder_count = trip->occluder_count;
    watch.clearance = trip->clearance;
    require_ok(try_cone(&trip->spec, &cone));
    found->status =
        cq_motion_create(&motion, &cone, vertex.count ? &vertex : NULL, trip->aims, NULL);
    if (found->status == CQ_OK) {
        found->status = target.count ? cq_path_windows(motion, &target, &watch)
                                     : cq_point_windows(motion, target.frames[0].point, &watch);
        cq_motion_destroy(motion);
    }
}

static void print_frames(FILE *out, const track *path, const cq_aim *aims) {
    for (size_t i = 0; i < path->count; i++) {
        const cq_waypoint *frame = &path->frames[i];
        fprintf(out, "%s{\"t\":%.17g", i ? "," : "\"path\":[", frame->t);
        print_vec(out, aims ? ",\"vertex\":" : ",\"point\":", frame->point);
        if (aims) {
            print_vec(out, ",\"axis\":", aims[i].axis);
            print_vec(out, ",\"up\":", aims[i].up);
        }
        if (path->has_velocities) {
            print_vec(out, ",\"velocity\":", frame->velocity);
        }
        fputs("}", out);
    }
    fputs("]", out);
}

const char *journey_json(const journey *trip) {
    static _Thread_local char text[16000];
    FILE *out = fmemopen(text, sizeof text, "w");
    if (trip->vertex.count > 0) {
        fputs("{\"cone\":{", out);
        print_cone_form(out, &trip->spec);
        fputs("},", out);
        print_frames(out, &trip->vertex, trip->aims);
    } else {
        fprintf(out, "{\"cone\":%s", cone_json(&trip->spec));
    }
    fputs(",\"targets\":[", out);
    if (trip->target.count > 0) {
        fputs("{", out);
        print_frames(out, &trip->target, NULL);
        fputs("}", out);
    } else {
        print_vec(out, "", trip->target.frames[0].point);
    }
    fputs("],\"occluders\":[", out);
    for (size_t i = 0; i < trip->occluder_count; i++) {
        fputs(i ? ",{" : "{", out);
        print_shape(out, &trip->occluders[i]);
        fputs("}", out);
    }
    fputs("]", out);
    if (trip->clearance >= 0) {
        fprintf(out, ",\"clearance\":%.17g", trip->clearance);
    }
    fputs("}", out);
    fclose(out);
    return text;
}
