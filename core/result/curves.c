#include "core/result/curves.h"

#include "core/expr/cases.h"
#include "core/expr/derivative.h"
#include "core/interval/arithmetic.h"
#include "core/result/curves-private.h"

#define MOST_NODES 600
#define MOST_COMPARISONS 24
#define MOST_FORMULAS 200

static void
add_level(PvCurves *curves, double level)
{
    for (guint i = 0; i < curves->levels->len; i++)
        if (g_array_index(curves->levels, double, i) == level)
            return;
    if (!isnan(level))
        g_array_append_val(curves->levels, level);
}

static bool
add_term(PvCurves *curves, PvNode node, PvSpan span)
{
    const PvNodeInfo *info = pv_curves_get_info(curves, node);
    if (info->is_constant && curves->problem->task != PV_TASK_INTEGRATE) {
        add_level(curves, pv_curves_pick_value(info->value.range));
    } else if (pv_curves_find(curves, node) == curves->count) {
        if (curves->count == PV_MOST_CURVES)
            return false;
        curves->curves[curves->count++] = (Curve){.node = node, .span = span};
    }
    return true;
}

/* The function whose zeros the solvers seek, as pv_equations_new() forms it. */
static bool
add_residual(PvCurves *curves, const PvFormula *formula)
{
    add_level(curves, 0);
    if (pv_graph_is_number(curves->graph, formula->right, 0))
        return add_term(curves, formula->left, formula->left_span);
    if (pv_graph_is_number(curves->graph, formula->left, 0))
        return add_term(curves, formula->right, formula->right_span);

    const guint next = curves->count;
    if (!add_term(curves, pv_graph_apply(curves->graph, PV_OP_SUB, formula->left, formula->right),
                  formula->left_span))
        return false;
    if (curves->count > next)
        curves->curves[next].subtracted = formula->right_span;
    return true;
}

static bool
add_comparison(PvCurves *curves, const PvFormula *formula)
{
    const PvNodeInfo *left = pv_curves_get_info(curves, formula->left);
    const PvNodeInfo *right = pv_curves_get_info(curves, formula->right);

    /* A bound such as x > 0 is plain from the intervals, and its graph would only be in the way. */
    if ((left->is_constant || left->kind == PV_NODE_VARIABLE) &&
        (right->is_constant || right->kind == PV_NODE_VARIABLE))
        return true;

    g_array_append_val(curves->comparisons, ((PvTerms){formula->left, formula->right}));
    if (formula->comparison == PV_EQUAL)
        g_array_append_val(curves->equations, ((PvTerms){formula->left, formula->right}));
    if (curves->comparisons->len > MOST_COMPARISONS)
        return false;
    if (formula->right_span.start < formula->left_span.start &&
        !add_term(curves, formula->right, formula->right_span))
        return false;
    return add_term(curves, formula->left, formula->left_span) &&
           add_term(curves, formula->right, formula->right_span);
}

static bool
add_formula(PvCurves *curves, const PvFormula *formula)
{
    if (formula->bound != NULL || ++curves->formulas > MOST_FORMULAS)
        return false;
    if (formula->kind == PV_FORMULA_COMPARE)
        return add_comparison(curves, formula);
    for (guint i = 0; i < formula->parts->len; i++)
        if (!add_formula(curves, pv_formula_get_part(formula, i)))
            return false;
    return true;
}

static bool
add_residuals(PvCurves *curves, const PvFormula *formula)
{
    g_autoptr(GPtrArray) cases = pv_formula_dup_cases(curves->graph, formula);

    for (guint i = 0; i < cases->len; i++) {
        const PvFormula *equations = ((const PvCase *)g_ptr_array_index(cases, i))->equations;
        for (guint j = 0; j < equations->parts->len; j++)
            if (!add_residual(curves, pv_formula_get_part(equations, j)))
                return false;
    }
    return true;
}

