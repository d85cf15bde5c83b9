#include "base/suggest.h"

#include <ctype.h>

enum { LONGEST_NAME = 32, LONG_NAME = 7 };

static const char ANGLE_CHOICES[] =
    "Say which angle it is: half_angle (radians, from the axis to the side), half_angle_deg, or "
    "full_angle_deg (from side to side). A camera has horizontal_fov_deg and vertical_fov_deg.";

/* Other libraries' words, folded and each followed by a space, for where `meant` is a known name.
 * Without advice they mean just the same. */
static const struct {
    const char *given, *meant, *advice;
} OTHER_WORDS[] = {
    {"angle angledeg coneangle openingangle apexangle beamwidth fov fovdeg "
     "fieldofview fieldofviewdeg ",
     "half_angle", ANGLE_CHOICES},
    {"halfanglerad ", "half_angle", NULL},
    {"fullanglerad ", "full_angle", NULL},
    {"apex tip origin ", "vertex", NULL},
    {"position ", "vertex", "If that is the cone's tip, call it vertex."},
    {"direction dir forward ", "axis", NULL},
    {"lookat aim ", "target", NULL},
    {"upvector updirection ", "up", NULL},
    {"horizontalfov hfov hfovdeg fovx xfov ", "horizontal_fov_deg", NULL},
    {"verticalfov vfov vfovdeg fovy yfov ", "vertical_fov_deg", NULL},
    {"aspect aspectratio ", "horizontal_fov_deg",
     "Give both fields of view: tan(horizontal / 2) is the aspect ratio times tan(vertical / 2)."},
    {"near znear nearclip ", "min_height",
     "A flat near end is min_height, and a spherical one min_range."},
    {"far zfar farclip ", "max_height", "A flat far end is max_height, and a spherical one range."},
    {"length ", "max_height",
     "Did you mean max_height? It is measured from the vertex, and axis points from there to the "
     "base."},
    {"maxrange ", "range", NULL},
    {"position ", "center", NULL},
    {"size extents ", "half_extents",
     "Did you mean half_extents? It is half the size along each axis."},
    {"quaternion orientation ", "rotation", NULL},
    {"matrix rotationmatrix ", "axes", "Give a matrix's three columns as axes."},
    {"dir ", "direction", NULL},
    {"r ", "radius", NULL},
    {"points ", "vertices", NULL},
    {"cone2 coneb secondcone ", "other_cone", NULL},
    {"angularvelocity ", "velocity", "A sweep moves the shape without turning it."},
    {"lat latitude latitudedeg ", "lat_deg", NULL},
    {"lon lng long longitude lngdeg longitudedeg ", "lon_deg", NULL},
    {"latrad lonrad ", "lat_deg", "Give lat_deg and lon_deg, in degrees."},
    {"alt altm altkm altitude altitudem altitudekm elevation ele h z heightm heightkm ", "lat_deg",
     "Did you mean height? It is in metres above the WGS84 ellipsoid, and not above the sea."},
    {"az azdeg azimuth bearing heading ", "azimuth_deg", NULL},
    {"el eldeg elev elevation alt altitude ", "elevation_deg", NULL},
    {"azimuthrad elevationrad ", "azimuth_deg", "Give azimuth_deg and elevation_deg, in degrees."},
    {"latdeg londeg lat lon latitude longitude ", "vertex",
     "A place is an object: \"vertex\": {\"lat_deg\", \"lon_deg\", \"height\"}."},
    {"azimuthdeg elevationdeg azimuth elevation ", "axis",
     "These go inside axis: \"axis\": {\"azimuth_deg\", \"elevation_deg\"}."},
};

/* Drops case and separators, so that halfAngle and half-angle are half_angle. */
static void fold(const char *name, char folded[LONGEST_NAME + 1]) {
    size_t length = 0;
    for (; *name && length < LONGEST_NAME; name++) {
        if (!strchr("_- ", *name)) {
            folded[length++] = (char)tolower((unsigned char)*name);
        }
    }
    folded[length] = '\0';
}

static bool is_listed(const char *word, const char *list) {
    for (size_t length; *list; list += length + 1) {
        length = strcspn(list, " ");
        if (length == strlen(word) && memcmp(list, word, length) == 0) {
            return true;
        }
    }
    return false;
}

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST_NAME), columns = strnlen(b, LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = a[i - 1] != b[j - 1];
            cost[i][j] =
                least_of(least_of(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = least_of(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

static bool has_digit(const char *name) {
    return strpbrk(name, "0123456789") != NULL;
}

/* How many slips of the hand may part two folded names. A numbered name is a second thing, and min
 * for max the opposite one. */
static size_t slips_allowed(const char *given, const char *known) {
    size_t length = least_of(strlen(given), strlen(known));
    bool is_opposite = (!strncmp(given, "min", 3) && !strncmp(known, "max", 3)) ||
                       (!strncmp(given, "max", 3) && !strncmp(known, "min", 3));
    if (length < 2 || is_opposite || has_digit(given) || has_digit(known)) {
        return 0;
    }
    return length < LONG_NAME ? 1 : 2;
}

void suggest_best(buffer *out, const char *unknown, const char *const *names, size_t count) {
    char given[LONGEST_NAME + 1], known[LONGEST_NAME + 1];
    fold(unknown, given);
    const char *nearest = NULL;
    size_t least = LONGEST_NAME;
    for (size_t i = 0; i < count; i++) {
        fold(names[i], known);
        size_t distance = edit_distance(given, known);
        for (size_t row = 0; row < sizeof OTHER_WORDS / sizeof *OTHER_WORDS; row++) {
            if (strcmp(names[i], OTHER_WORDS[row].meant) != 0 ||
                !is_listed(given, OTHER_WORDS[row].given)) {
                continue;
            }
            if (OTHER_WORDS[row].advice) {
                buffer_format(out, "%s ", OTHER_WORDS[row].advice);
                return;
            }
            distance = 0;
        }
        if (distance <= least_of(least, slips_allowed(given, known))) {
            nearest = distance < least ? names[i] : NULL; /* a tie is no guide */
            least = distance;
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
