#include "files/file_format.h"

#include "files/npy.h"
#include "files/wide_text.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

const char *format_name(file_format format) {
    static const char *const NAMES[FILE_FORMATS] = {
        [FORMAT_RAW] = "binary data with no header",
        [FORMAT_NPY] = "a .npy file",
        [FORMAT_TEXT] = "text, such as a CSV table",
        [FORMAT_JSON] = "JSON text",
        [FORMAT_MULTIPART] = "a multipart form",
        [FORMAT_STL] = "an STL mesh",
        [FORMAT_PLY] = "a PLY file",
        [FORMAT_OBJ] = "an OBJ mesh",
        [FORMAT_GLTF] = "a glTF or GLB model",
        [FORMAT_PCD] = "a PCD point cloud",
        [FORMAT_LAS] = "a LAS or LAZ point cloud",
        [FORMAT_E57] = "an E57 point cloud",
        [FORMAT_PARQUET] = "a Parquet table",
        [FORMAT_ARROW] = "an Arrow table",
        [FORMAT_HDF5] = "an HDF5 file",
        [FORMAT_MATLAB] = "a MATLAB file",
        [FORMAT_XLSX] = "an Excel workbook (.xlsx, a zip archive)",
        [FORMAT_XLS] = "an Excel workbook (.xls)",
        [FORMAT_NPZ] = "a NumPy .npz (zip) archive",
        [FORMAT_ZIP] = "a zip archive",
        [FORMAT_GZIP] = "a gzip file",
        [FORMAT_XZ] = "an xz file",
        [FORMAT_BZIP2] = "a bzip2 file",
    };
    return NAMES[format];
}

typedef struct {
    const char *data;
    size_t size;
} bytes;

#define BYTES(literal) ((bytes){literal, sizeof(literal) - 1})

static bool has_at(bytes file, size_t offset, bytes wanted) {
    return file.size >= offset + wanted.size &&
           memcmp(file.data + offset, wanted.data, wanted.size) == 0;
}

static bool has(bytes file, bytes wanted) {
    return memmem(file.data, file.size, wanted.data, wanted.size) != NULL;
}

