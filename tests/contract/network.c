#include "core/contract/pruner.h"
#include "tests/support/chance.h"
#include "tests/support/evaluators.h"
#include "tests/support/oracle.h"
#include "tests/support/problems.h"

/* Propagates, or shaves by all sides, and returns the boxes that are left. */
static PvMask
prune(const char *text, const Evaluator *evaluator, PvBoxes *boxes, bool shaves)
{
    static const atomic_bool stop = false;
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    PvPruning pruning = pv_pruning_make(problem->graph, pv_problem_get_layer(problem, 0)->formula,
                                        inputs, &(PvAllowance){.bytes = G_MAXSSIZE});
    g_autoptr(GArray) axes = g_array_new(false, false, sizeof(guint));
    for (guint axis = 0; axis < inputs->len; axis++)
        g_array_append_val(axes, axis);

    PvPruner pruner;
    pv_pruner_init(&pruner, &pruning,
                   pv_kernels_get(pv_isa_resolve(evaluator->isa), evaluator->strict), &stop);
    const PvMask left =
        shaves ? pv_pruner_shave(&pruner, boxes, axes) : pv_pruner_propagate(&pruner, boxes);
    pv_pruner_clear(&pruner);
    pv_pruning_clear(&pruning);
    return left;
}

static void
test_known(gconstpointer data)
{
    static const struct {
        const char *text;
        PvInterval box[3];
        PvInterval x; /* what is left of the first side */
    } cases[] = {
        {"x + y z = 7", {{0, 3}, {3, 5}, {2, 4}}, {0, 1}},
        {"x y = z", {{-1, 9}, {-2, 4}, {8, 9}}, {2, 9}},
        {"x y = z", {{-9, 1}, {-2, 4}, {8, 9}}, {-9, -4}},
        {"x y = z", {{-9, 9}, {0, 4}, {0, 9}}, {-9, 9}},
        {"x x + z = y", {{-1, INFINITY}, {4, 9}, {0, 0}}, {2, 3}},
        {"x^5 = y + z", {{-INFINITY, INFINITY}, {-32, 243}, {0, 0}}, {-2, 3}},
        {"x^-2 = y + z", {{0, 9}, {0.25, 4}, {0, 0}}, {0.5, 2}},
        {"x = y^2 + z", {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {1, 2}}, {1, INFINITY}},
        {"sqrt(x) <= y + z", {{-9, 9}, {5, 6}, {0, 0}}, {0, 9}},
        {"exp(x) y = 2; y exp(x)*3 = 6z", {{-9, 9}, {2, 2}, {0, 9}}, {0, 0}},
        /* Only elimination gets anywhere. */
        {"2x + y + z = 4; x + 2y + z = 4; x + y + 2z = 4",
         {{-99, 99}, {-99, 99}, {-99, 99}},
         {1, 1}},
    };
    if (!evaluator_is_usable(data))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_auto(PvBoxes) boxes = {0};
        pv_boxes_init(&boxes, 3, PV_LANES);
        pv_boxes_append(&boxes, cases[i].box);
        g_assert_cmpuint(prune(cases[i].text, data, &boxes, false), ==, 1);
        const PvInterval x = pv_boxes_get_side(&boxes, 0, 0);
        g_assert_true(pv_interval_is_subset(cases[i].x, x));
        g_assert_true(
            pv_interval_is_subset(x, pv_interval_add(cases[i].x, (PvInterval){-1e-6, 1e-6})));
    }
}

/* At other numbers, 256 bits may not tell whether a term is defined, as in acosh(0.1^x). */
static bool
is_ordinary(double x)
{
    return x == 0 || (fabs(x) > 1e-9 && fabs(x) < 1e6);
}

