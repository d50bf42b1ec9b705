#include "core/result/curves.h"

#include "core/expr/cases.h"
#include "core/expr/derivative.h"
#include "core/expr/tape.h"
#include "core/interval/arithmetic.h"

#define MOST_NODES 600
#define MOST_COMPARISONS 24
#define MOST_FORMULAS 200

#define SAMPLES 200

/* Near a pole, this share of the values at either end is given up. */
#define OUTLIERS 0.08

/* A range takes in a wider one that is at most this many times as long. */
#define MOST_WIDENING 4

/* Likewise for all of the graph. Even a straight line is over four times as tall as its part around
 * one meeting. */
#define MOST_WIDENING_TO_WHOLE 8

/* How far the graph matters beyond the outermost meetings: a share of the distance between them,
 * and at least a share of the view. */
#define REACH_BEYOND_MEETINGS 0.25
#define LEAST_REACH 0.05
#define REACH_OF_ONE_MEETING 0.12

typedef struct {
    PvNode node;
    PvSpan span;
    PvSpan subtracted; /* empty but for the difference of two terms */
    PvTape *tape;      /* made when it is first needed */
    PvTape *slope;     /* likewise, of the derivative */
} Curve;

struct PvCurves {
    const PvProblem *problem;
    PvGraph *graph; /* extends the problem's */
    guint count;
    Curve curves[PV_MOST_CURVES];
    GArray *levels;
    GArray *comparisons; /* PvTerms */
    GArray *equations;   /* PvTerms: some of these */
    GArray *registers;   /* PvUnion */
    guint formulas;      /* seen so far */
};

static const PvNodeInfo *
get_info(const PvCurves *curves, PvNode node)
{
    return pv_graph_get(curves->graph, node);
}

static double
get_middle(PvInterval x)
{
    return pv_interval_is_empty(x) || !pv_interval_is_bounded(x) ? NAN : x.lo / 2 + x.hi / 2;
}

/* `count` where the node is no curve. */
static guint
find_curve(const PvCurves *curves, PvNode node)
{
    guint curve = 0;
    while (curve < curves->count && curves->curves[curve].node != node)
        curve++;
    return curve;
}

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
    const PvNodeInfo *info = get_info(curves, node);
    if (info->is_constant && curves->problem->task != PV_TASK_INTEGRATE) {
        add_level(curves, get_middle(info->value.range));
    } else if (find_curve(curves, node) == curves->count) {
        if (curves->count == PV_MOST_CURVES)
            return false;
        curves->curves[curves->count++] = (Curve){.node = node, .span = span};
    }
    return true;
}

static bool
is_zero(const PvCurves *curves, PvNode node)
{
    const PvNodeInfo *info = get_info(curves, node);
    return info->kind == PV_NODE_RATIONAL && mpq_sgn(info->rational) == 0;
}

