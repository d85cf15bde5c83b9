/* Programs that a test or benchmark starts on the loopback, and ends by their process id. Anything
 * unexpected aborts, and a child never outlives its parent. */
#ifndef TESTS_DAEMON_H
#define TESTS_DAEMON_H

#include "base/buffer.h"

#include <stdio.h>
#include <sys/types.h>

typedef struct {
    pid_t pid;
    FILE *output;
    char url[64];
    int port;
    char folder[32]; /* nginx's */
} server;

#define ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Starts a program found on the PATH, with its standard output in `output`. */
server spawn(const char *const *command);

/* Starts one that prints "listening on URL", and waits for that. */
server start_program(const char *const *command);

/* Starts conequery on a free port. `flags` may be NULL. */
server start_daemon(const char *const *flags);

/* Runs nginx with one worker, from a scratch folder. `site` is the inside of its http block, and
 * must listen on `port`. `cpu` pins it to one core, unless NULL. */
server start_nginx(const char *site, int port, const char *cpu);
void stop_nginx(server *proxy);

/* The exit status, or 128 plus the signal. */
int wait_for_exit(server *child);
int stop_server(server *child, int signal);

/* Runs a shell command to its end. `output` gets its standard output and error. */
__attribute__((format(printf, 2, 3))) int run_shell(buffer *output, const char *format, ...);

/* A figure of /proc/PID/status, such as "VmHWM", in bytes. */
size_t memory_of(const server *child, const char *name);

size_t open_files_of(const server *child);

/* A port that was free a moment ago, for a program that cannot pick its own. */
int free_port(void);

/* A TCP connection to the loopback, or -1. Reads and writes on it give up after a minute. */
int connect_to(int port);

void pause_for(double seconds);

#endif
