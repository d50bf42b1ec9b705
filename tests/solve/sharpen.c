/* Roots beyond binary64: through the whole solver, and by pv_sharpen() alone. */
#include "core/solve/sharpen.h"

#include "core/interval/precise.h"
#include "core/solve/domain.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

static bool
holds(PvRoot root, guint axis, mpfr_srcptr value)
{
    if (root.precise != NULL)
        return mpfi_is_inside_fr(value, &root.precise[axis]) > 0;
    return mpfr_cmp_d(value, root.box[axis].lo) >= 0 && mpfr_cmp_d(value, root.box[axis].hi) <= 0;
}

/* As if binary64 had given up on the whole domain. */
static PvRoots *
sharpen_domain(const char *text)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(GPtrArray) cases =
        pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    g_autoptr(PvEquations) equations =
        pv_equations_new(problem->graph, problem->variables, g_ptr_array_index(cases, 0));
    g_autofree PvInterval *domain = g_new(PvInterval, problem->variables->len);
    pv_domain_get_hull(problem->variables, domain);
    g_autoptr(PvRoots) roots = pv_roots_new(problem->variables->len);
    pv_roots_add(roots, (PvRoot){PV_ROOT_POSSIBLE, PV_DOUBT_CONTINUUM, domain, NULL});

    const PvHunt hunt = {
        .equations = equations,
        .options = &problem->options,
        .eps = 1e-8,
        .threads = 1,
        .budget = &(PvBudget){.limit = problem->options.memory},
        .stats = &(PvStats){0},
    };
    g_autoptr(PvRoots) sharp = pv_sharpen(&hunt, roots);
    return pv_roots_dup_sorted(sharp);
}

typedef struct {
    const char *text;
    const char *statuses; /* a regular expression */
    const char *values;   /* of the first variable in each entry, or NULL */
    double width;         /* the most for that side, or 0 */
} Case;

static void
check_case(const Case *wanted, const PvRoots *roots)
{
    g_test_message("%s", wanted->text);
    g_autofree char *statuses = roots_dup_statuses(roots);
    g_autofree char *pattern = g_strdup_printf("^(%s)$", wanted->statuses);
    if (!g_regex_match_simple(pattern, statuses, 0, 0)) {
        g_test_fail_printf("the entries are '%s', not '%s'", statuses, wanted->statuses);
        return;
    }

    g_auto(GStrv) values = g_strsplit(wanted->values != NULL ? wanted->values : "", " ", -1);
    MPFR_DECL_INIT(value, 4096);
    for (guint i = 0; values[i] != NULL; i++) {
        const PvRoot root = pv_roots_get(roots, i);
        mpfr_set_str(value, values[i], 10, MPFR_RNDN);
        g_assert_true(holds(root, 0, value));
        const double width = root.precise != NULL ? exp2(pv_precise_log_width(root.precise))
                                                  : pv_interval_width(root.box[0]);
        g_assert_true(wanted->width == 0 || width <= wanted->width);
    }
}

static void
test_case(gconstpointer wanted)
{
    g_autoptr(PvResult) result = problem_solve(((const Case *)wanted)->text);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    check_case(wanted, result->roots);
}

static void
test_case_alone(gconstpointer wanted)
{
    g_autoptr(PvRoots) roots = sharpen_domain(((const Case *)wanted)->text);
    check_case(wanted, roots);
}

#define E20 "1.00000000000000000001"
#define SEVENTH "x^7 - 7x^6 + 21x^5 - 35x^4 + 35x^3 - 21x^2 + 7x - 1"

