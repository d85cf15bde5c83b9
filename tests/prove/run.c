/* Threads take a query's scenes in pieces, in order. */
#include "run.h"
#include "insist.h"

#include <inttypes.h>
#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

enum { PIECE_SCENES = 1024, PROGRESS_SECONDS = 10, MOST_FAULTS_SHOWN = 50 };

typedef struct {
    const options *chosen;
    int query_index;
    uint64_t first, end;
    pthread_mutex_t lock; /* for the rest, and for output */
    uint64_t next, faults_shown;
    double last_progress;
    tally counts;
} shared_run;

static _Thread_local const shared_run *current_run;
static _Thread_local uint64_t current_scene;

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A crash must name its scene too. The signal's own action follows. */
static void name_scene(int signal_number) {
    char text[512];
    size_t length = current_run ? rerun_command(text, sizeof text, current_run->chosen,
                                                current_run->query_index, current_scene)
                                : 0;
    (void)!write(STDERR_FILENO, text, length);
    raise(signal_number);
}

static void print_fault(shared_run *run, const verdict *found) {
    pthread_mutex_lock(&run->lock);
    if (run->faults_shown++ < MOST_FAULTS_SHOWN) {
        char command[512];
        rerun_command(command, sizeof command, run->chosen, run->query_index, current_scene);
        printf("FAULT in %s: %s\n  body: %s\n  rerun: %s", QUERIES[run->query_index].name,
               found->fault, found->body, command);
    }
    pthread_mutex_unlock(&run->lock);
}

static tally run_piece(shared_run *run, uint64_t first, uint64_t count) {
    tally counts = {.cpu_seconds = -seconds_on(CLOCK_THREAD_CPUTIME_ID)};
    for (current_scene = first; current_scene - first < count; current_scene++) {
        verdict found = run_trial(run->chosen->seed, run->query_index, current_scene);
        counts.scenes[found.group]++;
        counts.hits[found.group] += found.is_hit;
        counts.rows += found.rows;
        if (found.fault) {
            counts.faults++;
            print_fault(run, &found);
        }
    }
    counts.cpu_seconds += seconds_on(CLOCK_THREAD_CPUTIME_ID);
    return counts;
}

static void print_progress(shared_run *run) {
    printf("%s: %" PRIu64 " of %" PRIu64 " scenes, %" PRIu64 " faults\n",
           QUERIES[run->query_index].name, scenes_in(&run->counts), run->end - run->first,
           run->counts.faults);
    run->last_progress = seconds_on(CLOCK_MONOTONIC);
}

static void *work(void *context) {
    shared_run *run = context;
    current_run = run;
    pthread_mutex_lock(&run->lock);
    while (run->next != run->end) {
        uint64_t first = run->next, left = run->end - first;
        uint64_t count = left < PIECE_SCENES ? left : PIECE_SCENES;
        run->next += count;
        pthread_mutex_unlock(&run->lock);
        tally counts = run_piece(run, first, count);
        pthread_mutex_lock(&run->lock);
        add_tally(&run->counts, &counts);
        if (seconds_on(CLOCK_MONOTONIC) - run->last_progress >= PROGRESS_SECONDS) {
            print_progress(run);
        }
    }
    pthread_mutex_unlock(&run->lock);
    return NULL;
}

tally run_query(const options *chosen, int query_index) {
    const struct sigaction on_crash = {.sa_handler = name_scene, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGABRT, &on_crash, NULL);
    sigaction(SIGSEGV, &on_crash, NULL);
    double count = greater(round(QUERIES[query_index].scenes * chosen->scale), 1);
    shared_run run = {.chosen = chosen,
                      .query_index = query_index,
                      .first = chosen->scene,
                      .end = chosen->is_one_scene ? chosen->scene + 1 : (uint64_t)count,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .next = chosen->scene,
                      .last_progress = seconds_on(CLOCK_MONOTONIC)};
    pthread_t threads[MAX_THREADS];
    for (int i = 0; i < chosen->threads; i++) {
        insist(pthread_create(&threads[i], NULL, work, &run) == 0, "starting a thread");
    }
    for (int i = 0; i < chosen->threads; i++) {
        pthread_join(threads[i], NULL);
    }
    print_progress(&run);
    return run.counts;
}