static PvCurves *
curves_new(const PvProblem *problem, bool (*add)(PvCurves *curves, const PvFormula *formula))
{
    if (problem->variables->len != 1 || pv_graph_get_size(problem->graph) > MOST_NODES)
        return NULL;

    g_autoptr(PvCurves) curves = g_new0(PvCurves, 1);
    curves->problem = problem;
    curves->graph = pv_graph_new_extension(problem->graph);
    curves->equations = g_array_new(false, false, sizeof(PvTerms));
    curves->levels = g_array_new(false, false, sizeof(double));
    curves->comparisons = g_array_new(false, false, sizeof(PvTerms));
    curves->registers = g_array_new(false, false, sizeof(PvUnion));
    if (problem->task == PV_TASK_INTEGRATE)
        add_level(curves, 0);
    for (guint i = 0; i < problem->term_count; i++)
        add_term(curves, problem->terms[i].node, problem->terms[i].span);
    for (guint i = 0; problem->term_count == 0 && i < problem->layers->len; i++) {
        const PvLayer *layer = pv_problem_get_layer(problem, i);
        if (!layer->is_hidden && !add(curves, layer->formula))
            return NULL;
    }
    return curves->count > 0 ? g_steal_pointer(&curves) : NULL;
}

PvCurves *
pv_curves_new(const PvProblem *problem)
{
    return curves_new(problem, add_formula);
}

PvCurves *
pv_curves_new_for_steps(const PvProblem *problem)
{
    PvCurves *residuals = problem->task == PV_TASK_SOLVE && !problem->is_paved
                              ? curves_new(problem, add_residuals)
                              : NULL;
    return residuals != NULL ? residuals : pv_curves_new(problem);
}

void
pv_curves_free(PvCurves *curves)
{
    for (guint i = 0; i < curves->count; i++) {
        g_clear_pointer(&curves->curves[i].tape, pv_tape_free);
        g_clear_pointer(&curves->curves[i].slope, pv_tape_free);
        g_clear_pointer(&curves->curves[i].limits, pv_tester_free);
        g_clear_pointer(&curves->curves[i].test, pv_test_free);
        g_clear_pointer(&curves->curves[i].formula, pv_formula_free);
    }
    g_array_unref(curves->levels);
    g_array_unref(curves->comparisons);
    g_array_unref(curves->registers);
    g_array_unref(curves->equations);
    pv_graph_free(curves->graph);
    g_free(curves);
}

guint
pv_curves_get_count(const PvCurves *curves)
{
    return curves->count;
}

char *
pv_span_dup_line(PvSpan span, const char *text)
{
    GString *line = g_string_new(NULL);

    for (guint i = span.start; i < span.end; i++) {
        if (!g_ascii_isspace(text[i]))
            g_string_append_c(line, text[i]);
        else if (line->len > 0 && line->str[line->len - 1] != ' ')
            g_string_append_c(line, ' ');
    }
    return g_string_free(line, false);
}

char *
pv_curves_dup_text(const PvCurves *curves, guint curve)
{
    const Curve *own = &curves->curves[curve];
    g_autofree char *term = pv_span_dup_line(own->span, curves->problem->text);
    g_autofree char *other = pv_span_dup_line(own->subtracted, curves->problem->text);
    const bool needs_brackets =
        strpbrk(other, "+-") != NULL || strstr(other, "−") != NULL || strstr(other, "±") != NULL;

    if (*other == '\0')
        return g_steal_pointer(&term);
    return g_strdup_printf(needs_brackets ? "%s - (%s)" : "%s - %s", term, other);
}

const GArray *
pv_curves_get_levels(const PvCurves *curves)
{
    return curves->levels;
}

static const PvVariable *
get_uncertain(const PvCurves *curves, guint index)
{
    return g_ptr_array_index(curves->problem->uncertain, index);
}

static PvTape *
make_tape(PvCurves *curves, PvNode node)
{
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(curves->problem);
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));

    for (guint i = 0; i < curves->problem->uncertain->len; i++)
        g_array_append_val(inputs, get_uncertain(curves, i)->node);
    g_array_append_val(terms, ((PvTerms){node, node}));

    PvTape *tape = pv_tape_new(curves->graph, inputs, terms, PV_KEEP_EVERY_VALUE);
    g_array_set_size(curves->registers, MAX(curves->registers->len, tape->register_count));
    return tape;
}

static PvUnion
evaluate(PvCurves *curves, const PvTape *tape, PvInterval x)
{
    /* Not the strict ones: MPFR would take seconds for a difference that no pixel shows. */
    const PvKernels *kernels = pv_kernels_get(PV_ISA_BASELINE, false);
    PvUnion *registers = &g_array_index(curves->registers, PvUnion, 0);

    registers[0] = pv_union_from_value((PvValue){x, PV_CONTINUOUS});
    for (guint i = 0; i < curves->problem->uncertain->len; i++)
        registers[i + 1] = pv_union_from_value(
            (PvValue){pv_variable_get_hull(get_uncertain(curves, i)), PV_CONTINUOUS});
    for (guint i = 0; i < tape->instructions->len; i++) {
        const PvInstruction *step = &g_array_index(tape->instructions, PvInstruction, i);
        registers[step->out] =
            step->is_load
                ? pv_union_from_value(g_array_index(tape->constants, PvValue, step->x))
                : pv_union_apply(kernels, step->op, &registers[step->x], &registers[step->y]);
    }
    return registers[g_array_index(tape->stages, PvStage, 0).left];
}

