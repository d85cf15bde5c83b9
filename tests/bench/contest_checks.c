#include "contest_checks.h"

#include "proofs.h"
#include "timing.h"

/* The scenes are a few units across. */
static const double PLAINLY_OFF = 1e-3;

/* A depth's proof searches 1,600 directions in long double. */
enum { DEPTHS_PER_PROOF = 50 };

static const char *fault_of(const scene *pair, question asked, rng *random) {
    if (asked == CROSSING) {
        cq_crossing found;
        require_ok(cq_cross(&pair->cone, &pair->shape, &found));
        return crossing_fault(pair, &found);
    }
    if (asked == DEPTH) {
        cq_penetration found;
        require_ok(cq_penetrate(&pair->cone, &pair->shape, &found));
        return penetration_fault(pair, &found, random);
    }
    cq_separation found;
    bool intersects;
    require_ok(cq_distance(&pair->cone, &pair->shape, &found));
    require_ok(cq_intersect(&pair->cone, &pair->shape, &intersects));
    return intersects == found.intersects ? separation_fault(pair, &found)
                                          : "intersect disagrees with distance";
}

size_t prove_answers(const pair_set *set, question asked) {
    rng random = {1};
    size_t touching = 0;
    for (size_t i = 0; i < pair_count(set); i++) {
        const scene *pair = &set->scenes[i];
        const char *fault =
            asked != DEPTH || i % DEPTHS_PER_PROOF == 0 ? fault_of(pair, asked, &random) : NULL;
        if (fault) {
            fprintf(stderr, "%s\n", scene_json(pair));
        }
        insist(!fault, fault);
        bool touches;
        require_ok(cq_intersect(&pair->cone, &pair->shape, &touches));
        touching += touches;
    }
    return touching;
}

static double difference(double a, double b) {
    return a == b ? 0 : fabs(a - b);
}

/* In t. If only one of them is a miss, it is the length of the other. */
static double crossing_error(t_interval a, t_interval b) {
    bool a_hits = a.enter <= a.exit, b_hits = b.enter <= b.exit;
    if (a_hits && b_hits) {
        return greater(difference(a.enter, b.enter), difference(a.exit, b.exit));
    }
    return a_hits ? difference(a.exit, a.enter) : b_hits ? difference(b.exit, b.enter) : 0;
}

static double error_at(size_t i, double gap, question asked, const void *answers,
                       const void *ours) {
    if (asked == CROSSING) {
        return crossing_error(((const t_interval *)answers)[i], ((const t_interval *)ours)[i]);
    }
    if (asked == YES_OR_NO) {
        return ((const uint8_t *)answers)[i] !=
               (isnan(gap) ? ((const uint8_t *)ours)[i] : gap == 0);
    }
    double truth = isnan(gap) || asked == DEPTH ? ((const double *)ours)[i] : gap;
    return fabs(((const double *)answers)[i] - truth);
}

double report_errors(const char *name, const pair_set *set, question asked, const void *answers,
                     const void *ours) {
    size_t count = pair_count(set), answered = 0, off = 0;
    double *errors = allocate(count, sizeof *errors);
    for (size_t i = 0; i < count; i++) {
        double error = error_at(i, set->scenes[i].gap, asked, answers, ours);
        off += !(error <= PLAINLY_OFF);
        if (!isnan(error)) {
            errors[answered++] = error;
        }
    }
    insist(answered > 0, "it gave no answer");
    printf("  %5zu off", off);
    record_figure((double)off, "%s: off", name);
    if (asked == DISTANCE || asked == DEPTH) {
        double usual = percentile(errors, answered, 90), worst = percentile(errors, answered, 100);
        printf(", %zu unanswered; error: 90th percentile %.1e, worst %.1e", count - answered, usual,
               worst);
        record_figure((double)(count - answered), "%s: unanswered", name);
        record_figure(usual, "%s: 90th percentile", name);
        record_figure(worst, "%s: worst", name);
    }
    putchar('\n');
    fflush(stdout);
    free(errors);
    return (double)off / (double)count;
}
