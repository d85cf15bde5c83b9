/* A scratch folder of scenes, and files to put in it. */
#ifndef TESTS_SCENE_FOLDER_H
#define TESTS_SCENE_FOLDER_H

#include "expect.h"

typedef struct {
    char path[40];
} scratch_folder;

scratch_folder make_folder(void);
void remove_folder(const scratch_folder *folder);

/* Valid until the thread's next call. */
const char *path_in(const scratch_folder *folder, const char *name);

void write_file(const scratch_folder *folder, const char *name, const char *text);
void expect_file(const scratch_folder *folder, const char *name, const char *text);

/* Hidden ones too, in order, each followed by a space. */
void expect_entries(const scratch_folder *folder, const char *names);

/* An OBJ ceiling of 2 * side * side triangles, which FRUSTUM is `gap` below. It is a string too. */
buffer ceiling_obj(int side, int gap);

/* The same with two triangles. */
#define CEILING(z) "v -9 -9 " #z "\nv 9 -9 " #z "\nv 9 9 " #z "\nv -9 9 " #z "\nf 1 2 3 4\n"

long put_scene(http_client *client, const char *name, const char *text);

/* From FRUSTUM; NaN unless it is answered. */
double distance_to(http_client *client, const char *name);

#endif
