/* The yardstick for bulk: libmicrohttpd, set up as the daemon sets it, throwing a body away. */
#include <microhttpd.h>
#include <netinet/in.h>
#include <stdio.h>
#include <unistd.h>

static enum MHD_Result discard(void *context, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *data,
                               size_t *size, void **begun) {
    (void)context, (void)path, (void)method, (void)version, (void)data;
    if (!*begun || *size > 0) {
        *begun = connection;
        *size = 0;
        return MHD_YES;
    }
    struct MHD_Response *empty = MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT);
    enum MHD_Result result = MHD_queue_response(connection, MHD_HTTP_OK, empty);
    MHD_destroy_response(empty);
    return result;
}

int main(void) {
    struct sockaddr_in loopback = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct MHD_Daemon *daemon =
        MHD_start_daemon(MHD_USE_POLL_INTERNAL_THREAD, 0, NULL, NULL, discard, NULL,
                         MHD_OPTION_SOCK_ADDR, &loopback, MHD_OPTION_END);
    if (!daemon) {
        return 1;
    }
    printf("listening on http://127.0.0.1:%u\n",
           MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port);
    fflush(stdout);
    pause();
    return 0;
}
