/* Says where a model file is at fault. None of these replaces an error that the call already has,
 * since a source that failed also looks cut short. All return false. */
#ifndef API_MESHES_FAULTS_H
#define API_MESHES_FAULTS_H

#include "files/source.h"

typedef struct {
    size_t line;   /* in text, from 1; or 0 */
    size_t offset; /* otherwise */
} file_place;

static inline file_place at_line(size_t line) {
    return (file_place){.line = line};
}

static inline file_place at_offset(size_t offset) {
    return (file_place){.offset = offset};
}

/* The detail starts "Line 7: " or "Offset 84: ". */
__attribute__((format(printf, 3, 4))) bool fail_in_file(api_call *call, file_place place,
                                                        const char *format, ...);

bool fail_coordinate(api_call *call, file_place place, double coordinate);

bool fail_to_hold(api_call *call);

/* True unless the file is plainly of another format than the one expected. */
bool check_format(file_source *source, file_format expected);

#endif
