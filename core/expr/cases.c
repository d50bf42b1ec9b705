#include "core/expr/cases.h"

/* A part of the formula, or its complement. */
typedef struct {
    const PvFormula *formula;
    bool is_true;
    bool is_equation;
} Literal;

/* A choice is a GPtrArray of conjunctions, each a GArray of Literal. */
static GPtrArray *
choice_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
}

static GPtrArray *
choice_new_single(const Literal *literals, guint count)
{
    GPtrArray *choice = choice_new();
    g_ptr_array_add(
        choice, g_array_append_vals(g_array_new(false, false, sizeof(Literal)), literals, count));
    return choice;
}

static bool
has_equation(const GPtrArray *choice)
{
    for (guint i = 0; i < choice->len; i++) {
        const GArray *literals = g_ptr_array_index(choice, i);
        for (guint j = 0; j < literals->len; j++)
            if (g_array_index(literals, Literal, j).is_equation)
                return true;
    }
    return false;
}

/* `not (a != b)` is no equation: it also holds where a term is undefined. */
static bool
is_equation(const PvGraph *graph, const PvFormula *formula)
{
    return formula->kind == PV_FORMULA_COMPARE && formula->comparison == PV_EQUAL &&
           formula->left != formula->right &&
           !(pv_graph_get(graph, formula->left)->is_discrete &&
             pv_graph_get(graph, formula->right)->is_discrete);
}

/* a <= b and b <= a, which is what `f in [1, 1]` becomes. */
static bool
is_pinched(const PvGraph *graph, const PvFormula *formula)
{
    if (formula->kind != PV_FORMULA_AND || formula->parts->len != 2)
        return false;
    const PvFormula *first = pv_formula_get_part(formula, 0);
    const PvFormula *second = pv_formula_get_part(formula, 1);
    PvFormula equal = *first;
    equal.comparison = PV_EQUAL;
    return is_equation(graph, &equal) && second->kind == PV_FORMULA_COMPARE &&
           first->comparison == PV_LESS_EQUAL && second->comparison == PV_LESS_EQUAL &&
           first->left == second->right && first->right == second->left;
}

static GPtrArray *expand(const PvGraph *graph, const PvFormula *formula, bool is_true);

/* Each conjunction of `choice` with each of `factor`. */
static void
multiply(GPtrArray *choice, const GPtrArray *factor)
{
    const guint count = choice->len;
    for (guint j = factor->len; j-- > 0;) {
        const GArray *more = g_ptr_array_index(factor, j);
        for (guint i = 0; i < count; i++) {
            GArray *literals = g_ptr_array_index(choice, i);
            if (j > 0)
                g_ptr_array_add(choice, literals = g_array_copy(literals));
            g_array_append_vals(literals, more->data, more->len);
        }
    }
}

static GPtrArray *
expand_all(const PvGraph *graph, const PvFormula *formula, bool is_true)
{
    const guint most = CLAMP(PV_MOST_CASE_PARTS / MAX(formula->parts->len, 1), 1, PV_MOST_CASES);
    GPtrArray *choice = choice_new_single(NULL, 0);
    for (guint i = 0; i < formula->parts->len; i++) {
        const PvFormula *part = pv_formula_get_part(formula, i);
        g_autoptr(GPtrArray) factor = expand(graph, part, is_true);
        g_autoptr(GPtrArray) whole = choice_new_single(&(Literal){part, is_true, false}, 1);
        multiply(choice, choice->len * factor->len <= most ? factor : whole);
    }
    return choice;
}

static GPtrArray *
expand_any(const PvGraph *graph, const PvFormula *formula, bool is_true)
{
    g_autoptr(GPtrArray) choice = choice_new();
    for (guint i = 0; i < formula->parts->len && choice->len <= PV_MOST_CASES; i++)
        g_ptr_array_extend_and_steal(choice,
                                     expand(graph, pv_formula_get_part(formula, i), is_true));
    if (choice->len <= PV_MOST_CASES && has_equation(choice))
        return g_steal_pointer(&choice);
    return choice_new_single(&(Literal){formula, is_true, false}, 1);
}

