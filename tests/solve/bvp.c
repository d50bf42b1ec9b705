/* Boundary value problems, from the text to the Result. */
#include "core/result/boundary.h"
#include "core/result/report.h"
#include "core/result/tube-words.h"
#include "core/solve/boundary-value.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define TALBOT_3 "x in [0, 1]; y'' = exp(-y); y(0) = 0; y(1) = 0; y'(0) in [-12, 0]"

static PvInterval
read_number(const char *text)
{
    PvDecimal decimal;
    g_strlcpy(decimal.text, text + (*text == '-'), sizeof decimal.text);
    const PvInterval size = pv_tube_read_time(decimal);
    return *text == '-' ? pv_interval_neg(size) : size;
}

static void
check_holds(PvInterval x, const char *number)
{
    g_assert_cmpfloat(x.lo, <=, read_number(number).lo);
    g_assert_cmpfloat(x.hi, >=, read_number(number).hi);
}

static PvResult *
solve_exactly(const char *text, guint count)
{
    PvResult *result = problem_solve(text);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    g_assert_cmpuint(pv_roots_get_length(result->roots), ==, count);
    g_assert_cmpuint(pv_roots_count(result->roots, PV_ROOT_UNIQUE), ==, count);
    return result;
}

static PvInterval
get_start(const PvResult *result, guint index)
{
    return pv_roots_get(result->roots, index).box[0];
}

static PvInterval
get_value(const PvResult *result, guint index, guint state, double time)
{
    return pv_tube_enclose(pv_tubes_get(pv_result_get_tubes(result), index), state, pv_point(time));
}

/* He published the bounds 1.3e-8, 2e-9, and 1.7e-9 and 3.2e-4. */
static void
test_talbot(void)
{
    g_autoptr(PvResult) first =
        solve_exactly("x in [-1, 1]; a in [0.5378828427201, 0.5378828427493]; y(-1) = 0; y(1) = 0;"
                      "y'' = (y + a)*(y + a - 2)*(1 + 2x^2*(y + a - 1)); y'(-1) in [0, 1]",
                      1);
    check_holds(get_start(first, 0), "0.78644773294754416643");
    check_holds(get_start(first, 0), "0.78644773297453180842");
    check_holds(get_value(first, 0, 0, 0), "0.46211715725460875601");
    check_holds(get_value(first, 0, 0, 0), "0.46211715726253773328");
    g_assert_cmpfloat(pv_result_get_tube_error(first, 0, 0), <, 1e-10);

    g_autoptr(PvResult) second =
        solve_exactly("x in [0, 1]; y'' = exp(y); y(0) = 0; y(1) = 0; y'(0) in [-100, 100]", 1);
    check_holds(get_start(second, 0), "-0.46363259172426226173");
    check_holds(get_value(second, 0, 0, 0.5), "-0.11370365646091571453");
    g_assert_cmpfloat(pv_result_get_tube_error(second, 0, 0), <, 1e-13);

    g_autoptr(PvResult) third = solve_exactly(TALBOT_3, 2);
    check_holds(get_start(third, 0), "-10.846899019389452395");
    check_holds(get_start(third, 1), "-0.54935272877527081902");
    check_holds(get_value(third, 0, 0, 0.5), "-4.0914672461892603213");
    check_holds(get_value(third, 1, 0, 0.5), "-0.14053921440047179803");
    g_assert_cmpfloat(pv_result_get_tube_error(third, 0, 0), <, 1e-11);
    g_assert_cmpfloat(pv_result_get_tube_error(third, 1, 0), <, 1e-13);
}