PvUnion
pv_curves_enclose(PvCurves *curves, guint curve, PvInterval x)
{
    Curve *own = &curves->curves[curve];
    if (own->tape == NULL)
        own->tape = make_tape(curves, own->node);
    return evaluate(curves, own->tape, x);
}

static void
find_limits(PvCurves *curves, Curve *own)
{
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(curves->problem);
    PvAllowance allowance = {.bytes = G_MAXSSIZE};

    own->formula = pv_formula_new_compare(PV_EQUAL, own->node, pv_graph_integer(curves->graph, 0));
    own->test = pv_test_new(curves->graph, own->formula, inputs,
                            PV_PROOF_NATURAL | PV_PROOF_BRANCHES, &allowance);
    if (pv_test_has_limits(own->test))
        own->limits = pv_tester_new(own->test, pv_kernels_get(PV_ISA_BASELINE, false), NULL);
}

static PvUnion
narrow_by_limits(PvCurves *curves, Curve *own, PvInterval x, const PvUnion *values)
{
    if (own->test == NULL && curves->problem->uncertain->len == 0)
        find_limits(curves, own);
    if (own->limits == NULL)
        return *values;

    double bounds[2 * PV_LANES_PADDING] = {0};
    PvBoxes boxes = {.dimension = 1, .count = 1, .stride = PV_LANES_PADDING, .bounds = bounds};
    pv_boxes_set_side(&boxes, 0, 0, x);
    const PvUnion other = pv_union_from_value((PvValue){
        pv_tester_enclose_left(own->limits, pv_boxes_get_batch(&boxes, 0), 0), values->decoration});
    return pv_union_intersect(values, &other);
}

static PvUnion
narrow_by_slopes(PvCurves *curves, guint curve, PvInterval x, const PvUnion *values)
{
    const PvVariable *variable = pv_problem_get_variable(curves->problem, 0);
    Curve *own = &curves->curves[curve];
    if (values->decoration != PV_CONTINUOUS || variable->is_integer || !pv_interval_is_bounded(x))
        return *values;
    if (own->slope == NULL) {
        g_autoptr(GArray) gradient = pv_graph_differentiate(curves->graph, own->node);
        own->slope = make_tape(curves, pv_gradient_get(curves->graph, gradient, variable->node));
    }
    const PvUnion slopes = evaluate(curves, own->slope, x);
    if (slopes.decoration == PV_PARTIAL)
        return *values;

    const PvInterval middle = pv_point(pv_interval_middle(x));
    const PvUnion there = pv_curves_enclose(curves, curve, middle);
    const PvInterval change =
        pv_interval_mul(pv_union_get_hull(&slopes), pv_interval_sub(x, middle));
    const PvUnion form = pv_union_from_value(
        (PvValue){pv_interval_add(pv_union_get_hull(&there), change), PV_CONTINUOUS});
    return pv_union_intersect(values, &form);
}

PvUnion
pv_curves_narrow(PvCurves *curves, guint curve, PvInterval x, const PvUnion *values)
{
    const PvUnion narrower = narrow_by_slopes(curves, curve, x, values);
    return narrow_by_limits(curves, &curves->curves[curve], x, &narrower);
}

static PvInterval
enclose_term(PvCurves *curves, PvNode node, PvInterval x)
{
    const guint curve = pv_curves_find(curves, node);
    if (curve == curves->count)
        return pv_curves_get_info(curves, node)->value.range;

    const PvUnion values = pv_curves_enclose(curves, curve, x);
    return pv_union_get_hull(&values);
}

PvInterval
pv_curves_find_meeting(PvCurves *curves, PvInterval x)
{
    PvInterval meeting = PV_EMPTY;

    for (guint i = 0; i < curves->equations->len && pv_interval_is_empty(meeting); i++) {
        const PvTerms terms = g_array_index(curves->equations, PvTerms, i);
        meeting = pv_interval_intersect(enclose_term(curves, terms.left, x),
                                        enclose_term(curves, terms.right, x));
    }
    return meeting;
}
