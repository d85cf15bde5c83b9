#include "settings/config.h"

#include "base/suggest.h"
#include "settings/flags.h"
#include "settings/machine.h"
#include "json/write.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* libmicrohttpd's buffer and record, and ours. At most a quarter of the memory goes on these. */
enum { BYTES_PER_CONNECTION = 40 << 10, DEFAULT_CONNECTIONS = 2048 };

/* Besides one for each connection and thread: spare and lingering sockets, logs and the like. */
enum { SPARE_FILES = 300 };

/* Its connection, its file and their folder. */
enum { FILES_PER_UPLOAD = 3 };

static bool read_presets_and_variables(config *settings) {
    for (const flag *option = FLAGS; option < FLAGS + FLAG_COUNT; option++) {
        char variable[64];
        snprintf(variable, sizeof variable, "CONEQUERY_%s", option->name);
        for (char *c = variable; *c; c++) {
            *c = (char)(*c == '-' ? '_' : toupper(*c));
        }
        const char *text = getenv(variable);
        /* Kubernetes sets this one in every pod beside a Service named conequery. */
        bool is_service_link =
            text && strncmp(text, "tcp://", 6) == 0 && option->offset == offsetof(config, port);
        text = text && *text && !is_service_link ? text : option->preset;
        if (text && !set_flag(settings, option, text, variable)) {
            return false;
        }
    }
    return true;
}

static const flag *find_flag(const char *given) {
    const char *names[FLAG_COUNT], *name = given + strspn(given, "-");
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        names[i] = FLAGS[i].name;
        if (name == given + 2 && strcmp(name, names[i]) == 0) {
            return &FLAGS[i];
        }
    }
    buffer guess = {0};
    suggest_best(&guess, name, names, FLAG_COUNT);
    complain("unknown option \"%s\". %sSee --help.", given, buffer_string(&guess));
    buffer_release(&guess);
    return NULL;
}

static config_action read_flags(config *settings, int argc, char **argv) {
    config_action action = ACTION_SERVE;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_help();
            return ACTION_EXIT;
        }
        if (strcmp(argv[i], "--version") == 0) {
            puts("conequery " CONEQUERY_VERSION);
            return ACTION_EXIT;
        }
        if (strcmp(argv[i], "--healthcheck") == 0) {
            action = ACTION_HEALTHCHECK;
            continue;
        }
        char given[64];
        snprintf(given, sizeof given, "%.*s", (int)strcspn(argv[i], "="), argv[i]);
        const flag *option = find_flag(given);
        const char *equals = strchr(argv[i], '='), *value = equals ? equals + 1 : argv[++i];
        if (!option || (!value && !complain("%s needs a value", given)) ||
            !set_flag(settings, option, value, given)) {
            return ACTION_USAGE_ERROR;
        }
    }
    return action;
}

static bool fit_to_machine(config *settings) {
    settings->threads = settings->threads ? settings->threads : usable_cpus("");
    if (!settings->max_memory) {
        size_t share = memory_limit("") / 4 * 3;
        settings->max_memory = share < 1 << 30 ? share : 1 << 30;
    }
    size_t by_memory = settings->max_memory / 4 / BYTES_PER_CONNECTION;
    size_t files = raise_file_limit(), spare = SPARE_FILES + 2 * settings->threads;
    size_t each = settings->scenes ? FILES_PER_UPLOAD : 1;
    size_t by_files = files > spare + each ? (files - spare) / each : 1;
    size_t most = by_memory < by_files ? by_memory : by_files;
    if (!settings->max_connections) {
        settings->max_connections = most < DEFAULT_CONNECTIONS ? most : DEFAULT_CONNECTIONS;
    }
    return settings->max_connections <= most ||
           complain("--max-connections can be at most %zu here; raise %s", most,
                    by_memory < by_files ? "--max-memory" : "the limit on open files");
}

size_t request_memory(const config *settings) {
    return settings->max_memory - settings->max_connections * BYTES_PER_CONNECTION;
}

static bool set_token(config *settings, const char *text, size_t size, const char *source) {
    const char *end = text + size;
    text += size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (text < end && isspace((unsigned char)*text)) {
        text++;
    }
    while (text < end && isspace((unsigned char)end[-1])) {
        end--;
    }
    bool usable = text < end && end - text <= MAX_TOKEN_SIZE;
    for (const char *c = text; c < end; c++) {
        usable = usable && isgraph((unsigned char)*c);
    }
    if (usable) {
        memcpy(settings->token, text, (size_t)(end - text));
    }
    return usable ||
           complain("the token in %s must be one word of 1 to %d visible ASCII characters", source,
                    MAX_TOKEN_SIZE);
}

static bool read_token_file(config *settings, const char *path, const char *source) {
    FILE *file = fopen(path, "re");
    if (!file) {
        return complain("cannot read %s %s: %s", source, path, strerror(errno));
    }
    char text[2 * MAX_TOKEN_SIZE];
    size_t size = fread(text, 1, sizeof text, file);
    fclose(file);
    return set_token(settings, text, size, path);
}

/* systemd copies a root-only file to a folder that the service can read. */
static bool read_credential(config *settings) {
    const char *folder = getenv("CREDENTIALS_DIRECTORY");
    if (!folder) {
        return true;
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/conequery.token", folder);
    return (access(path, F_OK) != 0 && errno == ENOENT) ||
           read_token_file(settings, path, "the credential");
}

static bool read_token(config *settings) {
    if (settings->token_file) {
        return read_token_file(settings, settings->token_file, "--token-file");
    }
    /* An empty variable is an error: it usually means that a secret failed to load. */
    const char *text = getenv("CONEQUERY_TOKEN");
    return text ? set_token(settings, text, strlen(text), "CONEQUERY_TOKEN")
                : read_credential(settings);
}

/* A browser's Origin is scheme://host[:port]; anything else in the list would never match. */
static bool check_origins(const char *list) {
    if (strcmp(list, "*") == 0 || strcmp(list, "none") == 0) {
        return true;
    }
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        size_t length = strcspn(list, ", ");
        const char *separator = memmem(list, length, "://", 3);
        if (!separator || separator + 3 + strcspn(separator + 3, "/*, ") != list + length) {
            return complain("--cors-origins: \"%.*s\" is not an origin such as https://example.org "
                            "(no path, final slash or wildcard)",
                            (int)length, list);
        }
        list += length;
    }
    return true;
}

config_action read_config(config *settings, int argc, char **argv) {
    *settings = (config){0};
    config_action action = read_presets_and_variables(settings) ? read_flags(settings, argc, argv)
                                                                : ACTION_USAGE_ERROR;
    if (action == ACTION_SERVE && !(fit_to_machine(settings) && read_token(settings) &&
                                    check_origins(settings->cors_origins))) {
        return ACTION_USAGE_ERROR;
    }
    return action;
}

void write_limits(buffer *out, const config *settings) {
    const char *separator = "{\"";
    for (const flag *option = FLAGS; option < FLAGS + FLAG_COUNT; option++) {
        if (!option->is_limit) {
            continue;
        }
        buffer_text(out, separator);
        separator = ",\"";
        for (const char *c = option->name; *c; c++) {
            buffer_append(out, *c == '-' ? "_" : c, 1);
        }
        const void *member = (const char *)settings + option->offset;
        if (option->type == OPTION_SECONDS) {
            write_number(out, "\":", *(const double *)member);
        } else {
            write_count(out, "\":", *(const size_t *)member);
        }
    }
    buffer_text(out, "}");
}
