#include "endpoints/one_pair.h"

#include "queries/cone_offers.h"
#include "queries/tagged_shape.h"
#include "json/write.h"

#include <math.h>

/* An item has all the extras and shapes; a pair's body has only its own. */
enum { ID, CONE, SHAPE, FIRST_EXTRA, PAIR_MEMBERS = FIRST_EXTRA + 2 };
enum {
    QUERY = CONE + 1,
    VELOCITY,
    MAX_TIME,
    SAMPLES,
    FIRST_SHAPE,
    ITEM_MEMBERS = FIRST_SHAPE + SHAPE_KINDS
};

static const char *const ITEM_NAMES[FIRST_SHAPE] = {"id",       "cone",     "query",
                                                    "velocity", "max_time", "samples"};

/* Which of an item's members they are. */
static const struct {
    size_t first, count;
} EXTRAS[] = {
    [NO_EXTRAS] = {VELOCITY, 0}, [EXTRA_MOTION] = {VELOCITY, 2}, [EXTRA_SAMPLES] = {SAMPLES, 1}};

enum { DEFAULT_SAMPLES = 64, LEAST_SAMPLES = 4, MOST_SAMPLES = 4096 };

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

static bool read_samples(const field *at, scratch *memory, question *posed) {
    double samples = DEFAULT_SAMPLES;
    if (at->value && !read_number(at, &samples)) {
        return false;
    }
    if (samples != floor(samples) || samples < LEAST_SAMPLES || samples > MOST_SAMPLES) {
        return reject(at, INVALID_VALUE, "is %g, and must be a whole number from %d to %d.",
                      samples, LEAST_SAMPLES, MOST_SAMPLES);
    }
    posed->samples = (size_t)samples;
    posed->outline = scratch_allocate(memory, posed->samples * sizeof(cq_vec3), at->error);
    return posed->outline != NULL;
}

static bool read_extras(extra_members kind, const field *extras, scratch *memory, question *posed) {
    if (kind == EXTRA_SAMPLES) {
        return read_samples(extras, memory, posed);
    }
    posed->max_time = INFINITY;
    return kind == NO_EXTRAS || (read_xyz(&extras[0], &posed->velocity) &&
                                 (!extras[1].value || read_length(&extras[1], &posed->max_time)));
}

static bool read_shape(const field *shape, const field *cone_at, operation asked, question *posed) {
    cq_cone_kind cone = cq_cone_kind_of(posed->cone);
    decoded_shape *other = &posed->other;
    return require_cone(cone_at, asked, cone) && SHAPE_TYPES[asked.shape].decode(shape, other) &&
           require_cone_for_all(cone_at, shape, asked.query, other->census.kinds, cone) &&
           reserve_for_engine(asked.query, cone, other, 1, shape->error);
}

static bool accept_answer(const field *shape, const api_call *call, cq_status status) {
    if (status == CQ_UNBOUNDED) {
        return reject(shape, INVALID_VALUE,
                      "has no depth of penetration: the cone is infinite, and goes ever deeper "
                      "into it. Give the cone a max_height or a range.");
    }
    return status == CQ_OK || accept_scene_status(shape, call, status);
}

static bool write_answer(const json_t *id, const field *shape, const offer *offered,
                         const question *posed, buffer *out) {
    size_t start = out->size;
    buffer_text(out, "{");
    if (id) {
        write_id(id, out);
    }
    if (!accept_answer(shape, posed->other.call, offered->answer(posed, out))) {
        out->size = start;
        return false;
    }
    buffer_text(out, "}");
    return true;
}

static bool answer(api_call *call, const field *members, const field *shape, const field *extras,
                   operation asked, const cq_cone *default_cone, buffer *out) {
    const json_t *id = members[ID].value;
    if (id && !is_usable_id(id)) {
        return reject(&members[ID], INVALID_VALUE,
                      "must be a string or an integer. Send a very long integer as a string.");
    }
    cq_cone own_cone;
    scratch memory = {.account = &call->account};
    question posed = {.cone = members[CONE].value || !default_cone ? &own_cone : default_cone,
                      .other = {.call = call, .memory = &memory}};
    const field *cone_at = posed.cone == &own_cone ? &members[CONE] : shape;
    bool is_read = (posed.cone != &own_cone || decode_cone(&members[CONE], &own_cone)) &&
                   read_shape(shape, cone_at, asked, &posed) &&
                   read_extras(offer_for(asked)->extras, extras, &memory, &posed);
    bool answered = is_read && write_answer(id, shape, offer_for(asked), &posed, out);
    scratch_release(&memory);
    return answered;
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

bool answer_pair(api_call *call, const field *body, operation asked) {
    const char *names[PAIR_MEMBERS] = {ITEM_NAMES[ID], ITEM_NAMES[CONE],
                                       SHAPE_TYPES[asked.shape].member};
    extra_members extras = offer_for(asked)->extras;
    memcpy(names + FIRST_EXTRA, ITEM_NAMES + EXTRAS[extras].first,
           EXTRAS[extras].count * sizeof *names);
    field members[PAIR_MEMBERS];
    if (!read_members(body, names, FIRST_EXTRA + EXTRAS[extras].count, members)) {
        return reject_other_shape(body, asked);
    }
    return answer(call, members, &members[SHAPE], &members[FIRST_EXTRA], asked, NULL, &call->reply);
}

bool answer_item(api_call *call, const field *item, const cq_cone *default_cone, buffer *out) {
    const char *names[ITEM_MEMBERS];
    memcpy(names, ITEM_NAMES, sizeof ITEM_NAMES);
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
    if (!require_offer(&members[QUERY], "is not offered for this shape.", asked)) {
        return false;
    }
    size_t first = EXTRAS[offer_for(asked)->extras].first,
           count = EXTRAS[offer_for(asked)->extras].count;
    for (size_t extra = VELOCITY; extra < FIRST_SHAPE; extra++) {
        if (members[extra].value && (extra < first || extra >= first + count)) {
            return reject(&members[extra], UNKNOWN_FIELD, "belongs only to %s.",
                          extra == SAMPLES ? "the intersect query of a plane" : "the sweep query");
        }
    }
    return answer(call, members, &members[FIRST_SHAPE + asked.shape], &members[first], asked,
                  default_cone, out);
}
