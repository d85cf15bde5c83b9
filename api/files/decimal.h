/* Numbers in text, correctly rounded, by the C++ library's parser: C's is several times slower. */
#ifndef API_FILES_DECIMAL_H
#define API_FILES_DECIMAL_H

#ifdef __cplusplus
extern "C" {
#endif

/* Reads the number that starts at `at`, and returns its end; or NULL if there is none. It takes a
 * leading +, and the words nan, inf and infinity in any case. A number too small for a double gives
 * 0, and one too large infinity. */
const char *read_decimal(const char *at, const char *end, double *value);

/* The same, but its decimal mark may be a comma. */
const char *read_comma_decimal(const char *at, const char *end, double *value);

#ifdef __cplusplus
}
#endif

#endif
