/* The C++ library's shortest round-trip form of a double, which C lacks. */
#ifndef API_JSON_SHORTEST_DOUBLE_H
#define API_JSON_SHORTEST_DOUBLE_H

#ifdef __cplusplus
extern "C" {
#endif

enum { SHORTEST_MAX_LENGTH = 32 };

/* Returns the end of the text, which is not terminated. */
char *shortest_text(char *start, double value);

#ifdef __cplusplus
}
#endif

#endif
