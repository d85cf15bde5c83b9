/* The header of NumPy's .npy format, versions 1 to 3. Problems are INVALID_REQUEST. */
#ifndef API_FILES_NPY_H
#define API_FILES_NPY_H

#include "base/buffer.h"
#include "files/binary_numbers.h"

#define NPY_MAGIC "\x93NUMPY"

/* Every .npy file is longer than the prefix, which holds the header's size. */
enum {
    NPY_MAGIC_SIZE = 6,
    NPY_PREFIX_SIZE = 12,
    NPY_WRITTEN_HEADER_SIZE = 128,
    NPY_MAX_HEADER_SIZE = 10240,
    NPY_MAX_DIMENSIONS = 64
};

typedef struct {
    const char *at, *end;
} npy_text;

typedef struct {
    size_t dimensions, extents[NPY_MAX_DIMENSIONS];
} npy_shape;

/* One named column of a structured array, or a sub-array of them. */
typedef struct {
    npy_text name, outer; /* in the header; `outer` is the field that it is nested in, or empty */
    number_type type;     /* its kind is 0 for anything but a float or an integer */
    size_t offset, count;
    bool has_vectors; /* its last extent is 3 */
} npy_field;

typedef struct {
    npy_shape shape;
    bool fortran_order, is_structured;
    number_type type; /* unless it is structured */
    size_t item_size; /* if it is */
    buffer fields;    /* of npy_field, without the padding */
} npy_header;

/* The size of everything before the numbers. */
bool npy_header_size(const char prefix[NPY_PREFIX_SIZE], size_t *size, problem *error);

/* Takes a header that is zero but for the account of its `fields`, which the caller releases. */
bool npy_read_header(const char *bytes, size_t size, npy_header *header, problem *error);

/* With one column, the shape is (rows,). */
void npy_write_header(buffer *out, const char *descr, size_t rows, size_t columns);

#endif
