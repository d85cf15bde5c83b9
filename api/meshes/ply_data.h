/* The data after a PLY file's header. */
#ifndef API_MESHES_PLY_DATA_H
#define API_MESHES_PLY_DATA_H

#include "meshes/mesh_builder.h"
#include "meshes/ply_header.h"

/* Each reads every element, and then the file's end. */
bool read_ply_text(text_reader *text, const ply_header *header, mesh_builder *mesh);
bool read_ply_binary(file_source *source, const ply_header *header, mesh_builder *mesh);

/* One face's or strip's list of vertices, as it is read. */
typedef struct {
    mesh_builder *mesh;
    size_t vertices; /* in the file */
    bool is_strip;
    size_t run;       /* of a strip, since it last started again */
    uint32_t last[2]; /* of that run */
} ply_corners;

bool ply_add_corner(ply_corners *list, double index, file_place place);

#endif
