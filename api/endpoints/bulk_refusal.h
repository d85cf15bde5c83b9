/* What to tell someone whose bulk body is a file of another kind. */
#ifndef API_ENDPOINTS_BULK_REFUSAL_H
#define API_ENDPOINTS_BULK_REFUSAL_H

#include "base/problem.h"
#include "files/file_format.h"

/* For any format but raw rows, .npy and text. Returns false. */
bool refuse_format(problem *error, file_format format);

#endif
