#include <string.h>

#include "core/interval/rough.h"
#include "core/result/integral-words.h"
#include "core/result/narration.h"
#include "core/result/report.h"
#include "core/run/view.h"
#include "core/solve/integrator.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define RECIPROCAL "x in [0, 1]; integrate 1/(1 + x); with method = %s, pieces = %u"

static PvResult *G_GNUC_PRINTF(1, 2) integrate(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_test_message("%s", text);
    return problem_solve(text);
}

static PvInterval
get_value(const PvResult *result)
{
    return pv_result_get_integral(result)->value;
}

static PvInterval
evaluate(const char *constant)
{
    g_autofree char *text = g_strconcat("x in [0, 1]; integrate ", constant, NULL);
    g_autoptr(PvProblem) problem = problem_parse(text);
    return pv_graph_get(problem->graph, problem->terms[0].node)->value.range;
}

static void
assert_holds(const PvResult *result, const char *constant)
{
    const PvInterval wanted = evaluate(constant);
    g_assert_cmpfloat(get_value(result).lo, <=, wanted.hi);
    g_assert_cmpfloat(get_value(result).hi, >=, wanted.lo);
}

static void
assert_bounds(PvInterval value, double lo, double hi, double slack)
{
    g_assert_cmpfloat_with_epsilon(value.lo, lo, slack);
    g_assert_cmpfloat_with_epsilon(value.hi, hi, slack);
}

static void
assert_says(const PvResult *result, const char *words, bool does)
{
    g_autofree char *text = pv_result_to_text(result);
    g_assert_cmpint(strstr(text, words) != NULL, ==, does);
}

static void
test_riemann(void)
{
    static const guint counts[] = {1, 2, 4, 50};
    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
        const guint p = counts[i];
        g_autoptr(PvResult) result = integrate(RECIPROCAL, "riemann", p);
        double lower = 0;
        for (guint k = 2 * p; k > p; k--)
            lower += 1.0 / k;
        assert_bounds(get_value(result), lower, lower + 0.5 / p, 2e-15);
        g_assert_cmpuint(pv_result_get_integral(result)->pieces->len, ==, p);
    }
}

static void
test_simpson(void)
{
    static const double middles[] = {0.69014756944444444444, 0.69308539735740618264,
                                     0.69314610032219420481, 0.6931471630843317734,
                                     0.69314718028433369031};
    g_autoptr(PvResult) result = integrate(RECIPROCAL, "simpson", 16U);
    const GArray *sums = pv_result_get_integral(result)->milestones;
    g_assert_cmpuint(sums->len, ==, G_N_ELEMENTS(middles));
    for (guint i = 0; i < sums->len; i++) {
        const double radius = 31.0 / 7680 / (1 << 5 * i);
        assert_bounds(g_array_index(sums, PvInterimSum, i).value, middles[i] - radius,
                      middles[i] + radius, 2e-15);
    }
}

static void
test_hybrid(void)
{
    g_autoptr(PvResult) result =
        integrate("x in [0, 1]; integrate sqrt(x); with method = simpson, tol = 1e-4, steps");
    const GArray *sums = pv_result_get_integral(result)->milestones;
    /* The textbook's sums for 9 and 10 pieces; these must be at least as good. */
    static const PvInterval printed[] = {{0.66633361537, 0.668563604276},
                                         {0.666372397257, 0.667316037935}};
    g_assert_cmpuint(sums->len, >=, 10);
    for (guint i = 0; i < G_N_ELEMENTS(printed); i++)
        g_assert_true(
            pv_interval_is_subset(g_array_index(sums, PvInterimSum, 8 + i).value, printed[i]));
    /* From the exact range of the fourth derivative on each piece. */
    assert_bounds(g_array_index(sums, PvInterimSum, 8).value, 0.666472665021453, 0.6668790632132705,
                  1e-14);
    assert_says(result, "Fell back to Riemann's rule for x in [0, ", true);

    const guint count = pv_steps_get_count(result->steps);
    for (guint step = 1; step <= count; step++) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, step);
        g_assert_true(g_str_has_suffix(sentence, "."));
    }
    g_autofree char *split = pv_result_dup_step_sentence(result, 3);
    g_assert_cmpstr(split, ==, "X = [0, 1] has the most width to lose, so it is split at x = 0.5.");
    g_autoptr(GArray) pieces = pv_steps_dup_pieces(result->steps, count);
    g_assert_cmpuint(pieces->len, ==, pv_result_get_integral(result)->pieces->len);
}