/* Sets a box around a random point, with z at the term's value there. False if it has none. */
static bool
plant(GRand *chance, const PvProblem *problem, PvInterval *box, PvInterval *solution)
{
    g_autoptr(Oracle) oracle = oracle_new(problem->graph);
    for (guint axis = 0; axis < 3; axis++) {
        const double middle = g_rand_double_range(chance, -3, 3);
        box[axis] = g_rand_int_range(chance, 0, 3) == 0
                        ? chance_interval(chance)
                        : (PvInterval){middle, middle + exp(g_rand_double_range(chance, -9, 2))};
        solution[axis] = pv_point(chance_member(chance, box[axis]));
        oracle_set(oracle, pv_problem_get_variable(problem, axis)->node, solution[axis].lo);
    }
    if (!oracle_run(oracle))
        return false;

    /* The oracle's own error is far below an ulp of binary64, unless the term cancels. */
    const double value = mpfr_get_d(oracle_get(oracle, problem->terms[0].node), MPFR_RNDN);
    const double slack = 1e-15 * fabs(value) + 1e-30;
    box[2] = pv_interval_add(pv_point(value), (PvInterval){-slack, slack});
    return fabs(value) < 1e300 && is_ordinary(solution[0].lo) && is_ordinary(solution[1].lo);
}

static void
test_planted(gconstpointer data)
{
    if (!evaluator_is_usable(data))
        return;
    g_autoptr(GRand) chance = chance_new();
    guint tried = 0;
    for (guint round = 0; round < chance_rounds(60); round++) {
        g_autoptr(GString) term = g_string_new(NULL);
        chance_expression(chance, 3, term);
        g_string_append_printf(term, " + 0.3(x - y)^%u y", 1 + round % 7);
        g_autofree char *range = g_strconcat("x, y, z in [-1, 1]; minimize ", term->str, NULL);
        g_autofree char *text = g_strdup_printf("x, y, z in [-1, 1]; %s = z; 2(%s) + x %s 2z + x",
                                                term->str, term->str, round % 2 == 0 ? "=" : "<=");
        g_test_message("%s", text);
        g_autoptr(PvProblem) problem = pv_problem_parse(range, -1, NULL, NULL);
        if (problem == NULL)
            continue;

        g_auto(PvBoxes) boxes = {0};
        pv_boxes_init(&boxes, 3, PV_LANES);
        PvInterval box[3];
        PvInterval solutions[20][3];
        for (guint try = 0; try < G_N_ELEMENTS(solutions); try++)
            if (plant(chance, problem, box, solutions[boxes.count]))
                pv_boxes_append(&boxes, box);
        g_assert_cmpuint(prune(text, data, &boxes, round % 3 == 0), ==, pv_mask_first(boxes.count));
        for (guint i = 0; i < 2 * boxes.count; i++)
            g_assert_true(pv_interval_is_subset(solutions[i / 2][i % 2],
                                                pv_boxes_get_side(&boxes, i / 2, i % 2)));
        tried += boxes.count;
    }
    g_assert_cmpuint(tried, >, 300);
}

/* The gates with kernels of their own, at zeros, infinities, overflow and underflow. */
static void
test_extremes(gconstpointer data)
{
    static const char *const terms[] = {"x y",     "x/y",         "x^2 y",
                                        "x^3/y^5", "x^1023 y",    "0.1x - 3y",
                                        "x^-2 y",  "(x - y)^3 x", "1e-290x/(1e290y)"};
    if (!evaluator_is_usable(data))
        return;
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(2 * G_N_ELEMENTS(terms)); round++) {
        const char *term = terms[round % G_N_ELEMENTS(terms)];
        g_autofree char *range = g_strconcat("x, y, z in [-1, 1]; minimize ", term, NULL);
        g_autofree char *text = g_strconcat("x, y, z in [-1, 1]; z = ", term, NULL);
        g_test_message("%s", text);
        g_autoptr(PvProblem) problem = problem_parse(range);
        g_autoptr(Oracle) oracle = oracle_new(problem->graph);
        g_auto(PvBoxes) boxes = {0};
        pv_boxes_init(&boxes, 3, PV_LANES);
        double solutions[PV_LANES][2] = {0};
        while (boxes.count < PV_LANES) {
            PvInterval box[3];
            for (guint axis = 0; axis < 2; axis++) {
                box[axis] = chance_interval(chance);
                solutions[boxes.count][axis] = chance_member(chance, box[axis]);
                oracle_set(oracle, pv_problem_get_variable(problem, axis)->node,
                           solutions[boxes.count][axis]);
            }
            if (!oracle_run(oracle) || mpfr_nan_p(oracle_get(oracle, problem->terms[0].node)))
                continue;
            mpfr_srcptr value = oracle_get(oracle, problem->terms[0].node);
            box[2] = (PvInterval){nextafter(mpfr_get_d(value, MPFR_RNDD), -INFINITY),
                                  nextafter(mpfr_get_d(value, MPFR_RNDU), INFINITY)};
            pv_boxes_append(&boxes, box);
        }
        g_assert_cmpuint(prune(text, data, &boxes, round % 2 == 0), ==, pv_mask_first(PV_LANES));
        for (guint i = 0; i < 2 * PV_LANES; i++)
            g_assert_true(pv_interval_contains(pv_boxes_get_side(&boxes, i / 2, i % 2),
                                               solutions[i / 2][i % 2]));
    }
}

