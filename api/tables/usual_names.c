#include "tables/usual_names.h"

enum { MAX_PARTS = 5, MAX_SPELLINGS = 24 };

/* A part of a row is a vector, whose three names are a stem with x, y or z at either end; or the
 * radius. Each lists its spellings, of which the first wins over any other. */
static const char RADIUS[] = "radius|r|rad|radii";
#define PLACE "|point|points|p|pos|position|xyz|coord|coords|coordinate|location|loc"
#define CENTER PLACE "|center|centre|c|centroid"
#define DIRECTION "direction|dir|d"
#define HALF_EXTENTS "halfextents|halfextent|halfsize|half|h"
static const char POINT[] = CENTER "|vertex", MIDDLE[] = CENTER;
static const char ORIGIN[] = "origin|" PLACE "|o|start|0";
static const char APEX[] = "vertex|" PLACE "|apex|origin|o|v", AXIS[] = "axis|" DIRECTION "|a";
#define NUMBERED(n)                                                                                \
#n "|p" #n "|v" #n "|point" #n "|points" #n "|vertex" #n "|vertices" #n "|vectors" #n
static const char NUMBERED_0[] = NUMBERED(0), NUMBERED_1[] = NUMBERED(1),
                  NUMBERED_2[] = NUMBERED(2), NUMBERED_3[] = NUMBERED(3);

/* clang-format off */
static const struct {
    row_kind kind;
    const char *parts[MAX_PARTS];
} NAMINGS[] = {
    {CQ_POINT,    {POINT}},
    {CQ_SPHERE,   {MIDDLE, RADIUS}},
    {CQ_RAY,      {ORIGIN, DIRECTION}},
    {POSE_ROWS,   {APEX, AXIS}},
    {CAMERA_POSE_ROWS, {APEX, AXIS, "up|u|updir|upvec|upvector|viewup"}},
    {CQ_SEGMENT,  {"start|from", "end|to"}},
    {CQ_SEGMENT,  {"a", "b"}},
    {CQ_SEGMENT,  {NUMBERED_0, NUMBERED_1}},
    {CQ_SEGMENT,  {NUMBERED_1, NUMBERED_2}},
    {CQ_CAPSULE,  {"start|from", "end|to", RADIUS}},
    {CQ_CAPSULE,  {"a", "b", RADIUS}},
    {CQ_CAPSULE,  {NUMBERED_0, NUMBERED_1, RADIUS}},
    {CQ_CAPSULE,  {NUMBERED_1, NUMBERED_2, RADIUS}},
    {CQ_TRIANGLE, {"a", "b", "c"}},
    {CQ_TRIANGLE, {NUMBERED_0, NUMBERED_1, NUMBERED_2}},
    {CQ_TRIANGLE, {NUMBERED_1, NUMBERED_2, NUMBERED_3}},
    {CQ_BOX,      {MIDDLE, "u", "v", "w", HALF_EXTENTS}},
    {CQ_BOX,      {MIDDLE, "axis0|axes0", "axis1|axes1", "axis2|axes2", HALF_EXTENTS}},
    {CQ_BOX,      {MIDDLE, "axis1|axes1", "axis2|axes2", "axis3|axes3", HALF_EXTENTS}},
};
/* clang-format on */

enum { NAMING_COUNT = sizeof NAMINGS / sizeof *NAMINGS };

/* These stand in for a plain x, y or z that the table lacks. */
static const char *const MAP_NAMES[3] = {"easting|east", "northing|north",
                                         "elevation|elev|height|altitude|alt|up"};

typedef struct {
    const char *name, *header;
} row_words;

