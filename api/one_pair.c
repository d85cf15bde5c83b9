#include "one_pair.h"

#include "json_write.h"

#include <math.h>

enum { ID, CONE, FIRST_SHAPE, QUERY = FIRST_SHAPE + SHAPE_KINDS, ITEM_MEMBERS };

/* A document with one oversized integer has all its integers read as doubles, which are exact
 * only below 2^53. */
static bool is_usable_id(const json_t *id) {
    double real = json_real_value(id);
    return json_is_string(id) || json_is_integer(id) ||
           (json_is_real(id) && real == trunc(real) && fabs(real) < 0x1p53);
}

static void write_id(const json_t *id, buffer *out) {
    if (json_is_string(id)) {
        write_bytes_as_string(out, "\"id\":", json_string_value(id), json_string_length(id));
    } else {
        json_int_t value =
            json_is_integer(id) ? json_integer_value(id) : (json_int_t)json_real_value(id);
        write_count(
            out, value < 0 ? "\"id\":-" : "\"id\":", value < 0 ? 0 - (size_t)value : (size_t)value);
    }
    buffer_text(out, ",");
}

void write_item_id(const field *item, buffer *out) {
    const json_t *id = json_object_get(item->value, "id");
    if (is_usable_id(id)) {
        write_id(id, out);
    }
}

static bool answer(const field *members, const field *shape, operation asked,
                   const cq_cone *default_cone, buffer *out) {
    const json_t *id = members[ID].value;
    if (id && !is_usable_id(id)) {
        return reject(&members[ID], INVALID_VALUE,
                      "must be a string or an integer. Send a very long integer as a string.");
    }
    cq_cone own_cone;
    question posed = {.cone = members[CONE].value || !default_cone ? &own_cone : default_cone};
    if ((posed.cone == &own_cone && !decode_cone(&members[CONE], &own_cone)) ||
        !SHAPE_TYPES[asked.shape].decode(shape, &posed.shape)) {
        return false;
    }
    size_t start = out->size;
    buffer_text(out, "{");
    if (id) {
        write_id(id, out);
    }
    if (!accept_status(shape, offer_for(asked)->answer(&posed, out))) {
        out->size = start;
        return false;
    }
    buffer_text(out, "}");
    return true;
}

/* A body meant for another endpoint deserves better than a guess at a misspelling. */
static bool reject_other_shape(const field *body, operation asked) {
    for (int kind = 0; kind < SHAPE_KINDS; kind++) {
        const shape_type *other = &SHAPE_TYPES[kind];
        field member = {json_object_get(body->value, other->member), body, other->member, 0,
                        body->error};
        if (member.value && kind != (int)asked.shape) {
            return reject(&member, UNKNOWN_FIELD,
                          "does not belong here: this endpoint takes one %s. Paths that end in "
                          "/%s-cone take that shape.",
                          SHAPE_TYPES[asked.shape].member, other->name);
        }
    }
    return false;
}

bool answer_pair(const field *body, operation asked, buffer *out) {
    const char *const names[] = {"id", "cone", SHAPE_TYPES[asked.shape].member};
    field members[COUNT_OF(names)];
    if (!read_members(body, names, COUNT_OF(names), members)) {
        return reject_other_shape(body, asked);
    }
    return answer(members, &members[FIRST_SHAPE], asked, NULL, out);
}

static void list_shape_members(const char *names[SHAPE_KINDS]) {
    for (int kind = 0; kind < SHAPE_KINDS; kind++) {
        names[kind] = SHAPE_TYPES[kind].member;
    }
}

static bool find_shape(const field *holder, const field shapes[SHAPE_KINDS], cq_shape_kind *kind) {
    const field *shape = first_present(shapes, SHAPE_KINDS);
    *kind = (cq_shape_kind)(shape ? shape - shapes : 0);
    if (!shape) {
        return reject(holder, MISSING_FIELD, "needs a shape: a member such as sphere or box.");
    }
    return exclusive(shape, first_present(shape + 1, SHAPE_KINDS - 1 - (size_t)*kind),
                     "Give each shape an item of its own.");
}

bool answer_item(const field *item, const cq_cone *default_cone, buffer *out) {
    const char *names[ITEM_MEMBERS] = {[ID] = "id", [CONE] = "cone", [QUERY] = "query"};
    list_shape_members(&names[FIRST_SHAPE]);
    field members[ITEM_MEMBERS];
    size_t query;
    operation asked;
    if (!read_members(item, names, ITEM_MEMBERS, members) ||
        !read_choice(&members[QUERY], QUERY_NAMES, QUERY_KINDS, &query) ||
        !find_shape(item, &members[FIRST_SHAPE], &asked.shape)) {
        return false;
    }
    asked.query = (query_kind)query;
    if (!is_offered(asked, false)) {
        buffer advice = {0};
        describe_alternatives(&advice, asked, false);
        reject(&members[QUERY], INVALID_VALUE, "is not offered for this shape. %s",
               buffer_string(&advice));
        buffer_release(&advice);
        return false;
    }
    return answer(members, &members[FIRST_SHAPE + asked.shape], asked, default_cone, out);
}

bool decode_tagged_shape(const field *at, cq_shape *shape, cq_shape_kind *kind) {
    const char *names[SHAPE_KINDS];
    list_shape_members(names);
    field members[SHAPE_KINDS];
    return read_members(at, names, SHAPE_KINDS, members) && find_shape(at, members, kind) &&
           SHAPE_TYPES[*kind].decode(&members[*kind], shape);
}
