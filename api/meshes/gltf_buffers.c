/* A buffer is a GLB's binary chunk, or a data URI. No other URI is ever followed. */
#include "meshes/gltf_file.h"

#include <strings.h>

enum { NOT_A_DIGIT = 64, DIGITS_BETWEEN_CHECKS = 1 << 24 };

static const char BASE64_MARK[] = ";base64,";
static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static bool decode_base64(api_call *call, const field *uri, byte_range text, buffer *bytes) {
    unsigned char values[UINT8_MAX + 1];
    memset(values, NOT_A_DIGIT, sizeof values);
    for (int i = 0; i < NOT_A_DIGIT; i++) {
        values[(unsigned char)DIGITS[i]] = (unsigned char)i;
    }
    while (text.size > 0 && text.data[text.size - 1] == '=') {
        text.size--;
    }
    char *out = buffer_room(bytes, text.size / 4 * 3 + 2);
    if (!out) {
        return fail_to_hold(call);
    }
    uint32_t bits = 0;
    for (size_t i = 0; i < text.size; i++) {
        unsigned value = values[(unsigned char)text.data[i]];
        if (value == NOT_A_DIGIT) {
            return gltf_fail(uri, "is not base64 at character %zu of its data.", i + 1);
        }
        if (i % DIGITS_BETWEEN_CHECKS == 0 && !call_has_time(call, &call->error)) {
            return false;
        }
        bits = bits << 6 | value;
        if (i % 4 > 0) {
            *out++ = (char)(bits >> (6 - 2 * (i % 4)));
        }
    }
    bytes->size = (size_t)(out - bytes->data);
    return true;
}

static bool decode_uri(api_call *call, const field *uri, buffer *bytes) {
    const char *text = json_string_value(uri->value);
    if (!text) {
        return gltf_fail(uri, "must be a string.");
    }
    if (strncasecmp(text, "data:", strlen("data:")) != 0) {
        return gltf_fail(
            uri,
            "names the outside file \"%.*s\", and no other file or URL is ever opened. "
            "Export the model as one .glb file, or with its buffers embedded.",
            QUOTED_BYTES, text);
    }
    const char *mark = strcasestr(text, BASE64_MARK);
    if (!mark) {
        return gltf_fail(uri, "must hold its data in base64.");
    }
    const char *digits = mark + strlen(BASE64_MARK), *end = text + json_string_length(uri->value);
    return decode_base64(call, uri, (byte_range){digits, (size_t)(end - digits)}, bytes);
}

static bool find_buffer(gltf_file *file, const field *reference, byte_range *bytes) {
    field at;
    if (!gltf_follow(reference, &file->buffers, &at)) {
        return false;
    }
    const field uri = member_of(&at, "uri"), length = member_of(&at, "byteLength");
    buffer *decoded = (buffer *)file->decoded.data + at.index;
    if (uri.value && !decoded->data && !decode_uri(file->call, &uri, decoded)) {
        return false;
    }
    if (!uri.value && (at.index > 0 || !file->binary.data)) {
        return gltf_fail(&at, "has no uri, and is not a GLB's binary chunk.");
    }
    const byte_range held = uri.value ? (byte_range){decoded->data, decoded->size} : file->binary;
    bytes->data = held.data;
    return gltf_size(&length, &bytes->size) &&
           (bytes->size <= held.size ||
            gltf_fail(&length, "is %zu, but the buffer has %zu bytes.", bytes->size, held.size));
}

bool gltf_view(gltf_file *file, const field *reference, byte_range *bytes, size_t *stride) {
    field view;
    if (!gltf_follow(reference, &file->views, &view)) {
        return false;
    }
    const field source = member_of(&view, "buffer"), length = member_of(&view, "byteLength");
    const field start = member_of(&view, "byteOffset"), step = member_of(&view, "byteStride");
    byte_range whole = {0};
    size_t offset = 0;
    *stride = 0;
    if (!find_buffer(file, &source, &whole) || !gltf_size(&length, &bytes->size) ||
        !gltf_optional_size(&start, &offset) || !gltf_optional_size(&step, stride)) {
        return false;
    }
    if (offset + bytes->size > whole.size) {
        return gltf_fail(&view, "ends at byte %zu of a buffer of %zu.", offset + bytes->size,
                         whole.size);
    }
    bytes->data = whole.data + offset;
    return true;
}
