#include "tests/support/chance.h"
#include "tests/support/evaluators.h"
#include "tests/support/problems.h"

#define SQUARE "x, y in [-5, 5]; with eps = 0.02; "
#define INSIDE (1U << PV_CLASS_INSIDE)

static void
test_known_volumes(void)
{
    static const struct {
        const char *text;
        double volume, slack, domain;
    } cases[] = {
        {SQUARE "9 <= x^2 + y^2 <= 16", 7 * G_PI, 1.2, 100},
        {SQUARE "y > x; y > 2", 25.5, 0.4, 100},
        {SQUARE "|x| < 1 or |y| < 1", 36, 0.8, 100},
        {SQUARE "x^2 + y^2 >= 0", 100, 0, 100},
        {SQUARE "sin(x y) > 1", 0, 0, 100},
        {SQUARE "sqrt(x) < 2", 40, 0.4, 100},
        {SQUARE "not (sqrt(x) >= 2)", 90, 0.4, 100},
        {SQUARE "sqrt(x)^2 > -1", 50, 0.4, 100},
        {SQUARE "0 ln(x) = 0", 50, 0.4, 100},
        {SQUARE "ln(x) != 7", 50, 0.4, 100},
        {SQUARE "x^(1/3) < -1", 40, 0.4, 100},
        {SQUARE "0.1 + 0.2 = 0.3", 100, 0, 100},
        {SQUARE "1/3 < 0.33333333333333333333333333333333", 0, 0, 100},
        {SQUARE "x < 1/0", 0, 0, 100},
        {"x in [0, 1]; x < 2 + 0/(pi - pi)", 0, 1, 1},
        {"x in [-3, -1]; x^ln(e) < 0", 2, 2, 2},
        {"x in [-3, 1]; x^(pi/2) < 9", 1, 0.01, 4},
        {"integer n in [0, 5]; (-1)^n = 1", 3, 0, 6},
        {"integer n in [-2, 3]; x in [-2, 0]; x^n > 0.5", 2 + 2 - G_SQRT2 / 2 + G_SQRT2, 0.02, 12},
        {"x in [-3, 3]; with eps = 1e-12; x^2 <= 2", 2 * G_SQRT2, 2e-12, 6},
        {"x, y, z in [-2, 2]; with eps = 0.04; x^2 + y^2 + z^2 <= 1", 4 * G_PI / 3, 0.7, 64},
        {"a, b, c, d, f, g, h, i, j in [0, 1]; with eps = 0.25; a + b + c + d + f + g + h + i + j "
         "<= 1",
         1.0 / 362880, 0.003, 1},
        {"x in {[-5, -3], [4, 5]}; y in [0, 1]; with eps = 0.01; x > -4", 2, 0.02, 3},
        {"integer m, n in [-9, 9]; m^2 + n^2 <= 25", 81, 0, 361},
        {"x in [1, 1]; y in [0, 1]; y < x", 0, 0, 0},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        result_check_volume(result, cases[i].volume, cases[i].slack);
        g_assert_cmpfloat_with_epsilon(result_check_bookkeeping(result), cases[i].domain, 1e-9);
    }
}

static void
test_random_sets(gconstpointer data)
{
    const Evaluator *evaluator = data;
    if (!evaluator_is_usable(evaluator))
        return;
    g_autoptr(GRand) chance = chance_new();
    const PvMethod last_method = evaluator->strict ? PV_METHOD_MEAN_VALUE : PV_METHOD_3B;
    guint tried = 0;
    for (guint round = chance_rounds(evaluator->strict ? 40 : 200); round > 0; round--) {
        g_autoptr(GString) text = g_string_new("x in [-4, 4]; y in [-2.3, pi]; with eps = 0.5; ");
        chance_relation(chance, 3, text);
        g_string_append_printf(
            text, "; with method = %s",
            pv_method_get_name(round % 8 <= last_method ? round % 8 : PV_METHOD_AUTO));
        g_string_append(text, evaluator->strict ? "; with strict" : "");
        g_autoptr(PvProblem) problem = problem_parse(text->str);
        g_autoptr(PvResult) result =
            pv_job_run(problem, &(PvJobSettings){.threads = 1, .isa = evaluator->isa});
        g_assert_cmpfloat_with_epsilon(result_check_bookkeeping(result), 8 * (2.3 + G_PI), 1e-9);
        tried += result_check_points(result, chance);
    }
    g_assert_cmpuint(tried, >, 500);
}

