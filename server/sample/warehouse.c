/* Writes the sample model: a hall of 24 by 16 metres with no roof, its racks, and a forklift.
 * Lengths are whole sixteenths of a metre, which a float holds exactly. */
#include "sample/glb.h"

#include <stdlib.h>

enum { RACKS = 4, BAYS = 4, LEVELS = 3 };
static const float BAY_WIDTH = 3, LEVEL_HEIGHT = 1.75F, RACK_DEPTH = 1.25F, RACK_START = 9;

static const colour CONCRETE = {0.5F, 0.5F, 0.5F}, PLASTER = {0.8F, 0.8F, 0.75F},
                    STEEL = {0.1F, 0.2F, 0.6F}, WOOD = {0.6F, 0.4F, 0.2F}, YELLOW = {0.9F, 0.7F, 0};

static void need_room(bool has_room, const char *limit) {
    if (!has_room) {
        fprintf(stderr, "The sample model has outgrown %s.\n", limit);
        abort();
    }
}

static void begin_part(box_model *model, const char *name, colour paint) {
    need_room(model->part_count < MAX_PARTS, "MAX_PARTS");
    part *added = &model->parts[model->part_count++];
    *added = (part){.paint = paint, .first = model->box_count};
    snprintf(added->name, sizeof added->name, "%s", name);
}

/* By its least corner, and its size along x, y and z. */
static void add_box(box_model *model, float x, float y, float z, float width, float height,
                    float depth) {
    need_room(model->box_count < MAX_BOXES, "MAX_BOXES");
    model->boxes[model->box_count++] = (box){{x, y, z}, {x + width, y + height, z + depth}};
    model->parts[model->part_count - 1].count++;
}

static void add_hall(box_model *model) {
    begin_part(model, "floor", CONCRETE);
    add_box(model, 0, -0.25F, 0, 24, 0.25F, 16);
    begin_part(model, "north wall", PLASTER);
    add_box(model, 0, 0, -0.25F, 24, 6, 0.25F);
    begin_part(model, "south wall", PLASTER);
    add_box(model, 0, 0, 16, 24, 6, 0.25F);
    begin_part(model, "east wall", PLASTER);
    add_box(model, 24, 0, 0, 0.25F, 6, 16);
    begin_part(model, "west wall", PLASTER); /* around a doorway */
    add_box(model, -0.25F, 0, 0, 0.25F, 6, 6);
    add_box(model, -0.25F, 4, 6, 0.25F, 2, 4);
    add_box(model, -0.25F, 0, 10, 0.25F, 6, 6);
}

static void add_pallet(box_model *model, const char *name, float x, float y, float z, float load) {
    begin_part(model, name, WOOD);
    for (int runner = 0; runner < 3; runner++) {
        add_box(model, x + 0.5625F * (float)runner, y, z, 0.125F, 0.125F, 1);
    }
    add_box(model, x, y + 0.125F, z, 1.25F, 0.0625F, 1);
    add_box(model, x + 0.0625F, y + 0.1875F, z + 0.0625F, 1.125F, load, 0.875F);
}

static void add_rack(box_model *model, int rack, float z) {
    char name[sizeof model->parts->name];
    snprintf(name, sizeof name, "rack %c", 'A' + rack);
    begin_part(model, name, STEEL);
    for (int post = 0; post <= BAYS; post++) {
        float x = RACK_START + BAY_WIDTH * (float)post;
        add_box(model, x, 0, z, 0.125F, 5, 0.125F);
        add_box(model, x, 0, z + RACK_DEPTH - 0.125F, 0.125F, 5, 0.125F);
    }
    for (int level = 1; level < LEVELS; level++) {
        add_box(model, RACK_START, LEVEL_HEIGHT * (float)level - 0.125F, z + 0.125F,
                BAYS * BAY_WIDTH + 0.125F, 0.125F, RACK_DEPTH - 0.25F);
    }
}

/* One place in four is empty, and loads differ in height. */
static void stock_rack(box_model *model, int rack, float z) {
    for (int bay = 0; bay < BAYS; bay++) {
        for (int level = 0; level < LEVELS; level++) {
            if ((rack + bay + 2 * level) % 4 == 3) {
                continue;
            }
            char name[sizeof model->parts->name];
            snprintf(name, sizeof name, "pallet %c%d-%d", 'A' + rack, bay + 1, level + 1);
            add_pallet(model, name, RACK_START + BAY_WIDTH * (float)bay + 1,
                       LEVEL_HEIGHT * (float)level, z + 0.125F,
                       0.5F + 0.25F * (float)((rack + 2 * bay + level) % 4));
        }
    }
}

static void add_forklift(box_model *model, float x, float z) {
    begin_part(model, "forklift", YELLOW);
    add_box(model, x, 0.25F, z, 2, 0.875F, 1.25F);
    add_box(model, x + 0.5F, 2.125F, z, 1.5F, 0.0625F, 1.25F);
    for (int side = 0; side < 2; side++) {
        float across = z + (float)side;
        add_box(model, x + 0.125F, 0, across, 0.5F, 0.25F, 0.25F); /* the wheels */
        add_box(model, x + 1.375F, 0, across, 0.5F, 0.25F, 0.25F);
        add_box(model, x + 0.5F, 1.125F, across + 0.0625F, 0.125F, 1, 0.125F); /* the cab's post */
        add_box(model, x + 2, 0.125F, across + 0.0625F, 0.125F, 2.5F, 0.125F); /* the mast */
        add_box(model, x + 2.125F, 0.125F, across + 0.0625F, 1.125F, 0.0625F, 0.125F); /* a fork */
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("Usage: write_warehouse FILE\n", stderr);
        return 2;
    }
    static box_model model;
    add_hall(&model);
    for (int rack = 0; rack < RACKS; rack++) {
        float z = 1 + 4.25F * (float)rack;
        add_rack(&model, rack, z);
        stock_rack(&model, rack, z);
    }
    add_forklift(&model, 3, 11);

    FILE *out = fopen(argv[1], "wb");
    bool is_written = out && write_glb(&model, out);
    if ((out && fclose(out) != 0) || !is_written) {
        perror(argv[1]);
        return 1;
    }
    return 0;
}
