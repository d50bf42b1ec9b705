/* A formula as a choice between systems: `or` is multiplied out as far as it bears on equations.
 *
 * A point satisfies the formula just where it satisfies the equations and the conditions of a case.
 */
#pragma once

#include "core/expr/formula.h"

/* A choice that would make more cases than this is kept whole, as a condition. */
#define PV_MOST_CASES 256

/* So is one that would make the cases of a conjunction, times its parts, more than this. */
#define PV_MOST_CASE_PARTS 4000000

typedef struct {
    PvFormula *equations;  /* a conjunction of PV_EQUAL comparisons, no two alike */
    PvFormula *conditions; /* a conjunction of all else */
    PvFormula *whole;      /* the conjunction of these two */
} PvCase;

/* PvCase, owned by the array; at least one. They borrow parts of the formula. */
GPtrArray *pv_formula_dup_cases(const PvGraph *graph, const PvFormula *formula);

/* Whether an equation is needed to pin it down: it is real, and its domain is more than points. */
bool pv_variable_is_unknown(const PvVariable *variable);

/* Whether a case has fewer equations than `variables`, which holds PvVariable, has unknowns. */
bool pv_formula_is_underdetermined(const PvGraph *graph, const PvFormula *formula,
                                   const GPtrArray *variables);
