/* The members of a glTF document. A fault's detail starts with its JSON pointer. */
#ifndef API_MESHES_GLTF_JSON_H
#define API_MESHES_GLTF_JSON_H

#include "json/field.h"

/* Whether it is this string. */
bool is_string(const field *at, const char *text);

__attribute__((format(printf, 2, 3))) bool gltf_fail(const field *at, const char *format, ...);

/* A count, an index or a number of bytes. */
bool gltf_size(const field *at, size_t *size);

/* These leave their result alone if the member is absent. */
bool gltf_optional_size(const field *at, size_t *size);
bool gltf_optional_numbers(const field *at, size_t count, double *numbers);

/* An absent array has no items. */
bool gltf_array(const field *at, size_t *count);

bool gltf_object(const field *at);

/* The object in `list` whose index is at `reference`. */
bool gltf_follow(const field *reference, const field *list, field *target);

#endif