/* Threads deal the boxes out differently, so a box must fare the same among any neighbours. */
static void
test_neighbours(gconstpointer data)
{
    if (!evaluator_is_usable(data))
        return;
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(12); round++) {
        static const char *const waves[] = {"sin(x)", "cos(x)", "tan(x)", "cot(x)"};
        g_autoptr(GString) text = g_string_new("x, y, z in [-1, 1]; z = ");
        if (round < G_N_ELEMENTS(waves))
            g_string_append(text, waves[round]);
        else
            chance_expression(chance, 3, text);
        g_test_message("%s", text->str);
        g_autoptr(PvProblem) problem = pv_problem_parse(text->str, -1, NULL, NULL);
        if (problem == NULL)
            continue;

        /* The two have the even lanes in common. */
        PvBoxes boxes[2];
        for (guint i = 0; i < 2; i++)
            pv_boxes_init(&boxes[i], 3, PV_LANES);
        for (guint lane = 0; lane < PV_LANES; lane++) {
            const double x = g_rand_double_range(chance, -14, 14);
            const double y = g_rand_double_range(chance, -3, 3);
            const PvInterval tame[] = {{x, x + 0.01}, {y, y + 0.01}, PV_ENTIRE};
            const PvInterval wild[] = {lane % 4 == 1 ? pv_point(1e5 * x) : chance_interval(chance),
                                       chance_interval(chance), chance_interval(chance)};
            pv_boxes_append(&boxes[0], tame);
            pv_boxes_append(&boxes[1], lane % 2 == 0 ? tame : wild);
        }
        const PvMask even = 0x5555555555555555;
        PvMask left = prune(text->str, data, &boxes[0], round % 5 == 4) & even;
        g_assert_cmphex(prune(text->str, data, &boxes[1], round % 5 == 4) & even, ==, left);
        while (left != 0) {
            const guint lane = pv_mask_take(&left);
            for (guint axis = 0; axis < 3; axis++)
                g_assert_true(pv_interval_equal(pv_boxes_get_side(&boxes[0], lane, axis),
                                                pv_boxes_get_side(&boxes[1], lane, axis)));
        }
        for (guint i = 0; i < 2; i++)
            pv_boxes_clear(&boxes[i]);
    }
}

/* Each row is shallow, given those before it. Together they would overflow the stack. */
static void
test_high_chain(void)
{
    g_autoptr(GString) text = g_string_new("x, y in [1, 2]; let a0 = x");
    for (guint row = 1; row <= 4; row++) {
        g_string_append_printf(text, "; let a%u = a%u", row, row - 1);
        for (guint link = 0; link < 300; link++)
            g_string_append(text, "/y");
        g_string_append_printf(text, "; a%u <= 5", row);

        g_autoptr(PvProblem) problem = problem_parse(text->str);
        g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
        PvNetwork *network =
            pv_network_new(problem->graph, pv_problem_get_layer(problem, 0)->formula, inputs);
        g_assert_cmpint(network == NULL, ==, row == 4);
        pv_network_free(network);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    evaluators_add_test("/network/known", test_known);
    evaluators_add_test("/network/planted", test_planted);
    evaluators_add_test("/network/extremes", test_extremes);
    evaluators_add_test("/network/neighbours", test_neighbours);
    g_test_add_func("/network/high-chain", test_high_chain);
    return g_test_run();
}
