/* The table of flags, and the reading of one value. */
#ifndef SERVER_SETTINGS_FLAGS_H
#define SERVER_SETTINGS_FLAGS_H

#include "settings/config.h"

typedef enum { OPTION_TEXT, OPTION_COUNT, OPTION_BYTES, OPTION_SECONDS } option_type;

typedef struct {
    const char *name;
    option_type type;
    bool is_limit;
    size_t offset; /* in config */
    double least, most;
    const char *preset; /* NULL where the default is absence, or depends on the machine */
    const char *help;
} flag;

enum { FLAG_COUNT = 22 };

extern const flag FLAGS[FLAG_COUNT];

/* `source` is the flag or variable, for the complaint on standard error. */
bool set_flag(config *settings, const flag *option, const char *text, const char *source);

void print_help(void);

/* One line on standard error, after the program's name. Returns false. */
__attribute__((format(printf, 1, 2))) bool complain(const char *format, ...);

#endif
