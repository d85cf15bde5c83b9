#ifndef ENGINE_SCENE_SORT_INDICES_H
#define ENGINE_SCENE_SORT_INDICES_H

#include <stddef.h>
#include <stdint.h>

/* The indices are distinct and below `room`, the array's length, which is at most 2^31. No more
 * than twice their count is written to. */
void cq_sort_indices(uint32_t *indices, size_t count, size_t room);

#endif