static const row_words KINDS[] = {
    [CQ_POINT] = {"point", "x, y, z"},
    [CQ_SPHERE] = {"sphere", "x, y, z, radius"},
    [CQ_BOX] = {"box", "x, y, z, ux, uy, uz, vx, vy, vz, wx, wy, wz, hx, hy, hz"},
    [CQ_LINE] = {"line", "x, y, z, dx, dy, dz"},
    [CQ_RAY] = {"ray", "x, y, z, dx, dy, dz"},
    [CQ_SEGMENT] = {"segment", "x1, y1, z1, x2, y2, z2"},
    [CQ_CAPSULE] = {"capsule", "x1, y1, z1, x2, y2, z2, radius"},
    [CQ_TRIANGLE] = {"triangle", "x1, y1, z1, x2, y2, z2, x3, y3, z3"},
};

size_t row_width(row_kind kind) {
    if (is_pose(kind)) {
        return kind == POSE_ROWS ? 6 : 9;
    }
    return cq_row_columns(kind == ANY_ROWS ? CQ_POINT : (cq_shape_kind)kind);
}

static row_words words_for(row_kind kind) {
    switch (kind) {
    case POSE_ROWS:
        return (row_words){"pose", "x, y, z, axis_x, axis_y, axis_z"};
    case CAMERA_POSE_ROWS:
        return (row_words){"camera pose", "x, y, z, axis_x, axis_y, axis_z, up_x, up_y, up_z"};
    default:
        return KINDS[kind == ANY_ROWS ? CQ_POINT : kind];
    }
}

const char *row_kind_name(row_kind kind) {
    return words_for(kind).name;
}

const char *usual_header(row_kind kind) {
    return words_for(kind).header;
}

/* Its place among the spellings, or -1. */
static int spelling_of(const char *stem, size_t size, const char *spellings) {
    for (int place = 0;; place++) {
        size_t same = 0;
        while (same < size && spellings[same] == stem[same]) {
            same++;
        }
        spellings += same;
        if (same == size && (*spellings == '|' || !*spellings)) {
            return place;
        }
        spellings = strchr(spellings, '|');
        if (!spellings) {
            return -1;
        }
        spellings++;
    }
}

static bool is_axis_letter(char letter) {
    return letter >= 'x' && letter <= 'z';
}

bool has_axis_letter(const column_name *name, size_t axis) {
    size_t size = strlen(name->plain);
    return size > 0 && (name->plain[0] == "xyz"[axis] || name->plain[size - 1] == "xyz"[axis]);
}

/* Which spelling of the part a name has, or -1; and for which axis. */
static int spelling_in(const char *part, const char *name, size_t *axis) {
    size_t size = strlen(name);
    *axis = 0;
    if (size == 0 || part == RADIUS) {
        return size ? spelling_of(name, size, part) : -1;
    }
    int found = is_axis_letter(name[size - 1]) ? spelling_of(name, size - 1, part) : -1;
    *axis = (size_t)((found >= 0 ? name[size - 1] : name[0]) - 'x');
    return found >= 0 || !is_axis_letter(*name) ? found : spelling_of(name + 1, size - 1, part);
}

static size_t count_named(const column_name *names, size_t count, const char *words, size_t *last) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_one_of(cell_of(names[i].plain), words)) {
            *last = i;
            found++;
        }
    }
    return found;
}

typedef struct {
    size_t at[3], times[3];
} sightings;

static void note_sightings(const char *part, const column_name *names, size_t count,
                           sightings seen[MAX_SPELLINGS]) {
    for (size_t i = 0, axis; i < count; i++) {
        int spelling = spelling_in(part, names[i].plain, &axis);
        if (spelling >= 0) {
            seen[spelling].at[axis] = i;
            seen[spelling].times[axis]++;
        }
    }
    size_t unused;
    if (part == RADIUS) {
        /* Beside g and b, r is red. */
        sightings *r = &seen[spelling_of("r", 1, part)];
        r->times[0] -= r->times[0] > 0 && count_named(names, count, "g|b", &unused) >= 2;
        return;
    }
    int plain = spelling_of("", 0, part);
    for (size_t axis = 0; axis < 3 && plain >= 0; axis++) {
        if (seen[plain].times[axis] == 0) {
            seen[plain].times[axis] =
                count_named(names, count, MAP_NAMES[axis], &seen[plain].at[axis]);
        }
    }
}

