#include "bulk_driver.h"
#include "expect.h"

TEST(a_json_body_may_be_gzipped_and_is_limited_unpacked) {
    session test = open_session(ARGS("--max-body", "100K"));
    const char *const *coded = ARGS("Content-Encoding: GZip");
    buffer packed = {0}, blanks = repeated_json("[", "0       ", 20000, "]");
    append_gzipped(&packed, quoted(SPHERE_BODY), strlen(SPHERE_BODY));
    SEND(&test.client, SPHERE_PATH, packed.data, packed.size, .headers = coded);
    expect_reply(&test.client, quoted(SPHERE_REPLY));
    SEND(&test.client, SPHERE_PATH, packed.data, packed.size - 3, .headers = coded);
    expect_problem(&test.client, 400, "invalid_request", "", "gzip");
    SEND(&test.client, SPHERE_PATH, quoted(SPHERE_BODY), .headers = coded);
    expect_problem(&test.client, 400, "invalid_request", "", "gzip");
    SEND(&test.client, SPHERE_PATH, packed.data, packed.size);
    expect_problem(&test.client, 400, "invalid_json", "", "Content-Encoding: gzip");
    SEND(&test.client, SPHERE_PATH, packed.data, packed.size,
         .headers = ARGS("Content-Encoding: br"));
    expect_problem(&test.client, 400, "invalid_request", "", "Content-Encoding");
    packed.size = 0;
    append_gzipped(&packed, blanks.data, blanks.size);
    SEND(&test.client, "/v1/batch", packed.data, packed.size, .headers = coded);
    expect_problem(&test.client, 413, "too_large", "", "Unpacked");
    close_session(&test);
    buffer_release(&packed);
    buffer_release(&blanks);
}
