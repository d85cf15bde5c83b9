#include "meshes/gltf_json.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Beyond any file, and safe to add. */
static const double GREATEST_SIZE = 0x1p48;

bool is_string(const field *at, const char *text) {
    return json_is_string(at->value) && json_string_length(at->value) == strlen(text) &&
           strcmp(json_string_value(at->value), text) == 0;
}

/* The problem's own pointer is for requests, and a file may be read for any of those. */
bool gltf_fail(const field *at, const char *format, ...) {
    problem located;
    field copy = *at;
    copy.error = &located;
    reject(&copy, INVALID_FILE, "is at fault.");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(located.detail, sizeof located.detail, format, arguments);
    va_end(arguments);
    return fail(at->error, INVALID_FILE, "%s %s", at->parent ? located.pointer : "The JSON",
                located.detail);
}

static bool fail_type(const field *at, const char *wanted) {
    return gltf_fail(at, "%s be %s.", at->value ? "must" : "is missing, and must", wanted);
}

bool gltf_size(const field *at, size_t *size) {
    double number = json_is_number(at->value) ? json_number_value(at->value) : -1;
    bool is_size = number >= 0 && number <= GREATEST_SIZE && number == floor(number);
    *size = is_size ? (size_t)number : 0;
    return is_size || fail_type(at, "a whole number from 0 to 2^48");
}

bool gltf_optional_size(const field *at, size_t *size) {
    return !at->value || gltf_size(at, size);
}

bool gltf_optional_numbers(const field *at, size_t count, double *numbers) {
    if (!at->value) {
        return true;
    }
    bool are_numbers = json_array_size(at->value) == count;
    for (size_t i = 0; are_numbers && i < count; i++) {
        const json_t *item = json_array_get(at->value, i);
        are_numbers = json_is_number(item);
        numbers[i] = json_number_value(item);
    }
    return are_numbers || gltf_fail(at, "must be an array of %zu numbers.", count);
}

bool gltf_array(const field *at, size_t *count) {
    *count = json_array_size(at->value);
    return !at->value || json_is_array(at->value) || fail_type(at, "an array");
}

bool gltf_object(const field *at) {
    return json_is_object(at->value) || fail_type(at, "an object");
}

bool gltf_follow(const field *reference, const field *list, field *target) {
    size_t index, count = json_array_size(list->value);
    bool is_index = gltf_size(reference, &index) &&
                    (index < count || gltf_fail(reference, "is %zu, but the file has %zu %s.",
                                                index, count, list->key));
    *target = item_of(list, index);
    return is_index && gltf_object(target);
}
