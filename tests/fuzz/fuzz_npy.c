/* Any bytes, as a bulk body, must give the same outcome however they are split. The first two
 * bytes pick the query and the size of the pieces. */
#include "bulk_driver.h"
#include "endpoints/endpoints.h"
#include "insist.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    operation asked = {(query_kind)(size ? data[0] / 16 % 8 % QUERY_KINDS : 0),
                       (cq_shape_kind)(size ? data[0] % 16 % SHAPE_MESH : 0)};
    if (size < 2 || !is_offered(asked, true)) {
        return 0;
    }
    api_install();
    bulk_delivery whole = {asked,         (const char *)data + 2, size - 2,
                           .piece = size, .length_known = true,   .skip_invalid = data[0] >= 128};
    bulk_delivery split = whole;
    split.piece = 1 + (size_t)data[1];
    split.length_known = false;
    bulk_outcome first = deliver_bulk(whole), second = deliver_bulk(split);
    /* With its length known, a body that is wrong in two ways may be refused for the other. */
    insist(!first.error.code == !second.error.code && first.reply.size == second.reply.size &&
               memcmp(buffer_string(&first.reply), buffer_string(&second.reply),
                      first.reply.size) == 0,
           "splitting changed the outcome");
    insist(first.error.code != NO_CONVERGENCE, first.error.detail);
    buffer_release(&first.reply);
    buffer_release(&second.reply);
    return 0;
}
