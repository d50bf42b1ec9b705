#include "core/contract/program.h"

#include "core/interval/decimal.h"

/* The Hessian is worked out up to so many unknowns times operations of the gradient. */
#define MOST_HESSIAN_WORK 50000
#define MOST_HESSIAN_ORDER 64

/* Inequalities that may be active beyond twice the unknowns. */
#define SPARE_ACTIVE 64

static void
free_shell(PvFormula *formula)
{
    formula->bound = NULL;
    pv_formula_free(formula);
}

/* The formula is the program's own, and borrows its parts and its bound variable. */
static PvFormula *
keep(PvProgram *program, PvFormula *formula)
{
    if (formula->parts != NULL)
        g_ptr_array_set_free_func(formula->parts, NULL);
    g_ptr_array_add(program->formulas, formula);
    return formula;
}

static PvFormula *
make_at_most(PvProgram *program, PvNode left, PvNode right)
{
    return keep(program, pv_formula_new_compare(PV_LESS_EQUAL, left, right));
}

/* The short decimal that was typed, not the binary64 number next to it. */
static PvNode
make_decimal(PvGraph *graph, double value)
{
    const PvDecimal decimal = pv_decimal_round_trip(value);
    mpq_t rational;
    mpq_init(rational);
    pv_decimal_parse(decimal.text, strlen(decimal.text), rational);
    const PvNode node = pv_graph_rational(graph, rational);
    mpq_clear(rational);
    return node;
}

static void
add_relaxed(PvProgram *program, PvFormula *conditions, const PvFormula *equation, double relax)
{
    PvGraph *graph = program->graph;
    const PvNode residual = pv_graph_subtract(graph, equation->left, equation->right);
    pv_formula_add(conditions, make_at_most(program, residual, make_decimal(graph, relax)));
    pv_formula_add(conditions, make_at_most(program, make_decimal(graph, -relax), residual));
}

/* The same for the equations inside a condition: those in integers alone, and those under `or` or
 * a quantifier. One that is denied stays exact, so that no feasible point is lost. */
static PvFormula *
relax_condition(PvProgram *program, PvFormula *formula, bool is_denied, double relax)
{
    if (relax == 0 ||
        (formula->kind == PV_FORMULA_COMPARE && (formula->comparison != PV_EQUAL || is_denied)))
        return formula;
    PvFormula *relaxed = keep(program, pv_formula_new_junction(PV_FORMULA_AND));
    if (formula->kind == PV_FORMULA_COMPARE) {
        add_relaxed(program, relaxed, formula, relax);
        return relaxed;
    }
    for (guint i = 0; i < formula->parts->len; i++)
        pv_formula_add(relaxed,
                       relax_condition(program, g_ptr_array_index(formula->parts, i),
                                       is_denied != (formula->kind == PV_FORMULA_NOT), relax));
    relaxed->kind = formula->kind;
    relaxed->bound = formula->bound;
    return relaxed;
}

static void
add_inequalities(PvProgram *program, const PvFormula *conditions, GArray *limits)
{
    for (guint i = 0; i < conditions->parts->len; i++) {
        const PvFormula *part = pv_formula_get_part(conditions, i);
        if (part->kind != PV_FORMULA_COMPARE || part->comparison > PV_LESS_EQUAL) {
            program->has_other_conditions = true;
            continue;
        }
        const PvNode residual = pv_graph_subtract(program->graph, part->left, part->right);
        const bool is_strict = part->comparison == PV_LESS;
        g_array_append_val(limits, residual);
        g_array_append_val(program->is_strict, is_strict);
    }
}

static PvEquations *
make_gradient(const PvProgram *program)
{
    const PvEquations *aim = program->aim;
    const gsize order = aim->unknowns->len;
    if (order > MOST_HESSIAN_ORDER || order * aim->slopes->instructions->len > MOST_HESSIAN_WORK)
        return NULL;
    g_autofree PvNode *partials = g_new(PvNode, order);
    for (guint j = 0; j < order; j++)
        partials[j] = pv_graph_integer(aim->graph, 0);
    for (guint i = 0; i < aim->partials->len; i++) {
        const PvPartial partial = g_array_index(aim->partials, PvPartial, i);
        partials[partial.column] = partial.node;
    }
    return pv_equations_new_of_terms(aim->graph, program->variables, partials, (guint)order);
}

static void
find_idle(PvProgram *program)
{
    g_autoptr(GArray) terms = g_array_copy(program->limits->residuals);
    g_array_append_val(terms, program->objective);
    g_autoptr(GArray) used = pv_graph_list_below(program->graph, (PvNode *)terms->data, terms->len);
    program->is_idle = g_new(bool, pv_program_count_unknowns(program));
    for (guint j = 0, index; j < pv_program_count_unknowns(program); j++) {
        const PvNode node =
            g_array_index(program->inputs, PvNode, pv_equations_get_axis(program->aim, j));
        program->is_idle[j] = !program->has_other_conditions && !pv_nodes_find(used, node, &index);
    }
}

