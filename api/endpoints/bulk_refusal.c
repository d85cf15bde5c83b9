#include "endpoints/bulk_refusal.h"

static const char SCENE[] = "Store it as a scene, with curl -T FILE host/v1/scenes/, and ask "
                            "scene-cone or /v1/cull about it by name.";
static const char CLOUD[] = "Export it as CSV and send that; or as PLY or XYZ, and store it as a "
                            "scene with curl -T FILE host/v1/scenes/.";
static const char TABLE[] = "Save it as CSV, or as one array with numpy.save.";
static const char UNPACK[] = "Unpack it, and send the table plain or gzipped.";

static const char *const MENDS[FILE_FORMATS] = {
    [FORMAT_JSON] = "Send JSON to /v1/batch, or convert it to CSV or binary rows.",
    [FORMAT_MULTIPART] = "Send the file itself as the body: with curl, --data-binary and not -F.",
    [FORMAT_STL] = SCENE,
    [FORMAT_PLY] = SCENE,
    [FORMAT_OBJ] = SCENE,
    [FORMAT_GLTF] = SCENE,
    [FORMAT_PCD] = CLOUD,
    [FORMAT_LAS] = CLOUD,
    [FORMAT_E57] = CLOUD,
    [FORMAT_PARQUET] = TABLE,
    [FORMAT_ARROW] = TABLE,
    [FORMAT_HDF5] = TABLE,
    [FORMAT_MATLAB] = TABLE,
    [FORMAT_XLSX] = TABLE,
    [FORMAT_XLS] = TABLE,
    [FORMAT_NPZ] = "Send one array, as numpy.save writes it.",
    [FORMAT_ZIP] = UNPACK,
    [FORMAT_GZIP] = "It was gzipped twice: pack it once, or leave out Content-Encoding.",
    [FORMAT_XZ] = UNPACK,
    [FORMAT_BZIP2] = UNPACK,
};

bool refuse_format(problem *error, file_format format) {
    return fail(error, INVALID_REQUEST,
                "The body looks like %s, which bulk does not read. %s If it truly is raw rows, add "
                "format=raw.",
                format_name(format), MENDS[format]);
}
