/* A set of points, described by comparisons, logic and quantifiers.
 *
 * A comparison is false where one of its terms is undefined, and `not` is the complement.
 */
#pragma once

#include "core/expr/variable.h"

/* `>` and `>=` are these with their terms swapped. */
typedef enum {
    PV_LESS,
    PV_LESS_EQUAL,
    PV_EQUAL,
    PV_NOT_EQUAL,
} PvComparison;

typedef enum {
    PV_FORMULA_COMPARE,
    PV_FORMULA_AND, /* of any number of parts; of none, it is true */
    PV_FORMULA_OR,  /* of any number of parts; of none, it is false */
    PV_FORMULA_NOT,
    PV_FORMULA_EXISTS,
    PV_FORMULA_FORALL,
} PvFormulaKind;

typedef struct PvFormula PvFormula;
struct PvFormula {
    PvFormulaKind kind;
    PvSpan span;

    PvComparison comparison;
    PvNode left;
    PvNode right;
    PvSpan left_span;
    PvSpan right_span;

    GPtrArray *parts;  /* PvFormula, owned; one for `not` and quantifiers; NULL in a comparison */
    PvVariable *bound; /* of a quantifier, owned */
};

/* The new formulas take ownership of the formulas and variables given. Spans start out empty. */
PvFormula *pv_formula_new_compare(PvComparison comparison, PvNode left, PvNode right);
PvFormula *pv_formula_new_junction(PvFormulaKind kind);
PvFormula *pv_formula_new_not(PvFormula *part);
PvFormula *pv_formula_new_quantifier(PvFormulaKind kind, PvVariable *bound, PvFormula *body);
void pv_formula_add(PvFormula *junction, PvFormula *part);
void pv_formula_free(PvFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFormula, pv_formula_free)

static inline const PvFormula *
pv_formula_get_part(const PvFormula *formula, guint index)
{
    return g_ptr_array_index(formula->parts, index);
}
