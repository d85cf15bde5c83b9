/* Polynomials of low degree, and the roots of functions between them. */
#ifndef ENGINE_MATH_POLYNOMIAL_H
#define ENGINE_MATH_POLYNOMIAL_H

#include "math/vec.h"

enum { MAX_DEGREE = 8 };

typedef struct {
    int degree;
    double terms[MAX_DEGREE + 1]; /* the constant first */
} polynomial;

static inline double polynomial_at(const polynomial *p, double x) {
    double sum = p->terms[p->degree];
    for (int i = p->degree - 1; i >= 0; i--) {
        sum = sum * x + p->terms[i];
    }
    return sum;
}

/* Adds weight * a * b, whose degree must not be above MAX_DEGREE. */
void cq_add_product(polynomial *sum, double weight, const polynomial *a, const polynomial *b);

/* Writes `from`, the places in between where the slope changes sign, and `to`, in order. The
 * polynomial has at most one root from each to the next. Returns how many. */
int cq_monotone_stretches(const polynomial *p, double from, double to, double ends[MAX_DEGREE + 1]);

typedef double real_function(const void *context, double x);

typedef struct {
    double x, value;
} function_point;

/* To the last bit or two. Just one of the two values must be positive, and `low` is to the left. */
double cq_root_between(real_function *function, const void *context, function_point low,
                       function_point high);

#endif
