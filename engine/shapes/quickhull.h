/* The sure way to find a hull's faces. */
#ifndef ENGINE_SHAPES_QUICKHULL_H
#define ENGINE_SHAPES_QUICKHULL_H

#include "shapes/hull_faces.h"

enum { EXTRA_POINTS = 3 };

/* The points are within 1 of the first, and have room for the extra ones after them. */
void cq_quickhull(hull_faces *hull, int count);

#endif
