#include "figures.h"

#include "insist.h"

#include <stdarg.h>

static char group[128];

const char *begin_figures(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(group, sizeof group, format, arguments);
    va_end(arguments);
    return group;
}

void record_text(const char *name, const char *text) {
    const char *path = getenv("BENCH_FIGURES");
    if (path) {
        FILE *file = fopen(path, "ae");
        insist(file && fprintf(file, "%s\t%s\t%s\n", group, name, text) > 0 && fclose(file) == 0,
               "writing to BENCH_FIGURES");
    }
}

void record_figure(double value, const char *format, ...) {
    char name[128], text[32];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    snprintf(text, sizeof text, "%.9g", value);
    record_text(name, text);
}
