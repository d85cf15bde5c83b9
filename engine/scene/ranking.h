/* Offers a scene's bounded shapes roughly in order of a lower bound on some measure of them. */
#ifndef ENGINE_SCENE_RANKING_H
#define ENGINE_SCENE_RANKING_H

#include "scene/walk.h"

/* Each writes lower bounds, and returns the bits of those that are at most the limit. */
typedef struct {
    unsigned (*children)(scene_walk *walk, const void *context, const tree_node *node, double limit,
                         double lower[FAN_OUT]);
    unsigned (*shapes)(scene_walk *walk, const void *context, const uint32_t *shapes,
                       unsigned count, double limit, double lower[FAN_OUT]);
} measure;

/* A node, a leaf, or with a count of 0 the one shape at `first`. */
typedef struct {
    double lower;
    branch part;
} candidate;

/* With more candidates than this the search goes depth first, so that its room is bounded. */
enum { MOST_IN_ORDER = 96 };

typedef struct {
    scene_walk *walk;
    const measure *by;
    const void *context;
    size_t index; /* of the shape on offer */
    cq_shape shape;
    size_t count;
    candidate waiting[MOST_IN_ORDER + MOST_WAITING + MOST_IN_LEAF]; /* the best last */
} ranking;

void cq_ranking_start(ranking *ranks, scene_walk *walk, const measure *by, const void *context);

/* Moves on to a shape whose measure may be at most the limit. False if there is none, or the walk
 * has failed. Copies of the shape before may be left out, if they come later in the scene. */
bool cq_ranking_next(ranking *ranks, double limit);

#endif
