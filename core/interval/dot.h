/* Bounds for dot products that were summed in floating point, in any order, with or without fused
 * multiplication. The error analysis is that of ball.h. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* At least the exact value of a sum of so many products that are not negative, with up to four more
 * roundings in each; +inf after an overflow. */
double pv_dot_bound_sum(double computed, gsize terms);

/* At least the error of a computed dot product, if `size` is at least that of the absolute
 * values. */
double pv_dot_bound_error(double size, gsize terms);

/* At least the sum of |a| times weight, or +inf. The weights are not negative. */
double pv_dot_bound(gsize count, const double *a, const double *weights);

/* Encloses start + a . b, summed in twice the working precision (Ogita, Rump and Oishi's Dot2). It
 * is a point if nothing was rounded, and the whole line after an overflow. */
PvInterval pv_dot_enclose(gsize count, const double *a, const double *b, double start);

/* At least the distance from `centre` to each member of x. */
double pv_interval_bound_distance(PvInterval x, double centre);

/* Encloses centre +- radius; the whole line unless both are finite. */
PvInterval pv_interval_around(double centre, double radius);

/* If Cholesky's method runs to its end in floating point on a symmetric matrix with this diagonal,
 * then no eigenvalue is further below 0 than this. */
double pv_cholesky_bound_error(gsize order, const double *diagonal);