static const Case cases[] = {
    /* Underflow. */
    {"x in [-100, 100]; solve (x + sin(x)) exp(-x^2) = 0", "u", "0", 1e-15},
    {"x in [-1e6, 1e6]; solve (x - 500.5) exp(-x^2) = 0", "u", "500.5", 1e-12},
    {"x in [30, 40]; solve exp(-x^2) = 2 exp(-x^2 - x/50)", "u", NULL, 0},
    {"solve x^2 + 1e-400 = 0", "", NULL, 0},
    {"solve x^2 = 1e-800", "uu", "-1e-400 1e-400", 0},
    /* Cancellation and flat roots. */
    {"solve x^2 - 2x + 1 + 1e-400 = 0", "", NULL, 0},
    {"x in [-100, 100]; solve 1 - cos(x) + x^2/4000 = 0", "u", "0", 1e-15},
    {"solve sin(x) = x", "u", "0", 1e-15},
    {"solve (x^2 - 2)^3 = 0", "uu", NULL, 0},
    {"solve pi (x^2 - 2)^3 = 0", "ee", NULL, 0},
    {"x in [0, 2]; solve x^4 - 4x^2 + 4 = 0", "u", NULL, 0},
    {"x in [0, 2]; solve pi (x^4 - 4x^2 + 4) = 0", "p", NULL, 0},
    {"solve (x - 1)(x - " E20 ") = 0", "uu", "1 " E20, 1e-30},
    {"solve x^2 - (1 + " E20 ") x + " E20 " = 0", "uu", "1 " E20, 1e-15},
    {"solve; (x - 1)(x - " E20 ") = y - 2; y = 2", "uu", "1 " E20, 1e-30},
    {"solve; x^2 + y^2 = 1; y = 1 + 1e-30", "", NULL, 0},
    {"solve; x^2 + y^2 = 1; y = 1 - 1e-30", "uu", NULL, 0},
    {"solve; x^2 + y^2 = 1; y = 1", "e|u", "0", 1e-8},
    /* The domain, the conditions and surplus equations. */
    {"x in [0, 1.41421356237309504880168]; solve x^2 = 2", "", NULL, 0},
    {"x in [0, 1.41421356237309504880169]; solve x^2 = 2", "u", NULL, 0},
    {"x in [3, 4]; solve sin(x) = 0; x < 3.14159265358979323846264", "", NULL, 0},
    {"x in [3, 4]; solve sin(x) = 0; x < 3.14159265358979323846265", "u", NULL, 0},
    {"x in [0, 2]; solve x^2 = 2; x^3 < 2x", "p?", NULL, 0},
    {"solve x^2 = 2; x^4 = 4 + 1e-60", "", NULL, 0},
    {"x in [0, 2]; solve x^2 = 2; x^4 = 4 + 1e-2000", "p?", NULL, 0},
    {"solve sin(x) = x; forall t in [0, 1]: x + t < 2", "u", "0", 0},
    {"solve sin(x) = x; exists t in [0, 1]: x + t > 2", "", NULL, 0},
    {"integer n in [1, 2]; solve (x - n)(x - n - 1e-20) = 0", "uuuu", NULL, 0},
    /* A change of sign at a pole or a jump is no root; one at a kink is. */
    {"x in [1, 2]; solve 1/(x^2 - 2) + x - x = 0", "p?", NULL, 0},
    {"x in [1, 2]; solve x^2 - 2 + 1e-30 (2 floor(x^2 - 1) - 1) = 0", "p?", NULL, 0},
    {"x in [-1, 1]; solve x^3 + 0/x = 0", "p?", NULL, 0},
    {"x in [1, 2]; solve cbrt(x^2 - 2) = 0", "e", NULL, 0},
    {"solve abs(x - 0.1) = 1e-25", "uu", NULL, 0},
    {"solve sqrt(x - 1) = 1e-15", "u", "1.000000000000000000000000000001", 1e-15},
    /* A continuum stays whole. */
    {"x in [0, 1]; solve sin(x)^2 + cos(x)^2 = 1", "e|p", "0.999", 0},
    {"x in [-1, 1]; solve max(x, 0) = 0", "e|p", "-0.999", 0},
    /* The option. */
    {"solve x^3 = 0.001; with precision = 300 bits", "u", "0.1", 1e-89},
    {"a in [0.1, 0.1]; solve x = 3a; with precision = 300 bits", "u", "0.1", 1e-89},
    {"solve; x + y^2 = 0.19; x y = 0.03; y > 0.29; with precision = 300 bits", "u", "0.1", 1e-87},
    {"solve x^2 - 0.2x + 0.01 = 0; with precision = 512 bits, eps = 1e-50", "u", "0.1", 1e-150},
    {"solve pi (x^2 - 0.2x + 0.01) = 0; with precision = 512 bits, eps = 1e-50", "e|p", "0.1",
     1e-50},
    {"solve x^2 = 0.01; with precision = 200 bits, method = bisection", "uu", "-0.1 0.1", 1e-59},
    {"solve sin(x) = 0; x^2 < 1; with precision = 1000 bits", "u", "0", 1e-300},
};