static void
test_closed_forms(void)
{
    static const char *const cases[][3] = {
        {"[0, 1]", "sqrt(x)", "2/3"},
        {"[-1, 1]", "sin(x)/x", "2 * 0.94608307036718301494"},
        {"[0, 1]", "(1 - cos(x))/x^2", "0.94608307036718301494 + cos(1) - 1"},
        {"[0, 1]", "ln(x)^2", "2"},
        {"[0, 1]", "x^x", "0.78343051071213440706"},
        {"[0, 1]", "x^(-0.99)", "100"},
        {"[-1, 1]", "1/sqrt(1 - x^2)", "pi"},
        {"[0, pi]", "ln(sin(x))", "-pi ln(2)"},
        {"[0, pi/2]", "sqrt(tan(x))", "pi/sqrt(2)"},
        {"[0.1, 1]", "1/sqrt(x - 0.1)", "2 sqrt(0.9)"},
        {"[0, 1]", "1/sqrt(|x - 1/3|)", "2 sqrt(1/3) + 2 sqrt(2/3)"},
        {"[-inf, inf]", "exp(-x^2)", "sqrt(pi)"},
        {"[-inf, 0]", "1/(1 + x^2)", "pi/2"},
        {"[0, inf]", "x^3/(exp(x) - 1)", "pi^4/15"},
        {"[0, inf]", "2^(-x)", "1/ln(2)"},
        {"[0, 3.5]", "floor(x)", "4.5"},
        {"{[0, 0.1], [2, pi]}", "2x", "0.01 + pi^2 - 4"},
        {"[0.1, 0.1]", "x", "0"},
        {"[0, 0.1]", "3", "0.3"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = integrate("x in %s; integrate %s", cases[i][0], cases[i][1]);
        assert_holds(result, cases[i][2]);
        g_assert_cmpfloat(pv_interval_width(get_value(result)), <=,
                          1e-9 * fmax(1, fabs(get_value(result).lo)));
        assert_says(result, "undefined", false);
    }
}

static void
test_unbounded(void)
{
    static const struct {
        const char *text;
        bool has_floor, has_ceiling, diverges;
    } cases[] = {
        {"x in [-1, 1]; integrate 1/x", false, false, true},
        {"x in [-1, 1]; integrate 1/x^2", true, false, true},
        {"x in [-inf, -1]; integrate 1/x", false, true, true},
        {"x in [2, inf]; integrate 1/(x ln(x))", true, false, true},
        {"x in [0, pi/2]; integrate tan(x)", true, false, true},
        {"x in [0, inf]; integrate sin(x)/x", false, false, false},
        {"x in [0, 100]; integrate exp(x^2)", true, false, false},
        {"x in [0, 1]; integrate 1/sqrt(x); with method = riemann, pieces = 4", true, false, false},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = integrate("%s", cases[i].text);
        g_assert_cmpint(get_value(result).lo > -INFINITY, ==, cases[i].has_floor);
        g_assert_cmpint(get_value(result).hi < INFINITY, ==, cases[i].has_ceiling);
        assert_says(result, "diverges", cases[i].diverges);
        assert_says(result, "No finite bound", !cases[i].diverges);
    }
}

static void
test_shortfalls(void)
{
    g_autoptr(PvResult) partial = integrate("x in [-1, 1]; integrate sqrt(x)");
    assert_holds(partial, "2/3");
    assert_says(partial, "no integral over the whole domain", true);

    g_autoptr(PvResult) nowhere = integrate("x in [-2, -1]; integrate ln(x)");
    g_autofree char *json = pv_result_to_json(nowhere);
    g_assert_nonnull(strstr(json, "\"value\": []"));

    g_autoptr(PvResult) fine = integrate("x in [0, 1]; integrate exp(x); with tol = 1e-30");
    assert_holds(fine, "e - 1");
    assert_says(fine, "Rounding errors keep", true);

    static const char *const slow_domains[] = {"[2, inf]", "[0, 0.5]"};
    for (gsize i = 0; i < G_N_ELEMENTS(slow_domains); i++) {
        g_autoptr(PvResult) slow = integrate(
            "x in %s; integrate 1/(x ln(x)^2); with tol = 0.01, order = 2", slow_domains[i]);
        assert_holds(slow, "1/ln(2)");
        assert_says(slow, "The range of binary64 keeps", true);
    }

    g_autoptr(PvResult) uncertain = integrate("x in [0, 1]; integrate [1, 2] x^2");
    assert_holds(uncertain, "1/3");
    assert_holds(uncertain, "2/3");
    assert_bounds(get_value(uncertain), 1.0 / 3, 2.0 / 3, 1e-3);
    assert_says(uncertain, "uncertain constants keep", true);
}

static void
test_stop(void)
{
    static const char *const texts[] = {
        "x in [0, 1]; integrate exp(x); with method = riemann",
        "x in [0, 1]; integrate exp(x); with method = simpson, pieces = 1000"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvProblem) problem = problem_parse(texts[i]);
        PvBudget budget = {.limit = G_MAXSIZE};
        PvIntegrator *integrator = pv_integrator_new(problem, &budget, NULL);
        g_assert_true(pv_integrator_advance(integrator));
        pv_budget_stop(&budget, PV_OUTCOME_CANCELLED);
        g_assert_false(pv_integrator_advance(integrator));

        PvIntegral *integral = pv_integrator_dup_integral(integrator);
        g_assert_true(pv_interval_contains(integral->value, G_E - 1));
        g_assert_true(pv_interval_is_bounded(integral->value));
        pv_answer_unref(&integral->base);
        pv_integrator_free(integrator);
    }
}