/* A short signature has a second part: a version, say. */
static const struct {
    file_format format;
    bytes first;
    size_t offset;
    bytes second;
} SIGNATURES[] = {
#define PART(literal)                                                                              \
    { literal, sizeof(literal) - 1 }
    {FORMAT_NPY, PART(NPY_MAGIC), 0, PART("")},
    {FORMAT_GLTF, PART("glTF"), 4, PART("\1\0\0\0")},
    {FORMAT_GLTF, PART("glTF"), 4, PART("\2\0\0\0")},
    {FORMAT_LAS, PART("LASF"), 24, PART("\1")},
    {FORMAT_E57, PART("ASTM-E57"), 0, PART("")},
    {FORMAT_PARQUET, PART("PAR1\x15"), 0, PART("")},
    {FORMAT_ARROW, PART("ARROW1"), 0, PART("")},
    {FORMAT_MATLAB, PART("MATLAB "), 0, PART("")},
    {FORMAT_HDF5, PART("\x89HDF\r\n\x1A\n"), 0, PART("")},
    {FORMAT_XLS, PART("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), 0, PART("")},
    {FORMAT_ZIP, PART("PK\3\4"), 5, PART("\0")},
    {FORMAT_ZIP, PART("PK\5\6\0\0"), 0, PART("")},
    {FORMAT_XZ,
     PART("\xFD"
          "7zXZ\0"),
     0, PART("")},
    {FORMAT_BZIP2, PART("BZh"), 4, PART("1AY&SY")},
#undef PART
};

static file_format kind_of_zip(bytes file) {
    if (has(file, BYTES("[Content_Types].xml")) || has(file, BYTES("_rels/.rels")) ||
        has(file, BYTES("docProps/")) || has_at(file, 30, BYTES("xl/"))) {
        return FORMAT_XLSX;
    }
    return has(file, BYTES(".npy")) ? FORMAT_NPZ : FORMAT_ZIP;
}

/* Its flags, effort and system each take few values. */
static bool is_gzip(bytes file) {
    const unsigned char *head = (const unsigned char *)file.data;
    return file.size >= 10 && has_at(file, 0, BYTES("\x1F\x8B\x08")) && head[3] < 32 &&
           head[8] <= 4 && (head[9] <= 19 || head[9] == 255);
}

/* After 80 free bytes and a count, each triangle is a normal, three corners and two spare bytes. */
enum { STL_COUNT_AT = 80, STL_HEADER = 84, STL_TRIANGLE = 50, STL_TELLING_TRIANGLES = 4 };

size_t binary_stl_length(const char *start, size_t size) {
    uint32_t count = 0;
    if (size >= STL_HEADER) {
        memcpy(&count, start + STL_COUNT_AT, sizeof count);
    }
    /* As a float, a count this small would be below 1e-33. */
    return count > 0 && count < 1U << 27 ? STL_HEADER + (size_t)count * STL_TRIANGLE
                                         : UNKNOWN_LENGTH;
}

static bool has_likely_corners(const char *triangle) {
    float corners[9];
    memcpy(corners, triangle + 3 * sizeof(float), sizeof corners);
    bool is_zero = true, is_likely = true;
    for (int i = 0; i < 9; i++) {
        is_zero = is_zero && corners[i] == 0;
        is_likely = is_likely &&
                    (corners[i] == 0 || (fabsf(corners[i]) > 1e-20F && fabsf(corners[i]) < 1e12F));
    }
    return is_likely && !is_zero;
}

/* It has no signature. But its count gives its length, and is never text as its header may be; and
 * every second triangle is two bytes out of step, where raw rows would read as wild numbers. */
static bool is_binary_stl(bytes file, size_t length, bool has_text_header) {
    size_t announced = binary_stl_length(file.data, file.size);
    if (announced == UNKNOWN_LENGTH) {
        return false;
    }
    if (announced == length || has_text_header || has_at(file, 0, BYTES("solid"))) {
        return true;
    }
    size_t triangles =
        ((announced < file.size ? announced : file.size) - STL_HEADER) / STL_TRIANGLE;
    size_t likely = 0;
    for (size_t i = 0; i < triangles; i++) {
        likely += has_likely_corners(file.data + STL_HEADER + i * STL_TRIANGLE);
    }
    return triangles >= STL_TELLING_TRIANGLES && 4 * likely > 3 * triangles;
}

static bool starts_with(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0;
}

/* What follows `start` on the first line that has it; or NULL. */
static const char *find_line(const char *text, const char *start) {
    for (; *text; text += strcspn(text, "\r\n")) {
        text += strspn(text, " \t\r\n");
        if (starts_with(text, start)) {
            return text + strlen(start);
        }
    }
    return NULL;
}

static bool has_line(const char *text, const char *start) {
    return find_line(text, start) != NULL;
}

/* A table's header may start with a "v" too. */
static bool has_line_of_numbers(const char *text, const char *start) {
    const char *rest = find_line(text, start);
    return rest && strchr("0123456789+-.", rest[strspn(rest, " \t")]);
}

/* A table's title may be in brackets too. */
static bool starts_as_json(const char *text) {
    return *text == '{' || (*text == '[' && !isalpha((unsigned char)text[1]));
}

static file_format kind_of_text(const char *text) {
    text += strspn(text, " \t\r\n");
    if (starts_with(text, "--") && has_line(text, "Content-")) {
        return FORMAT_MULTIPART;
    }
    if (starts_as_json(text)) {
        bool is_gltf = strstr(text, "\"asset\"") || strstr(text, "\"accessors\"") ||
                       strstr(text, "\"bufferView");
        return is_gltf ? FORMAT_GLTF : FORMAT_JSON;
    }
    if (starts_with(text, "ply") && has_line(text, "format ")) {
        return FORMAT_PLY;
    }
    if (starts_with(text, "solid") && (has_line(text, "facet") || has_line(text, "endsolid"))) {
        return FORMAT_STL;
    }
    if (has_line(text, "FIELDS ")) {
        return FORMAT_PCD;
    }
    bool is_obj = has_line_of_numbers(text, "v ") || has_line_of_numbers(text, "v\t") ||
                  has_line(text, "vn ") || has_line(text, "mtllib ");
    return is_obj ? FORMAT_OBJ : FORMAT_TEXT;
}

enum { WIDEST_CODE_UNIT = 4 };

file_format sniff_format(const char *start, size_t size, size_t length) {
    const bytes file = {start, size};
    for (size_t i = 0; i < sizeof SIGNATURES / sizeof *SIGNATURES; i++) {
        if (has_at(file, 0, SIGNATURES[i].first) &&
            has_at(file, SIGNATURES[i].offset, SIGNATURES[i].second)) {
            return SIGNATURES[i].format == FORMAT_ZIP ? kind_of_zip(file) : SIGNATURES[i].format;
        }
    }
    if (is_gzip(file)) {
        return FORMAT_GZIP;
    }
    char text[SNIFFED_BYTES + 1];
    file_format format = sniff_text(start, size, text) ? kind_of_text(text) : FORMAT_RAW;
    if (format != FORMAT_RAW && (format != FORMAT_TEXT || has_wide_mark(start, size))) {
        return format;
    }
    bool has_text_header = format == FORMAT_TEXT && strnlen(start, size) > WIDEST_CODE_UNIT;
    return is_binary_stl(file, length, has_text_header) ? FORMAT_STL : format;
}
