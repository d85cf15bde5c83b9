/* The tableau holds w - M z - z0 = q. Its columns are w, then z, then z0, then the right side. */
#include "reference.h"

enum { ARTIFICIAL = 2 * LCP_SIZE, RIGHT_SIDE, COLUMNS, MAX_PIVOTS = 100 };

typedef struct {
    double cells[LCP_SIZE][COLUMNS];
    int basic[LCP_SIZE];
} tableau;

/* Returns the variable that leaves the basis. */
static int pivot(tableau *table, int row, int column) {
    double *pivot_row = table->cells[row];
    double scale = 1 / pivot_row[column];
    for (int c = 0; c < COLUMNS; c++) {
        pivot_row[c] *= scale;
    }
    for (int r = 0; r < LCP_SIZE; r++) {
        double factor = r == row ? 0 : table->cells[r][column];
        for (int c = 0; c < COLUMNS && factor != 0; c++) {
            table->cells[r][c] -= factor * pivot_row[c];
        }
    }
    int leaving = table->basic[row];
    table->basic[row] = column;
    return leaving;
}

/* The row whose variable reaches zero first as `column` grows, or -1. A tie goes to z0, since its
 * leaving ends the method. */
static int blocking_row(const tableau *table, int column) {
    int best = -1;
    double least = INFINITY;
    for (int r = 0; r < LCP_SIZE; r++) {
        if (table->cells[r][column] > 1e-11) {
            double ratio = table->cells[r][RIGHT_SIDE] / table->cells[r][column];
            ratio -= table->basic[r] == ARTIFICIAL ? 1e-11 : 0;
            if (ratio < least) {
                least = ratio;
                best = r;
            }
        }
    }
    return best;
}

bool solve_lcp(double m[LCP_SIZE][LCP_SIZE], const double q[LCP_SIZE], double z[LCP_SIZE]) {
    tableau table = {0};
    int row = 0;
    for (int r = 0; r < LCP_SIZE; r++) {
        for (int c = 0; c < LCP_SIZE; c++) {
            table.cells[r][LCP_SIZE + c] = -m[r][c];
        }
        table.cells[r][r] = 1;
        table.cells[r][ARTIFICIAL] = -1;
        table.cells[r][RIGHT_SIDE] = q[r];
        table.basic[r] = r;
        row = q[r] < q[row] ? r : row;
        z[r] = 0;
    }
    if (q[row] >= 0) {
        return true;
    }
    int leaving = pivot(&table, row, ARTIFICIAL);
    for (int pivots = 0; leaving != ARTIFICIAL; pivots++) {
        int complement = (leaving + LCP_SIZE) % ARTIFICIAL;
        row = blocking_row(&table, complement);
        if (row < 0 || pivots == MAX_PIVOTS) {
            return false;
        }
        leaving = pivot(&table, row, complement);
    }
    for (int r = 0; r < LCP_SIZE; r++) {
        if (table.basic[r] >= LCP_SIZE) {
            z[table.basic[r] - LCP_SIZE] = table.cells[r][RIGHT_SIDE];
        }
    }
    return true;
}
