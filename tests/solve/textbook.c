#include "core/interval/box.h"
#include "tests/support/chance.h"
#include "tests/support/hunts.h"

#define MOST_FACTORS 4
#define MOST_UNKNOWNS 3

static PvMethod
get_method(gconstpointer data)
{
    return (PvMethod)GPOINTER_TO_INT(data);
}

/* Fails the test unless the points, which are all the solutions, agree with the list. */
static void
check_list(const Hunt *hunt, const double *points, guint count)
{
    const guint dimension = pv_roots_get_dimension(hunt->roots);
    g_autofree bool *is_found = g_new0(bool, count + 1);
    for (guint i = 0; i < pv_roots_get_length(hunt->roots); i++) {
        const PvRoot root = pv_roots_get(hunt->roots, i);
        guint held = 0;
        for (gsize j = 0; j < count; j++) {
            const bool holds = pv_box_contains(root.box, points + j * dimension, dimension);
            is_found[j] |= holds;
            held += holds;
        }
        if ((root.status != PV_ROOT_POSSIBLE && held == 0) ||
            (root.status == PV_ROOT_UNIQUE && held > 1))
            g_test_fail_printf("a false proof in %s", hunt->problem->text);
    }
    for (guint j = 0; j < count; j++)
        if (!is_found[j])
            g_test_fail_printf("a lost root in %s", hunt->problem->text);
}

/* Every step takes a part that an earlier one left, and none is left waiting. */
static void
check_steps(const PvSteps *steps)
{
    g_assert_cmpint(pv_steps_get(steps, 1)->action, ==, PV_ACTION_START);
    for (guint number = 1; number <= pv_steps_get_count(steps); number++) {
        const PvStep *step = pv_steps_get(steps, number);
        g_assert_true(number == 1 || step->parent > 0);
        for (guint i = 0; i < step->part_count && !pv_steps_is_cut_short(steps); i++)
            g_assert_true(step->parts[i].fate != PV_FATE_WAITING ||
                          pv_steps_find_taker(steps, number, i) > 0);
    }
}

typedef struct {
    guint count;
    int eighths[MOST_FACTORS];
    bool is_simple;
} Zeros;

/* Appends a function of `term` that is 0 just at some eighths from -2 to 2. They are binary64
 * numbers, and often lie on a cut. */
static Zeros
plant(GRand *chance, const char *term, guint most, bool may_break, GString *text)
{
    static const char *const shapes[][2] = {
        {"(", ")"},   {"sinh(", ")"}, {"atan(3 (", "))"}, {"(exp(", ") - 1)"},
        {"(", ")^2"}, {"abs(", ")"},  {"cbrt(", ")"},
    };
    Zeros zeros = {.count = g_rand_int_range(chance, 1, (gint32)most + 1), .is_simple = true};
    for (guint i = 0; i < zeros.count; i++) {
        const int shape = g_rand_int_range(chance, 0, may_break ? G_N_ELEMENTS(shapes) : 4);
        zeros.eighths[i] = (i == 0 ? -17 : zeros.eighths[i - 1]) + g_rand_int_range(chance, 1, 9);
        zeros.is_simple &= shape < 4;
        g_string_append_printf(text, "%s%s - (%d/8)%s * ", shapes[shape][0], term, zeros.eighths[i],
                               shapes[shape][1]);
    }
    g_string_append_printf(text, "(2 + sin(%s))", term);
    if (may_break) {
        static const char *const breaks[] = {"/ (%s - 1/3)", "* (sign(%s - 1/3) + 1/2)"};
        g_autoptr(GString) factor = g_string_new(breaks[g_rand_int_range(chance, 0, 2)]);
        g_string_replace(factor, "%s", term, 1);
        g_string_append(text, factor->str);
    }
    return zeros;
}

static void
test_planted_on_a_line(gconstpointer data)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = chance_rounds(30); round > 0; round--) {
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "x in [-%d, 4]; with steps = %s; solve ",
                        g_rand_int_range(chance, 3, 5), round % 3 == 0 ? "on" : "off");
        const Zeros zeros = plant(chance, "x", MOST_FACTORS, round % 2 == 0, text);
        g_string_append(text, " = 0");
        double points[MOST_FACTORS];
        for (guint i = 0; i < zeros.count; i++)
            points[i] = zeros.eighths[i] / 8.0;

        g_autoptr(Hunt) hunt = hunt_finish(text->str, get_method(data));
        check_list(hunt, points, zeros.count);
        if (hunt->hunt.steps != NULL)
            check_steps(hunt->hunt.steps);
        if (zeros.is_simple && pv_roots_count(hunt->roots, PV_ROOT_UNIQUE) != zeros.count)
            g_test_fail_printf("a simple root is not proved once in %s", text->str);
    }
}

