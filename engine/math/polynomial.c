#include "math/polynomial.h"

/* Enough for halving alone to place a root that is 1e-30 of the bracket from zero. */
enum { MAX_ROOT_STEPS = 640 };

void cq_add_product(polynomial *sum, double weight, const polynomial *a, const polynomial *b) {
    for (int i = 0; i <= a->degree; i++) {
        for (int j = 0; j <= b->degree; j++) {
            sum->terms[i + j] += weight * a->terms[i] * b->terms[j];
        }
    }
    if (sum->degree < a->degree + b->degree) {
        sum->degree = a->degree + b->degree;
    }
}

/* False position, with Anderson and Bjorck's damping of an end that stays put. Every fourth step
 * halves the bracket, unless the three before it did. */
double cq_root_between(real_function *function, const void *context, function_point low,
                       function_point high) {
    function_point kept = low, last = high;
    double earlier_width = high.x - low.x;
    for (int step = 1; step <= MAX_ROOT_STEPS && last.value != 0; step++) {
        double width = fabs(kept.x - last.x), least_move = 0x1p-52 * fabs(last.x);
        if (kept.value == 0) {
            return kept.x;
        }
        if (width <= 2 * least_move) {
            break;
        }
        double move = width * (last.value / (last.value - kept.value));
        if (step % 4 == 0) {
            move = width > earlier_width / 2 ? width / 2 : move;
            earlier_width = width;
        }
        double x = last.x + copysign(clamp(move, least_move, width - least_move), kept.x - last.x);
        function_point next = {x, function(context, x)};
        if ((next.value > 0) != (last.value > 0)) {
            kept = last;
        } else {
            double damping = 1 - next.value / last.value;
            kept.value *= damping > 0 ? damping : 0.5;
        }
        last = next;
    }
    return last.x;
}

static double value_of(const void *p, double x) {
    return polynomial_at(p, x);
}

static bool keeps_its_sign(const polynomial *p, double reach) {
    double swing = 0;
    for (int i = p->degree; i > 0; i--) {
        swing = (swing + fabs(p->terms[i])) * reach;
    }
    return swing <= fabs(p->terms[0]);
}

static polynomial slope_of(const polynomial *p) {
    polynomial slope = {p->degree > 0 ? p->degree - 1 : 0, {0}};
    for (int i = 1; i <= p->degree; i++) {
        slope.terms[i - 1] = i * p->terms[i];
    }
    return slope;
}

/* Replaces the inner ends, between which the polynomial is monotone, by its roots. */
static int part_at_roots(const polynomial *p, double *ends, int count) {
    int found = 1;
    function_point low = {ends[0], polynomial_at(p, ends[0])};
    for (int i = 1; i < count; i++) {
        function_point high = {ends[i], polynomial_at(p, ends[i])};
        if ((low.value > 0) != (high.value > 0)) {
            ends[found++] = cq_root_between(value_of, p, low, high);
        }
        low = high;
    }
    ends[found] = low.x;
    return found + 1;
}

/* Goes down to a derivative that has no root, and back up through the roots of each. */
int cq_monotone_stretches(const polynomial *p, double from, double to,
                          double ends[MAX_DEGREE + 1]) {
    polynomial slopes[MAX_DEGREE];
    int order = 0, count = 2;
    slopes[0] = slope_of(p);
    for (;
         slopes[order].degree > 0 && !keeps_its_sign(&slopes[order], greater(fabs(from), fabs(to)));
         order++) {
        slopes[order + 1] = slope_of(&slopes[order]);
    }
    ends[0] = from;
    ends[1] = to;
    while (order-- > 0) {
        count = part_at_roots(&slopes[order], ends, count);
    }
    return count;
}
