#include "json/shortest_double.h"

#include <charconv>

char *shortest_text(char *start, double value) {
    return std::to_chars(start, start + SHORTEST_MAX_LENGTH, value).ptr;
}
