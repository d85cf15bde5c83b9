#include "model_driver.h"

#include "base/utf8.h"
#include "endpoints/endpoints.h"
#include "insist.h"

#include <iconv.h>
#include <math.h>
#define ZLIB_CONST
#include <zlib.h>

static void copy_rows(const model *shapes, model_outcome *outcome) {
    const size_t vertices = shapes->numbers.size / sizeof(cq_vec3);
    const size_t corners = shapes->count * (outcome->are_points ? 1 : 3);
    const uint32_t *indices = (const uint32_t *)shapes->corners.data;
    insist(shapes->corners.size ? shapes->corners.size == corners * sizeof *indices
                                : vertices == corners,
           "the count is not that of the shapes");
    for (size_t i = 0; i < corners; i++) {
        size_t index = shapes->corners.size ? indices[i] : i;
        insist(index < vertices, "a corner names no vertex");
        const double *vertex = (const double *)shapes->numbers.data + 3 * index;
        for (int k = 0; k < 3; k++) {
            insist(fabs(vertex[k]) <= CQ_MAX_MAGNITUDE, "a coordinate is out of range");
        }
        buffer_append(&outcome->rows, vertex, sizeof(cq_vec3));
    }
}

static void check_name(const char *name) {
    size_t size = strlen(name);
    insist(size > 0 && size <= LONGEST_OBJECT_NAME && is_utf8(name, size), "a name is malformed");
    for (size_t i = 0; i < size; i++) {
        insist((unsigned char)name[i] >= ' ', "a name has a control character");
    }
}

static void describe_objects(const model *shapes, buffer *text) {
    const model_object *objects = (const model_object *)shapes->objects.data;
    const size_t count = shapes->objects.size / sizeof *objects;
    size_t open = NO_PARENT, taken = 0;
    for (size_t i = 0; i <= count; i++) {
        for (; open != (i < count ? objects[i].parent : NO_PARENT); open = objects[open].parent) {
            insist(open != NO_PARENT, "an object does not follow its parent");
            taken = objects[open].first + objects[open].count;
            buffer_text(text, "]");
        }
        if (i < count) {
            const model_object *each = &objects[i];
            size_t end =
                open == NO_PARENT ? shapes->count : objects[open].first + objects[open].count;
            insist(each->count > 0 && each->first >= taken && each->first + each->count <= end,
                   "an object is empty, overlaps another, or leaves its parent");
            check_name(shapes->names.data + each->name);
            buffer_format(text, " [%s %zu+%zu", shapes->names.data + each->name, each->first,
                          each->count);
            taken = each->first;
            open = i;
        }
    }
}

static void check_place(const problem *error) {
    char start[40] = "";
    if (error->line) {
        snprintf(start, sizeof start, "Line %zu", error->line);
    } else if (error->has_offset && !strstr(error->detail, "The gzip")) {
        snprintf(start, sizeof start, "Offset %zu:", error->offset);
    } else if (error->code == INVALID_FILE && !error->has_offset) {
        strcpy(start, "/");
    }
    insist(strncmp(error->detail, start, strlen(start)) == 0, "a fault is not located");
    insist(error->code == INVALID_FILE || PROBLEM_TYPES[error->code].status != 422, error->detail);
}

static size_t or_else(size_t value, size_t usual) {
    return value ? value : usual;
}

model_outcome deliver_model(model_delivery delivery) {
    const api_limits limits = {.max_depth = 32,
                               .max_values = 1 << 20,
                               .request_timeout = delivery.is_late ? -1 : 1000,
                               .max_scene_size = or_else(delivery.max_scene_size, 1 << 26)};
    memory_budget budget = {.limit = or_else(delivery.memory, 1 << 27)};
    api_call call;
    file_source source;
    model shapes;
    api_install();
    call_begin(&call, &limits, &budget);
    model_open(&shapes, &call);
    bool is_read = source_open_bytes(&source, &call, delivery.file.data, delivery.file.size);
    source.piece = or_else(delivery.piece, source.piece);
    is_read = is_read && delivery.read(&source, &shapes);
    source_close(&source);
    model_outcome outcome = {.error = call.error};
    if (is_read) {
        model_fit(&shapes);
        outcome.count = shapes.count;
        outcome.bytes_kept = budget.used;
        outcome.are_points = shapes.kind == CQ_POINT;
        copy_rows(&shapes, &outcome);
        describe_objects(&shapes, &outcome.objects);
    }
    model_release(&shapes);
    call_end(&call);
    insist(budget.used == 0 && is_read == !outcome.error.code, "memory or an error was lost");
    check_place(&outcome.error);
    return outcome;
}

