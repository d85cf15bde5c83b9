#include "store/scene_objects.h"

#include <stdlib.h>

static int ascending(const void *a, const void *b) {
    size_t first = *(const size_t *)a, second = *(const size_t *)b;
    return (first > second) - (first < second);
}

static int by_name_then_place(const void *a, const void *b, void *objects) {
    int order =
        strcmp(object_name(objects, *(const size_t *)a), object_name(objects, *(const size_t *)b));
    return order ? order : ascending(a, b);
}

static void index_names(scene_objects *objects) {
    size_t *sorted = objects->by_name;
    for (size_t i = 0; i < objects->count; i++) {
        sorted[i] = i;
    }
    qsort_r(sorted, objects->count, sizeof *sorted, by_name_then_place, objects);
    for (size_t i = 0, first = 0; i < objects->count; i++) {
        if (strcmp(object_name(objects, sorted[first]), object_name(objects, sorted[i])) != 0) {
            first = i;
        }
        objects->namesake[sorted[i]] = sorted[first];
    }
}

/* A run starts wherever an object starts or ends. Of those with one `first`, the last holds. */
static void index_runs(scene_objects *objects) {
    const model_object *list = objects->list;
    size_t open = NO_OBJECT;
    objects->runs[objects->run_count++] = (object_run){0, NO_OBJECT};
    for (size_t i = 0; i <= objects->count; i++) {
        size_t parent = i < objects->count ? list[i].parent : NO_OBJECT;
        for (; open != parent; open = list[open].parent) {
            objects->runs[objects->run_count++] =
                (object_run){list[open].first + list[open].count, list[open].parent};
        }
        if (i < objects->count) {
            objects->runs[objects->run_count++] = (object_run){list[i].first, i};
            open = i;
        }
    }
}

bool objects_index(scene_objects *objects, const model *shapes, scratch *memory, problem *error) {
    size_t count = shapes->objects.size / sizeof(model_object);
    *objects = (scene_objects){(const model_object *)shapes->objects.data, shapes->names.data,
                               .count = count};
    objects->by_name = scratch_allocate(memory, 2 * count * sizeof(size_t), error);
    objects->runs = scratch_allocate(memory, (2 * count + 1) * sizeof(object_run), error);
    if (!objects->by_name || !objects->runs) {
        return false;
    }
    objects->namesake = objects->by_name + count;
    index_names(objects);
    index_runs(objects);
    return true;
}

static const object_run *run_of(const scene_objects *objects, size_t shape) {
    size_t low = 0, high = objects->run_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(objects->runs[middle].first <= shape ? &low : &high) = middle;
    }
    return &objects->runs[low];
}

size_t object_of(const scene_objects *objects, size_t shape) {
    return run_of(objects, shape)->object;
}

/* The first place in `by_name` whose name is not before this one. */
static size_t place_of(const scene_objects *objects, const char *name) {
    size_t low = 0, high = objects->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(object_name(objects, objects->by_name[middle]), name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

size_t find_object(const scene_objects *objects, const char *name) {
    size_t place = place_of(objects, name);
    bool is_there =
        place < objects->count && strcmp(object_name(objects, objects->by_name[place]), name) == 0;
    return is_there ? objects->by_name[place] : NO_OBJECT;
}

/* Counts them, and writes them too unless `stretches` is NULL. */
static size_t gather_namesakes(const scene_objects *objects, const size_t *named,
                               size_t named_count, cq_stretch *stretches) {
    size_t count = 0;
    for (size_t i = 0; i < named_count; i++) {
        if (i > 0 && named[i] == named[i - 1]) {
            continue;
        }
        for (size_t place = place_of(objects, object_name(objects, named[i]));
             place < objects->count && objects->namesake[objects->by_name[place]] == named[i];
             place++, count++) {
            const model_object *each = &objects->list[objects->by_name[place]];
            if (stretches) {
                stretches[count] = (cq_stretch){each->first, each->count};
            }
        }
    }
    return count;
}

cq_stretch *stretches_of(const scene_objects *objects, size_t *named, size_t named_count,
                         size_t *stretch_count, scratch *memory, problem *error) {
    qsort(named, named_count, sizeof *named, ascending);
    size_t count = gather_namesakes(objects, named, named_count, NULL), kept = 0;
    cq_stretch *stretches = scratch_allocate(memory, count * sizeof *stretches, error);
    if (!stretches) {
        return NULL;
    }
    gather_namesakes(objects, named, named_count, stretches);
    qsort(stretches, count, sizeof *stretches, ascending); /* by `first`, which comes first */
    for (size_t i = 0, end = 0; i < count; i++) {
        cq_stretch next = stretches[i];
        if (kept == 0 || next.first > end) {
            stretches[kept++] = next;
        }
        end = next.first + next.count > end ? next.first + next.count : end;
        stretches[kept - 1].count = end - stretches[kept - 1].first;
    }
    *stretch_count = kept;
    return stretches;
}

bool finder_open(object_finder *finder, const scene_objects *objects, scratch *memory,
                 problem *error) {
    size_t count = objects->count;
    finder->found = scratch_allocate(memory, count * (sizeof(size_t) + 2 * sizeof(bool)), error);
    if (finder->found) {
        finder->is_entered = memset(finder->found + count, 0, 2 * count * sizeof(bool));
        finder->is_named = finder->is_entered + count;
    }
    return finder->found != NULL;
}

static size_t enter_objects(object_finder *finder, const scene_objects *objects,
                            const uint32_t *shapes, size_t count) {
    const object_run *last = &objects->runs[objects->run_count - 1];
    size_t entered = 0;
    for (size_t i = 0, end = 0; i < count; i++) {
        if (shapes[i] < end) {
            continue;
        }
        const object_run *run = run_of(objects, shapes[i]);
        end = run == last ? SIZE_MAX : run[1].first;
        for (size_t object = run->object; object != NO_OBJECT && !finder->is_entered[object];
             object = objects->list[object].parent) {
            finder->is_entered[object] = true;
            finder->found[entered++] = object;
        }
    }
    return entered;
}

size_t objects_hit(object_finder *finder, const scene_objects *objects, const uint32_t *shapes,
                   size_t count) {
    size_t entered = enter_objects(finder, objects, shapes, count), named = 0;
    for (size_t i = 0; i < entered; i++) {
        size_t first = objects->namesake[finder->found[i]];
        finder->is_entered[finder->found[i]] = false;
        if (!finder->is_named[first]) {
            finder->is_named[first] = true;
            finder->found[named++] = first;
        }
    }
    for (size_t i = 0; i < named; i++) {
        finder->is_named[finder->found[i]] = false;
    }
    qsort(finder->found, named, sizeof *finder->found, ascending);
    return named;
}
