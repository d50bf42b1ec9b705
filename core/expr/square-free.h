/* The common zeros of polynomials, as the simple zeros of one.
 *
 * The common zeros are those of the greatest common divisor g, and g / gcd(g, g') has each of them
 * once. Both come from Euclid's algorithm in exact rationals, so they settle what no precision can:
 * that x^2 - 2 and x^4 - 4 vanish together, or that x^4 - 4x^2 + 4 touches 0.
 */
#pragma once

#include "core/expr/evaluator.h"

/* `terms` holds PvNode, with no variable but the one. Returns a polynomial whose zeros are simple,
 * and are just their common ones. PV_NO_NODE unless all are polynomials with rational coefficients
 * and of moderate size, not all 0; and where the only term has simple zeros already. `stop` may be
 * NULL. */
PvNode pv_graph_make_square_free(PvGraph *graph, const GArray *terms, PvNode variable,
                                 const atomic_bool *stop);
