#include "daemon.h"

#include "insist.h"

#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

server spawn(const char *const *command) {
    int ends[2];
    insist(pipe2(ends, O_CLOEXEC) == 0, "pipe");
    server child = {.pid = fork()};
    insist(child.pid >= 0, "fork");
    if (child.pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        dup2(ends[1], STDOUT_FILENO);
        execvp(command[0], (char *const *)command);
        perror(command[0]);
        _exit(127);
    }
    close(ends[1]);
    child.output = fdopen(ends[0], "r");
    return child;
}

server start_program(const char *const *command) {
    server child = spawn(command);
    char line[128];
    insist(fgets(line, sizeof line, child.output) &&
               sscanf(line, "listening on %63s", child.url) == 1,
           "the server did not start");
    child.port = (int)strtol(strrchr(child.url, ':') + 1, NULL, 10);
    return child;
}

server start_daemon(const char *const *flags) {
    const char *command[32] = {DAEMON_PATH, "--port", "0"};
    for (size_t i = 0; flags && flags[i]; i++) {
        command[3 + i] = flags[i];
    }
    return start_program(command);
}

server start_nginx(const char *site, int port, const char *cpu) {
    char folder[] = "/tmp/conequery-nginx-XXXXXX", path[64];
    insist(mkdtemp(folder) && chmod(folder, 0755) == 0, "making a folder for nginx");
    snprintf(path, sizeof path, "%s/nginx.conf", folder);
    FILE *file = fopen(path, "we");
    insist(file, path);
    fputs("daemon off; pid pid; error_log log; events { worker_connections 1024; }\n"
          "http { access_log off; client_body_temp_path body; proxy_temp_path proxy;\n"
          "fastcgi_temp_path other; uwsgi_temp_path other; scgi_temp_path other;\n",
          file);
    fprintf(file, "%s\n}\n", site);
    fclose(file);
    const char *const *pinned =
        ARGS("taskset", "-c", cpu, "nginx", "-p", folder, "-c", path, "-e", "stderr");
    server proxy = spawn(cpu ? pinned : pinned + 3);
    proxy.port = port;
    snprintf(proxy.url, sizeof proxy.url, "http://127.0.0.1:%d", port);
    memcpy(proxy.folder, folder, sizeof folder);
    int connection;
    for (int tries = 0; (connection = connect_to(port)) < 0; tries++) {
        insist(tries < 1000, "nginx did not start");
        pause_for(0.01);
    }
    close(connection);
    return proxy;
}

void stop_nginx(server *proxy) {
    stop_server(proxy, SIGTERM);
    buffer output = {0};
    run_shell(&output, "rm -r %s", proxy->folder);
    buffer_release(&output);
}

int wait_for_exit(server *child) {
    int status;
    insist(waitpid(child->pid, &status, 0) == child->pid, "waitpid");
    fclose(child->output);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int stop_server(server *child, int signal) {
    kill(child->pid, signal);
    return wait_for_exit(child);
}

int run_shell(buffer *output, const char *format, ...) {
    char script[4096] = "exec 2>&1; ", piece[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(script + strlen(script), sizeof script - strlen(script), format, arguments);
    va_end(arguments);
    server shell = spawn(ARGS("sh", "-c", script));
    output->size = 0;
    for (size_t got; (got = fread(piece, 1, sizeof piece, shell.output)) > 0;) {
        buffer_append(output, piece, got);
    }
    return wait_for_exit(&shell);
}

size_t memory_of(const server *child, const char *name) {
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/status", child->pid);
    FILE *status = fopen(line, "re");
    size_t kibibytes = 0;
    while (status && fgets(line, sizeof line, status)) {
        if (strncmp(line, name, strlen(name)) == 0) {
            kibibytes = strtoull(line + strlen(name) + 1, NULL, 10);
        }
    }
    insist(kibibytes > 0, name);
    fclose(status);
    return kibibytes << 10;
}

size_t open_files_of(const server *child) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/fd", child->pid);
    DIR *folder = opendir(path);
    insist(folder, path);
    size_t count = 0;
    while (readdir(folder)) {
        count++;
    }
    closedir(folder);
    return count;
}

static struct sockaddr_in loopback(int port) {
    return (struct sockaddr_in){.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

int free_port(void) {
    struct sockaddr_in address = loopback(0);
    int probe = socket(AF_INET, SOCK_STREAM, 0);
    insist(bind(probe, (struct sockaddr *)&address, sizeof address) == 0, "bind");
    getsockname(probe, (struct sockaddr *)&address, &(socklen_t){sizeof address});
    close(probe);
    return ntohs(address.sin_port);
}

int connect_to(int port) {
    struct sockaddr_in address = loopback(port);
    const struct timeval patience = {.tv_sec = 60};
    int connection = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    setsockopt(connection, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(connection, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    if (connect(connection, (struct sockaddr *)&address, sizeof address) != 0) {
        close(connection);
        return -1;
    }
    return connection;
}

void pause_for(double seconds) {
    struct timespec time = {(time_t)seconds, (long)(1e9 * (seconds - (double)(time_t)seconds))};
    nanosleep(&time, NULL);
}