/* f(u) and its antiderivative, for u = k (x - c), which is 0 inside some domains and at an end of
 * others. */
static void
test_antiderivatives(void)
{
    static const char *const pairs[][2] = {
        {"u cos(u)", "cos(u) + u sin(u)"},
        {"1/(1 + u^2)", "atan(u)"},
        {"exp(-u^2)", "sqrt(pi)/2 erf(u)"},
        {"tanh(u)", "ln(cosh(u))"},
        {"|u|", "u |u|/2"},
        {"sign(u) exp(|u|)", "exp(|u|)"},
        {"cbrt(u)", "3/4 |u|^(4/3)"},
        {"max(u, 0)^2", "max(u, 0)^3/3"},
        {"cos(cbrt(u))/cbrt(u)^2", "3 sin(cbrt(u))"},
        {"sign(u)/sqrt(|u|)", "2 sqrt(|u|)"},
        {"ln(|u|)", "u ln(|u| + 1e-300) - u"},
        {"u^3/u", "u^3/3"},
    };
    static const char *const options[] = {"tol = 1e-7",
                                          "pieces = 3",
                                          "method = riemann, pieces = 7",
                                          "method = simpson, pieces = 5",
                                          "method = taylor, order = 2, pieces = 4",
                                          "method = taylor, order = 5, pieces = 9"};
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(144); round++) {
        const char *const *pair = pairs[round % G_N_ELEMENTS(pairs)];
        const gsize option = round / G_N_ELEMENTS(pairs) % G_N_ELEMENTS(options);
        const int from = g_rand_int_range(chance, -20, 10);
        const int to = from + g_rand_int_range(chance, 1, 30);
        const int c = g_rand_boolean(chance) ? from : g_rand_int_range(chance, -20, 20);
        const int k = g_rand_int_range(chance, 1, 4);
        g_autoptr(PvResult) result =
            integrate("x in [%d/10, %d/10]; let f(u) = %s; integrate f(%d (x - (%d/10))); with %s",
                      from, to, pair[0], k, c, options[option]);
        g_autofree char *wanted = g_strdup_printf("(g(%d/10) - g(%d/10))/%d; let g(u) = %s",
                                                  k * (to - c), k * (from - c), k, pair[1]);
        assert_holds(result, wanted);
        assert_says(result, "diverges", false);
        if (option == 0)
            g_assert_cmpint(pv_result_get_integral(result)->ending, ==, PV_FINISH_MET);
    }
}

static void
test_peak_is_in_view(void)
{
    g_autoptr(PvProblem) narrow = problem_parse("x in [0, inf]; integrate exp(-5 x)");
    g_autoptr(PvProblem) singular = problem_parse("x in [0, inf]; integrate exp(-x)/sqrt(x)");
    g_assert_cmpfloat(pv_problem_get_home_view(narrow).y.hi, >, 0.75);
    g_assert_cmpfloat(pv_problem_get_home_view(singular).y.hi, >, 0.75);
}

static void
test_rough_product(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(20000); round++) {
        const PvInterval x = chance_interval(chance);
        const PvInterval y = chance_interval(chance);
        g_assert_true(pv_interval_is_subset(pv_interval_mul(x, y), pv_interval_mul_roughly(x, y)));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/integrals/riemann", test_riemann);
    g_test_add_func("/integrals/simpson", test_simpson);
    g_test_add_func("/integrals/hybrid", test_hybrid);
    g_test_add_func("/integrals/closed-forms", test_closed_forms);
    g_test_add_func("/integrals/unbounded", test_unbounded);
    g_test_add_func("/integrals/shortfalls", test_shortfalls);
    g_test_add_func("/integrals/stop", test_stop);
    g_test_add_func("/integrals/antiderivatives", test_antiderivatives);
    g_test_add_func("/integrals/peak-is-in-view", test_peak_is_in_view);
    g_test_add_func("/integrals/rough-product", test_rough_product);
    return g_test_run();
}
