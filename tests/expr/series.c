/* Taylor series, against repeated differentiation; and formulas in many bits. */
#include "core/expr/derivative.h"
#include "core/expr/precise-formula.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define ORDER 4

typedef struct {
    PvProblem *problem;
    GArray *inputs;
    GArray *outputs;
} Expression;

static Expression
parse_expression(const char *expression)
{
    g_autofree char *text = g_strdup_printf("x, y in [-9, 9]; %s <= x + y", expression);
    PvProblem *problem = problem_parse(text);
    const PvFormula *formula = pv_problem_get_layer(problem, 0)->formula;
    while (formula->kind != PV_FORMULA_COMPARE)
        formula = pv_formula_get_part(formula, 0);
    return (Expression){
        problem, pv_problem_dup_inputs(problem),
        g_array_append_vals(g_array_new(false, false, sizeof(PvNode)), &formula->left, 1)};
}

static void
expression_clear(Expression *expression)
{
    g_array_unref(expression->outputs);
    g_array_unref(expression->inputs);
    pv_problem_unref(expression->problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Expression, expression_clear)

/* Output k is the k-th derivative by x, divided by k!. */
static GArray *
differentiate_repeatedly(PvGraph *graph, const Expression *expression)
{
    GArray *nodes = g_array_copy(expression->outputs);
    for (guint k = 1; k <= ORDER; k++) {
        g_autoptr(GArray) gradient =
            pv_graph_differentiate(graph, g_array_index(nodes, PvNode, k - 1));
        const PvNode slope =
            pv_gradient_get(graph, gradient, g_array_index(expression->inputs, PvNode, 0));
        const PvNode next = pv_graph_apply(graph, PV_OP_DIV, slope, pv_graph_integer(graph, k));
        g_array_append_val(nodes, next);
    }
    return nodes;
}

/* Returns how many coefficients it compared. */
static guint
compare_coefficients(const Expression *expression, const double *point)
{
    g_autoptr(PvGraph) graph = pv_graph_new_extension(expression->problem->graph);
    g_autoptr(GArray) nodes = differentiate_repeatedly(graph, expression);
    g_autoptr(PvPreciseEvaluator) derivatives =
        pv_precise_evaluator_new(graph, expression->inputs, nodes, 0, NULL);
    g_autoptr(PvPreciseEvaluator) precise =
        pv_precise_evaluator_new(graph, expression->inputs, expression->outputs, ORDER, NULL);
    g_autoptr(PvSeries) rough = pv_series_new(precise->plan, &pv_binary64_arithmetic, NULL);

    mpfi_ptr box = pv_precise_box_new(2, 53);
    for (guint i = 0; i < 2; i++) {
        mpfi_set_d(&box[i], point[i]);
        *(PvInterval *)pv_series_get_input(rough, i, 0) = pv_point(point[i]);
    }
    pv_precise_evaluator_run(derivatives, box, 256);
    const guint count = pv_precise_evaluator_expand(precise, box, 192, 0, ORDER);
    const guint rough_count = pv_series_expand(rough, 0, ORDER);
    for (guint k = 0; k < count; k++) {
        mpfi_srcptr got = pv_precise_evaluator_get(precise, 0, k);
        g_assert_true(pv_precise_box_meets(got, pv_precise_evaluator_get(derivatives, k, 0), 1));
        if (k >= rough_count)
            continue;
        const PvInterval wide = *(const PvInterval *)pv_series_get(rough, 0, k);
        g_assert_false(
            pv_interval_is_empty(pv_interval_intersect(wide, pv_precise_get_interval(got))));
        if (pv_interval_abs(wide).hi < 1e6)
            g_assert_cmpfloat(pv_precise_log_width(got), <, -100);
    }
    pv_precise_box_free(box, 2);
    return count;
}

static void
test_coefficients(void)
{
    g_autoptr(GRand) chance = chance_new();
    guint compared = 0;
    for (guint round = 0; round < chance_rounds(400); round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        chance_expression(chance, 3, text);
        g_auto(Expression) expression = parse_expression(text->str);
        const double point[] = {g_rand_double_range(chance, -1, 2), g_rand_double(chance)};
        compared += compare_coefficients(&expression, point);
    }
    g_assert_cmpuint(compared, >, chance_rounds(400) * 2);
}

static void
test_smoothness(void)
{
    static const struct {
        const char *text;
        PvInterval x;
        guint count;
    } cases[] = {
        {"x^3", {-1, 1}, ORDER + 1},   {"1/x", {-1, 1}, 0},     {"floor(x)", {0.5, 1}, 0},
        {"abs(x)", {-1, 1}, 1},        {"sqrt(x)", {0, 1}, 1},  {"x^2.5", {0, 1}, 3},
        {"min(x, 0)", {-1, 1}, 1},     {"cbrt(x)", {-1, 1}, 1}, {"x + 0/x", {-1, 1}, 0},
        {"abs(x)", {1, 2}, ORDER + 1},
    };
    mpfi_ptr box = pv_precise_box_new(2, 53);
    mpfi_set_ui(&box[1], 0);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Expression) expression = parse_expression(cases[i].text);
        g_autoptr(PvPreciseEvaluator) evaluator = pv_precise_evaluator_new(
            expression.problem->graph, expression.inputs, expression.outputs, ORDER, NULL);
        pv_precise_set_interval(box, cases[i].x);
        g_assert_cmpuint(pv_precise_evaluator_expand(evaluator, box, 64, 0, ORDER), ==,
                         cases[i].count);
    }
    pv_precise_box_free(box, 2);
}