static const Case cases_alone[] = {
    {"solve " SEVENTH " = 0", "u", "1", 1e-15},
    {"solve pi (" SEVENTH ") = 0", "u", "1", 1e-15},
    {"solve " SEVENTH " = 1e-70", "u", "1.0000000001", 1e-15},
    {"solve " SEVENTH " = 0; x > 1", "", NULL, 0},
    {"x in [0, 2]; solve (x - 1)^20 + x - x = 0", "u", "1", 1e-15},
    {"x in [0, 1]; solve x^3 (x - 1) = 0", "uu", "0 1", 1e-15},
    {"solve (3x - 1)^2 (3x - 1 - 1e-30)^2 = 0", "uu", NULL, 0},
    {"solve pi (3x - 1)^2 (3x - 1 - 1e-30)^2 = 0", "pp", NULL, 0},
    {"x in [0, 64]; solve (x - 31) sin(x + 0.5) = 0", "u{21}", NULL, 0},
    {"x in [0, 10]; solve tan(x) = 1", "upupup", NULL, 0},
    {"x in [-5, 5]; solve x + 2 floor(x) = 2.5", "p?", NULL, 0},
    {"x, y in [-31, 33]; solve; x (x - 1) = y; y (y - 2) = 0", "uuuu", "-1 0 1 2", 0},
    {"x, y in [0, 1]; solve; x = y; 2x = 2y", "p", "0.999", 0},
};

static void
test_hundred_thousand_bits(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x in [1, 2]; solve x^2 = 2; with precision = 100000 bits");
    g_assert_cmpuint(pv_roots_get_length(result->roots), ==, 1);
    const PvRoot root = pv_roots_get(result->roots, 0);
    mpfr_t value;
    mpfr_init2(value, 100100);
    mpfr_sqrt_ui(value, 2, MPFR_RNDN);
    g_assert_cmpint(root.status, ==, PV_ROOT_UNIQUE);
    g_assert_true(holds(root, 0, value));
    g_assert_cmpfloat(pv_precise_log_width(root.precise), <=, -99997);
    mpfr_clear(value);
}

/* The equation with these roots, multiplied out. An irrational term hides it from exact algebra. */
static char *
dup_polynomial(mpq_t *roots, guint degree, bool is_rational)
{
    mpq_t terms[22];
    for (guint k = 0; k <= degree + 1; k++)
        mpq_init(terms[k]);
    mpq_ptr product = terms[degree + 1];
    mpq_set_ui(terms[0], 1, 1);
    for (guint i = 0; i < degree; i++) {
        for (guint k = i + 1; k > 0; k--) {
            mpq_mul(product, terms[k - 1], roots[i]);
            mpq_sub(terms[k], terms[k], product);
        }
    }

    GString *text = g_string_new("x in [-21, 21]; solve 0 = ");
    g_string_append(text, is_rational ? "0" : "0 (pi x)");
    for (guint k = 0; k <= degree; k++) {
        g_autofree char *number = g_malloc(4096);
        gmp_snprintf(number, 4096, "%Qd", terms[k]);
        g_string_append_printf(text, " + (%s) x^%u", number, degree - k);
    }
    for (guint k = 0; k <= degree + 1; k++)
        mpq_clear(terms[k]);
    return g_string_free(text, false);
}

/* The roots ascend. Each has one narrow entry. Without exact algebra, one that is simple is proved
 * unique, and one of odd multiplicity to exist; with it, all are unique. It clears them. */
static void
check_planted(mpq_t *roots, guint degree, bool is_rational)
{
    g_autofree char *text = dup_polynomial(roots, degree, is_rational);
    g_test_message("%s", text);
    g_autoptr(PvRoots) found = sharpen_domain(text);
    MPFR_DECL_INIT(value, 4096);
    guint entry = 0;
    for (guint i = 0, count; i < degree; i += count, entry++) {
        for (count = 1; i + count < degree && mpq_equal(roots[i], roots[i + count]);)
            count++;
        g_assert_cmpuint(entry, <, pv_roots_get_length(found));
        const PvRoot root = pv_roots_get(found, entry);
        mpfr_set_q(value, roots[i], MPFR_RNDN);
        g_assert_true(holds(root, 0, value));
        g_assert_cmpint(root.status, >=, count == 1 || is_rational ? PV_ROOT_UNIQUE : count % 2);
        g_assert_true(count == 1 || pv_interval_width(root.box[0]) <= 1e-8);
    }
    g_assert_cmpuint(entry, ==, pv_roots_get_length(found));
    for (guint i = 0; i < degree; i++)
        mpq_clear(roots[i]);
}