/* Equation i pins down variable i plus the one before it. */
static guint
plant_system(GRand *chance, guint order, GString *text, double *points)
{
    static const char *const terms[] = {"x", "y + x", "z + y"};
    Zeros zeros[MOST_UNKNOWNS];
    guint count = 1;
    g_string_printf(text, "%s in [-7, 7]; solve; with eps = 1e-6", order == 2 ? "x, y" : "x, y, z");
    for (guint i = 0; i < order; i++) {
        g_string_append(text, "; 0 = ");
        zeros[i] = plant(chance, terms[i], i < 2 ? 2 : 1, false, text);
        count *= zeros[i].count;
    }
    for (guint number = 0; number < count; number++) {
        double *point = points + (gsize)number * order;
        for (guint i = 0, rest = number; i < order; rest /= zeros[i++].count)
            point[i] = zeros[i].eighths[rest % zeros[i].count] / 8.0 - (i > 0 ? point[i - 1] : 0);
    }
    return count;
}

static void
test_planted_in_space(gconstpointer data)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = chance_rounds(8); round > 0; round--) {
        g_autoptr(GString) text = g_string_new(NULL);
        double points[4 * MOST_UNKNOWNS];
        const guint count = plant_system(chance, 2 + round % 2, text, points);
        g_autoptr(Hunt) hunt = hunt_finish(text->str, get_method(data));
        check_list(hunt, points, count);
        if (get_method(data) != PV_METHOD_BISECTION &&
            pv_roots_count(hunt->roots, PV_ROOT_UNIQUE) != count)
            g_test_fail_printf("a simple root is not proved once in %s", text->str);
    }
}

