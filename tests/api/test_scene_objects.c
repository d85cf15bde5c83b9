#include "random.h"
#include "store/scene_objects.h"
#include "suite.h"

enum { SHAPES = 60, NAMES = 6, MOST_OBJECTS = 200 };

/* Objects nest, touch and leave gaps at random, and share a few names. */
static size_t make_objects(rng *random, model_object *list) {
    size_t count = 0, open = NO_PARENT;
    for (size_t shape = 0; shape < SHAPES; shape++) {
        while (open != NO_PARENT && chance(random, 0.3)) {
            open = list[open].parent;
        }
        while (count < MOST_OBJECTS && chance(random, 0.3)) {
            list[count] = (model_object){2 * (size_t)below(random, NAMES), shape, 0, open};
            open = count++;
        }
        for (size_t object = open; object != NO_PARENT; object = list[object].parent) {
            list[object].count++;
        }
    }
    return count;
}

static bool holds(const model_object *object, size_t shape) {
    return shape >= object->first && shape < object->first + object->count;
}

/* A bit for each name that holds the shape. */
static unsigned names_holding(const scene_objects *objects, size_t shape) {
    unsigned names = 0;
    size_t innermost = NO_OBJECT;
    for (size_t i = 0; i < objects->count; i++) {
        if (holds(&objects->list[i], shape)) {
            names |= 1U << objects->list[i].name / 2;
            innermost = i;
        }
    }
    EXPECT(object_of(objects, shape) == innermost, "shape %zu has the wrong object", shape);
    return names;
}

static void check_hits(rng *random, const scene_objects *objects, object_finder *finder) {
    uint32_t shapes[SHAPES];
    size_t count = 0;
    unsigned wanted = 0;
    for (uint32_t shape = 0; shape < SHAPES; shape++) {
        if (chance(random, 0.05)) {
            shapes[count++] = shape;
            wanted |= names_holding(objects, shape);
        }
    }
    size_t found = objects_hit(finder, objects, shapes, count);
    for (size_t i = 0; i < found; i++) {
        size_t object = finder->found[i];
        EXPECT(object == find_object(objects, object_name(objects, object)) &&
                   (i == 0 || object > finder->found[i - 1]),
               "names are out of order");
        wanted ^= 1U << objects->list[object].name / 2;
    }
    EXPECT(wanted == 0, "names %x are wrong", wanted);
}

static void check_stretches(rng *random, const scene_objects *objects, scratch *memory) {
    size_t named[3], count;
    unsigned ignored = 0;
    for (size_t i = 0; i < 3; i++) {
        named[i] = find_object(objects, object_name(objects, random_bits(random) % objects->count));
        ignored |= 1U << objects->list[named[i]].name / 2;
    }
    const cq_stretch *next = stretches_of(objects, named, 3, &count, memory, NULL);
    const cq_stretch *end = next + count;
    for (size_t shape = 0; shape < SHAPES; shape++) {
        next += next < end && shape == next->first + next->count;
        EXPECT((next < end && shape >= next->first) == !!(names_holding(objects, shape) & ignored),
               "shape %zu is wrongly kept or ignored", shape);
    }
}

TEST(objects_are_found_as_a_plain_search_finds_them) {
    rng random = {test_seed(0)};
    memory_budget budget = {.limit = 1 << 20};
    memory_account account = {.budget = &budget};
    for (int round = 0; round < scaled(500); round++) {
        model_object list[MOST_OBJECTS];
        char names[] = "d\0b\0f\0a\0e\0c";
        model shapes = {.objects = {(char *)list, make_objects(&random, list) * sizeof *list},
                        .names = {names}};
        scratch memory = {&account, NULL};
        scene_objects objects;
        object_finder finder;
        EXPECT(objects_index(&objects, &shapes, &memory, NULL) &&
                   finder_open(&finder, &objects, &memory, NULL) && objects.count > 0,
               "no objects");
        EXPECT(find_object(&objects, "bb") == NO_OBJECT && find_object(&objects, "g") == NO_OBJECT,
               "a name that is not there is found");
        for (int i = 0; i < 4; i++) {
            check_hits(&random, &objects, &finder);
            check_stretches(&random, &objects, &memory);
        }
        scratch_release(&memory);
    }
}
