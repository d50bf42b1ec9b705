/* Interval polynomials through any operation, and so through expressions.
 *
 * Sums, products and whole powers are multiplied out. Any other operation is expanded by Taylor's
 * theorem with Lagrange's remainder, to the order to which it is proved smooth on the ranges of its
 * arguments. At worst that is 0, and the result is its range.
 */
#pragma once

#include "core/expr/interval-polynomial.h"
#include "core/expr/series.h"

/* One thread's workspace. */
typedef struct PvComposer PvComposer;

/* Encloses the functions that lie both in the polynomial and in the range. */
typedef struct {
    PvPolynomial polynomial;
    PvInterval range;
    PvComposer *composer; /* may be NULL for a constant */
} PvSheath;

/* Its results have at most that degree, from 1 to PV_MOST_DEGREE. */
PvComposer *pv_composer_new(guint degree);
void pv_composer_free(PvComposer *composer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvComposer, pv_composer_free)

/* Bounded, and holding 0. Sheaths of the last domain are no use after this. */
void pv_composer_set_domain(PvComposer *composer, PvInterval domain);

/* Whether, since it was last asked, an operation lost accuracy to a lower order than the degree. */
bool pv_composer_take_roughness(PvComposer *composer);

/* Of the functions in `p` whose values are known to lie in `bound`. */
PvSheath pv_sheath_make(PvComposer *composer, const PvPolynomial *p, PvInterval bound);

/* The decoration is that of the operation alone. Where it is PV_PARTIAL, `out` says nothing. A
 * function of one argument ignores `y`. */
PvDecoration pv_sheath_apply(PvOp op, PvSheath *out, const PvSheath *x, const PvSheath *y);

/* Of PvSheath. With it, coefficient 0 of a PvSeries is an expression composed with polynomials, and
 * the others are its derivatives by a further variable. */
extern const PvArithmetic pv_sheath_arithmetic;
