#include "meshes/gltf_file.h"

enum { VERSION_AT = 4, LENGTH_AT = 8, GLB_HEADER = 12, TYPE_AT = 4, CHUNK_HEADER = 8 };

static const char OLD_VERSION[] = "only glTF 2 is read. Export or convert the model to that.";

static size_t word_at(byte_range bytes, size_t offset) {
    uint32_t word;
    memcpy(&word, bytes.data + offset, sizeof word);
    return word;
}

static bool check_glb_header(const gltf_file *file) {
    const byte_range whole = file->whole;
    if (whole.size < GLB_HEADER + CHUNK_HEADER) {
        return fail_in_file(file->call, at_offset(whole.size),
                            "the file ends within a GLB's header; it may be cut short.");
    }
    size_t version = word_at(whole, VERSION_AT), length = word_at(whole, LENGTH_AT);
    if (version != 2) {
        return fail_in_file(file->call, at_offset(VERSION_AT), "this is glTF %zu, and %s", version,
                            OLD_VERSION);
    }
    return length == whole.size ||
           fail_in_file(file->call, at_offset(length < whole.size ? length : whole.size),
                        "the header gives the file %zu bytes, but it has %zu%s.", length,
                        whole.size, length > whole.size ? "; it may be cut short" : "");
}

static bool find_chunks(gltf_file *file, byte_range *json) {
    const byte_range whole = file->whole;
    for (size_t at = GLB_HEADER; at < whole.size;) {
        if (whole.size - at < CHUNK_HEADER || word_at(whole, at) > whole.size - at - CHUNK_HEADER) {
            return fail_in_file(file->call, at_offset(at), "this chunk runs past the file's end.");
        }
        const byte_range chunk = {whole.data + at + CHUNK_HEADER, word_at(whole, at)};
        const char *type = whole.data + at + TYPE_AT;
        if (at == GLB_HEADER) {
            if (memcmp(type, "JSON", 4) != 0) {
                return fail_in_file(file->call, at_offset(at), "a GLB's first chunk must be JSON.");
            }
            *json = chunk;
        } else if (memcmp(type, "BIN", 4) == 0 && !file->binary.data) {
            file->binary = chunk;
        }
        at += CHUNK_HEADER + chunk.size;
    }
    /* Some writers pad it with zeros, not spaces. */
    while (json->size > 0 && json->data[json->size - 1] == '\0') {
        json->size--;
    }
    return true;
}

static bool parse(gltf_file *file, bool looks_like_json) {
    byte_range json = file->whole;
    problem *error = &file->call->error;
    bool is_glb = json.size >= 4 && memcmp(json.data, "glTF", 4) == 0;
    if (is_glb && !(check_glb_header(file) && find_chunks(file, &json))) {
        return false;
    }
    if (json_open(&file->document, file->call, json.data, json.size)) {
        return true;
    }
    if (error->code != INVALID_JSON) {
        return false;
    }
    if (is_glb || looks_like_json || memchr(json.data, '{', json.size < 8 ? json.size : 8)) {
        error->code = INVALID_FILE;
        return false;
    }
    error->code = NO_PROBLEM;
    return fail_in_file(file->call, at_offset(0),
                        "the file is neither a GLB, which starts with \"glTF\", nor JSON.");
}

bool fail_extension(const field *at, const char *name) {
    const char *mend = strstr(name, "draco")     ? "without Draco compression"
                       : strstr(name, "meshopt") ? "without meshopt compression"
                                                 : "without it";
    return gltf_fail(at, "needs the extension %.*s, which is not read. Export the model again %s.",
                     QUOTED_BYTES, name, mend);
}

static bool check_extensions(const gltf_file *file) {
    const field required = member_of(&file->root, "extensionsRequired");
    size_t count;
    bool are_read = gltf_array(&required, &count);
    for (size_t i = 0; are_read && i < count; i++) {
        const field name = item_of(&required, i);
        are_read =
            is_string(&name, "KHR_mesh_quantization") ||
            is_string(&name, "EXT_mesh_gpu_instancing") ||
            (json_is_string(name.value) ? fail_extension(&name, json_string_value(name.value))
                                        : gltf_fail(&name, "must be a string."));
    }
    return are_read;
}

static bool check_version(const gltf_file *file) {
    const field asset = member_of(&file->root, "asset"), version = member_of(&asset, "version");
    const field least = member_of(&asset, "minVersion");
    const char *text = json_string_value(version.value);
    if (!text) {
        return gltf_fail(&version,
                         "is missing or not a string, so this JSON is not glTF 2. The name "
                         "of a list of shapes ends in .json.");
    }
    if (text[0] != '2' || (text[1] && text[1] != '.')) {
        return gltf_fail(&version, "says that this is glTF %.*s, and %s", QUOTED_BYTES, text,
                         OLD_VERSION);
    }
    return !least.value || is_string(&least, "2.0") ||
           gltf_fail(&least, "asks for more than glTF 2.0. Export the model as that.");
}

static bool find_list(gltf_file *file, const char *key, field *list) {
    size_t count;
    *list = member_of(&file->root, key);
    return gltf_array(list, &count);
}

bool gltf_open(gltf_file *file, file_source *source) {
    api_call *call = source->call;
    const file_format format = source_format(source);
    size_t size = source_want(source, SIZE_MAX);
    *file =
        (gltf_file){.call = call, .whole = {source->at, size}, .decoded.account = &call->account};
    if (call->error.code || !parse(file, format == FORMAT_GLTF || format == FORMAT_JSON)) {
        return false;
    }
    file->root = (field){.value = file->document.root, .error = &call->error};
    if (!check_version(file) || !check_extensions(file) ||
        !find_list(file, "accessors", &file->accessors) ||
        !find_list(file, "bufferViews", &file->views) ||
        !find_list(file, "buffers", &file->buffers) || !find_list(file, "meshes", &file->meshes) ||
        !find_list(file, "nodes", &file->nodes) || !find_list(file, "skins", &file->skins)) {
        return false;
    }
    const buffer unfilled = {.account = &call->account};
    for (size_t i = 0; i < json_array_size(file->buffers.value); i++) {
        buffer_append(&file->decoded, &unfilled, sizeof unfilled);
    }
    return !file->decoded.failed || fail_to_hold(call);
}

void gltf_close(gltf_file *file) {
    for (size_t i = 0; i < file->decoded.size / sizeof(buffer); i++) {
        buffer_release((buffer *)file->decoded.data + i);
    }
    buffer_release(&file->decoded);
    json_close(&file->document, file->call);
}
