/* A JSON value that knows where it is, so that any complaint can point at it. Readers return false
 * after filling in the field's problem. */
#ifndef API_JSON_FIELD_H
#define API_JSON_FIELD_H

#include "base/problem.h"
#include "conequery.h"

#include <jansson.h>

typedef struct field {
    json_t *value; /* NULL for a member that is absent or null */
    const struct field *parent;
    const char *key; /* NULL for an array's item and for the root */
    size_t index;
    problem *error;
} field;

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static inline field item_of(const field *array, size_t index) {
    return (field){json_array_get(array->value, index), array, NULL, index, array->error};
}

static inline field member_of(const field *object, const char *key) {
    json_t *value = json_object_get(object->value, key);
    return (field){json_is_null(value) ? NULL : value, object, key, 0, object->error};
}

/* The detail starts with the field's name, such as cone.axis[2], and a space. */
__attribute__((format(printf, 3, 4))) bool reject(const field *at, problem_code code,
                                                  const char *format, ...);

/* For a problem that is filled in already. Returns false. */
bool point_at(const field *at);

/* True for CQ_OK; otherwise complains of the field in the engine's words. */
bool accept_status(const field *at, cq_status status);

bool require(const field *at);

/* Sorts an object's members into `members`, in the order of `names`, and refuses any other. */
bool read_members(const field *object, const char *const *names, size_t count, field *members);

/* The first of the members that is present, or NULL. */
const field *first_present(const field *members, size_t count);

/* Refuses members that are both present. Either may be NULL. */
bool exclusive(const field *first, const field *second, const char *advice);

bool read_array(const field *at, size_t *count);
bool read_number(const field *at, double *number);
bool read_length(const field *at, double *length); /* not negative */
bool read_xyz(const field *at, cq_vec3 *vector);
bool read_positive(const field *at, double *length);
bool read_vec(const field *at, cq_vec3 *position);        /* also by latitude and longitude */
bool read_direction(const field *at, cq_vec3 *direction); /* not zero */
bool read_vectors(const field *array, cq_vec3 *vectors, size_t count); /* positions */
bool read_string(const field *at, const char **text);

/* `instead` names the members that can say the same, for those who have a matrix or angles. */
bool read_quaternion(const field *at, const char *instead, cq_quaternion *rotation);

/* A string that is one of `names`. */
bool read_choice(const field *at, const char *const *names, size_t count, size_t *choice);

#endif
