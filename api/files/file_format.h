/* Tells a file's format by its first bytes. Raw rows can start with any bytes at all, so each test
 * asks for more than chance would supply. */
#ifndef API_FILES_FILE_FORMAT_H
#define API_FILES_FILE_FORMAT_H

#include "files/text_sniff.h"

#include <stdint.h>

#define UNKNOWN_LENGTH SIZE_MAX

typedef enum {
    FORMAT_RAW, /* none of the others */
    FORMAT_NPY,
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_MULTIPART,
    FORMAT_STL,
    FORMAT_PLY,
    FORMAT_OBJ,
    FORMAT_GLTF,
    FORMAT_PCD,
    FORMAT_LAS,
    FORMAT_E57,
    FORMAT_PARQUET,
    FORMAT_ARROW,
    FORMAT_HDF5,
    FORMAT_MATLAB,
    FORMAT_XLSX,
    FORMAT_XLS,
    FORMAT_NPZ,
    FORMAT_ZIP,
    FORMAT_GZIP,
    FORMAT_XZ,
    FORMAT_BZIP2,
    FILE_FORMATS
} file_format;

/* Such as "an STL mesh". */
const char *format_name(file_format format);

/* `start` is the first SNIFFED_BYTES of the file's `length`, or all of it. */
file_format sniff_format(const char *start, size_t size, size_t length);

/* The length that a binary STL file with this start would have; UNKNOWN_LENGTH if none could. */
size_t binary_stl_length(const char *start, size_t size);

#endif
