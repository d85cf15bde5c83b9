#include "base/suggest.h"

#include <ctype.h>
#include <strings.h>

enum { LONGEST_NAME = 32 };

static const char ANGLE_CHOICES[] =
    "Say which angle it is: half_angle (radians, from the axis to the side), half_angle_deg, or "
    "full_angle_deg (from side to side).";

/* Other libraries' words for ours. Advice replaces the plain suggestion where the meanings differ.
 */
static const struct {
    const char *given, *meant, *advice;
} SYNONYMS[] = {
    {"angle", "half_angle", ANGLE_CHOICES},
    {"angle_deg", "half_angle", ANGLE_CHOICES},
    {"fov", "half_angle", ANGLE_CHOICES},
    {"full_angle", "half_angle", ANGLE_CHOICES},
    {"size", "half_extents", "Did you mean half_extents? It is half the size along each axis."},
    {"extents", "half_extents", NULL},
    {"apex", "vertex", NULL},
    {"tip", "vertex", NULL},
    {"origin", "vertex", NULL},
    {"position", "vertex", NULL},
    {"position", "center", NULL},
    {"direction", "axis", NULL},
    {"dir", "direction", NULL},
    {"height", "max_height", NULL},
    {"length", "max_height", NULL},
    {"r", "radius", NULL},
    {"quaternion", "rotation", NULL},
    {"orientation", "rotation", NULL},
    {"points", "vertices", NULL},
};

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, substitutions and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST_NAME), columns = strnlen(b, LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = tolower((unsigned char)a[i - 1]) != b[j - 1];
            cost[i][j] =
                least_of(least_of(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = least_of(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void suggest_best(buffer *out, const char *unknown, const char *const *names, size_t count) {
    const char *nearest = NULL;
    size_t least = strnlen(unknown, LONGEST_NAME) / 2 + 1;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(unknown, names[i]);
        for (size_t s = 0; s < sizeof SYNONYMS / sizeof *SYNONYMS; s++) {
            if (strcasecmp(unknown, SYNONYMS[s].given) != 0 ||
                strcmp(names[i], SYNONYMS[s].meant) != 0) {
                continue;
            }
            if (SYNONYMS[s].advice) {
                buffer_format(out, "%s ", SYNONYMS[s].advice);
                return;
            }
            distance = 0;
        }
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    if (nearest) {
        buffer_format(out, "Did you mean %s? ", nearest);
    }
}

void suggest_name(buffer *out, const char *unknown, const char *const *names, size_t count) {
    suggest_best(out, unknown, names, count);
    for (size_t i = 0; i < count; i++) {
        buffer_format(out, "%s%s", i ? ", " : "Known here: ", names[i]);
    }
    buffer_text(out, ".");
}
