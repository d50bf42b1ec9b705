/* Relations. */
#include "core/lang/builder.h"

/* A built term and where it stands. */
typedef struct {
    PvNode node;
    PvSpan span;
} Side;

static PvFormula *
placed(PvFormula *formula, PvSpan span)
{
    formula->span = span;
    return formula;
}

static PvFormula *
compare(Side left, PvTokenKind joint, Side right)
{
    if (joint == PV_TOKEN_GREATER || joint == PV_TOKEN_GREATER_EQUAL)
        return compare(right, joint == PV_TOKEN_GREATER ? PV_TOKEN_LESS : PV_TOKEN_LESS_EQUAL,
                       left);
    const PvComparison comparison = joint == PV_TOKEN_LESS         ? PV_LESS
                                    : joint == PV_TOKEN_LESS_EQUAL ? PV_LESS_EQUAL
                                    : joint == PV_TOKEN_EQUAL      ? PV_EQUAL
                                                                   : PV_NOT_EQUAL;
    PvFormula *formula = pv_formula_new_compare(comparison, left.node, right.node);
    formula->left_span = left.span;
    formula->right_span = right.span;
    return placed(formula, (PvSpan){MIN(left.span.start, right.span.start),
                                    MAX(left.span.end, right.span.end)});
}

/* Takes `junction`. One of a single part is that part. */
static PvFormula *
finish_junction(PvFormula *junction, PvSpan span)
{
    if (junction->parts->len != 1)
        return placed(junction, span);
    PvFormula *part = g_ptr_array_steal_index(junction->parts, 0);
    pv_formula_free(junction);
    return placed(part, span);
}

static PvFormula *
build_chain(PvBuilder *builder, const PvSyntax *syntax)
{
    g_autoptr(PvFormula) chain = pv_formula_new_junction(PV_FORMULA_AND);
    Side left = {0};
    for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
        const Side right = {pv_build_term(builder, part), part->span};
        if (right.node == PV_NO_NODE)
            return NULL;
        if (part != syntax->first)
            pv_formula_add(chain, compare(left, part->joint, right));
        left = right;
    }
    return finish_junction(g_steal_pointer(&chain), syntax->span);
}

static PvFormula *
build_between(PvBuilder *builder, Side term, const PvSyntax *piece)
{
    PvEnds ends;
    if (!pv_build_ends(builder, piece, NULL, &ends))
        return NULL;
    if (piece->kind != PV_SYNTAX_INTERVAL)
        return compare(term, PV_TOKEN_EQUAL, (Side){ends.lo, piece->span});

    PvFormula *both = pv_formula_new_junction(PV_FORMULA_AND);
    if (ends.lo != PV_NO_NODE)
        pv_formula_add(both,
                       compare((Side){ends.lo, piece->first->span}, PV_TOKEN_LESS_EQUAL, term));
    if (ends.hi != PV_NO_NODE)
        pv_formula_add(
            both, compare(term, PV_TOKEN_LESS_EQUAL, (Side){ends.hi, piece->first->next->span}));
    if (both->parts->len == 0) {
        /* 0 f < 1 holds just where f is defined, and intervals can prove it, unlike f = f. */
        PvGraph *graph = builder->graph;
        term.node = pv_graph_apply(graph, PV_OP_MUL, pv_graph_integer(graph, 0), term.node);
        pv_formula_add(
            both, compare(term, PV_TOKEN_LESS, (Side){pv_graph_integer(graph, 1), piece->span}));
    }
    return finish_junction(both, pv_span_join(term.span, piece->span));
}

static PvFormula *
build_membership(PvBuilder *builder, const PvSyntax *syntax)
{
    const Side term = {pv_build_term(builder, syntax->first), syntax->first->span};
    if (term.node == PV_NO_NODE)
        return NULL;
    const PvSyntax *set = syntax->first->next;
    g_autoptr(PvFormula) any = pv_formula_new_junction(PV_FORMULA_OR);
    for (const PvSyntax *piece = pv_syntax_first_piece(set); piece != NULL;
         piece = pv_syntax_next_piece(set, piece)) {
        PvFormula *between = build_between(builder, term, piece);
        if (between == NULL)
            return NULL;
        pv_formula_add(any, between);
    }
    return finish_junction(g_steal_pointer(&any), syntax->span);
}

