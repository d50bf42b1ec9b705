#include "tests/support/problems.h"

typedef struct {
    PvProblem *problem;
    const PvNodeInfo *info;
} Term;

static Term
read_term(const char *expression)
{
    g_autofree char *text = g_strdup_printf("%s < x", expression);
    PvProblem *problem = problem_parse(text);
    const PvFormula *formula = pv_problem_get_layer(problem, 0)->formula;
    while (formula->kind != PV_FORMULA_COMPARE)
        formula = pv_formula_get_part(formula, 0);
    return (Term){problem, pv_graph_get(problem->graph, formula->left)};
}

static void
test_constants_fold_exactly(void)
{
    static const char *const cases[][2] = {
        {"0.1 + 0.2", "3/10"},   {"(1/3) * 3", "1"},
        {"(-8)^(1/3)", "-2"},    {"(-8)^(2/3)", "4"},
        {"32^-0.2", "1/2"},      {"0^0", "1"},
        {"sqrt(0.09)", "3/10"},  {"mod(-0.1, 0.3)", "1/5"},
        {"mod(1, -3)", "-2"},    {"floor(-0.1)", "-1"},
        {"ceil(0.1 * 30)", "3"}, {"hypot(0.3, 0.4)", "1/2"},
        {"cos(0)", "1"},         {"floor(pi)", "3"},
        {"(-1)^1000001", "-1"},  {"min(0.1, 1/9) - max(0.1, 0)", "0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Term term = read_term(cases[i][0]);
        char text[64];
        g_assert_nonnull(term.info->rational);
        gmp_snprintf(text, sizeof text, "%Qd", term.info->rational);
        g_assert_cmpstr(text, ==, cases[i][1]);
        pv_problem_unref(term.problem);
    }
}

static void
test_undefined_constants_stay_undefined(void)
{
    static const char *const cases[] = {"1/0",      "0 * (1/0)", "(1/0)^0",   "sqrt(-1)",
                                        "(-8)^0.5", "0^-1",      "mod(1, 0)", "ln(0)"};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Term term = read_term(cases[i]);
        g_assert_true(term.info->is_constant && pv_interval_is_empty(term.info->value.range));
        pv_problem_unref(term.problem);
    }
}

static void
test_huge_constants_are_enclosed(void)
{
    const Term term = read_term("9^9^9");
    g_assert_null(term.info->rational);
    g_assert_true(pv_interval_equal(term.info->value.range, (PvInterval){DBL_MAX, INFINITY}));
    pv_problem_unref(term.problem);
}

static void
test_powers_go_by_the_exponent(void)
{
    static const struct {
        const char *text;
        PvOp op;
    } cases[] = {
        {"x^2.0", PV_OP_SQR},    {"x^0", PV_OP_POWN},   {"x^-3", PV_OP_POWN},
        {"x^(2/6)", PV_OP_CBRT}, {"x^0.5", PV_OP_SQRT}, {"x^0.2", PV_OP_POW_ODD},
        {"x^0.1", PV_OP_POW},    {"x^pi", PV_OP_POW},   {"x^2001", PV_OP_POW_ODD},
        {"e^x", PV_OP_EXP},      {"x/x", PV_OP_DIV},    {"0x", PV_OP_MUL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Term term = read_term(cases[i].text);
        g_assert_cmpint(term.info->kind, ==, PV_NODE_OPERATION);
        g_assert_cmpint(term.info->op, ==, cases[i].op);
        pv_problem_unref(term.problem);
    }
}

static void
test_subexpressions_are_shared(void)
{
    const Term term = read_term("sin(x + 0.5) * sin(x + 1/2)");
    g_assert_cmpuint(term.info->arguments[0], ==, term.info->arguments[1]);
    pv_problem_unref(term.problem);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/graph/constants-fold-exactly", test_constants_fold_exactly);
    g_test_add_func("/graph/undefined-constants-stay-undefined",
                    test_undefined_constants_stay_undefined);
    g_test_add_func("/graph/huge-constants-are-enclosed", test_huge_constants_are_enclosed);
    g_test_add_func("/graph/powers-go-by-the-exponent", test_powers_go_by_the_exponent);
    g_test_add_func("/graph/subexpressions-are-shared", test_subexpressions_are_shared);
    return g_test_run();
}
