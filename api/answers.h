/* Runs one query, and writes its reply's members without the braces. Nothing is written unless the
 * status is CQ_OK. */
#ifndef API_ANSWERS_H
#define API_ANSWERS_H

#include "buffer.h"
#include "conequery.h"

typedef struct {
    const cq_cone *cone;
    cq_shape shape;
} question;

typedef cq_status answer_writer(const question *asked, buffer *out);

answer_writer answer_overlap, answer_crossing, answer_distance;

#endif
