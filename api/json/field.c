#include "json/field.h"

#include "base/buffer.h"
#include "base/suggest.h"
#include "json/place.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* No request has members deeper than this. */
enum { MAX_PATH = 12 };

static void spell_path(const field *at, buffer *name, buffer *pointer) {
    const field *path[MAX_PATH];
    size_t depth = 0;
    for (; at->parent && depth < MAX_PATH; at = at->parent) {
        path[depth++] = at;
    }
    buffer_text(name, depth ? "" : "The body");
    while (depth-- > 0) {
        const char *key = path[depth]->key;
        if (!key) {
            buffer_format(name, "[%zu]", path[depth]->index);
            buffer_format(pointer, "/%zu", path[depth]->index);
            continue;
        }
        buffer_format(name, "%s%.*s", name->size ? "." : "", QUOTED_BYTES, key);
        if (strlen(key) > POINTER_KEY_BYTES) {
            return; /* the pointer stays at the object that holds it */
        }
        buffer_text(pointer, "/");
        for (; *key; key++) {
            if (*key == '~' || *key == '/') {
                buffer_text(pointer, *key == '~' ? "~0" : "~1");
            } else {
                buffer_append(pointer, key, 1);
            }
        }
    }
}

bool reject(const field *at, problem_code code, const char *format, ...) {
    char complaint[sizeof at->error->detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(complaint, sizeof complaint, format, arguments);
    va_end(arguments);

    buffer name = {0}, pointer = {0};
    spell_path(at, &name, &pointer);
    fail(at->error, code, "%s %s", buffer_string(&name), complaint);
    buffer_release(&name);
    buffer_release(&pointer);
    return point_at(at);
}

bool point_at(const field *at) {
    buffer name = {0}, pointer = {0};
    spell_path(at, &name, &pointer);
    snprintf(at->error->pointer, sizeof at->error->pointer, "%s", buffer_string(&pointer));
    buffer_release(&name);
    buffer_release(&pointer);
    return false;
}

bool accept_status(const field *at, cq_status status) {
    if (status == CQ_NO_CONVERGENCE) {
        return reject(at, NO_CONVERGENCE, "has no answer: %s. Please report this request.",
                      cq_status_text(status));
    }
    if (status == CQ_NO_MEMORY) {
        return reject(at, OVERLOADED, "has no answer: %s. Try again shortly.",
                      cq_status_text(status));
    }
    return status == CQ_OK || reject(at, INVALID_VALUE, "is refused: %s.", cq_status_text(status));
}

bool require(const field *at) {
    return at->value || reject(at, MISSING_FIELD, "is required, and is missing or null.");
}

static bool reject_type(const field *at, const char *wanted) {
    static const char *const TYPE_NAMES[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "an array", [JSON_STRING] = "a string",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number",  [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    const char *text = json_string_value(at->value), *advice = "";
    if (text && (text[0] == '{' || text[0] == '[')) {
        advice = " It looks like JSON that was encoded twice.";
    }
    return reject(at, INVALID_VALUE, "must be %s, not %s.%s", wanted,
                  TYPE_NAMES[at->value ? json_typeof(at->value) : JSON_NULL], advice);
}

static bool reject_name(const field *at, problem_code code, const char *complaint, const char *name,
                        const char *const *names, size_t count) {
    buffer advice = {0};
    suggest_name(&advice, name, names, count);
    reject(at, code, "%s %s", complaint, buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

static size_t index_of(const char *name, const char *const *names, size_t count) {
    char initial = name[0];
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        if (names[i][0] == initial && strcmp(name, names[i]) == 0) {
            return i;
        }
    }
    return count;
}

bool read_members(const field *object, const char *const *names, size_t count, field *members) {
    field absent = {.parent = object, .error = object->error};
    for (size_t i = 0; i < count; i++) {
        members[i] = absent;
        members[i].key = names[i];
    }
    if (!require(object)) {
        return false;
    }
    if (!json_is_object(object->value)) {
        return reject_type(object, "an object");
    }
    for (void *entry = json_object_iter(object->value); entry;
         entry = json_object_iter_next(object->value, entry)) {
        field member = {json_object_iter_value(entry), object, json_object_iter_key(entry), 0,
                        object->error};
        size_t known = index_of(member.key, names, count);
        if (known == count) {
            return reject_name(&member, UNKNOWN_FIELD, "is not a known member.", member.key, names,
                               count);
        }
        members[known].value = json_is_null(member.value) ? NULL : member.value;
    }
    return true;
}

const field *first_present(const field *members, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (members[i].value) {
            return &members[i];
        }
    }
    return NULL;
}

bool exclusive(const field *first, const field *second, const char *advice) {
    return !first || !second || !first->value || !second->value ||
           reject(second, INVALID_VALUE, "cannot go with %s. %s", first->key, advice);
}

bool read_array(const field *at, size_t *count) {
    *count = json_array_size(at->value);
    return require(at) && (json_is_array(at->value) || reject_type(at, "an array"));
}

bool read_number(const field *at, double *number) {
    *number = json_number_value(at->value);
    if (json_is_number(at->value)) {
        return fabs(*number) <= CQ_MAX_MAGNITUDE ||
               reject(at, INVALID_VALUE, "is %g, and no magnitude may be above 1e50.", *number);
    }
    if (!require(at)) {
        return false;
    }
    const char *text = json_string_value(at->value);
    if (!text) {
        return reject_type(at, "a number");
    }
    char *end;
    bool is_quoted_number = isfinite(strtod(text, &end)) && end != text && *end == '\0';
    return reject(at, INVALID_VALUE, "must be a number, not the string \"%.*s\".%s", QUOTED_BYTES,
                  text, is_quoted_number ? " Write numbers without quotes." : "");
}

bool read_length(const field *at, double *length) {
    return read_number(at, length) &&
           (*length >= 0 || reject(at, INVALID_VALUE, "is %g, and must not be negative.", *length));
}

bool read_positive(const field *at, double *length) {
    return read_number(at, length) &&
           (*length > 0 || reject(at, INVALID_VALUE, "is %g, and must be above 0.", *length));
}

static inline bool is_sound_item(const json_t *array, size_t index, double *number) {
    const json_t *item = json_array_get(array, index);
    *number = json_number_value(item);
    return json_is_number(item) && fabs(*number) <= CQ_MAX_MAGNITUDE;
}

/* Apart, so that the usual vector does not pay for the fields that a complaint needs. */
__attribute__((noinline)) static bool read_any_xyz(const field *at, cq_vec3 *vector) {
    static const char *const NAMES[] = {"x", "y", "z"};
    field parts[3];
    if (is_place(at)) {
        return reject(at, INVALID_VALUE,
                      "is not a position, so it takes no latitude and longitude. Give [x, y, z].");
    }
    if (is_bearing(at)) {
        return reject(at, INVALID_VALUE,
                      "takes no azimuth and elevation: only a cone's axis and up do. Give [x, y, "
                      "z].");
    }
    if (json_is_array(at->value)) {
        if (json_array_size(at->value) != 3) {
            return reject(at, INVALID_VALUE, "must have 3 numbers, [x, y, z], and has %zu.",
                          json_array_size(at->value));
        }
        for (size_t i = 0; i < 3; i++) {
            parts[i] = item_of(at, i);
        }
    } else if (at->value && !json_is_object(at->value)) {
        return reject_type(at, "a vector, as [x, y, z] or as an object with x, y and z");
    } else if (!read_members(at, NAMES, 3, parts)) {
        return false;
    }
    return read_number(&parts[0], &vector->x) && read_number(&parts[1], &vector->y) &&
           read_number(&parts[2], &vector->z);
}

bool read_xyz(const field *at, cq_vec3 *vector) {
    const json_t *array = at->value;
    return (json_array_size(array) == 3 && is_sound_item(array, 0, &vector->x) &&
            is_sound_item(array, 1, &vector->y) && is_sound_item(array, 2, &vector->z)) ||
           read_any_xyz(at, vector);
}

bool read_vec(const field *at, cq_vec3 *position) {
    cq_geodetic place;
    return is_place(at)
               ? read_place(at, &place) && accept_status(at, cq_from_geodetic(position, place))
               : read_xyz(at, position);
}

bool read_direction(const field *at, cq_vec3 *direction) {
    return read_xyz(at, direction) &&
           (direction->x != 0 || direction->y != 0 || direction->z != 0 ||
            reject(at, INVALID_VALUE, "is zero, so it points nowhere. Any other length will do."));
}

bool read_vectors(const field *array, cq_vec3 *vectors, size_t count) {
    for (size_t i = 0; i < count; i++) {
        field item = item_of(array, i);
        if (!read_vec(&item, &vectors[i])) {
            return false;
        }
    }
    return true;
}

bool read_quaternion(const field *at, const char *instead, cq_quaternion *rotation) {
    static const char *const NAMES[] = {"x", "y", "z", "w"};
    size_t items = json_array_size(at->value);
    if (json_is_array(json_array_get(at->value, 0)) || items == 9 || items == 16) {
        return reject(at, INVALID_VALUE,
                      "must be a quaternion, and this is a matrix. Give %s in its place, from the "
                      "columns of the rotation matrix.",
                      instead);
    }
    if (items == 3) {
        return reject(at, INVALID_VALUE,
                      "must be a quaternion, as an object with x, y, z and w. Three angles have "
                      "many meanings: convert them, or give %s.",
                      instead);
    }
    if (json_is_array(at->value)) {
        return reject(at, INVALID_VALUE,
                      "must be an object with x, y, z and w. An array is ambiguous: some tools put "
                      "w first and others last.");
    }
    field members[COUNT_OF(NAMES)];
    return read_members(at, NAMES, COUNT_OF(NAMES), members) &&
           read_number(&members[0], &rotation->x) && read_number(&members[1], &rotation->y) &&
           read_number(&members[2], &rotation->z) && read_number(&members[3], &rotation->w);
}

bool read_string(const field *at, const char **text) {
    *text = json_is_string(at->value) ? json_string_value(at->value) : "";
    return require(at) && (json_is_string(at->value) || reject_type(at, "a string")) &&
           (strlen(*text) == json_string_length(at->value) ||
            reject(at, INVALID_VALUE, "must not have a NUL character."));
}

bool read_choice(const field *at, const char *const *names, size_t count, size_t *choice) {
    *choice = count;
    const char *text = json_string_value(at->value);
    if (!text) {
        return require(at) && reject_type(at, "a string");
    }
    if (strlen(text) == json_string_length(at->value)) {
        *choice = index_of(text, names, count);
    }
    return *choice < count ||
           reject_name(at, INVALID_VALUE, "is not a known choice.", text, names, count);
}
