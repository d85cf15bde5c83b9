/* A glTF accessor: a list of numbers or vectors, checked once and then read in any order. */
#ifndef API_MESHES_GLTF_ACCESSOR_H
#define API_MESHES_GLTF_ACCESSOR_H

#include "files/binary_numbers.h"
#include "meshes/gltf_file.h"

typedef enum { SCALAR = 1, VEC3 = 3, VEC4 = 4, MAT4 = 16 } item_width;

typedef struct {
    const char *data; /* NULL for zeros */
    size_t count, stride;
    number_type type;
} strided_numbers;

typedef struct {
    field at;
    size_t count;
    item_width width;
    double unit; /* what a normalised integer is divided by, or 0 */
    strided_numbers items;
    strided_numbers sparse_indices, sparse_items; /* which replace some of those */
} gltf_accessor;

bool open_accessor(gltf_file *file, const field *reference, item_width width,
                   gltf_accessor *accessor);

/* The same, for one that gives something for each of `count` vertices or instances. */
bool open_matching_accessor(gltf_file *file, const field *reference, item_width width, size_t count,
                            gltf_accessor *accessor);

/* Refuses one that does not hold unsigned integers. */
bool check_indices(const gltf_accessor *accessor);

/* The index must be below the count. */
void read_accessor_item(const gltf_accessor *accessor, size_t index, double *numbers);

/* The same, after check_indices. */
size_t read_accessor_index(const gltf_accessor *accessor, size_t index);

/* Gives the item's offset too, if it is in a GLB's binary chunk. */
__attribute__((format(printf, 4, 5))) bool fail_accessor_item(const gltf_file *file,
                                                              const gltf_accessor *accessor,
                                                              size_t index, const char *format,
                                                              ...);

#endif