void release_outcome(model_outcome *outcome) {
    buffer_release(&outcome->rows);
    buffer_release(&outcome->objects);
}

static bool are_same(const buffer *a, const buffer *b) {
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

/* With its length unknown, a file that is wrong in two ways may be refused for the other. And
 * pieces of another size take other amounts of memory. */
void insist_on_same(const model_outcome *first, model_delivery delivery, bool is_gzipped) {
    buffer packed = is_gzipped ? gzip_of(delivery.file) : (buffer){0};
    delivery.file = is_gzipped ? bytes_in(&packed) : delivery.file;
    model_outcome second = deliver_model(delivery);
    if (!delivery.memory || (first->error.code != TOO_LARGE && second.error.code != TOO_LARGE)) {
        insist(!first->error.code == !second.error.code && are_same(&first->rows, &second.rows) &&
                   are_same(&first->objects, &second.objects),
               "the way of reading changed the outcome");
        insist(is_gzipped || strcmp(first->error.detail, second.error.detail) == 0,
               second.error.detail);
    }
    release_outcome(&second);
    buffer_release(&packed);
}

model_outcome read_every_way(model_reader *read, model_bytes file) {
    model_outcome whole = deliver_model((model_delivery){read, file});
    insist_on_same(&whole, (model_delivery){read, file, .piece = 1}, false);
    insist_on_same(&whole, (model_delivery){read, file, .piece = 1}, true);
    return whole;
}

const char *model_as_text(model_reader *read, model_bytes file) {
    static buffer text;
    model_outcome outcome = read_every_way(read, file);
    const double *numbers = (const double *)outcome.rows.data;
    text.size = 0;
    buffer_text(&text, outcome.error.detail);
    for (size_t i = 0; i < outcome.rows.size / sizeof *numbers; i++) {
        char brief[32];
        snprintf(brief, sizeof brief, "%g", numbers[i] + 0.0);
        buffer_text(&text, i == 0 ? "" : i % 3 ? " " : i % 9 && !outcome.are_points ? ", " : "; ");
        if (strtod(brief, NULL) == numbers[i]) {
            buffer_text(&text, brief);
        } else {
            buffer_format(&text, "%.17g", numbers[i]);
        }
    }
    buffer_text(&text, buffer_string(&outcome.objects));
    release_outcome(&outcome);
    return buffer_string(&text);
}

static void add_chunk(buffer *file, const char type[4], model_bytes bytes) {
    buffer_append(file, &(uint32_t){(uint32_t)bytes.size}, sizeof(uint32_t));
    buffer_append(file, type, 4);
    buffer_append(file, bytes.data, bytes.size);
}

buffer glb_of(model_bytes json, model_bytes binary) {
    const uint32_t header[] = {2, (uint32_t)(28 + json.size + binary.size)};
    buffer file = {0};
    buffer_text(&file, "glTF");
    buffer_append(&file, header, sizeof header);
    add_chunk(&file, "JSON", json);
    add_chunk(&file, "BIN", binary);
    return file;
}

buffer gzip_of(model_bytes file) {
    enum { SMALL_GZIP_WINDOW = 16 + 9, LEAST_MEMORY = 1 };
    z_stream zlib = {.next_in = (const Bytef *)file.data, .avail_in = (uInt)file.size};
    buffer packed = {0};
    deflateInit2(&zlib, Z_BEST_SPEED, Z_DEFLATED, SMALL_GZIP_WINDOW, LEAST_MEMORY, 0);
    zlib.avail_out = (uInt)deflateBound(&zlib, file.size);
    zlib.next_out = (Bytef *)buffer_room(&packed, zlib.avail_out);
    insist(deflate(&zlib, Z_FINISH) == Z_STREAM_END, "gzip failed");
    packed.size = zlib.total_out;
    deflateEnd(&zlib);
    return packed;
}

buffer utf8_recoded(const char *text, const char *encoding) {
    buffer file = {0};
    size_t size = strlen(text), room = 4 * size + 4;
    char *in = (char *)text, *out = buffer_room(&file, room);
    iconv_t converter = iconv_open(encoding, "UTF-8");
    insist(iconv(converter, &in, &size, &out, &room) == 0, "the text could not be converted");
    iconv_close(converter);
    file.size = (size_t)(out - file.data);
    return file;
}