static void
test_no_box_is_wider_than_eps(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x in [0, 3]; y in [-1, 0.7]; with eps = 0.01; y = sin(5x)/2");
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    while (pv_cursor_next(cursor)) {
        const PvInterval *box = pv_cursor_get_box(cursor);
        const double widest = MAX(box[0].hi - box[0].lo, box[1].hi - box[1].lo);
        if (!pv_cursor_is_leaf(cursor))
            g_assert_cmpfloat(widest, >, 0.01);
        else if (pv_cursor_get_class(cursor) != PV_CLASS_OUTSIDE)
            g_assert_cmpfloat(widest, <=, 0.01);
    }
}

static void
test_no_claim_on_a_sliver(void)
{
    /* The binary64 number 0.1 is above one tenth, and 0.3 is below three tenths. */
    g_autoptr(PvResult) result = problem_solve("x in [0.1, 0.3]; x > 0");
    g_assert_cmpuint(result_find_classes(result, (double[]){nextafter(0.1, 0)}), ==,
                     1U << PV_CLASS_UNDECIDED);
    g_assert_cmpuint(result_find_classes(result, (double[]){nextafter(0.3, 1)}), ==,
                     1U << PV_CLASS_UNDECIDED);
    g_assert_true(result_find_classes(result, (double[]){0.1}) & INSIDE);
    result_check_volume(result, 0.2, 1e-15);

    g_autoptr(PvResult) point = problem_solve("x in [0.1, 0.1]; x > 0");
    g_assert_cmpuint(pv_paving_get_count(pv_result_get_paving(point, 0), PV_CLASS_INSIDE), ==, 0);
    g_assert_nonnull(pv_paving_get_hull(pv_result_get_paving(point, 0)));
}

static void
test_contractors_leave_no_stray_slivers(void)
{
    g_autoptr(PvResult) apart =
        problem_solve("x, y in [-1.4, 1.4]; x^2 - x y + y^2 <= 1; with method = hc4, eps = 0.1");
    g_assert_cmpuint(result_find_classes(apart, (double[]){nextafter(1.4, 2), 0.01}), ==,
                     1U << PV_CLASS_OUTSIDE);

    g_autoptr(PvResult) slab =
        problem_solve("x, y in [0.1, 0.3]; x <= 0.2; with method = hc4, eps = 0.1");
    g_assert_cmpuint(result_find_classes(slab, (double[]){nextafter(0.1, 0), 0.21}), ==,
                     1U << PV_CLASS_UNDECIDED);
    g_assert_cmpuint(result_find_classes(slab, (double[]){0.11, nextafter(0.3, 1)}), ==,
                     1U << PV_CLASS_UNDECIDED);
    g_assert_cmpuint(result_find_classes(slab, (double[]){0.11, 0.21}), ==, INSIDE);
}

/* The natural form is exact on the outer boundary, and poor around the island. */
static void
test_each_boundary_gets_its_form(void)
{
    g_autoptr(PvResult) result = problem_solve(
        "p, q in [-2, 4]; let b = 2p q + 6p + 6q + 2.25; b > 0; (p + q + 2)^2 > b; p + q > -2\n"
        "with eps = 0.03");
    g_assert_cmpuint(pv_paving_get_count(pv_result_get_paving(result, 0), PV_CLASS_UNDECIDED), <,
                     850);
}

static void
test_huge_integers(void)
{
    g_autoptr(PvResult) rough = problem_solve("integer n in [2^53 - 2, 2^53 + 3]; n > 0");
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(rough, 0));
    double covered = 0;
    while (pv_cursor_next(cursor))
        covered += pv_cursor_is_leaf(cursor)
                       ? pv_cursor_get_box(cursor)->hi - pv_cursor_get_box(cursor)->lo
                       : 0;
    g_assert_cmpfloat(covered, ==, 6);
    result_check_volume(rough, 6, 5);

    g_autoptr(PvResult) split = problem_solve("integer n in [2^52, 2^52 + 64]; n - n < 9");
    result_check_volume(split, 65, 9);
}

/* The volumes of these boxes are no binary64 numbers, so the direction of rounding shows. */
static void
test_volume_rounds_outward(void)
{
    g_autoptr(PvResult) result = problem_solve("x, y in [0, 1 + 2^-30]; x + y < 9");
    const PvInterval volume = pv_paving_get_volume(pv_result_get_paving(result, 0));
    g_assert_true(pv_interval_equal(volume, (PvInterval){1 + 0x1p-29, 1 + 0x1p-29 + 0x1p-52}));
}

