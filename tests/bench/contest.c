#include "contest.h"

#include "contest_checks.h"
#include "rival_baseline.h"
#include "rival_scene.h"
#include "timing.h"

#include <string.h>

enum { MOST_ENTRANTS = 12 };

/* The slower the query, the less a round's noise matters. */
static const int ROUNDS[] = {[YES_OR_NO] = 25, [CROSSING] = 15, [DISTANCE] = 5, [DEPTH] = 3};

typedef struct {
    entrant *who;
    char name[64];
    pair_set set;
    void *prepared, *answers;
} entry;

static void run_entry(void *context) {
    entry *self = context;
    if (self->who->library) {
        self->who->library->run(self->prepared, self->who->tolerance, self->answers);
    } else {
        self->who->method(&self->set, self->answers);
    }
}

/* Made when first wanted. */
static const rival_scene *rival_scenes(const pair_set *set, rival_scene **scenes) {
    if (!*scenes) {
        *scenes = allocate(pair_count(set), sizeof **scenes);
        for (size_t i = 0; i < pair_count(set); i++) {
            (*scenes)[i] = for_rivals(&set->scenes[i]);
        }
    }
    return *scenes;
}

static void enter(entry *self, entrant *who, const pair_set *set, rival_scene **scenes) {
    *self = (entry){.who = who, .set = who->is_baseline ? baseline_twin(set) : *set};
    snprintf(self->name, sizeof self->name, "%s%s", who->library ? who->library->name : who->name,
             who->tolerance == AT_TIGHTEST ? ", tightest" : "");
    self->set.cone_count = who->cone_count ? who->cone_count : set->cone_count;
    self->prepared = who->library
                         ? who->library->prepare(rival_scenes(set, scenes), pair_count(&self->set))
                         : NULL;
    self->answers = allocate(pair_count(set), sizeof(t_interval));
}

static void withdraw(entry *self) {
    if (self->who->library) {
        self->who->library->release(self->prepared);
    }
    if (self->who->is_baseline) {
        free_baseline_twin(&self->set);
    }
    free(self->answers);
}

static void report_entry(const entry *self, question asked, const void *ours) {
    printf("  %-34s %9.1f ns", self->name, 1e9 * self->who->seconds);
    record_figure(self->who->seconds, "%s", self->name);
    double share_off = report_errors(self->name, &self->set, asked, self->answers, ours);
    /* FCL's own EPA is off on about half of the capsules. */
    insist(self->who->is_rough || share_off < (asked == DEPTH ? 0.75 : 0.1),
           "it was not asked the same question");
    insist(!self->who->is_exact ||
               memcmp(self->answers, ours, pair_count(&self->set) * sizeof(t_interval)) == 0,
           "the rows and the pair query disagree");
}

bool run_contest(const char *title, pair_recipe recipe, question asked, entrant *entrants) {
    const char *group = begin_figures("%s, %s", title, PLACEMENT_NAMES[recipe.placed]);
    const char *only = getenv("BENCH_ONLY");
    if (only && !strstr(group, only)) {
        return false;
    }
    pair_set set = sample_pairs(recipe);
    rival_scene *scenes = NULL;
    entry entries[MOST_ENTRANTS];
    contender contenders[MOST_ENTRANTS];
    size_t count = 0;
    for (entrant *who = entrants; who->method || who->library; who++) {
        who->seconds = NAN;
        if (!who->is_baseline || has_baseline()) {
            insist(count < MOST_ENTRANTS, "too many entrants");
            enter(&entries[count], who, &set, &scenes);
            contenders[count] = (contender){entries[count].name, run_entry, &entries[count], 0};
            count++;
        }
    }
    time_contenders(contenders, count, ROUNDS[asked]);

    double overlapping = (double)prove_answers(&set, asked) / (double)pair_count(&set);
    printf("\n%s (%zu cones by %zu, %.0f%% touching, %s)\n", group, set.cone_count,
           set.shapes_per_cone, 100 * overlapping, cq_instruction_set());
    record_figure(overlapping, "touching");
    for (size_t i = 0; i < count; i++) {
        entries[i].who->seconds = contenders[i].seconds / (double)pair_count(&entries[i].set);
        report_entry(&entries[i], asked, entries[0].answers);
    }
    for (size_t i = 0; i < count; i++) {
        withdraw(&entries[i]);
    }
    for (size_t i = 0; scenes && i < pair_count(&set); i++) {
        free((void *)scenes[i].faces);
    }
    free(scenes);
    free_pairs(&set);
    return true;
}

double lead_over_libraries(const entrant *entrants) {
    double fastest = INFINITY;
    for (const entrant *who = entrants; who->method || who->library; who++) {
        fastest = who->library && !who->is_rough ? lesser(fastest, who->seconds) : fastest;
    }
    return fastest / entrants->seconds;
}

void report_over_baseline(const entrant *first, const entrant *baseline, double target) {
    if (has_baseline()) {
        report_at_least("times the baseline", baseline->seconds / first->seconds, target);
    } else {
        puts("  => times the baseline: skipped, as there is none");
    }
}
