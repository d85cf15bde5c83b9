#include "meshes/faults.h"

#include <stdarg.h>
#include <stdio.h>

bool fail_in_file(api_call *call, file_place place, const char *format, ...) {
    problem *error = &call->error;
    if (error->code) {
        return false;
    }
    char cause[sizeof error->detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fail(error, INVALID_FILE, "%s %zu: %s", place.line ? "Line" : "Offset",
         place.line ? place.line : place.offset, cause);
    error->line = place.line;
    error->has_offset = !place.line;
    error->offset = place.offset;
    return false;
}

bool fail_coordinate(api_call *call, file_place place, double coordinate) {
    return fail_in_file(call, place,
                        "a coordinate is %g; each must be finite, and at most 1e50 in magnitude.",
                        coordinate);
}

bool fail_to_hold(api_call *call) {
    return !call->error.code && fail_for_memory(&call->account, &call->error);
}

static const char EXPORT[] = "Export it as PLY, or as a CSV table.";
static const char UNPACK[] = "Unpack it, and send the model itself, plain or gzipped.";

static const struct {
    const char *name, *mend;
} FORMATS[FILE_FORMATS] = {
    [FORMAT_NPY] = {"a NumPy array", "End its name in .npy."},
    [FORMAT_JSON] = {"JSON", "End its name in .gltf, or in .json for a list of shapes."},
    [FORMAT_MULTIPART] = {"a multipart form", "Send the file itself: with curl, -T and not -F."},
    [FORMAT_STL] = {"STL", "End its name in .stl."},
    [FORMAT_PLY] = {"PLY", "End its name in .ply."},
    [FORMAT_OBJ] = {"OBJ", "End its name in .obj."},
    [FORMAT_GLTF] = {"glTF", "End its name in .glb or .gltf."},
    [FORMAT_PCD] = {"a PCD point cloud", EXPORT},
    [FORMAT_LAS] = {"a LAS or LAZ point cloud", EXPORT},
    [FORMAT_E57] = {"an E57 point cloud", EXPORT},
    [FORMAT_PARQUET] = {"a Parquet table", EXPORT},
    [FORMAT_ARROW] = {"an Arrow table", EXPORT},
    [FORMAT_HDF5] = {"an HDF5 file", EXPORT},
    [FORMAT_MATLAB] = {"a MATLAB file", EXPORT},
    [FORMAT_XLSX] = {"a zip archive, such as an Excel workbook or a 3MF model", EXPORT},
    [FORMAT_XLS] = {"an Excel workbook (.xls)", EXPORT},
    [FORMAT_NPZ] = {"a NumPy .npz archive", "Send one array, under a name that ends in .npy."},
    [FORMAT_ZIP] = {"a zip archive", UNPACK},
    [FORMAT_GZIP] = {"gzip inside gzip", UNPACK},
    [FORMAT_XZ] = {"an xz file", UNPACK},
    [FORMAT_BZIP2] = {"a bzip2 file", UNPACK},
};

static bool starts_with(const file_source *source, const char *text) {
    return (size_t)(source->end - source->at) >= strlen(text) &&
           memcmp(source->at, text, strlen(text)) == 0;
}

/* Its header is free, and may read as the start of another format's text. */
static bool could_be_binary_stl(const file_source *source) {
    size_t size = (size_t)(source->end - source->at), length = binary_stl_length(source->at, size);
    char text[SNIFFED_BYTES + 1];
    return length != UNKNOWN_LENGTH &&
           (source->is_gzipped
                ? sniff_text(source->at, size < SNIFFED_BYTES ? size : SNIFFED_BYTES, text)
                : length == source->length);
}

bool check_format(file_source *source, file_format expected) {
    file_format found = source_format(source);
    /* glTF may keep its telling words for later. */
    if (found == expected || (expected == FORMAT_GLTF && found == FORMAT_JSON) ||
        (expected == FORMAT_STL && could_be_binary_stl(source))) {
        return !source->call->error.code;
    }
    if (starts_with(source, "version https://git-lfs")) {
        return fail_in_file(source->call, at_line(1),
                            "this is a Git LFS pointer, not the model. Fetch it: git lfs pull.");
    }
    if (FORMATS[found].name) {
        return fail_in_file(source->call, at_offset(0), "the file looks like %s, not %s. %s",
                            FORMATS[found].name, FORMATS[expected].name, FORMATS[found].mend);
    }
    return !source->call->error.code;
}
