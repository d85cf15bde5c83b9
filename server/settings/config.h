/* The daemon's settings: defaults, then CONEQUERY_ variables, then flags. */
#ifndef SERVER_SETTINGS_CONFIG_H
#define SERVER_SETTINGS_CONFIG_H

#include "base/call.h"

enum { MAX_TOKEN_SIZE = 512 };

typedef struct {
    const char *host;
    size_t port, threads;
    size_t max_memory, max_connections, max_scenes_total;
    api_limits api;
    double header_timeout, body_timeout, idle_timeout, shutdown_delay, shutdown_grace;
    const char *scenes, *cors_origins, *token_file, *access_log;
    char token[MAX_TOKEN_SIZE + 1]; /* padded with zeros; empty if none is needed */
} config;

typedef enum { ACTION_SERVE, ACTION_HEALTHCHECK, ACTION_EXIT, ACTION_USAGE_ERROR } config_action;

/* Prints --help, --version and any complaint itself. */
config_action read_config(config *settings, int argc, char **argv);

/* What is left of --max-memory for requests, after the connections' own buffers. */
size_t request_memory(const config *settings);

/* The limits as a JSON object, each named after its flag. */
void write_limits(buffer *out, const config *settings);

#endif
