#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define HEART "x, y in [-2, 2]; (x^2+y^2-1)^3 - x^2 y^3 <= 0; with eps = 0.001"
#define HEART_AREA 3.66197273
#define EXPANDED_DISC "x, y in [0, 8]; x^2 - 8x + y^2 - 8y + 31 <= 0; with eps = 0.02"

static PvResult *
solve_by(const char *text, PvMethod method)
{
    g_autofree char *whole =
        g_strdup_printf("%s; with method = %s", text, pv_method_get_name(method));
    PvResult *result = problem_solve(whole);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    result_check_bookkeeping(result);
    return result;
}

static double
find_undecided_area(const char *text, PvMethod method, double area)
{
    g_autoptr(PvResult) result = solve_by(text, method);
    const PvInterval volume = pv_paving_get_volume(pv_result_get_paving(result, 0));
    result_check_volume(result, area, INFINITY);
    return volume.hi - volume.lo;
}

static void
test_each_is_sharper(void)
{
    const double natural = find_undecided_area(EXPANDED_DISC, PV_METHOD_NATURAL, G_PI);
    const double hc4 = find_undecided_area(EXPANDED_DISC, PV_METHOD_HC4, G_PI);
    g_assert_cmpfloat(find_undecided_area(EXPANDED_DISC, PV_METHOD_MEAN_VALUE, G_PI), <,
                      natural / 8);
    g_assert_cmpfloat(find_undecided_area(EXPANDED_DISC, PV_METHOD_AUTO, G_PI), <, natural / 8);
    g_assert_cmpfloat(hc4, <, natural / 1.5);
    g_assert_cmpfloat(find_undecided_area(EXPANDED_DISC, PV_METHOD_3B, G_PI), <, hc4 / 2);
    g_assert_cmpfloat(find_undecided_area(HEART, PV_METHOD_AUTO, HEART_AREA), <,
                      0.8 * find_undecided_area(HEART, PV_METHOD_NATURAL, HEART_AREA));
}

static void
assert_hull(const char *text, PvMethod method, const PvInterval *wanted)
{
    g_autoptr(PvResult) result = solve_by(text, method);
    const PvInterval *hull = pv_paving_get_hull(pv_result_get_paving(result, 0));
    for (guint i = 0; i < result->problem->variables->len; i++) {
        g_assert_true(pv_interval_is_subset(wanted[i], hull[i]));
        g_assert_true(
            pv_interval_is_subset(hull[i], (PvInterval){wanted[i].lo - 1e-9, wanted[i].hi + 1e-9}));
    }
}

/* With this eps nothing is split, so the hull is what the contractor leaves. */
static void
test_propagation(void)
{
    assert_hull("x in [0, 3]; y in [3, 5]; z in [2, 4]; x + y z = 7; with eps = 99", PV_METHOD_HC4,
                (PvInterval[]){{0, 1}, {3, 3.5}, {2, 7.0 / 3}});
    assert_hull("y = x/2 + 1; x = y/2 + 1; with eps = 99", PV_METHOD_HC4,
                (PvInterval[]){{2, 2}, {2, 2}});
    assert_hull("|x - 5| < 1 or |x + 2| < 1; with eps = 99", PV_METHOD_HC4,
                (PvInterval[]){{-3, 6}});
    assert_hull("integer n; 2n >= 3; n^2 < 20; with eps = 99", PV_METHOD_HC4,
                (PvInterval[]){{2, 4}});

    /* Each equation alone allows the whole box; no slice away from 0 survives both. */
    assert_hull("x + y = 0; x - y = 0; with eps = 99", PV_METHOD_HC4,
                (PvInterval[]){{-10, 10}, {-10, 10}});
    assert_hull("x + y = 0; x - y = 0; with eps = 99", PV_METHOD_3B,
                (PvInterval[]){{0, 0}, {0, 0}});
}

static void
test_contracts_from_inside(void)
{
    g_autoptr(PvResult) half =
        solve_by("x in [0, 4]; y in [0, 1]; x^2 <= 2; with eps = 99", PV_METHOD_HC4);
    result_check_volume(half, G_SQRT2, 1e-14);

    /* Where a term is undefined the comparison is false, so that part is not cut off as inside. */
    g_autoptr(PvResult) root = solve_by("x in [-4, 9]; sqrt(x) <= 2; with eps = 99", PV_METHOD_HC4);
    result_check_volume(root, 4, 4.1);
    g_assert_false(result_find_classes(root, (double[]){-1}) & 1U << PV_CLASS_INSIDE);
}

/* Boxes are closed, so a slab must stop short of the last solution. */
static void
test_slabs_leave_the_edge(void)
{
    g_autoptr(PvResult) result = solve_by("x in [0, 4]; 1 <= x < 3; with eps = 0.5", PV_METHOD_HC4);
    g_assert_false(result_find_classes(result, (double[]){1}) & 1U << PV_CLASS_OUTSIDE);
    g_assert_false(result_find_classes(result, (double[]){3}) & 1U << PV_CLASS_INSIDE);
    result_check_volume(result, 2, 1e-14);
}

/* x (1 - x) on [0, 1/2] is [0, 1/2] in the natural form, and [-1/16, 7/16] in the mean-value form.
 */
static void
test_mean_value_form_alone(void)
{
    static const struct {
        const char *relation;
        guint64 natural, mean_value;
    } cases[] = {{"<= 7/16", 0, 1}, {"< 7/16", 0, 0}, {">= 0", 1, 0}, {">= -1/16", 1, 1}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("x in [0, 1/2]; with eps = 1; x (1 - x) %s", cases[i].relation);
        g_autoptr(PvResult) natural = solve_by(text, PV_METHOD_NATURAL);
        g_autoptr(PvResult) mean_value = solve_by(text, PV_METHOD_MEAN_VALUE);
        g_assert_cmpuint(result_count(natural, PV_CLASS_INSIDE), ==, cases[i].natural);
        g_assert_cmpuint(result_count(mean_value, PV_CLASS_INSIDE), ==, cases[i].mean_value);
    }
}

/* Fine enough for whole batches to share their slopes, with a variable that repeats for nothing so
 * that `auto` has a reason to. */
static void
test_random_fine_sets(void)
{
    g_autoptr(GRand) chance = chance_new();
    guint tried = 0;
    for (guint round = chance_rounds(60); round > 0; round--) {
        g_autoptr(GString) text =
            g_string_new("x in [0.25, 0.75]; y in [-3, 3]; with eps = 0.004; y + x - x < ");
        chance_expression(chance, 3, text);
        g_autoptr(PvResult) result = solve_by(text->str, PV_METHOD_AUTO);
        for (guint i = 0; i < 3; i++)
            tried += result_check_points(result, chance);
    }
    g_assert_cmpuint(tried, >, 5000);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/methods/each-is-sharper", test_each_is_sharper);
    g_test_add_func("/methods/propagation", test_propagation);
    g_test_add_func("/methods/contracts-from-inside", test_contracts_from_inside);
    g_test_add_func("/methods/slabs-leave-the-edge", test_slabs_leave_the_edge);
    g_test_add_func("/methods/mean-value-form-alone", test_mean_value_form_alone);
    g_test_add_func("/methods/random-fine-sets", test_random_fine_sets);
    return g_test_run();
}