static void
test_wilkinson(void)
{
    mpq_t roots[20];
    for (guint i = 0; i < G_N_ELEMENTS(roots); i++) {
        mpq_init(roots[i]);
        mpq_set_ui(roots[i], i + 1, 1);
    }
    check_planted(roots, G_N_ELEMENTS(roots), true);
}

static void
test_planted(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(30); round++) {
        mpq_t roots[5];
        const guint degree = g_rand_int_range(chance, 2, 6);
        for (guint i = 0; i < degree; i++) {
            mpq_init(roots[i]);
            const int kind = i == 0 ? 0 : g_rand_int_range(chance, 0, 3);
            if (kind == 0) {
                mpq_set_si(roots[i], g_rand_int_range(chance, 1, 20) - (i == 0 ? 20 : 0), 7);
            } else if (kind == 1) {
                mpq_set_ui(roots[i], 1, 1);
                mpz_ui_pow_ui(mpq_denref(roots[i]), 10, g_rand_int_range(chance, 9, 40));
            }
            mpq_canonicalize(roots[i]);
            if (i > 0)
                mpq_add(roots[i], roots[i], roots[i - 1]);
        }
        check_planted(roots, degree, round % 3 == 0);
    }
}

/* Double roots, which are searched side by side. */
static void
test_threads_leave_no_trace(void)
{
    g_autoptr(PvProblem) problem = problem_parse("x in [1, 100]; solve sin(x + 0.1) = 1");
    g_autoptr(PvResult) one = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    g_autoptr(PvResult) three = pv_job_run(problem, &(PvJobSettings){.threads = 3});
    g_assert_cmpuint(pv_roots_get_length(one->roots), ==, 16);
    g_assert_cmpuint(pv_roots_get_length(three->roots), ==, 16);
    g_assert_cmpmem(pv_roots_get_boxes(one->roots), 16 * sizeof(PvInterval),
                    pv_roots_get_boxes(three->roots), 16 * sizeof(PvInterval));
}

static void
test_bits_only_where_needed(void)
{
    g_autoptr(PvResult) result = problem_solve("solve (x + 1)^3 (x - 1)(x - " E20 ") = 0");
    g_assert_cmpuint(pv_roots_get_length(result->roots), ==, 3);
    for (guint i = 0; i < 3; i++)
        g_assert_cmpint(pv_roots_get(result->roots, i).precise != NULL, ==, i > 0);
}

static void
test_digits_double(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x in [1, 2]; solve x^2 = 2; with precision = 2000 bits, steps");
    double shared = 0;
    guint doublings = 0;
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        if (step->bits == 0)
            continue;
        g_assert_cmpuint(step->parent, >, 0);
        const double now = -pv_precise_log_width(step->precise);
        doublings += now > 1.9 * shared;
        shared = now;
    }
    g_assert_cmpuint(doublings, >=, 5);
    g_assert_cmpfloat(shared, >=, 1997);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strdup_printf("/sharpen/case/%u", i);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    for (guint i = 0; i < G_N_ELEMENTS(cases_alone); i++) {
        g_autofree char *path = g_strdup_printf("/sharpen/alone/%u", i);
        g_test_add_data_func(path, &cases_alone[i], test_case_alone);
    }
    g_test_add_func("/sharpen/hundred-thousand-bits", test_hundred_thousand_bits);
    g_test_add_func("/sharpen/wilkinson", test_wilkinson);
    g_test_add_func("/sharpen/planted", test_planted);
    g_test_add_func("/sharpen/threads-leave-no-trace", test_threads_leave_no_trace);
    g_test_add_func("/sharpen/bits-only-where-needed", test_bits_only_where_needed);
    g_test_add_func("/sharpen/digits-double", test_digits_double);
    return g_test_run();
}
