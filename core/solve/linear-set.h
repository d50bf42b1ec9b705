/* The solution set of an interval linear system, exactly, for any quantifiers, unions and shape.
 *
 * Write a row as F(x) = G(x), with the universal terms of A x - b in F and the others in -G. The
 * row holds just if the range of F lies in that of G (Shary). In an orthant, each range is a union
 * of intervals whose ends are linear in x: one for each choice of pieces. An interval of F is
 * covered just if a chain of those of G, each starting before the last one ends, reaches from its
 * lower end to its upper one. So the set is a monotone formula in closed half-spaces. Without
 * unions a row has two, which are the inequalities of Oettli and Prager, or of Rohn.
 */
#pragma once

#include "core/result/solution-set.h"
#include "core/solve/linear-system.h"

#define PV_MOST_SET_UNKNOWNS 12

/* Of a system with coefficients. `known` encloses the set, and spares it orthants. NULL after a
 * stop, and where the set takes more than a few seconds; which sets do is the same on every
 * machine. */
PvSolutionSet *pv_linear_system_dup_set(const PvLinearSystem *system, const PvLongUnion *known,
                                        const PvBudget *budget);