/* The function whose zeros the solvers seek, as pv_equations_new() forms it. */
static bool
add_residual(PvCurves *curves, const PvFormula *formula)
{
    add_level(curves, 0);
    if (is_zero(curves, formula->right))
        return add_term(curves, formula->left, formula->left_span);
    if (is_zero(curves, formula->left))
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
    const PvNodeInfo *left = get_info(curves, formula->left);
    const PvNodeInfo *right = get_info(curves, formula->right);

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

PvUnion
pv_curves_narrow(PvCurves *curves, guint curve, PvInterval x, const PvUnion *values)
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

static PvInterval
enclose_term(PvCurves *curves, PvNode node, PvInterval x)
{
    const guint curve = find_curve(curves, node);
    if (curve == curves->count)
        return get_info(curves, node)->value.range;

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

/* NaN where a curve has no finite value. */
typedef struct {
    double values[PV_MOST_CURVES][SAMPLES];
} Samples;

static double
get_sample(const PvCurves *curves, const Samples *samples, PvNode node, int index)
{
    const guint curve = find_curve(curves, node);
    return curve < curves->count ? samples->values[curve][index]
                                 : get_middle(get_info(curves, node)->value.range);
}

/* The hull of the samples at which two terms change order, or else come nearest. */
static PvInterval
find_meetings(const PvCurves *curves, const Samples *samples, PvTerms terms)
{
    PvInterval meetings = PV_EMPTY;
    PvInterval nearest = PV_EMPTY;
    double least = INFINITY;
    double last = NAN;

    for (int i = 0; i < SAMPLES; i++) {
        const double gap = get_sample(curves, samples, terms.left, i) -
                           get_sample(curves, samples, terms.right, i);
        if (gap == 0 || (gap < 0 && last > 0) || (gap > 0 && last < 0))
            meetings = pv_interval_hull(meetings, pv_point(i));
        if (fabs(gap) < least) {
            least = fabs(gap);
            nearest = pv_point(i);
        }
        last = gap;
    }
    return pv_interval_is_empty(meetings) ? nearest : meetings;
}

static PvInterval
find_focus(const PvCurves *curves, const Samples *samples)
{
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; i < curves->comparisons->len; i++)
        hull = pv_interval_hull(
            hull, find_meetings(curves, samples, g_array_index(curves->comparisons, PvTerms, i)));
    if (pv_interval_is_empty(hull))
        return PV_ENTIRE;

    const double reach = hull.lo == hull.hi ? REACH_OF_ONE_MEETING * SAMPLES
                                            : fmax(REACH_BEYOND_MEETINGS * (hull.hi - hull.lo),
                                                   LEAST_REACH * SAMPLES);
    return (PvInterval){hull.lo - reach, hull.hi + reach};
}

static int
compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The hull of the levels and of the samples in `focus`, but for a share at either end. */
static PvInterval
get_range(const PvCurves *curves, const Samples *samples, PvInterval focus, double outliers)
{
    PvInterval range = PV_EMPTY;

    for (guint i = 0; i < curves->levels->len; i++)
        range = pv_interval_hull(range, pv_point(g_array_index(curves->levels, double, i)));
    for (guint curve = 0; curve < curves->count; curve++) {
        double values[SAMPLES];
        gsize count = 0;

        for (int i = 0; i < SAMPLES; i++)
            if (pv_interval_contains(focus, i) && !isnan(samples->values[curve][i]))
                values[count++] = samples->values[curve][i];
        qsort(values, count, sizeof(double), compare_doubles);

        const gsize dropped = (gsize)(outliers * (double)count);
        if (count > 0)
            range =
                pv_interval_hull(range, (PvInterval){values[dropped], values[count - 1 - dropped]});
    }
    return range;
}

static PvInterval
widen_up_to(double times, PvInterval range, PvInterval wider)
{
    const double length = range.hi - range.lo;
    return length <= 0 || wider.hi - wider.lo <= times * length ? wider : range;
}

static PvInterval
widen_if_cheap(PvInterval range, PvInterval wider)
{
    return widen_up_to(MOST_WIDENING, range, wider);
}

static Samples
take_samples(PvCurves *curves, PvInterval x)
{
    const bool is_integer = pv_problem_get_variable(curves->problem, 0)->is_integer;
    Samples samples;

    for (int i = 0; i < SAMPLES; i++) {
        const double share = (i + 0.5) / SAMPLES;
        const double at = x.lo * (1 - share) + x.hi * share;

        for (guint curve = 0; curve < curves->count; curve++) {
            const PvUnion value =
                pv_curves_enclose(curves, curve, pv_point(is_integer ? round(at) : at));
            samples.values[curve][i] = get_middle(pv_union_get_hull(&value));
        }
    }
    return samples;
}

/* A narrow peak may hold most of an integral, so only a pole is cut off. Towards infinity most
 * samples lie in the tail, and fewer count as the pole's. */
static PvInterval
guess_integrand_range(PvCurves *curves, const Samples *samples, PvInterval x)
{
    const PvUnion values = pv_curves_enclose(curves, 0, x);
    const PvInterval domain = pv_variable_get_hull(pv_problem_get_variable(curves->problem, 0));
    const PvInterval all = get_range(curves, samples, PV_ENTIRE, 0);
    if (pv_interval_is_bounded(pv_union_get_hull(&values)))
        return all;
    const double outliers = pv_interval_is_bounded(domain) ? OUTLIERS : OUTLIERS / 4;
    return widen_if_cheap(get_range(curves, samples, PV_ENTIRE, outliers), all);
}

PvInterval
pv_curves_guess_range(PvCurves *curves, PvInterval x)
{
    const Samples samples = take_samples(curves, x);
    if (curves->problem->task == PV_TASK_INTEGRATE && curves->count > 0)
        return guess_integrand_range(curves, &samples, x);
    const PvInterval focus = find_focus(curves, &samples);
    const PvInterval core = get_range(curves, &samples, focus, OUTLIERS);
    return widen_up_to(MOST_WIDENING_TO_WHOLE,
                       widen_if_cheap(core, get_range(curves, &samples, focus, 0)),
                       get_range(curves, &samples, PV_ENTIRE, 0));
}

PvInterval
pv_curves_guess_whole_range(PvCurves *curves, PvInterval x)
{
    const Samples samples = take_samples(curves, x);
    return widen_if_cheap(get_range(curves, &samples, PV_ENTIRE, OUTLIERS),
                          get_range(curves, &samples, PV_ENTIRE, 0));
}