static void
test_reactor(void)
{
    static const struct {
        const char *beta, *tau;
        guint count;
        const char *values[3][2]; /* y(0) and y'(1) */
    } cases[] = {
        {"1", "1", 1, {{"1.0984718683077414272", "-0.19264392477936623263"}}},
        {"1", "0.5", 1, {{"0.53762388244809376924", "-0.07269711350082271674"}}},
        {"14",
         "0.2",
         3,
         {{"0.25299420720090216484", "-0.083247986962050742868"},
          {"0.49096108151073487684", "-0.34763966434498874009"},
          {"1.7474456397520312087", "-2.0620942762915065827"}}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("let b = %s; let c = %s; x in [0, 1]; y'' + y'/x + b exp(-1/|y|) = 0;"
                            "y'(0) = 0; y(1) = c; y(0) in [c, c + b/4]",
                            cases[i].beta, cases[i].tau);
        g_autoptr(PvResult) result = solve_exactly(text, cases[i].count);
        for (guint k = 0; k < cases[i].count; k++) {
            check_holds(get_start(result, k), cases[i].values[k][0]);
            check_holds(get_value(result, k, 1, 1), cases[i].values[k][1]);
            g_assert_cmpfloat(pv_result_get_tube_error(result, k, 0), <, 1e-11);
        }
    }
}

/* The right side rises with y, so the planted y = a sin(w x) + b is the only solution. */
static void
test_planted(void)
{
    static const char *const conditions[] = {
        "y(0) = u(0); y(1) = u(1); y'(0) in [-9, 8]",
        "y(0) = u(0); y(1) = u(1); y'(1) in [-9, 8]",
        "y'(0) = a w; y(1) + y'(1) = u(1) + a w cos(w); y(0) in [-3, 3]",
    };
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(5); round++) {
        const int a = g_rand_int_range(chance, -8, 9);
        const int b = g_rand_int_range(chance, -8, 9);
        const int w = g_rand_int_range(chance, 1, 5);
        const char *rising =
            (const char *[]){"v^3", "exp(v)", "v + atan(v)"}[(round + round / 3) % 3];
        g_autofree char *text = g_strdup_printf(
            "let a = %d/8; let b = %d/8; let w = %d; let u(s) = a sin(w s) + b; let g(v) = %s;"
            "x in [0, 1]; y'' = g(y) - g(u(x)) - a w^2 sin(w x); %s",
            a, b, w, rising, conditions[round % 3]);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = solve_exactly(text, 1);
        g_assert_cmpfloat(pv_result_get_tube_error(result, 0, 0), <, 1e-11);
        for (guint k = 0; k < 20; k++) {
            const double x = g_rand_double(chance);
            interval_check_near(get_value(result, 0, 0, x), (a * sin(w * x) + b) / 8);
            interval_check_near(get_value(result, 0, 1, x), a * w * cos(w * x) / 8);
        }
    }
}

static void
test_cuts_and_edges(void)
{
    g_autoptr(PvResult) on_cut =
        solve_exactly("x in [0, 1]; y'' = -9sin(y); y(0) = 0; y(1) = 0; y'(0) in [-8, 8]", 1);
    check_holds(get_start(on_cut, 0), "0");
    g_autoptr(PvResult) at_rest =
        solve_exactly("x in [0, 1]; y'' = -16sin(y); y(0) = 0; y(1) = 0; y'(0) in [0, 8]", 2);
    g_assert_true(pv_interval_equal(get_start(at_rest, 0), pv_point(0)));

    g_autoptr(PvResult) on_edge =
        problem_solve("x in [0, 1]; y'' = y; y(0) = 1; y(1) = e; y'(0) in [1, 2]");
    g_assert_cmpuint(pv_roots_get_length(on_edge->roots), ==, 1);
    g_assert_cmpint(pv_roots_get(on_edge->roots, 0).doubt, ==, PV_DOUBT_EDGE);
    check_holds(get_start(on_edge, 0), "1");
}

/* Periodic conditions leave both start values to be found. */
static void
test_two_unknowns(void)
{
    g_autoptr(PvResult) result =
        solve_exactly("x in [0, 1]; y'' = y^3 - y; y(0) = y(1); y'(0) = y'(1);"
                      "y(0) in [0.5, 1.4]; y'(0) in [-0.5, 0.6]",
                      1);
    check_holds(get_start(result, 0), "1");
    check_holds(pv_roots_get(result->roots, 0).box[1], "0");
}

/* One shot would magnify rounding errors by exp(40). */
static void
test_multiple_shooting(void)
{
    g_autoptr(PvResult) result =
        solve_exactly("x in [0, 1]; y'' = 1600y; y(0) = 1; y(1) = 1; y'(0) in [-100, 100]", 1);
    g_assert_cmpfloat(pv_result_get_tube_error(result, 0, 0), <, 1e-11);
    for (guint k = 0; k <= 16; k++)
        interval_check_near(get_value(result, 0, 0, k / 16.0),
                            cosh(40 * (k / 16.0 - 0.5)) / cosh(20));
}