static GPtrArray *
expand(const PvGraph *graph, const PvFormula *formula, bool is_true)
{
    if (formula->kind == PV_FORMULA_NOT)
        return expand(graph, pv_formula_get_part(formula, 0), !is_true);
    if (is_true && is_pinched(graph, formula))
        return choice_new_single(&(Literal){pv_formula_get_part(formula, 1), true, true}, 1);
    if (formula->kind == PV_FORMULA_AND || formula->kind == PV_FORMULA_OR)
        return (formula->kind == PV_FORMULA_AND) == is_true ? expand_all(graph, formula, is_true)
                                                            : expand_any(graph, formula, is_true);
    return choice_new_single(&(Literal){formula, is_true, is_true && is_equation(graph, formula)},
                             1);
}

/* A case with the formulas that it has made. */
typedef struct {
    PvCase parts;
    GPtrArray *shells;
} OwnedCase;

static void
case_free(OwnedCase *owned)
{
    g_ptr_array_unref(owned->shells);
    g_free(owned);
}

/* A formula of the case's own, which borrows its parts. */
static PvFormula *
keep(OwnedCase *owned, PvFormula *shell)
{
    if (shell->parts != NULL)
        g_ptr_array_set_free_func(shell->parts, NULL);
    g_ptr_array_add(owned->shells, shell);
    return shell;
}

/* GLib's hash of 64 bits may read only the lower half. */
static guint
hash_terms(gconstpointer terms)
{
    return (guint)(*(const guint64 *)terms * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 32);
}

static void
add_equation(OwnedCase *owned, const PvFormula *comparison, GHashTable *seen)
{
    const guint64 terms = (guint64)MIN(comparison->left, comparison->right) << 32 |
                          MAX(comparison->left, comparison->right);
    if (!g_hash_table_add(seen, g_memdup2(&terms, sizeof terms)))
        return;
    PvFormula *equation = keep(owned, g_memdup2(comparison, sizeof *comparison));
    equation->comparison = PV_EQUAL;
    pv_formula_add(owned->parts.equations, equation);
}

static OwnedCase *
case_new(const GArray *literals)
{
    OwnedCase *owned = g_new(OwnedCase, 1);
    owned->shells = g_ptr_array_new_with_free_func((GDestroyNotify)pv_formula_free);
    PvCase *parts = &owned->parts;
    parts->equations = keep(owned, pv_formula_new_junction(PV_FORMULA_AND));
    parts->conditions = keep(owned, pv_formula_new_junction(PV_FORMULA_AND));
    parts->whole = keep(owned, pv_formula_new_junction(PV_FORMULA_AND));
    pv_formula_add(parts->whole, parts->conditions);
    pv_formula_add(parts->whole, parts->equations);

    g_autoptr(GHashTable) seen = g_hash_table_new_full(hash_terms, g_int64_equal, g_free, NULL);
    for (guint i = 0; i < literals->len; i++) {
        const Literal literal = g_array_index(literals, Literal, i);
        PvFormula *borrowed = (PvFormula *)literal.formula;
        if (literal.is_equation)
            add_equation(owned, borrowed, seen);
        else
            pv_formula_add(parts->conditions,
                           literal.is_true ? borrowed : keep(owned, pv_formula_new_not(borrowed)));
    }
    return owned;
}

GPtrArray *
pv_formula_dup_cases(const PvGraph *graph, const PvFormula *formula)
{
    g_autoptr(GPtrArray) choice = expand(graph, formula, true);
    GPtrArray *cases = g_ptr_array_new_with_free_func((GDestroyNotify)case_free);
    for (guint i = 0; i < choice->len; i++)
        g_ptr_array_add(cases, case_new(g_ptr_array_index(choice, i)));
    return cases;
}

bool
pv_variable_is_unknown(const PvVariable *variable)
{
    for (guint i = 0; i < variable->pieces->len && !variable->is_integer; i++) {
        const PvPiece *piece = &g_array_index(variable->pieces, PvPiece, i);
        if (piece->ends[0] == PV_NO_NODE || piece->ends[0] != piece->ends[1])
            return true;
    }
    return false;
}

bool
pv_formula_is_underdetermined(const PvGraph *graph, const PvFormula *formula,
                              const GPtrArray *variables)
{
    guint unknowns = 0;
    for (guint i = 0; i < variables->len; i++)
        unknowns += pv_variable_is_unknown(g_ptr_array_index(variables, i));

    g_autoptr(GPtrArray) cases = pv_formula_dup_cases(graph, formula);
    for (guint i = 0; i < cases->len; i++)
        if (((const PvCase *)g_ptr_array_index(cases, i))->equations->parts->len < unknowns)
            return true;
    return false;
}
