/* Products with intervals in midpoint-radius form, at the speed of floating point.
 *
 * The sums are rounded to nearest, and their errors bounded beforehand: a dot product of n terms is
 * off by at most n u / (1 - n u) times that of the absolute values, where u = 2^-53, and by half
 * the least subnormal for each term (Higham, Accuracy and Stability of Numerical Algorithms, 3.1).
 * Overflow leaves a radius that is not finite.
 */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

/* A matrix, row after row. Each entry is within its radius of its middle. */
typedef struct {
    guint rows;
    guint columns;
    double *middles;
    double *radii;
} PvBalls;

void pv_balls_init(PvBalls *balls, guint rows, guint columns);
void pv_balls_clear(PvBalls *balls);

/* `x` is bounded and not empty. */
void pv_balls_set(PvBalls *balls, guint row, guint column, PvInterval x);

/* The whole line after an overflow. */
PvInterval pv_balls_get(const PvBalls *balls, guint row, guint column);

/* out = factor x, where `factor` has out->rows rows of x->rows numbers. The radii of x grow by the
 * allowance for rounding. Once `stop`, unless NULL, is set, `out` means nothing. */
void pv_balls_multiply(PvBalls *out, const double *factor, PvBalls *x, const atomic_bool *stop);

/* At least the sum of |entry| times weight over the first `count` entries of a row, or +inf. The
 * weights are not negative. */
double pv_balls_bound_row(const PvBalls *balls, guint row, const double *weights, guint count);