/* x' = 1 + x^2 from 0 is the tangent, whose coefficient 7 is 17/315. */
static void
test_differential_equation(void)
{
    g_auto(Expression) field = parse_expression("1 + x^2");
    g_autoptr(PvSeriesPlan) plan =
        pv_series_plan_new(field.problem->graph, field.inputs, field.outputs, 7);
    g_autoptr(PvSeries) series = pv_series_new(plan, &pv_binary64_arithmetic, NULL);
    PvInterval next = pv_point(0);
    for (guint k = 0; k < 7; k++) {
        *(PvInterval *)pv_series_get_input(series, 0, k) = next;
        *(PvInterval *)pv_series_get_input(series, 1, k) = pv_point(0);
        if (k == 0)
            pv_series_begin(series, 7);
        else
            pv_series_extend(series);
        next = pv_interval_div(*(const PvInterval *)pv_series_get(series, 0, k), pv_point(k + 1));
    }
    g_assert_true(pv_interval_contains(next, 17.0 / 315));
    g_assert_cmpfloat(pv_interval_width(next), <, 1e-15);
}

static void
test_stop(void)
{
    const atomic_bool stop = true;
    g_auto(Expression) expression = parse_expression("exp(x)");
    g_autoptr(PvPreciseEvaluator) evaluator = pv_precise_evaluator_new(
        expression.problem->graph, expression.inputs, expression.outputs, 0, &stop);
    mpfi_ptr box = pv_precise_box_new(2, 53);
    mpfi_set_ui(box, 1);
    g_assert_false(pv_precise_evaluator_run(evaluator, box, 64));
    g_assert_true(pv_precise_has_zero(pv_precise_evaluator_get(evaluator, 0, 0)));
    pv_precise_box_free(box, 2);
}

static void
test_formulas(void)
{
    static const struct {
        const char *text;
        guint bits;
        PvTruth truth;
    } cases[] = {
        {"x pi < 3.14159265358979323846264338327950289", 64, PV_TRUTH_OPEN},
        {"x pi < 3.14159265358979323846264338327950289", 200, PV_TRUTH_HOLDS},
        {"x + 1e-40 = 1", 64, PV_TRUTH_OPEN},
        {"x + 1e-40 = 1", 200, PV_TRUTH_FAILS},
        {"x < 1 or x != 1", 64, PV_TRUTH_FAILS},
        {"not (sqrt(-x) >= 0)", 64, PV_TRUTH_HOLDS},
        {"sqrt(x/3 - 1/3) >= 0", 64, PV_TRUTH_OPEN},
        {"x <= 1 and (x = 2 or 2x = 2)", 64, PV_TRUTH_HOLDS},
    };
    mpfi_ptr box = pv_precise_box_new(1, 53);
    mpfi_set_ui(box, 1);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvProblem) problem = problem_parse(cases[i].text);
        g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
        g_autoptr(PvPreciseTester) tester = pv_precise_tester_new(
            problem->graph, pv_problem_get_layer(problem, 0)->formula, inputs, NULL, NULL, NULL);
        g_assert_cmpint(pv_precise_tester_decide(tester, box, cases[i].bits), ==, cases[i].truth);
    }
    pv_precise_box_free(box, 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/series/coefficients", test_coefficients);
    g_test_add_func("/series/smoothness", test_smoothness);
    g_test_add_func("/series/differential-equation", test_differential_equation);
    g_test_add_func("/series/stop", test_stop);
    g_test_add_func("/series/formulas", test_formulas);
    return g_test_run();
}
