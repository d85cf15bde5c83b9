#include "requests/access_log.h"

#include "settings/flags.h"
#include "json/write.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <time.h>
#include <unistd.h>

bool open_access_log(service *owner) {
    const char *path = owner->settings.access_log;
    if (!path || strcmp(path, "-") == 0) {
        owner->access_log = path ? STDOUT_FILENO : -1;
        return true;
    }
    owner->access_log = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0640);
    return owner->access_log >= 0 ||
           complain("cannot write --access-log %s: %s", path, strerror(errno));
}

static void write_time_and_peer(buffer *line, const client *peer) {
    struct timespec now;
    struct tm fields;
    char date[32], address[NI_MAXHOST] = "";
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(date, sizeof date, "%FT%T", gmtime_r(&now.tv_sec, &fields));
    buffer_format(line, "{\"time\":\"%s.%03ldZ\"", date, now.tv_nsec / 1000000);
    const struct sockaddr *from =
        MHD_get_connection_info(peer->connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    socklen_t size =
        from->sa_family == AF_INET ? sizeof(struct sockaddr_in) : sizeof(struct sockaddr_in6);
    getnameinfo(from, size, address, sizeof address, NULL, 0, NI_NUMERICHOST);
    write_string(line, ",\"client\":", address);
}

void log_request(const client *peer, bool abandoned) {
    if (peer->owner->access_log < 0) {
        return;
    }
    const request *current = &peer->current;
    buffer line = {0};
    write_time_and_peer(&line, peer);
    write_string(&line, ",\"method\":", current->method);
    write_string(&line, ",\"path\":", current->path);
    write_count(&line, ",\"status\":", current->status);
    if (current->call.error.code) {
        write_string(&line, ",\"code\":", PROBLEM_TYPES[current->call.error.code].name);
    }
    if (abandoned) {
        write_bool(&line, ",\"abandoned\":", true);
    }
    if (*current->headers.request_id) {
        write_string(&line, ",\"request_id\":", current->headers.request_id);
    }
    write_count(&line, ",\"bytes_in\":", current->received);
    write_count(&line, ",\"rows\":", current->call.rows);
    buffer_format(&line, ",\"seconds\":%.6f}\n", monotonic_seconds() - current->started);
    /* One write keeps threads' lines apart. A full disk must not stop the service. */
    ssize_t written = line.failed ? 0 : write(peer->owner->access_log, line.data, line.size);
    (void)written;
    buffer_release(&line);
}
