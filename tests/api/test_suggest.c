#include "base/suggest.h"
#include "suite.h"

static const char *const NAMES[] = {"vertex",       "axis",       "half_angle", "half_angle_deg",
                                    "radius",       "min_height", "max_height", "range",
                                    "start_radius", "end",        "cone",       "velocity",
                                    "max_time",     "min",        "max",        "x",
                                    "float32",      "target"};

/* The start of the hint; empty where there must be none. */
static const char *const HINTS[][2] = {
    {"vertx", "Did you mean vertex?"},
    {"raduis", "Did you mean radius?"},
    {"MAX-HEIGHT", "Did you mean max_height?"},
    {"minHieght", "Did you mean min_height?"},
    {"half_angel_degs", "Did you mean half_angle_deg?"},
    {"volacity", "Did you mean velocity?"},
    {"X", "Did you mean x?"},
    {"apex", "Did you mean vertex?"},
    {"max_range", "Did you mean range?"},
    {"half_angle_rad", "Did you mean half_angle?"},
    {"field_of_view", "Say which angle"},
    {"fieldOfView", "Say which angle"},
    {"lookAt", "Did you mean target?"},
    {"zNear", "A flat near end is min_height"},
    {"angular_velocity", "A sweep moves the shape without turning"},
    {"cone2", ""},
    {"center", ""},
    {"min_time", ""},
    {"max_width", ""},
    {"min_radius", ""},
    {"start_time", ""},
    {"max_angle", ""},
    {"id", ""},
    {"mix", ""},
    {"w", ""},
    {"float16", ""},
    {"", ""},
};

TABLE_TEST(only_a_near_misspelling_or_a_synonym_gets_a_name, HINTS) {
    buffer hint = {0};
    suggest_best(&hint, HINTS[_i][0], NAMES, sizeof NAMES / sizeof *NAMES);
    const char *got = buffer_string(&hint), *wanted = HINTS[_i][1];
    ck_assert_msg(*wanted ? strncmp(got, wanted, strlen(wanted)) == 0 : !*got, "%s: %s",
                  HINTS[_i][0], got);
    buffer_release(&hint);
}