static void
test_hull(void)
{
    g_autoptr(PvResult) disc = problem_solve(SQUARE "(x - 1)^2 + y^2 <= 4");
    const PvInterval *hull = pv_paving_get_hull(pv_result_get_paving(disc, 0));
    g_assert_true(pv_interval_is_subset((PvInterval){-1, 3}, hull[0]) &&
                  pv_interval_is_subset(hull[0], (PvInterval){-1.02, 3.02}));
    g_assert_true(pv_interval_is_subset((PvInterval){-2, 2}, hull[1]) &&
                  pv_interval_is_subset(hull[1], (PvInterval){-2.02, 2.02}));

    g_autoptr(PvResult) nothing = problem_solve(SQUARE "x^2 + y^2 < 0");
    g_assert_null(pv_paving_get_hull(pv_result_get_paving(nothing, 0)));
}

static void
test_extreme_domains(void)
{
    static const char *const texts[] = {
        "x, y in [-1e308, 1e308]; x < y",
        "x, y in [0, 1e-320]; x < y",
        "x in [1, 1.0000000000000005]; y in [0, 2]; with eps = 1e-30; x < y",
        "x, y in [-inf, inf]; x < y",
        "x in [0, inf]; y in [-inf, -1]; with eps = 0.1; x y < -4",
        "x in [-1, 1]; with eps = 1e-320; x != 0",
        "integer n in [0, inf]; n^2 > 50",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        const PvPaving *paving = pv_result_get_paving(result, 0);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        g_assert_cmpuint(pv_paving_get_count(paving, PV_CLASS_INSIDE), >, 0);
        result_check_bookkeeping(result);
    }
}

static void
test_layers(void)
{
    g_autoptr(PvResult) result = problem_solve(SQUARE "x < 0; layer \"disc\"; x^2 + y^2 < 1");
    result_check_bookkeeping(result);
    result_check_volume(result, 50, 0.3);
    g_assert_true(pv_interval_is_subset(pv_paving_get_volume(pv_result_get_paving(result, 1)),
                                        (PvInterval){3, 3.3}));
}

/* The cursor's search of whole rows, against a walk. */
static void
test_cursor_holds(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x, y in [-3.1, 3.1]; with eps = 0.02; sin(3x) y - x y + x y > 0.5");
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    /* For each node above: the classes it claims, those seen so far, and its parts still to come.
     */
    struct {
        guint claimed, seen, parts;
    } path[64];
    guint depth = 0;

    while (pv_cursor_next(cursor)) {
        guint claimed = 0;
        for (PvClass class = 0; class < PV_N_CLASSES; ++class)
            claimed |= (guint)pv_cursor_holds(cursor, class) << class;
        if (!pv_cursor_is_leaf(cursor)) {
            path[depth].claimed = claimed;
            path[depth].seen = 0;
            path[depth++].parts = 2;
            continue;
        }
        g_assert_cmpuint(claimed, ==, 1U << pv_cursor_get_class(cursor));
        for (; depth > 0; depth--) {
            claimed = path[depth - 1].seen |= claimed;
            if (--path[depth - 1].parts > 0)
                break;
            g_assert_cmpuint(path[depth - 1].claimed, ==, claimed);
        }
    }
    g_assert_cmpuint(depth, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/paver/known-volumes", test_known_volumes);
    evaluators_add_test("/paver/random-sets", test_random_sets);
    g_test_add_func("/paver/no-box-is-wider-than-eps", test_no_box_is_wider_than_eps);
    g_test_add_func("/paver/no-claim-on-a-sliver", test_no_claim_on_a_sliver);
    g_test_add_func("/paver/no-stray-slivers", test_contractors_leave_no_stray_slivers);
    g_test_add_func("/paver/each-boundary-gets-its-form", test_each_boundary_gets_its_form);
    g_test_add_func("/paver/huge-integers", test_huge_integers);
    g_test_add_func("/paver/volume-rounds-outward", test_volume_rounds_outward);
    g_test_add_func("/paver/hull", test_hull);
    g_test_add_func("/paver/extreme-domains", test_extreme_domains);
    g_test_add_func("/paver/layers", test_layers);
    g_test_add_func("/paver/cursor-holds", test_cursor_holds);
    return g_test_run();
}
