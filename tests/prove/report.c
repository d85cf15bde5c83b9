#include "report.h"

#include <inttypes.h>

static const char *const GROUP_NAMES[CONE_GROUPS] = {"round",   "by ends",   "range", "rectangle",
                                                     "ellipse", "min_range", "wide"};

void add_tally(tally *sum, const tally *part) {
    for (int group = 0; group < CONE_GROUPS; group++) {
        sum->scenes[group] += part->scenes[group];
        sum->hits[group] += part->hits[group];
    }
    sum->rows += part->rows;
    sum->faults += part->faults;
    sum->cpu_seconds += part->cpu_seconds;
}

static uint64_t sum_of(const uint64_t counts[CONE_GROUPS]) {
    uint64_t sum = 0;
    for (int group = 0; group < CONE_GROUPS; group++) {
        sum += counts[group];
    }
    return sum;
}

uint64_t scenes_in(const tally *counts) {
    return sum_of(counts->scenes);
}

size_t rerun_command(char *text, size_t room, const options *chosen, int query_index,
                     uint64_t scene_index) {
    size_t length =
        (size_t)snprintf(text, room, "%s --seed %" PRIu64 " --only %s --scene %" PRIu64 "\n",
                         chosen->program, chosen->seed, QUERIES[query_index].name, scene_index);
    return length < room ? length : room - 1;
}

static void print_counts(const char *indent, const char *name, uint64_t scenes, uint64_t hits) {
    printf("%s%-*s %12" PRIu64 " %5.1f%%", indent, *indent ? 10 : 12, name, scenes,
           100 * (double)hits / (double)scenes);
}

static void print_totals(const char *name, const tally *counts) {
    print_counts("", name, scenes_in(counts), sum_of(counts->hits));
    printf(" %12" PRIu64 " %7" PRIu64 " %9.1f\n", counts->rows, counts->faults,
           counts->cpu_seconds);
}

/* Scenes that nearly all hit, or all miss, would prove little. */
static bool is_hollow(uint64_t scenes, uint64_t hits) {
    return scenes >= 2000 && (hits < scenes / 20 || scenes - hits < scenes / 20);
}

bool print_summary(const options *chosen, const tally counts[QUERY_COUNT]) {
    tally all = {0};
    bool is_mixed = true;
    printf("\n%-12s %12s %6s %12s %7s %9s\n", "query", "scenes", "hits", "rows", "faults", "CPU s");
    for (const tally *each = counts; each < counts + QUERY_COUNT; each++) {
        if (scenes_in(each) > 0) {
            print_totals(QUERIES[each - counts].name, each);
        }
        for (int group = 0; group < CONE_GROUPS; group++) {
            if (each->scenes[group] > 0) {
                bool is_bad = is_hollow(each->scenes[group], each->hits[group]);
                print_counts("  ", GROUP_NAMES[group], each->scenes[group], each->hits[group]);
                puts(is_bad ? "  too few hits or misses" : "");
                is_mixed = is_mixed && !is_bad;
            }
        }
        add_tally(&all, each);
    }
    print_totals("all", &all);
    bool is_proved = all.faults == 0 && is_mixed;
    printf("\n%s: seed %" PRIu64 ", rows on %s\n", is_proved ? "proved" : "FAILED", chosen->seed,
           cq_instruction_set());
    return is_proved;
}
