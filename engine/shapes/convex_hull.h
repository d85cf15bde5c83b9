/* From a hull's points to its faces. */
#ifndef ENGINE_SHAPES_CONVEX_HULL_H
#define ENGINE_SHAPES_CONVEX_HULL_H

#include "shapes/hull_faces.h"
#include "shapes/solid.h"

/* False if there is no memory. Otherwise call cq_hull_free. */
bool cq_hull_build(hull_faces *hull, const solid *body);
void cq_hull_free(hull_faces *hull);

#endif