/* Adds the part's columns to the choice. */
static name_search find_part(const char *part, const column_name *names, size_t count,
                             column_choice *choice) {
    sightings seen[MAX_SPELLINGS] = {0};
    note_sightings(part, names, count, seen);
    size_t width = part == RADIUS ? 1 : 3, ways = 0;
    for (size_t i = 0; i < MAX_SPELLINGS && !(i == 1 && ways > 0); i++) {
        size_t more = seen[i].times[0] * (width == 1 ? 1 : seen[i].times[1] * seen[i].times[2]);
        if (more > 0) {
            memcpy(choice->at + choice->width, seen[i].at, width * sizeof *choice->at);
        }
        ways += more;
    }
    choice->width += width;
    return ways == 0 ? NAMES_MISSING : ways == 1 ? NAMES_FOUND : NAMES_AMBIGUOUS;
}

static name_search find_naming(const char *const parts[MAX_PARTS], const column_name *names,
                               size_t count, column_choice *choice) {
    name_search result = NAMES_FOUND;
    for (size_t i = 0; i < MAX_PARTS && parts[i] && result != NAMES_MISSING; i++) {
        name_search found = find_part(parts[i], names, count, choice);
        result = found == NAMES_FOUND ? result : found;
    }
    return result;
}

static name_search find_kind(row_kind kind, const column_name *names, size_t count,
                             column_choice *choice) {
    name_search result = NAMES_MISSING;
    for (size_t i = 0; i < NAMING_COUNT && count >= row_width(kind); i++) {
        column_choice tried = {.kind = kind};
        name_search found = NAMINGS[i].kind == (kind == CQ_LINE ? CQ_RAY : kind)
                                ? find_naming(NAMINGS[i].parts, names, count, &tried)
                                : NAMES_MISSING;
        if (found != NAMES_MISSING) {
            *choice = tried;
            result = result == NAMES_MISSING ? found : NAMES_AMBIGUOUS;
        }
    }
    return result;
}

static bool covers(const column_choice *wide, const column_choice *narrow) {
    size_t shared = 0;
    for (size_t i = 0; i < wide->width * narrow->width; i++) {
        shared += wide->at[i / narrow->width] == narrow->at[i % narrow->width];
    }
    return shared == narrow->width;
}

name_search find_usual_columns(row_kind kind, const column_name *names, size_t count,
                               column_choice *choice) {
    static const row_kind WIDEST_FIRST[] = {CQ_BOX,     CQ_TRIANGLE, CQ_CAPSULE,
                                            CQ_SEGMENT, CQ_SPHERE,   CQ_POINT};
    if (kind != ANY_ROWS) {
        return find_kind(kind, names, count, choice);
    }
    name_search result = NAMES_MISSING;
    for (size_t i = 0; i < sizeof WIDEST_FIRST / sizeof *WIDEST_FIRST; i++) {
        column_choice other;
        if (result == NAMES_MISSING) {
            result = find_kind(WIDEST_FIRST[i], names, count, choice);
        } else if (find_kind(WIDEST_FIRST[i], names, count, &other) != NAMES_MISSING &&
                   !covers(choice, &other)) {
            result = NAMES_AMBIGUOUS;
        }
    }
    return result;
}

bool is_usual_name(const column_name *name, row_kind wanted) {
    size_t axis;
    for (size_t i = 0; i < NAMING_COUNT; i++) {
        bool counts = NAMINGS[i].kind != CAMERA_POSE_ROWS || wanted == CAMERA_POSE_ROWS;
        for (size_t j = 0; counts && j < MAX_PARTS && NAMINGS[i].parts[j]; j++) {
            if (spelling_in(NAMINGS[i].parts[j], name->plain, &axis) >= 0) {
                return true;
            }
        }
    }
    table_cell plain = cell_of(name->plain);
    return is_one_of(plain, MAP_NAMES[0]) || is_one_of(plain, MAP_NAMES[1]) ||
           is_one_of(plain, MAP_NAMES[2]);
}
