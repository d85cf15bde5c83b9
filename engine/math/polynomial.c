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

int cq_monotone_stretches(const polynomial *p, double from, double to,
                          double ends[MAX_DEGREE + 1]) {
    polynomial slope = {p->degree > 0 ? p->degree - 1 : 0, {0}};
    for (int i = 1; i <= p->degree; i++) {
        slope.terms[i - 1] = i * p->terms[i];
    }
    int count = 0;
    ends[count++] = from;
    if (!keeps_its_sign(&slope, greater(fabs(from), fabs(to)))) {
        double bends[MAX_DEGREE + 1];
        int bend_count = cq_monotone_stretches(&slope, from, to, bends);
        function_point low = {from, polynomial_at(&slope, from)};
        for (int i = 1; i < bend_count; i++) {
            function_point high = {bends[i], polynomial_at(&slope, bends[i])};
            if ((low.value > 0) != (high.value > 0)) {
                ends[count++] = cq_root_between(value_of, &slope, low, high);
            }
            low = high;
        }
    }
    ends[count++] = to;
    return count;
}
