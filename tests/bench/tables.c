/* CSV points in bulk over the loopback, on one thread, against numpy.loadtxt on the same file. */
#include "bodies.h"
#include "http_client.h"
#include "timing.h"

#include <signal.h>
#include <unistd.h>

enum { ROWS = 1000000, ROUNDS = 7 };

static const char TIME_LOADTXT[] = "import sys, time, numpy\n"
                                   "start = time.perf_counter()\n"
                                   "rows = numpy.loadtxt(sys.argv[1], delimiter=\",\")\n"
                                   "print(time.perf_counter() - start, len(rows))";

typedef struct {
    buffer text;
    buffer hits; /* the reply that intersect should give */
    char path[32];
} table;

static table write_table(bool is_full_precision) {
    table made = {.path = "/tmp/conequery-table-XXXXXX"};
    rng random = {1};
    cq_cone cone = the_frustum();
    buffer_text(&made.hits, "line,intersects\n");
    for (size_t line = 1; line <= ROWS; line++) {
        double point[3];
        for (int i = 0; i < 3; i++) {
            size_t start = made.text.size;
            buffer_format(&made.text, is_full_precision ? "%.17g%c" : "%.6f%c",
                          uniform(&random, -5, 5), i < 2 ? ',' : '\n');
            point[i] = strtod(made.text.data + start, NULL);
        }
        uint8_t hit;
        cq_intersect_rows(&cone, CQ_POINT, point, 1, &hit);
        buffer_format(&made.hits, "%zu,%d\n", line, hit);
    }
    int file = mkstemp(made.path);
    insist(write(file, made.text.data, made.text.size) == (ssize_t)made.text.size, "the file");
    close(file);
    return made;
}

static double time_loadtxt(const char *path) {
    buffer output = {0};
    int status = run_shell(&output, "/usr/bin/python3 -c '%s' %s", TIME_LOADTXT, path);
    char *rest;
    double seconds = strtod(buffer_string(&output), &rest);
    insist(status == 0 && strtol(rest, NULL, 10) == ROWS, buffer_string(&output));
    buffer_release(&output);
    return seconds;
}

static void compare(http_client *client, bool is_full_precision) {
    table points = write_table(is_full_precision);
    char paths[2][300];
    post posts[2];
    for (int i = 0; i < 2; i++) {
        const char *operation = i ? "intersect/point-cone" : "distance/point-cone";
        snprintf(paths[i], sizeof paths[i], "%s", bulk_path(operation, quoted(FRUSTUM), ""));
        posts[i] = (post){client, {paths[i], points.text.data, points.text.size}};
    }
    contender best[] = {{"conequery distance, over HTTP", run_post, &posts[0], INFINITY},
                        {"conequery intersect, over HTTP", run_post, &posts[1], INFINITY},
                        {"numpy.loadtxt", NULL, NULL, INFINITY}};
    for (int round = 0; round < ROUNDS; round++) {
        contender times[] = {best[0], best[1], best[2]};
        time_contenders(times, 2, 2);
        times[2].seconds = time_loadtxt(points.path);
        for (int i = 0; i < 3; i++) {
            best[i].seconds = lesser(best[i].seconds, times[i].seconds);
        }
    }
    unlink(points.path);
    insist(strcmp(buffer_string(&client->body), buffer_string(&points.hits)) == 0, "the answers");
    printf("\nCSV points in bulk (%d rows, %s, %zu MB)\n", ROWS,
           is_full_precision ? "17 digits" : "6 decimals", points.text.size / 1000000);
    begin_figures("CSV, %s", is_full_precision ? "17 digits" : "6 decimals");
    print_rates(best, 3, ROWS);
    report_at_least("intersect: times numpy.loadtxt", best[2].seconds / best[1].seconds, 3);
    report_at_least("distance: times numpy.loadtxt", best[2].seconds / best[0].seconds, 3);
    buffer_release(&points.text);
    buffer_release(&points.hits);
}

int main(void) {
    server daemon = start_daemon(ARGS("--threads", "1"));
    http_client client = client_for(&daemon);
    compare(&client, true);
    compare(&client, false);
    client_free(&client);
    return stop_server(&daemon, SIGTERM);
}