static void
test_domains_and_conditions(gconstpointer data)
{
    static const struct {
        const char *text;
        guint count;
        double points[8];
    } cases[] = {
        {"x in [-inf, inf]; solve x^2 = 4", 2, {-2, 2}},
        {"x in {[-3, -1.5], [0, 0], [0.5, 0.75]}; solve x (x^2 - 4) (x + 1) = 0", 2, {-2, 0}},
        {"integer n in [1, 2]; x in [-5, 5]; solve x^2 = n^2", 4, {1, -1, 1, 1, 2, -2, 2, 2}},
        {"a in [3, 3]; x in [0, 5]; solve x^2 = a + 1", 1, {3, 2}},
        {"solve; x^2 = 4; x > 0", 1, {2}},
        {"solve x^2 = 4; with start = (x = 1)", 2, {-2, 2}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(cases[i].text, "; with steps", NULL);
        g_autoptr(Hunt) hunt = hunt_finish(text, get_method(data));
        check_list(hunt, cases[i].points, cases[i].count);
        check_steps(hunt->hunt.steps);
        g_assert_cmpuint(pv_roots_count(hunt->roots, PV_ROOT_UNIQUE), ==, cases[i].count);
        g_assert_cmpuint(pv_roots_get_length(hunt->roots), ==, cases[i].count);
    }
}

static void
test_breaks_are_no_roots(gconstpointer data)
{
    static const char *const texts[] = {
        "x in [1, 2]; solve tan(x) = 0",
        "solve 1/x = 0",
        "solve floor(x) = 1/2",
        "solve x + 0/x = 0",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(Hunt) hunt = hunt_finish(texts[i], get_method(data));
        check_list(hunt, NULL, 0);
        for (guint j = 0; j < pv_roots_get_length(hunt->roots); j++)
            g_assert_cmpint(pv_roots_get(hunt->roots, j).doubt, ==, PV_DOUBT_BROKEN);
        if (get_method(data) == PV_METHOD_UNION_NEWTON && i < 3)
            g_assert_cmpuint(hunt->stats.boxes, ==, 1);
    }
}

static const PvRoot *
find_entry(const Hunt *hunt, const double *point, PvRoot *root)
{
    for (guint i = 0; i < pv_roots_get_length(hunt->roots); i++) {
        *root = pv_roots_get(hunt->roots, i);
        if (pv_box_contains(root->box, point, pv_roots_get_dimension(hunt->roots)))
            return root;
    }
    return NULL;
}

static void
test_membership(void)
{
    g_autoptr(Hunt) hunt =
        hunt_finish("solve x^2 in {[1, 4], [9, 16]}; with steps", PV_METHOD_UNION_NEWTON);
    check_steps(hunt->hunt.steps);
    g_assert_cmpint(pv_steps_get(hunt->hunt.steps, 2)->action, ==, PV_ACTION_NEWTON);
    g_assert_true(
        pv_interval_equal(pv_steps_get(hunt->hunt.steps, 2)->target, (PvInterval){1, 16}));
    for (int i = -80; i <= 80; i++) {
        const double x = i / 16.0;
        const bool solves = (x * x >= 1 && x * x <= 4) || (x * x >= 9 && x * x <= 16);
        PvRoot root;
        g_assert_cmpint(find_entry(hunt, &x, &root) != NULL, ==, solves);
        if (solves && i % 16 != 0)
            g_assert_cmpint(root.status, ==, PV_ROOT_EXISTS);
    }
}

/* The first cut leaves the solution 0 alone in its box, beside a stretch where f is one-to-one. */
static void
test_membership_on_a_cut(void)
{
    g_autoptr(Hunt) hunt =
        hunt_finish("x in [-1, 1]; solve x - 9 max(x - 0.75, 0) in [0, 1]", PV_METHOD_UNION_NEWTON);
    for (int i = 0; i <= 13; i++) {
        PvRoot root;
        g_assert_nonnull(find_entry(hunt, &(double){i / 16.0}, &root));
    }
}

/* The line of solutions ends, and the root beyond it is still proved. */
static void
test_continuum(void)
{
    g_autoptr(Hunt) line = hunt_finish(
        "x in [-1, 3]; solve (x + |x|) (x - 2) = x - x; with eps = 1e-6", PV_METHOD_NEWTON);
    PvRoot root;
    for (int i = -16; i <= 0; i++)
        g_assert_nonnull(find_entry(line, (const double[]){i / 16.0}, &root));
    g_assert_cmpint(find_entry(line, (const double[]){-0.5}, &root)->doubt, ==, PV_DOUBT_CONTINUUM);
    g_assert_cmpint(find_entry(line, (const double[]){2}, &root)->status, ==, PV_ROOT_UNIQUE);

    g_autoptr(Hunt) plane =
        hunt_finish("x, y in [-1, 1]; solve; x = y; 2x = 2y; with eps = 1e-5", PV_METHOD_KRAWCZYK);
    g_assert_cmpuint(pv_roots_count(plane->roots, PV_ROOT_UNIQUE), ==, 0);
    g_assert_cmpint(find_entry(plane, (const double[]){0.5, 0.5}, &root)->doubt, ==,
                    PV_DOUBT_CONTINUUM);
}

static void
test_stops_with_a_true_list(void)
{
    static const gsize limits[] = {1, 200000, 1 << 30};
    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_autoptr(Hunt) hunt = hunt_new("x in [0.5, 1e6]; solve sin(pi x) = 0", PV_METHOD_NEWTON);
        hunt->budget.limit = limits[i];
        const bool is_ample = i == 2;
        g_assert_cmpint(hunt_run(hunt, is_ample ? 1 : G_MAXUINT), ==, is_ample);
        g_assert_cmpint(hunt->budget.reason, ==, is_ample ? PV_OUTCOME_RUNNING : PV_OUTCOME_MEMORY);
        PvRoot root;
        for (guint x = 1; x < 1000000; x += 1 + x / 4)
            g_assert_nonnull(find_entry(hunt, (const double[]){x}, &root));
        g_assert_cmpint(root.doubt, ==, PV_DOUBT_UNFINISHED);
    }
}

static void
add_for_each_method(const char *name, GTestDataFunc test)
{
    for (PvMethod method = PV_METHOD_BISECTION; method <= PV_METHOD_GAUSS_SEIDEL; method++) {
        g_autofree char *path =
            g_strdup_printf("/textbook/%s/%s", name, pv_method_get_name(method));
        g_test_add_data_func(path, GINT_TO_POINTER(method), test);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_method("planted-on-a-line", test_planted_on_a_line);
    add_for_each_method("planted-in-space", test_planted_in_space);
    add_for_each_method("domains-and-conditions", test_domains_and_conditions);
    add_for_each_method("breaks-are-no-roots", test_breaks_are_no_roots);
    g_test_add_func("/textbook/membership", test_membership);
    g_test_add_func("/textbook/membership-on-a-cut", test_membership_on_a_cut);
    g_test_add_func("/textbook/continuum", test_continuum);
    g_test_add_func("/textbook/stops-with-a-true-list", test_stops_with_a_true_list);
    return g_test_run();
}