/* The graph is complete before its extensions are made. */
static void
compile(PvProgram *program, const GArray *limits, const PvFormula *conditions,
        const PvFormula *pruning, PvAllowance *allowance)
{
    const GPtrArray *variables = program->variables;
    const PvFormula *sign =
        make_at_most(program, program->objective, pv_graph_integer(program->graph, 0));
    program->aim = pv_equations_new_of_terms(program->graph, variables, &program->objective, 1);
    program->gradient = make_gradient(program);
    program->limits = pv_equations_new_of_terms(program->graph, variables,
                                                (const PvNode *)limits->data, limits->len);
    find_idle(program);
    program->conditions =
        pv_test_new(program->graph, conditions, program->aim->inputs, PV_PROOF_NATURAL, allowance);
    program->near_limits = pv_test_new(program->graph, sign, program->aim->inputs,
                                       PV_PROOF_NATURAL | PV_PROOF_BRANCHES, allowance);
    if (!pv_test_has_limits(program->near_limits))
        g_clear_pointer(&program->near_limits, pv_test_free);
    program->pruning = pv_pruning_make(program->graph, pruning, program->inputs, allowance);
}

PvProgram *
pv_program_new(const PvProgramSource *source, const PvCase *parts, PvAllowance *allowance)
{
    PvProgram *program = g_new0(PvProgram, 1);
    PvGraph *graph = program->graph = pv_graph_new_extension(source->graph);
    program->variables = source->variables;
    program->objective = source->is_negated
                             ? pv_graph_apply(graph, PV_OP_NEG, source->objective, PV_NO_NODE)
                             : source->objective;
    program->formulas = g_ptr_array_new_with_free_func((GDestroyNotify)free_shell);
    program->inputs = g_array_new(false, false, sizeof(PvNode));
    for (guint axis = 0; axis < source->variables->len; axis++)
        g_array_append_val(program->inputs,
                           ((const PvVariable *)g_ptr_array_index(source->variables, axis))->node);
    const PvNode threshold = pv_graph_add_variable(graph);
    g_array_append_val(program->inputs, threshold);

    PvFormula *conditions = keep(program, pv_formula_new_junction(PV_FORMULA_AND));
    PvFormula *pruning = keep(program, pv_formula_new_junction(PV_FORMULA_AND));
    for (guint i = 0; i < parts->conditions->parts->len; i++)
        pv_formula_add(conditions,
                       relax_condition(program, g_ptr_array_index(parts->conditions->parts, i),
                                       false, source->relax));
    g_autoptr(GArray) limits = g_array_new(false, false, sizeof(PvNode));
    for (guint i = 0; i < parts->equations->parts->len; i++) {
        PvFormula *equation = g_ptr_array_index(parts->equations->parts, i);
        if (source->relax > 0) {
            add_relaxed(program, conditions, equation, source->relax);
            continue;
        }
        const PvNode residual = pv_graph_subtract(graph, equation->left, equation->right);
        g_array_append_val(limits, residual);
        pv_formula_add(pruning, equation);
    }
    program->equation_count = limits->len;
    program->is_strict = g_array_set_size(g_array_new(false, true, sizeof(bool)), limits->len);
    program->is_constrained = limits->len + conditions->parts->len > 0;
    add_inequalities(program, conditions, limits);
    pv_formula_add(pruning, conditions);
    pv_formula_add(pruning, make_at_most(program, program->objective, threshold));

    compile(program, limits, conditions, pruning, allowance);
    return program;
}

void
pv_program_free(PvProgram *program)
{
    pv_pruning_clear(&program->pruning);
    pv_test_free(program->conditions);
    pv_test_free(program->near_limits);
    pv_equations_free(program->limits);
    pv_equations_free(program->gradient);
    pv_equations_free(program->aim);
    g_ptr_array_unref(program->formulas);
    g_array_unref(program->is_strict);
    g_free(program->is_idle);
    g_array_unref(program->inputs);
    pv_graph_free(program->graph);
    g_free(program);
}

guint
pv_program_count_most_active(const PvProgram *program)
{
    return MIN(program->limits->residuals->len,
               program->equation_count + 2 * pv_program_count_unknowns(program) + SPARE_ACTIVE);
}

gsize
pv_program_count_most_entries(const PvProgram *program)
{
    const gsize active = pv_program_count_most_active(program);
    const gsize unknowns = pv_program_count_unknowns(program);
    const gsize rows = program->gradient != NULL ? unknowns : 0;
    return MAX(active * active, unknowns * MAX(rows, program->equation_count));
}

gsize
pv_program_get_workspace_size(const PvProgram *program)
{
    const gsize tableau = (gsize)program->limits->residuals->len * program->inputs->len;
    const gsize square = (gsize)program->equation_count * program->equation_count;
    const gsize lanes = (gsize)program->inputs->len * PV_LANES * sizeof(PvInterval);
    return pv_pruning_get_pruner_size(&program->pruning) +
           2 * (pv_test_get_tester_size(program->conditions) +
                pv_linearizer_get_size(program->aim) + pv_linearizer_get_size(program->limits) +
                (program->gradient != NULL ? pv_linearizer_get_size(program->gradient) : 0)) +
           4 * lanes +
           (2 * pv_program_count_most_entries(program) + 2 * tableau + 8 * square) * sizeof(double);
}
