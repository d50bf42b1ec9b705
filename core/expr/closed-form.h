/* Exact evaluation at one point, in numbers of the form a + b pi with rational a and b.
 *
 * That proves what no enclosure can: that sin(x) is 0 at the domain's end 2 pi, or 10x is 1 at 0.1.
 * Whatever leaves these numbers is carried on as an interval.
 */
#pragma once

#include "core/expr/formula.h"
#include "core/interval/lanes.h"

typedef struct PvExactPoint PvExactPoint;

/* Borrows the graph. Every variable gets its value before any term that has it is evaluated. */
PvExactPoint *pv_exact_point_new(const PvGraph *graph);
void pv_exact_point_free(PvExactPoint *point);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvExactPoint, pv_exact_point_free)

/* The fraction with the least denominator in a bounded `side`, or such a multiple of pi. */
void pv_exact_point_set_simplest(PvExactPoint *point, PvNode variable, PvInterval side,
                                 bool times_pi);
void pv_exact_point_set_constant(PvExactPoint *point, PvNode variable, PvNode constant);

PvInterval pv_exact_point_enclose(PvExactPoint *point, PvNode node);

/* Both answer in every lane. Quantifiers are left open. */
PvVerdict pv_exact_point_compare(PvExactPoint *point, PvNode left, PvComparison comparison,
                                 PvNode right);
PvVerdict pv_exact_point_decide(PvExactPoint *point, const PvFormula *formula);
