#include "endpoints/bulk_refusal.h"

static const char TRIANGLES[] =
    "Load it with a mesh library, and send its triangles to "
    "triangle-cone as rows of 9 numbers (or its vertices to point-cone), raw "
    "or as .npy.";
static const char POINTS[] =
    "Load it, and send its x, y and z to point-cone as rows of 3 numbers, raw or as .npy.";
static const char TABLE[] = "Load it, and send its numbers as one array, as numpy.save writes it.";
static const char UNPACK[] = "Unpack it, and send the rows uncompressed.";

static const struct {
    const char *name, *mend;
} FORMATS[FILE_FORMATS] = {
    [FORMAT_TEXT] =
        {"text, such as a CSV table",
         "Convert it to binary rows, as with numpy.loadtxt and numpy.save; or send JSON "
         "to /v1/batch."},
    [FORMAT_JSON] = {"JSON text", "Send JSON to /v1/batch, or convert it to binary rows."},
    [FORMAT_MULTIPART] = {"a multipart form",
                          "Send the file itself as the body: with curl, --data-binary and not -F."},
    [FORMAT_STL] = {"an STL mesh", TRIANGLES},
    [FORMAT_PLY] = {"a PLY file", TRIANGLES},
    [FORMAT_OBJ] = {"an OBJ mesh", TRIANGLES},
    [FORMAT_GLTF] = {"a glTF or GLB model", TRIANGLES},
    [FORMAT_PCD] = {"a PCD point cloud", POINTS},
    [FORMAT_LAS] = {"a LAS or LAZ point cloud", POINTS},
    [FORMAT_E57] = {"an E57 point cloud", POINTS},
    [FORMAT_PARQUET] = {"a Parquet table", TABLE},
    [FORMAT_ARROW] = {"an Arrow table", TABLE},
    [FORMAT_HDF5] = {"an HDF5 file", TABLE},
    [FORMAT_MATLAB] = {"a MATLAB file", TABLE},
    [FORMAT_XLSX] = {"an Excel workbook (.xlsx, a zip archive)", TABLE},
    [FORMAT_XLS] = {"an Excel workbook (.xls)", TABLE},
    [FORMAT_NPZ] = {"a NumPy .npz (zip) archive", "Send one array, as numpy.save writes it."},
    [FORMAT_ZIP] = {"a zip archive", UNPACK},
    [FORMAT_GZIP] = {"a gzip file", UNPACK},
    [FORMAT_XZ] = {"an xz file", UNPACK},
    [FORMAT_BZIP2] = {"a bzip2 file", UNPACK},
};

bool refuse_format(problem *error, file_format format) {
    return fail(error, INVALID_REQUEST,
                "The body looks like %s, which bulk does not read. %s If it truly is raw rows, add "
                "format=raw.",
                FORMATS[format].name, FORMATS[format].mend);
}
