#include "settings/flags.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define AT(member) offsetof(config, member)
#define DAY 86400

const flag FLAGS[] = {
    {"host", OPTION_TEXT, false, AT(host), 0, 0, "127.0.0.1",
     "address to listen on; 0.0.0.0 for all of IPv4, :: for all of IPv4 and IPv6"},
    {"port", OPTION_COUNT, false, AT(port), 0, 65535, "8080", "port to listen on; 0 picks one"},
    {"scenes", OPTION_TEXT, false, AT(scenes), 0, 0, NULL,
     "folder to keep scenes in; it is made if it is missing"},
    {"threads", OPTION_COUNT, true, AT(threads), 1, 1024, NULL,
     "network threads, and as many workers (default: the CPU quota)"},
    {"max-memory", OPTION_BYTES, true, AT(max_memory), 0x1p24, 0x1p46, NULL,
     "memory for requests and loaded scenes (default: 1G, or 3/4 of a lower cgroup limit)"},
    {"max-body", OPTION_BYTES, true, AT(api.max_body), 1, 0x1p30, "32M", "largest JSON body"},
    {"max-bulk-body", OPTION_BYTES, true, AT(api.max_bulk_body), 1, 0x1p46, "2G",
     "largest bulk body"},
    {"max-scene-size", OPTION_BYTES, true, AT(api.max_scene_size), 1, 0x1p46, "1G",
     "largest scene's file, packed or unpacked"},
    {"max-scenes-total", OPTION_BYTES, true, AT(max_scenes_total), 1, 0x1p56, "10G",
     "most that uploads may bring the scenes' files to, in all"},
    {"max-depth", OPTION_COUNT, true, AT(api.max_depth), 8, 1000, "32", "deepest JSON nesting"},
    {"max-values", OPTION_COUNT, true, AT(api.max_values), 1, 1e9, "8000000",
     "most values in a JSON body"},
    {"max-hits", OPTION_COUNT, true, AT(api.max_hits), 1, 1e12, "10000000",
     "most hits, footprint points or windows in a reply"},
    {"max-connections", OPTION_COUNT, true, AT(max_connections), 1, 1e6, NULL,
     "most open connections (default: 2048, or fewer with little memory)"},
    {"header-timeout", OPTION_SECONDS, true, AT(header_timeout), 0.001, DAY, "10",
     "time for a request's headers to arrive"},
    {"body-timeout", OPTION_SECONDS, true, AT(body_timeout), 0.001, DAY, "120",
     "time for a body to arrive, and again for its reply to be read"},
    {"idle-timeout", OPTION_SECONDS, true, AT(idle_timeout), 0.001, DAY, "60",
     "time a connection is kept between requests"},
    {"request-timeout", OPTION_SECONDS, true, AT(api.request_timeout), 0.001, DAY, "30",
     "time to answer a request that has arrived, its wait for a worker included"},
    {"shutdown-delay", OPTION_SECONDS, false, AT(shutdown_delay), 0, DAY, "0",
     "time to go on serving after SIGTERM, with /readyz at 503"},
    {"shutdown-grace", OPTION_SECONDS, false, AT(shutdown_grace), 0, DAY, "8",
     "time after that for accepted requests to finish"},
    {"cors-origins", OPTION_TEXT, false, AT(cors_origins), 0, 0, "*",
     "origins whose pages may call the API: a comma-separated list, * or none"},
    {"token-file", OPTION_TEXT, false, AT(token_file), 0, 0, NULL,
     "require the bearer token in this file; CONEQUERY_TOKEN may hold it instead"},
    {"access-log", OPTION_TEXT, false, AT(access_log), 0, 0, NULL,
     "append a JSON line for each request to this file; - for standard output"},
};

static const struct {
    const char *placeholder, *description;
} TYPES[] = {
    [OPTION_TEXT] = {"TEXT", "some text"},
    [OPTION_COUNT] = {"N", "a whole number"},
    [OPTION_BYTES] = {"SIZE", "a size in bytes, with K, M or G for multiples of 1024,"},
    [OPTION_SECONDS] = {"SECONDS", "a number of seconds"},
};

bool complain(const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *c = message; *c; c++) {
        *c = iscntrl((unsigned char)*c) ? '?' : *c;
    }
    fprintf(stderr, "conequery: %s\n", message);
    return false;
}

/* NaN for a suffix that the type does not have. */
static double multiplier(option_type type, const char *suffix) {
    if (!*suffix || (type == OPTION_SECONDS && strcmp(suffix, "s") == 0)) {
        return 1;
    }
    static const char PREFIXES[] = "KMGT";
    const char *prefix = strchr(PREFIXES, toupper((unsigned char)*suffix++));
    bool is_unit = !*suffix || strcasecmp(suffix, "B") == 0 || strcasecmp(suffix, "i") == 0 ||
                   strcasecmp(suffix, "iB") == 0;
    return type == OPTION_BYTES && prefix && is_unit ? ldexp(1024, 10 * (int)(prefix - PREFIXES))
                                                     : NAN;
}

bool set_flag(config *settings, const flag *option, const char *text, const char *source) {
    char *member = (char *)settings + option->offset;
    if (option->type == OPTION_TEXT) {
        memcpy(member, &text, sizeof text);
        return *text || complain("%s must not be empty", source);
    }
    char *suffix;
    double value = strtod(text, &suffix);
    value *= multiplier(option->type, suffix);
    if (suffix == text || !(value >= option->least && value <= option->most) ||
        (option->type == OPTION_COUNT && value != floor(value))) {
        return complain("%s must be %s from %.15g to %.15g, not \"%s\"", source,
                        TYPES[option->type].description, option->least, option->most, text);
    }
    if (option->type == OPTION_SECONDS) {
        memcpy(member, &value, sizeof value);
    } else {
        memcpy(member, &(size_t){(size_t)value}, sizeof(size_t));
    }
    return true;
}

void print_help(void) {
    puts("Usage: conequery [OPTION]...\n"
         "Answer intersection and distance queries against cones, over HTTP.\n\n"
         "Options:");
    for (const flag *option = FLAGS; option < FLAGS + FLAG_COUNT; option++) {
        printf("  --%s %s\n        %s", option->name, TYPES[option->type].placeholder,
               option->help);
        if (option->preset) {
            printf(" (default: %s)", option->preset);
        }
        putchar('\n');
    }
    puts("  --healthcheck\n        ask the daemon at --host and --port for /healthz; exit 0 or 1\n"
         "  --help\n        show this help\n"
         "  --version\n        show the version\n\n"
         "Each option with a value has a variable, such as CONEQUERY_MAX_MEMORY=256M for\n"
         "--max-memory 256M. The option wins. A running daemon serves its API reference at\n"
         "/docs and /openapi.yaml, and a playground at /.");
}