/* Takes `body` and all of `variables`, of which the first becomes the outermost. */
static PvFormula *
quantify(PvFormulaKind kind, GPtrArray *variables, PvFormula *body, PvSpan span)
{
    while (body != NULL && variables->len > 0) {
        PvVariable *bound = g_ptr_array_steal_index(variables, variables->len - 1);
        body = placed(pv_formula_new_quantifier(kind, bound, body), span);
    }
    return body;
}

static bool
bind_variable(PvBuilder *builder, const PvSyntax *quantifier, const PvSyntax *name,
              GPtrArray *bound)
{
    const PvVariable *hidden = builder->meanings[name->symbol->index].variable;
    if (hidden != NULL && hidden->is_integer && !quantifier->is_whole)
        return pv_report(builder->report, name->span,
                         "A quantifier brings its own '%s', which 'integer %s' does not reach. Put "
                         "'integer' here instead, as in 'exists integer n in [0, 9]'.",
                         hidden->name, hidden->name);
    PvVariable *variable = pv_variable_new(builder->graph, name->symbol->name, name->span);
    if (quantifier->is_whole)
        pv_variable_make_whole(variable, builder->graph);
    g_ptr_array_add(bound, variable);
    return pv_build_domain(builder, quantifier->first->next, variable);
}

static PvFormula *
build_quantifier(PvBuilder *builder, const PvSyntax *syntax, PvFormulaKind kind)
{
    g_autoptr(GPtrArray) bound = g_ptr_array_new_with_free_func((GDestroyNotify)pv_variable_free);
    for (const PvSyntax *name = syntax->first->first; name != NULL; name = name->next) {
        if (!bind_variable(builder, syntax, name, bound))
            return NULL;
    }
    const guint outside = builder->locals->len;
    for (guint i = 0; i < bound->len; i++) {
        const PvVariable *variable = g_ptr_array_index(bound, i);
        g_array_append_val(builder->locals, variable->node);
    }
    PvFormula *body = pv_build_formula(builder, syntax->first->next->next);
    g_array_set_size(builder->locals, outside);
    return quantify(kind, bound, body, syntax->span);
}

static PvFormula *
build_junction(PvBuilder *builder, const PvSyntax *syntax, PvFormulaKind kind)
{
    g_autoptr(PvFormula) junction = pv_formula_new_junction(kind);
    for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
        PvFormula *formula = pv_build_formula(builder, part);
        if (formula == NULL)
            return NULL;
        pv_formula_add(junction, formula);
    }
    return placed(g_steal_pointer(&junction), syntax->span);
}

PvFormula *
pv_build_formula(PvBuilder *builder, const PvSyntax *syntax)
{
    switch (syntax->kind) {
    case PV_SYNTAX_CHAIN:
        return quantify(PV_FORMULA_EXISTS, builder->uncertain, build_chain(builder, syntax),
                        syntax->span);
    case PV_SYNTAX_MEMBERSHIP:
        return quantify(PV_FORMULA_EXISTS, builder->uncertain, build_membership(builder, syntax),
                        syntax->span);
    case PV_SYNTAX_AND:
        return build_junction(builder, syntax, PV_FORMULA_AND);
    case PV_SYNTAX_OR:
        return build_junction(builder, syntax, PV_FORMULA_OR);
    case PV_SYNTAX_EXISTS:
        return build_quantifier(builder, syntax, PV_FORMULA_EXISTS);
    case PV_SYNTAX_FORALL:
        return build_quantifier(builder, syntax, PV_FORMULA_FORALL);
    case PV_SYNTAX_NOT: {
        PvFormula *part = pv_build_formula(builder, syntax->first);
        return part != NULL ? placed(pv_formula_new_not(part), syntax->span) : NULL;
    }
    default:
        g_assert_not_reached();
    }
}
