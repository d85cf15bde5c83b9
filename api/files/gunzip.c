#include "files/gunzip.h"

#include <stdalign.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

/* Empty blocks and members give no output, so a step's input is bounded too. */
enum { MAX_STEP_INPUT = 1 << 20, MAX_STEP_OUTPUT = 1 << 30, GZIP_ONLY = 16 };

/* zlib does not say how large a block is when it frees it. */
enum { SIZE_PREFIX = alignof(max_align_t) };

static void *allocate_for_zlib(void *account, unsigned count, unsigned size) {
    size_t bytes = SIZE_PREFIX + (size_t)count * size;
    char *block = account_allocate(account, bytes);
    if (!block) {
        return NULL;
    }
    memcpy(block, &bytes, sizeof bytes);
    return block + SIZE_PREFIX;
}

static void free_for_zlib(void *account, void *memory) {
    char *block = (char *)memory - SIZE_PREFIX;
    size_t bytes;
    memcpy(&bytes, block, sizeof bytes);
    account_free(account, block, bytes);
}

static bool start_zlib(gunzip *unpacker) {
    z_stream *zlib = account_allocate(unpacker->account, sizeof *zlib);
    if (!zlib) {
        return false;
    }
    *zlib = (z_stream){
        .zalloc = allocate_for_zlib, .zfree = free_for_zlib, .opaque = unpacker->account};
    unpacker->zlib = zlib;
    return inflateInit2(zlib, MAX_WBITS + GZIP_ONLY) == Z_OK;
}

static bool reject_damage(const gunzip *unpacker, problem *error) {
    const z_stream *zlib = unpacker->zlib;
    const char *cause = zlib->msg ? zlib->msg : "unreadable";
    size_t member_start = unpacker->taken - zlib->total_in;
    if (strcmp(cause, "incorrect header check") == 0) {
        return member_start == 0
                   ? fail(error, unpacker->code,
                          "The data is said to be gzip, but does not start as gzip does.")
                   : fail(error, unpacker->code,
                          "The gzip data ends after %zu bytes, and something else follows it.",
                          member_start);
    }
    bool is_checksum =
        strcmp(cause, "incorrect data check") == 0 || strcmp(cause, "incorrect length check") == 0;
    return fail(error, unpacker->code,
                "The gzip data is damaged in its first %zu bytes: %s. With curl, use "
                "--data-binary or -T.",
                unpacker->taken, is_checksum ? "its checksum (CRC) or length is wrong" : cause);
}

/* Passes over padding, and begins the next member if one follows. */
static void seek_member(gunzip *unpacker) {
    z_stream *zlib = unpacker->zlib;
    while (zlib->avail_in > 0 && *zlib->next_in == 0) {
        zlib->next_in++;
        zlib->avail_in--;
    }
    if (zlib->avail_in > 0) {
        inflateReset(zlib);
        unpacker->is_between_members = false;
    }
}

bool gunzip_step(gunzip *unpacker, const char **packed, size_t *size, char *out, size_t room,
                 size_t *written, problem *error) {
    *written = 0;
    if (!unpacker->zlib && !start_zlib(unpacker)) {
        return fail_for_memory(unpacker->account, error);
    }
    z_stream *zlib = unpacker->zlib;
    unsigned offered = (unsigned)(*size < MAX_STEP_INPUT ? *size : MAX_STEP_INPUT);
    zlib->next_in = (const Bytef *)(offered ? *packed : "");
    zlib->avail_in = offered;
    zlib->next_out = (Bytef *)out;
    zlib->avail_out = (unsigned)(room < MAX_STEP_OUTPUT ? room : MAX_STEP_OUTPUT);
    int status;
    do {
        if (unpacker->is_between_members) {
            seek_member(unpacker);
        }
        status = unpacker->is_between_members ? Z_OK : inflate(zlib, Z_NO_FLUSH);
        unpacker->is_between_members |= status == Z_STREAM_END;
    } while (status == Z_STREAM_END && zlib->avail_out > 0);
    size_t taken = offered - zlib->avail_in;
    if (taken > 0) {
        *packed += taken;
        *size -= taken;
        unpacker->taken += taken;
    }
    *written = (size_t)((char *)zlib->next_out - out);
    if (status == Z_MEM_ERROR) {
        return fail_for_memory(unpacker->account, error);
    }
    return status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR ||
           reject_damage(unpacker, error);
}

bool gunzip_end(const gunzip *unpacker, problem *error) {
    return unpacker->is_between_members ||
           fail(error, unpacker->code,
                "The gzip data is truncated: it ends after %zu bytes, before its checksum. With "
                "curl, use --data-binary or -T.",
                unpacker->taken);
}

void gunzip_release(gunzip *unpacker) {
    if (unpacker->zlib) {
        inflateEnd(unpacker->zlib);
        account_free(unpacker->account, unpacker->zlib, sizeof *unpacker->zlib);
        unpacker->zlib = NULL;
    }
}