static void
test_uncertain_ends(void)
{
    g_autoptr(PvResult) result = solve_exactly(
        "x in [0, 1]; y'' = -y; y(0) = [0.9, 1.1]; y(1) = [1.9, 2.1]; y'(0) in [-9, 9]", 1);
    for (guint corner = 0; corner < 4; corner++) {
        const double left = corner % 2 == 0 ? 0.9 : 1.1;
        const double right = corner / 2 == 0 ? 1.9 : 2.1;
        interval_check_near(get_value(result, 0, 0, 0.5), (left + right) * sin(0.5) / sin(1));
    }
}

static void
check_doubt(const char *text, PvDoubt doubt, const char *start)
{
    g_autoptr(PvResult) result = problem_solve(text);
    g_assert_cmpuint(pv_roots_get_length(result->roots), ==, 1);
    g_assert_cmpint(pv_roots_get(result->roots, 0).status, ==, PV_ROOT_POSSIBLE);
    g_assert_cmpint(pv_roots_get(result->roots, 0).doubt, ==, doubt);
    check_holds(get_start(result, 0), start);
}

static void
test_doubts(void)
{
    check_doubt("x in [0, pi]; y'' = -y; y(0) = 0; y(pi) = 0; y'(0) in [-1, 2]", PV_DOUBT_CONTINUUM,
                "1.5");
    check_doubt("x in [0, 1]; y'' = 0; y(0) = 0; (y(1) - 0.3)^2 = 0; y'(0) in [-1, 2]",
                PV_DOUBT_FLAT, "0.3");
    check_doubt("x in [0, 1]; y'' = 1/(x - 0.5); y(0) = 0; y(1) = 0; y'(0) in [-1, 2]",
                PV_DOUBT_BROKEN, "1");
}

/* The solutions y = sqrt(a) x and its negative are there only for a >= 0. */
static void
test_spread(void)
{
    const char *text = "x in [0, 1]; a in [-1, 1]; y'' = 0; y(0) = 0; y(1)^2 = a; y'(0) in [-2, 2]";
    check_doubt(text, PV_DOUBT_SPREAD, "-1");
    check_doubt(text, PV_DOUBT_SPREAD, "1");
}

/* y(1) = y(0)/(1 - y(0)), so solutions pile up below y(0) = 1: this one has y(1) = 100.5 pi. */
static void
test_escape(void)
{
    check_doubt("x in [0, 1]; y' = y^2; cos(y(1)) = 0; y(0) in [0.99, 2]; with eps = 0.2",
                PV_DOUBT_ESCAPE, "0.99684274");
}

/* y(1) = a / (1 - a) for the start a, and from 1 on the shots blow up. So the solutions start at
 * -1 and at 0.999, beside those that halt. */
static void
test_giving_up(void)
{
    g_autoptr(PvProblem) problem =
        problem_parse("x in [0, 1]; y' = y^2; (y(1) + 0.5) (y(1) - 999) = 0; y(0) in [-1.3, 3]");
    for (guint most_waste = 0; most_waste <= 1000; most_waste += 500) {
        PvBudget budget = {.limit = problem->options.memory};
        PvBoundaryValue *solver = pv_boundary_value_new(problem, 1, most_waste, &budget);
        while (pv_boundary_value_advance(solver))
            continue;
        g_autoptr(PvResult) result = pv_result_new(problem);
        PvTubes *tubes = pv_tubes_new();
        result->answer = &tubes->base;
        result->roots = pv_boundary_value_dup_roots(solver, tubes);
        pv_boundary_value_free(solver);

        g_assert_cmpuint(roots_count_holding(result->roots, (double[]){-1}), ==, 1);
        g_assert_cmpuint(roots_count_holding(result->roots, (double[]){0.999}), ==, 1);
        const PvRoot last = pv_roots_get(result->roots, pv_roots_get_length(result->roots) - 1);
        g_assert_cmpint(last.status, ==, PV_ROOT_POSSIBLE);
        g_assert_cmpint(last.doubt, ==, PV_DOUBT_ESCAPE);
        check_holds(last.box[0], "0.999");
    }
}

