/* A model made of boxes, written as binary glTF: metres, with y up. */
#ifndef SERVER_SAMPLE_GLB_H
#define SERVER_SAMPLE_GLB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum { MAX_BOXES = 512, MAX_PARTS = 64 };

typedef struct {
    float min[3], max[3];
} box;

typedef struct {
    float red, green, blue;
} colour;

/* A run of boxes, which becomes a named node. */
typedef struct {
    char name[32];
    colour paint;
    size_t first, count;
} part;

typedef struct {
    box boxes[MAX_BOXES];
    part parts[MAX_PARTS];
    size_t box_count, part_count;
} box_model;

bool write_glb(const box_model *model, FILE *out);

#endif
