/* Which targets a cone sees: those in it, less those that something hides. */
#include "sight/search.h"

enum { TARGETS_AT_ONCE = 512, TARGET_WORK = 3, LINE_WORK = 30 };

static const size_t MAX_TARGETS = (size_t)1 << 31;

/* No target has this number. */
static const uint32_t HIDDEN = UINT32_MAX;

static cq_status check_query(const cq_cone *cone, size_t count, double clearance) {
    if (!has_vertex(cone)) {
        return CQ_UNSUPPORTED;
    }
    cq_status status = check_clearance(clearance);
    return status == CQ_OK && count > MAX_TARGETS ? CQ_BAD_COUNT : status;
}

static void refuse_unbounded(sight_search *search, const cq_scene_view *view) {
    const cq_scene *scene = view->scene;
    for (size_t i = scene->bounded; keep_searching(search, LISTING_WORK) && i < scene->count; i++) {
        if (!view_ignores(view, scene->order[i], scene->order[i])) {
            search->status = CQ_UNSUPPORTED;
        }
    }
}

/* Lists those of the targets from `first` to before `end` that are in the cone. Returns how many.
 */
static size_t pick_targets(sight_search *search, const cq_cone *cone, const vec *targets,
                           size_t first, size_t end, uint32_t *picked) {
    uint8_t is_inside[TARGETS_AT_ONCE];
    search->status =
        cq_intersect_rows(cone, CQ_POINT, targets + first, end - first, is_inside).status;
    keep_searching(search, (end - first) * TARGET_WORK);
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        picked[count] = (uint32_t)i;
        count += is_inside[i - first];
    }
    return count;
}

/* A failed pair query matters only if nothing else blocks its line, so the order of the search
 * cannot change the status. */
static line_set hidden_lines(sight_search *search) {
    line_bundle *bundle = &search->bundle;
    line_set aimed = bundle->open;
    cq_block_lines(search);
    if (search->status == CQ_OK && (bundle->open & bundle->undecided)) {
        search->status = bundle->fault;
    }
    return aimed & ~bundle->open;
}

/* Takes the hidden targets out of the list, and returns how many are left. */
static size_t drop_hidden(sight_search *search, const vec *targets, uint32_t *picked,
                          size_t count) {
    uint16_t order[MOST_TO_ORDER];
    cq_order_by_direction(search->bundle.origin, targets, picked, count, order);
    for (size_t done = 0, size = 0; done < count && keep_searching(search, size * LINE_WORK);
         done += size) {
        size = cq_fill_bundle(&search->bundle, targets, picked, order + done, count - done,
                              search->occluders->clearance);
        for (line_set hidden = hidden_lines(search); hidden;) {
            picked[order[done + take_lowest_line(&hidden)]] = HIDDEN;
        }
    }
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        picked[left] = picked[i];
        left += picked[i] != HIDDEN;
    }
    return left;
}

cq_status cq_visible_by(const sight_screens *screens, const cq_cone *cone, const vec *targets,
                        size_t count, const cq_occluders *occluders, uint32_t *hits,
                        size_t *hit_count) {
    sight_search search = {.screens = screens,
                           .occluders = occluders,
                           .least_doubt = DOUBT_PER_TOUCH_FLOOR * cone->touch_floor,
                           .status = check_query(cone, count, occluders->clearance),
                           .bundle.origin = cone->origin};
    for (size_t i = 0; i < occluders->view_count && search.status == CQ_OK; i++) {
        refuse_unbounded(&search, &occluders->views[i]);
    }
    size_t seen = 0, picked = 0; /* the picked follow the seen in `hits` */
    for (size_t first = 0, end; first < count && search.status == CQ_OK; first = end) {
        end = count - first < TARGETS_AT_ONCE ? count : first + TARGETS_AT_ONCE;
        picked += pick_targets(&search, cone, targets, first, end, hits + seen + picked);
        if (end == count || picked + TARGETS_AT_ONCE > MOST_TO_ORDER) {
            seen += occluders->view_count > 0 ? drop_hidden(&search, targets, hits + seen, picked)
                                              : picked;
            picked = 0;
        }
    }
    if (search.status == CQ_OK) {
        *hit_count = seen;
    }
    return search.status;
}

cq_status cq_visible(const cq_cone *cone, const cq_vec3 *targets, size_t count,
                     const cq_occluders *occluders, uint32_t *hits, size_t *hit_count) {
    const kernel_set *kernels = *cq_usable_kernels();
    return cq_visible_by(FOR_WIDTH_OF(kernels, cq_sight_screens), cone, targets, count, occluders,
                         hits, hit_count);
}
