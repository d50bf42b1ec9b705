#include "core/contract/membership.h"

/* What a comparison compares with a constant, or PV_NO_NODE. */
static PvNode
find_compared_term(const PvGraph *graph, const PvFormula *comparison)
{
    const bool is_left_constant = pv_graph_get(graph, comparison->left)->is_constant;
    if (comparison->comparison == PV_NOT_EQUAL ||
        is_left_constant == pv_graph_get(graph, comparison->right)->is_constant)
        return PV_NO_NODE;
    return is_left_constant ? comparison->right : comparison->left;
}

static PvInterval
enclose_allowed(const PvGraph *graph, const PvFormula *comparison, PvNode term)
{
    const bool is_left = comparison->left == term;
    const PvInterval bound =
        pv_graph_get(graph, is_left ? comparison->right : comparison->left)->value.range;
    if (comparison->comparison == PV_EQUAL || pv_interval_is_empty(bound))
        return bound;
    return is_left ? (PvInterval){-INFINITY, bound.hi} : (PvInterval){bound.lo, INFINITY};
}

static bool
is_junction(const PvFormula *formula)
{
    return formula->kind == PV_FORMULA_AND || formula->kind == PV_FORMULA_OR;
}

/* Whether the formula implies that the term is defined and lies in `values`, which it sets. */
static bool
confine(const PvGraph *graph, const PvFormula *formula, PvNode term, PvLongUnion *values)
{
    if (formula->kind == PV_FORMULA_COMPARE && find_compared_term(graph, formula) == term) {
        pv_long_union_set_interval(values, enclose_allowed(graph, formula, term));
        return true;
    }
    if (!is_junction(formula))
        return false;

    const bool is_and = formula->kind == PV_FORMULA_AND;
    g_auto(PvLongUnion) part = {0};
    guint confining = 0;
    pv_long_union_init(&part, PV_NO_LIMIT);
    pv_long_union_set_interval(values, is_and ? PV_ENTIRE : PV_EMPTY);
    for (guint i = 0; i < formula->parts->len; i++) {
        if (!confine(graph, pv_formula_get_part(formula, i), term, &part))
            continue;
        (is_and ? pv_long_union_intersect : pv_long_union_unite)(values, values, &part);
        confining++;
    }
    return is_and ? confining > 0 : confining == formula->parts->len;
}

static PvNode
find_first_term(const PvGraph *graph, const PvFormula *formula)
{
    while (is_junction(formula) && formula->parts->len > 0)
        formula = pv_formula_get_part(formula, 0);
    return formula->kind == PV_FORMULA_COMPARE ? find_compared_term(graph, formula) : PV_NO_NODE;
}

static PvNode
choose_term(const PvGraph *graph, const PvFormula *conditions, PvLongUnion *scratch)
{
    PvNode chosen = PV_NO_NODE;
    for (guint i = 0; i < conditions->parts->len; i++) {
        const PvFormula *part = pv_formula_get_part(conditions, i);
        const PvNode term = find_first_term(graph, part);
        if (term == PV_NO_NODE || !confine(graph, part, term, scratch))
            continue;
        chosen = term;
        if (pv_graph_get(graph, term)->kind == PV_NODE_OPERATION)
            break;
    }
    return chosen;
}

PvMembership *
pv_membership_new(const PvEquations *equations)
{
    const PvFormula *conditions = equations->parts->conditions;
    PvMembership *membership = g_new0(PvMembership, 1);
    pv_long_union_init(&membership->target, PV_NO_LIMIT);
    const PvNode term = choose_term(equations->graph, conditions, &membership->target);
    if (term == PV_NO_NODE || !confine(equations->graph, conditions, term, &membership->target)) {
        pv_membership_free(membership);
        return NULL;
    }

    membership->graph = pv_graph_new_extension(equations->graph);
    membership->parts = *equations->parts;
    membership->parts.equations = pv_formula_new_junction(PV_FORMULA_AND);
    pv_formula_add(membership->parts.equations,
                   pv_formula_new_compare(PV_EQUAL, term, pv_graph_integer(membership->graph, 0)));
    membership->function =
        pv_equations_new(membership->graph, equations->variables, &membership->parts);
    return membership;
}

void
pv_membership_free(PvMembership *membership)
{
    if (membership == NULL)
        return;
    pv_equations_free(membership->function);
    pv_formula_free(membership->parts.equations);
    g_clear_pointer(&membership->graph, pv_graph_free);
    pv_long_union_clear(&membership->target);
    g_free(membership);
}
