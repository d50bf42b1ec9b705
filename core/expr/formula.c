#include "core/expr/formula.h"

PvFormula *
pv_formula_new_compare(PvComparison comparison, PvNode left, PvNode right)
{
    PvFormula *formula = g_new0(PvFormula, 1);
    formula->kind = PV_FORMULA_COMPARE;
    formula->comparison = comparison;
    formula->left = left;
    formula->right = right;
    return formula;
}

static PvFormula *
new_compound(PvFormulaKind kind)
{
    PvFormula *formula = g_new0(PvFormula, 1);
    formula->kind = kind;
    formula->left = PV_NO_NODE;
    formula->right = PV_NO_NODE;
    formula->parts = g_ptr_array_new_with_free_func((GDestroyNotify)pv_formula_free);
    return formula;
}

PvFormula *
pv_formula_new_junction(PvFormulaKind kind)
{
    g_assert(kind == PV_FORMULA_AND || kind == PV_FORMULA_OR);
    return new_compound(kind);
}

PvFormula *
pv_formula_new_not(PvFormula *part)
{
    PvFormula *formula = new_compound(PV_FORMULA_NOT);
    g_ptr_array_add(formula->parts, part);
    return formula;
}

PvFormula *
pv_formula_new_quantifier(PvFormulaKind kind, PvVariable *bound, PvFormula *body)
{
    g_assert(kind == PV_FORMULA_EXISTS || kind == PV_FORMULA_FORALL);
    PvFormula *formula = new_compound(kind);
    formula->bound = bound;
    g_ptr_array_add(formula->parts, body);
    return formula;
}

void
pv_formula_add(PvFormula *junction, PvFormula *part)
{
    g_assert(junction->kind == PV_FORMULA_AND || junction->kind == PV_FORMULA_OR);
    g_ptr_array_add(junction->parts, part);
}

void
pv_formula_free(PvFormula *formula)
{
    if (formula == NULL)
        return;
    if (formula->parts != NULL)
        g_ptr_array_unref(formula->parts);
    pv_variable_free(formula->bound);
    g_free(formula);
}