/* Neighbours of y = 1/(1 + x) part from it as exp(60 x), and those above it blow up. */
static void
test_rescue(void)
{
    g_autoptr(PvResult) result = problem_solve(
        "x in [0, 1]; let u(s) = 1/(1 + s); y' = 60(y - u(x)) + (y - u(x))^2 - u(x)^2;"
        "y(0) + y(1) = 1.5; y(0) in [0.99, 1.02]; with order = 8, tol = 1e-9");
    g_assert_cmpuint(pv_roots_get_length(result->roots), ==, 1);
    g_assert_cmpint(pv_roots_get(result->roots, 0).status, ==, PV_ROOT_EXISTS);
    g_assert_cmpint(pv_roots_get(result->roots, 0).doubt, ==, PV_DOUBT_ESCAPE);
    check_holds(get_start(result, 0), "1");
    g_assert_cmpfloat(pv_result_get_tube_error(result, 0, 0), <, 1e-8);
    for (guint k = 0; k <= 20; k++)
        interval_check_near(get_value(result, 0, 0, k / 20.0), 1 / (1 + k / 20.0));
}

/* From y = 0 a solution may stay there, or leave as x^4/144. */
static void
test_words(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x in [0, 1]; y'' = sqrt(|y|); y(0) = 0; y(1) = 0; y'(0) in [-1, 2]");
    g_autofree char *text = pv_result_to_text(result);
    g_assert_nonnull(strstr(text, "1 box may lead to where a function is undefined or infinitely"));
    g_assert_null(strstr(text, "a root"));
}

/* Below -4 the solutions run into y < 0. At -4 one touches 0, and may leave it at any time. */
static void
test_leaving_the_domain(void)
{
    g_autoptr(PvResult) none =
        solve_exactly("x in [0, 1]; y'' = 12sqrt(y); y(0) = 1; y(1) = 16; y'(0) in [-30, -6]", 0);
    g_autoptr(PvResult) one =
        solve_exactly("x in [0, 1]; y'' = 12sqrt(y); y(0) = 1; y(1) = 16; y'(0) in [-3, 9]", 1);
    check_holds(get_start(one, 0), "4");
}

static void
test_threads(void)
{
    g_autoptr(PvProblem) problem = problem_parse(TALBOT_3);
    g_autoptr(PvResult) alone = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    g_autoptr(PvResult) shared = pv_job_run(problem, &(PvJobSettings){.threads = 5});
    g_assert_cmpuint(alone->stats.evaluations, ==, shared->stats.evaluations);
    g_assert_cmpmem(pv_roots_get_boxes(alone->roots), 2 * sizeof(PvInterval),
                    pv_roots_get_boxes(shared->roots), 2 * sizeof(PvInterval));

    g_autofree char *json = pv_result_to_json(alone);
    g_autofree char *text = pv_result_to_text(alone);
    g_assert_nonnull(strstr(json, "\"sought\": [\"y'(0)\"]"));
    g_assert_nonnull(strstr(text, "There are exactly 2 solutions."));
    g_assert_nonnull(strstr(text, "unique    y'(0) in [-10.8468990193"));
}

static void
test_stop(void)
{
    g_autoptr(PvProblem) problem = problem_parse(TALBOT_3);
    for (guint round = 0; round < 6; round++) {
        const PvJobSettings settings = {.threads = 2, .timeout = ldexp(2e-4, (int)round)};
        g_autoptr(PvResult) result = pv_job_run(problem, &settings);
        guint held = 0;
        for (guint i = 0; i < pv_roots_get_length(result->roots); i++)
            held |= pv_interval_contains(get_start(result, i), -10.846899019389452) |
                    pv_interval_contains(get_start(result, i), -0.54935272877527082) << 1;
        g_assert_cmpuint(held, ==, 3);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bvp/talbot", test_talbot);
    g_test_add_func("/bvp/reactor", test_reactor);
    g_test_add_func("/bvp/planted", test_planted);
    g_test_add_func("/bvp/cuts-and-edges", test_cuts_and_edges);
    g_test_add_func("/bvp/two-unknowns", test_two_unknowns);
    g_test_add_func("/bvp/multiple-shooting", test_multiple_shooting);
    g_test_add_func("/bvp/uncertain-ends", test_uncertain_ends);
    g_test_add_func("/bvp/doubts", test_doubts);
    g_test_add_func("/bvp/spread", test_spread);
    g_test_add_func("/bvp/escape", test_escape);
    g_test_add_func("/bvp/giving-up", test_giving_up);
    g_test_add_func("/bvp/rescue", test_rescue);
    g_test_add_func("/bvp/words", test_words);
    g_test_add_func("/bvp/leaving-the-domain", test_leaving_the_domain);
    g_test_add_func("/bvp/threads", test_threads);
    g_test_add_func("/bvp/stop", test_stop);
    return g_test_run();
}
