/* What a PLY file's header says of the data after it. */
#ifndef API_MESHES_PLY_HEADER_H
#define API_MESHES_PLY_HEADER_H

#include "files/binary_numbers.h"
#include "meshes/text_reader.h"

typedef enum { PLY_X, PLY_Y, PLY_Z, PLY_CORNERS, PLY_UNUSED } ply_role;

typedef struct {
    number_type type;
    number_type count_type; /* of size 0, unless it is a list */
    ply_role role;
} ply_property;

typedef enum { PLY_VERTICES, PLY_FACES, PLY_STRIPS, PLY_OTHERS } ply_kind;

typedef struct {
    char name[QUOTED_BYTES + 1];
    ply_kind kind;
    size_t count, line;
    size_t first_property, properties;
    size_t least_bytes; /* of one, if binary */
    unsigned roles;     /* a bit for each that some property has */
} ply_element;

typedef struct {
    bool is_binary;
    buffer elements, properties;
    size_t vertices, faces;
} ply_header;

/* Leaves the text at the header's last line; or, if the rest is binary, the source after it. */
bool read_ply_header(text_reader *text, ply_header *header);
void release_ply_header(ply_header *header);

static inline size_t ply_elements(const ply_header *header) {
    return header->elements.size / sizeof(ply_element);
}

static inline const ply_element *ply_element_at(const ply_header *header, size_t index) {
    return (const ply_element *)header->elements.data + index;
}

static inline const ply_property *ply_properties_of(const ply_header *header,
                                                    const ply_element *element) {
    return (const ply_property *)header->properties.data + element->first_property;
}

#endif
