/* Any valid journey must get windows that no sampled time contradicts. */
#include "geometry_input.h"
#include "insist.h"
#include "journeys.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The vertex also has an aim in each frame. */
static void next_track(input *bytes, size_t count, track *path, cq_aim *aims) {
    *path = (track){.count = count, .has_velocities = next_byte(bytes) % 2};
    for (size_t i = 0; i < count || i == 0; i++) {
        cq_waypoint *frame = &path->frames[i];
        frame->t = (i > 0 ? frame[-1].t : -8) + fabs(next_number(bytes));
        frame->point = next_vec(bytes);
        frame->velocity = path->has_velocities ? next_vec(bytes) : (vec){0, 0, 0};
        if (aims) {
            aims[i].axis = next_vec(bytes);
            aims[i].up = UNTURNED[fabs(aims[i].axis.y) <= fabs(aims[i].axis.x)];
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const size_t COUNTS[] = {2, 0, 3};
    static found_windows found;
    input bytes = {data, data + size};
    int choice = next_byte(&bytes);
    journey trip = {.clearance = choice & 128 ? fabs(next_number(&bytes)) : CQ_DEFAULT_CLEARANCE};
    cq_cone cone;
    if (!next_cone(&bytes, &trip.spec, &cone)) {
        return 0;
    }
    const cone_spec *spec = &trip.spec;
    next_track(&bytes, COUNTS[choice / 3 % 3], &trip.target, NULL);
    next_track(&bytes, spec->by_ends ? 0 : COUNTS[choice % 3], &trip.vertex, trip.aims);
    if (trip.vertex.count == 0) {
        stand_still(&trip);
    }
    shape_storage storage;
    trip.occluder_count =
        !spec->by_ends && choice & 64 &&
        next_shape(&bytes, choice & 32 ? CQ_SPHERE : CQ_ELLIPSOID, &storage, trip.occluders);
    find_span(&trip);
    trip.key_time = trip.start;
    find_windows(&trip, &found);
    bool is_refused = found.status == CQ_BAD_PATH || found.status == CQ_BAD_NUMBER ||
                      found.status == CQ_BAD_DIRECTION || found.status == CQ_HALF_TURN;
    const char *fault = is_refused || !isfinite(trip.end) || trip.start > trip.end
                            ? NULL
                            : windows_fault(&trip, &found);
    if (fault) {
        fprintf(stderr, "%s\n", journey_json(&trip));
    }
    insist(!fault, fault);
    return 0;
}
