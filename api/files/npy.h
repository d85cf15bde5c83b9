/* The header of NumPy's .npy format, versions 1 to 3. */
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
    NPY_MAX_HEADER_SIZE = 10240
};

typedef struct {
    number_type type;
    bool fortran_order;
    size_t rows;
} npy_header;

/* The size of everything before the numbers. */
bool npy_header_size(const char prefix[NPY_PREFIX_SIZE], size_t *size, problem *error);

/* Takes shape (rows, columns), or (columns,) as one row. */
bool npy_read_header(const char *bytes, size_t size, size_t columns, npy_header *header,
                     problem *error);

/* With one column, the shape is (rows,). */
void npy_write_header(buffer *out, const char *descr, size_t rows, size_t columns);

#endif
