/* Any bytes, as a text table in bulk, must give the same outcome in small pieces, or gzipped. The
 * first byte picks the shape and the options, and the next the piece. */
#include "bulk_driver.h"
#include "endpoints/endpoints.h"
#include "insist.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { SKIPS = 16, IS_GZIPPED = 32 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const cq_shape_kind KINDS[] = {CQ_POINT, CQ_POINT, CQ_SPHERE, CQ_RAY};
    static const char *const COLUMNS[] = {NULL, NULL, "3,1,0", "b,a,x"};
    if (size < 3 || data[2] == 0x1F) {
        return 0;
    }
    api_install();
    cq_shape_kind kind = KINDS[data[0] % 4];
    bulk_delivery whole = {{kind == CQ_RAY ? QUERY_INTERSECT : QUERY_DISTANCE, kind},
                           (const char *)data + 2,
                           size - 2,
                           .piece = size,
                           .length_known = true,
                           .skip_invalid = data[0] & SKIPS,
                           .format = "csv",
                           .columns = kind == CQ_POINT ? COLUMNS[data[0] / 4 % 4] : NULL};
    bulk_delivery split = whole;
    split.piece = 1 + (size_t)data[1];
    split.length_known = false;
    split.works_eagerly = true;
    buffer packed = {0};
    if (data[0] & IS_GZIPPED) {
        append_gzipped(&packed, whole.body, whole.size);
        split.body = packed.data;
        split.size = packed.size;
    }
    bulk_outcome first = deliver_bulk(whole), second = deliver_bulk(split);
    insist(is_same_outcome(&first, &second), "splitting changed the outcome");
    insist(first.error.code != NO_CONVERGENCE, first.error.detail);
    buffer_release(&first.reply);
    buffer_release(&second.reply);
    buffer_release(&packed);
    return 0;
}
