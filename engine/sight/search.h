/* The search for what blocks a bundle of sight lines. */
#ifndef ENGINE_SIGHT_SEARCH_H
#define ENGINE_SIGHT_SEARCH_H

#include "scene/walk.h"
#include "sight/bundle.h"

/* Each writes which of the lines each of up to FAN_OUT boxes or triangles may block, and sets bit i
 * if there are any for the ith. `doubt` is a length for boxes, and an area for triangles. There is
 * one set for each instruction set, and all give the same bits. */
typedef struct {
    unsigned (*children)(const line_bundle *bundle, line_set lines, const tree_node *node,
                         double doubt, line_set met[FAN_OUT]);
    unsigned (*triangles)(const line_bundle *bundle, line_set lines, const cq_scene *scene,
                          branch leaf, double doubt, line_set met[FAN_OUT]);
} sight_screens;

extern const sight_screens cq_sight_screens_baseline, cq_sight_screens_avx2,
    cq_sight_screens_avx512;

/* A leaf, and the lines that meet its box. */
typedef struct {
    const cq_scene_view *view;
    branch leaf;
    line_set lines;
    double area_doubt;
} leaf_visit;

enum { MOST_WALLS = 4 };

typedef struct {
    const sight_screens *screens;
    const cq_occluders *occluders;
    double least_doubt; /* of any box, for the rounding of coordinates */
    size_t work;        /* since should_stop was last asked */
    cq_status status;
    leaf_visit walls[MOST_WALLS]; /* leaves of triangles that hid much of the last bundle */
    unsigned wall_count;
    line_bundle bundle;
} sight_search;

/* Asks every view's should_stop. */
void cq_ask_views(sight_search *search);

/* Counts work, and returns whether the query may go on. */
static inline bool keep_searching(sight_search *search, size_t work) {
    search->work += work;
    if (search->work >= WORK_BETWEEN_ASKING + search->occluders->view_count) {
        cq_ask_views(search);
    }
    return search->status == CQ_OK;
}

/* Closes the lines of the bundle that the occluders block. */
void cq_block_lines(sight_search *search);

/* cq_visible, with a choice of screens. */
cq_status cq_visible_by(const sight_screens *screens, const cq_cone *cone, const vec *targets,
                        size_t count, const cq_occluders *occluders, uint32_t *hits,
                        size_t *hit_count);

#endif
