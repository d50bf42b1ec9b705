/* Interval linear systems, against values from exact enumeration of their corner systems. */
#include "core/interval/decimal.h"
#include "core/linalg/rational.h"
#include "core/result/linear-words.h"
#include "core/result/narration.h"
#include "core/result/report.h"
#include "core/solve/linear-methods.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"
#include "tests/support/scratch.h"

#define LINEAR(a, b) "let A = matrix(" a "); let b = vector(" b "); linear A x = b"
#define STAR LINEAR("[2,3], [-1,2]; [1,3], [4,6]", "[3,4], [2,4]")
#define THREE(corner)                                                           \
    LINEAR("[2,4], [0,2], [-1,1]; 1, [3,4], [-1/2,3/2]; [4,6], [3,5], " corner, \
           "[8,10], [10,12], [8,10]")
#define NARROW                                                                            \
    LINEAR("3+-0.1, 1+-0.1, 0+-0.1; 1, 3.5+-0.05, 0.5+-0.1; 5+-0.1, 4+-0.1, 9.25+-0.075", \
           "9+-0.1, 11+-0.1, 9+-0.1")
#define SINGULAR LINEAR("[3.5,4.5], [1,2]; [1,2], [-0.5,0.5]", "[1,2], [1.5,2]")
#define UNIONS LINEAR("{[-5,-3], [4,5]}, [0.5,1]; [0.5,1], {[-3,-2], [2,3]}", "[1,2], [1.5,2]")
#define WIDE_RIGHT(a) LINEAR(a, "[-4,5], [-4,5]")
#define DOMINANT(n)                                                             \
    LINEAR("i in 1.." #n ", j in 1.." #n ": 4/(1 + 9(i-j)^2) - 0.01 j +- 0.01", \
           "i in 1.." #n ": mod(i, 3) - 1 +- 0.5")

/* Fractions must be held; decimals are only near. */
static void
check_end(double found, const char *text, int side)
{
    const PvInterval wanted = read_fraction(text);
    if (strchr(text, '.') == NULL)
        g_assert_true(side < 0 ? found <= wanted.lo : found >= wanted.hi);
    if (found != wanted.lo)
        g_assert_cmpfloat_with_epsilon(found, wanted.lo, strchr(text, '.') != NULL ? 2e-9 : 1e-11);
}

/* `wanted` lists the ends of each unknown's pieces: "1 2; -inf 0 3/2 inf". */
static void
check_sides(const PvLongUnion *sides, const char *wanted)
{
    g_auto(GStrv) unions = g_strsplit(wanted, "; ", -1);
    g_assert_nonnull(sides);
    for (guint i = 0; unions[i] != NULL; i++) {
        g_auto(GStrv) ends = g_strsplit(unions[i], " ", -1);
        g_assert_cmpuint(2 * pv_long_union_get_length(&sides[i]), ==, g_strv_length(ends));
        for (gsize k = 0; k < pv_long_union_get_length(&sides[i]); k++) {
            check_end(pv_long_union_get(&sides[i], (guint)k).lo, ends[2 * k], -1);
            check_end(pv_long_union_get(&sides[i], (guint)k).hi, ends[2 * k + 1], 1);
        }
    }
}

static void
test_enclosures(void)
{
    static const struct {
        const char *text, *sides;
        bool is_sharp;
    } cases[] = {
        {STAR, "2/5 6; -4 9/10", true},
        {STAR "; with method = hull", "2/5 6; -4 9/10", true},
        {STAR "; with method = gauss", "-3/2 6; -4 3", false},
        {STAR "; with method = gauss, overlay = all", "-3/2 6; -4 3", false},
        {STAR "; with method = gauss, precondition = off", "-3/2 6; -4 3", false},
        {THREE("[8,10]"), "-2 201/20; 3/25 57/10; -101/10 -4/155", true},
        {THREE("[17/2,10]"), "-36/19 216/23; 11/54 100/19; -202/23 -4/155", true},
        {NARROW,
         "1217529/680989 1598931/667991; 1702038/667991 1996042/680989; "
         "-982400/622471 -824000/728269",
         true},
        {SINGULAR "; with method = gauss", "-inf 10/49 56/207 inf; -inf -5/23 9/7 inf", false},
        {SINGULAR, "-inf -2/5 8/17 inf; -inf -5/23 19/5 inf", true},
        {UNIONS "; with method = gauss", "-6/5 9/10; -8/5 -4/13 3/10 32/21", false},
        {UNIONS, "-6/5 12/17; -8/5 -4/13 8/23 16/13", true},
        {LINEAR("[-5,-3], [0.5,1]; [0.5,1], [-3,-2]", "[1,2], [1.5,2]"), "-6/5 -15/59; -8/5 -32/59",
         true},
        {LINEAR("[4,5], [0.5,1]; [0.5,1], [2,3]", "[1,2], [1.5,2]"), "0 21/46; 8/23 1", true},
        {LINEAR("[-5,-3], [0.5,1]; [0.5,1], [2,3]", "[1,2], [1.5,2]"), "-21/37 0; 16/31 16/13",
         true},
        {LINEAR("[4,5], [0.5,1]; [0.5,1], [-3,-2]", "[1,2], [1.5,2]"), "15/62 12/17; -38/41 -4/13",
         true},
        {WIDE_RIGHT("[3,4], [-2,1]; [0,2], [3,4]"), "-17/7 25/9; -22/7 23/7", true},
        {WIDE_RIGHT("[3,4], [-2,1]; [0,2], [3,4]") "; with solutions = tolerable", "-1 5/4; -1 5/4",
         true},
        {WIDE_RIGHT("[3,4], [-2,1]; forall [0,2], forall [3,4]"), "-7/4 2; -1 5/4", true},
        {LINEAR("[1,4]", "[2,3]") "; with solutions = controllable", "3/4 2", true},
        {LINEAR("[1,4]", "[2,3]") "; with solutions = tolerable", "", true},
        {LINEAR("pi, 0; 0, [1,2]", "[0,pi], [2,6]") "; with solutions = tolerable", "0 1; 2 3",
         true},
        {LINEAR("[1,inf]", "[2,3]"), "0 3", true},
        {LINEAR("1, 0; 0, 1; 1, 1", "[0,2], [0,2], [3,5]"), "1 2; 1 2", true},
        {LINEAR("1, 1, 0; 0, 0, [1,2]", "1, 1"), "-inf inf; -inf inf; 1/2 1", true},
        {LINEAR("0.1, 0.2; 0.2, 0.4", "1, 2"), "-inf inf; -inf inf", true},
        {LINEAR("[1,2], [-1,1]; 0, [1,2]", "0, 0"), "0 0; 0 0", true},
        /* A pivot that may be 0 must not clear its column. */
        {LINEAR("[-1,1], 0, 0; [-1,1], 1, 0; 0, 0, 2", "0, 1, 1") "; with method = gauss",
         "-inf inf; -inf inf; 1/2 1/2", false},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        const PvLinear *linear = pv_result_get_linear(result);
        g_assert_cmpint(pv_long_union_is_empty(linear->sides), ==, cases[i].sides[0] == '\0');
        check_sides(linear->sides, cases[i].sides);
        g_assert_cmpint(linear->is_sharp, ==, cases[i].is_sharp);
    }
}

static void
test_hilbert(void)
{
    g_autoptr(PvResult) result = problem_solve(
        LINEAR("i in 1..10, j in 1..10: 1/(i+j-1)", "i in 1..10: sum(j in 1..10: 1/(i+j-1))"));
    for (guint i = 0; i < 10; i++) {
        const PvLongUnion *side = &pv_result_get_linear(result)->sides[i];
        g_assert_true(pv_long_union_contains(side, 1));
        g_assert_cmpfloat(pv_sides_get_width(side, 1), <, 1e-12);
    }
}

/* Eliminates without pivoting, as the published examples do, and may go on by Krawczyk's method. */
static void
check_in_order(const char *text, const char *eliminated, const char *iterated)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(PvLinearSystem) system = pv_linear_system_new_from_problem(problem);
    PvBudget budget = {.limit = G_MAXSIZE};
    g_auto(PvLinearBench) bench = {system, &budget, 1, .keeps_row_order = true};
    PvAttempt attempt = {.encloser = PV_ENCLOSER_GAUSS};
    pv_linear_eliminate(&bench, &attempt);
    if (eliminated != NULL) {
        check_sides(attempt.sides, eliminated);
    } else {
        g_assert_cmpint(attempt.breakdown, ==, PV_BREAKDOWN_PIVOT);
        g_assert_cmpuint(attempt.index, ==, 2);
        check_end(attempt.culprit.lo, "0", -1);
        check_end(attempt.culprit.hi, "16", 1);
    }
    if (iterated != NULL) {
        attempt.is_preconditioned = true;
        pv_linear_iterate_krawczyk(&bench, &attempt);
        check_sides(attempt.sides, iterated);
    }
    pv_attempt_clear(&attempt, system->unknowns);
}

static void
test_row_order(void)
{
    check_in_order(THREE("[8,10]"), NULL, NULL);
    check_in_order(THREE("[17/2,10]"), "-142 193/2; -89/2 99; -94 34", NULL);
    check_in_order(NARROW,
                   "1.741561135 2.421043715; 2.497813456 3.02918327; -1.690588844 -1.039614856",
                   "1.752054152 2.421043715; 2.527190452 2.948365104; -1.585315584 -1.093202935");
}

/* Of Krawczyk's limit from the hull, which falls with the square of the radii. */
static void
test_distances(void)
{
    static const double distances[] = {3.825e-2, 3.714e-4, 3.705e-6};
    for (guint k = 0; k < G_N_ELEMENTS(distances); k++) {
        g_autofree char *text =
            g_strdup_printf("let r = 0.1^%u; " LINEAR(
                                "3+-r, 1+-r, 0+-r; 1, 3.5+-r/2, 0.5+-r; 5+-r, 4+-r, 9.25+-3r/4",
                                "9+-r, 11+-r, 9+-r"),
                            k + 1);
        g_autoptr(PvResult) result = problem_solve(text);
        g_autoptr(PvLinearSystem) system = pv_linear_system_new_from_problem(result->problem);
        PvBudget budget = {.limit = G_MAXSIZE};
        g_auto(PvLinearBench) bench = {system, &budget, 1, .keeps_row_order = true};
        PvAttempt attempt = {.encloser = PV_ENCLOSER_GAUSS};
        pv_linear_eliminate(&bench, &attempt);
        attempt.is_preconditioned = true;
        pv_linear_iterate_krawczyk(&bench, &attempt);

        double distance = 0;
        for (guint i = 0; i < 3; i++) {
            const PvInterval hull = pv_long_union_get_hull(&pv_result_get_linear(result)->sides[i]);
            const PvInterval limit = pv_long_union_get_hull(&attempt.sides[i]);
            distance = fmax(distance, fmax(hull.lo - limit.lo, limit.hi - hull.hi));
        }
        g_assert_cmpfloat_with_epsilon(distance, distances[k], 2e-4 * distances[k]);
        pv_attempt_clear(&attempt, 3);
    }
}

/* Three in a row have more choices than the exact set takes. */
#define ELEVEN "{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}"

static void
test_json(void)
{
    static const char *const cases[][2] = {
        {LINEAR("[1,2]", "{-2, 4}"), "\"enclosure\": [[[\"-2\", \"-1\"], [\"2\", \"4\"]]]"},
        {LINEAR("0", "1"), "\"enclosure\": [[]]"},
        {STAR, "\"is_hull\": true"},
        {STAR, "\"regular\": \"yes\""},
        {STAR, "\"volume\": [\"3.53888888888888"},
        {STAR "; with method = gauss", "\"is_hull\": false"},
        {STAR "; with precondition = both", "\"method\": \"gauss\", \"preconditioned\": true"},
        {STAR "; with precondition = both",
         "\"enclosure\": null, \"breakdown\": \"The norm of I − A"},
        {STAR "; with method = gauss, precondition", "\"preconditioned\": true"},
        {SINGULAR, "\"regular\": \"no\""},
        {SINGULAR, "\"witness\": [{\"determinant\": ["},
        {LINEAR("1; 1", "1, 1"), "\"regular\": null"},
        {LINEAR(ELEVEN ", " ELEVEN "; 1, 0; 0, 1", ELEVEN ", [0, 2], [0, 3]"),
         "\"volume\": [\"0\", \"6\"]"},
        {LINEAR("i in 1..9000, j in 1..2: mod(i + j, 2)", "i in 1..9000: [-1, 1]"),
         "\"is_hull\": true"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i][0]);
        g_autofree char *json = pv_result_to_json(result);
        if (strstr(json, cases[i][1]) == NULL)
            g_error("No '%s' in:\n%s", cases[i][1], json);
    }
}

static void
test_csv(void)
{
    g_autofree char *path = g_build_filename(scratch_get_folder(), "linear.csv", NULL);
    g_autofree char *csv = NULL;
    g_autoptr(PvResult) result =
        problem_solve(LINEAR("[1,3]", "{-3, 3}") "; with method = gauss, precondition = both");
    g_assert_true(pv_result_save_csv(result, path, NULL, NULL));
    g_assert_true(g_file_get_contents(path, &csv, NULL, NULL));
    g_assert_cmpstr(csv, ==,
                    "class,x1_lo,x1_hi\nenclosure,-3,-1\nenclosure,1,3\n"
                    "gauss,-3,-1\ngauss,1,3\ngauss-preconditioned,-3,3\n");
}

/* The budget is spent before the entries are read. */
static void
test_stopped_setup(void)
{
    g_autoptr(PvProblem) problem = problem_parse(STAR "; with solutions = tolerable");
    problem->options.memory = 1;
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    const PvLinear *linear = pv_result_get_linear(result);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_MEMORY);
    g_assert_cmpint(linear->quantified, ==, PV_QUANTIFIED_MATRIX);
    g_assert_cmpuint(linear->attempts->len, ==, 0);
    g_assert_true(pv_sides_are_entire(linear->sides, 2));
}

static char *
dup_story(const PvResult *result)
{
    g_autofree char *findings = pv_result_to_text(result);
    GString *story = g_string_new(findings);
    for (guint i = 1; result->steps != NULL && i <= pv_steps_get_count(result->steps); i++) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, i);
        g_assert_true(g_str_has_suffix(sentence, "."));
        g_string_append_printf(story, "%s\n", sentence);
    }
    return g_string_free(story, false);
}

static void
test_words(void)
{
    static const char *const cases[][2] = {
        {STAR "; with method = gauss, steps", "times [0.3333, 1.5] clears x1"},
        {STAR "; with method = gauss, steps", "divided by the pivot [1, 7.5]"},
        {STAR "; with method = krawczyk, steps", "is about 0.9565, which is below 1"},
        {THREE("[8,10]") "; with steps", "was wrong, and is flipped"},
        {NARROW "; with method = inflation, steps", "lies inside it"},
        {THREE("[17/2,10]"), "is about 1.261, which is not below 1"},
        {THREE("[8,10]"), "A is regular."},
        {THREE("[8,10]") "; with method = krawczyk", "A is regular."},
        {SINGULAR, "A holds a singular matrix."},
        {SINGULAR, "pivot 2 holds 0"},
        {UNIONS, "A is regular."},
        {LINEAR("{[-2,-1], [1,2]}", "1") "; with method = krawczyk", "A is regular."},
        {LINEAR("[0.1,1], 0.2; 0.2, 0.4", "1, 1"), "has the determinant 0"},
        {LINEAR("0.1, 0.2; 0.2, 0.4", "1, 3"), "There is no solution."},
        {LINEAR("pi, 2pi; 1, 2", "1, 3"), "left open"},
        {LINEAR("i in 1..12, j in 1..12: i + j", "i in 1..12: 1"), "infinitely many"},
        {NARROW "; with method = krawczyk, steps", "is about 0.1261, which is below 1"},
        {LINEAR("[1,2], [1,2]; [1,2], [1,2]", "[1,inf], 1"), "A holds a singular matrix."},
        {LINEAR("[2,4], [0,2], [-1,1]; 1, [3,4], [-1/2,3/2]; [4,6], [3,5], [8,10]",
                "[1,inf], 1, 1"),
         "A is regular."},
        {DOMINANT(20), "too large for the exact hull"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i][0]);
        g_autofree char *story = dup_story(result);
        if (strstr(story, cases[i][1]) == NULL)
            g_error("No '%s' in:\n%s", cases[i][1], story);
    }
}

static void
test_points(void)
{
    static const double extremes[] = {20. / 9, 4. / 9, 6, -4, 0.4, 0.9, 14. / 15, -0.2};
    g_autoptr(PvResult) result = problem_solve(STAR "; with points");
    const PvLinearPoints *points = &pv_result_get_linear(result)->points;
    check_end(pv_result_get_linear(result)->volume.lo, "637/180", -1);
    check_end(pv_result_get_linear(result)->volume.hi, "637/180", 1);
    g_assert_cmpuint(points->corners->len, ==, 128);
    g_assert_cmpuint(points->extremes->len, ==, G_N_ELEMENTS(extremes));
    for (guint i = 0; i < points->extremes->len; i++)
        g_assert_cmpfloat_with_epsilon(g_array_index(points->extremes, double, i), extremes[i],
                                       1e-12);
}

static void
test_threads_and_stops(void)
{
    g_autoptr(PvProblem) problem = problem_parse(DOMINANT(10));
    g_autoptr(PvResult) alone = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    g_autoptr(PvResult) shared = pv_job_run(problem, &(PvJobSettings){.threads = 3});
    const PvLinear *hull = pv_result_get_linear(alone);
    g_assert_true(hull->is_sharp);
    for (guint i = 0; i < 10; i++)
        g_assert_true(
            pv_long_union_equal(&hull->sides[i], &pv_result_get_linear(shared)->sides[i]));

    g_autoptr(PvProblem) large = problem_parse(DOMINANT(28) "; with method = hull");
    g_autoptr(PvResult) stopped =
        pv_job_run(large, &(PvJobSettings){.threads = 2, .timeout = 0.02});
    g_assert_cmpint(stopped->outcome, ==, PV_OUTCOME_TIMEOUT);
    g_assert_false(pv_result_get_linear(stopped)->is_sharp);
    g_assert_true(pv_sides_are_entire(pv_result_get_linear(stopped)->sides, 28));
}

#define MOST 5

/* An entry is [lo, hi] in tenths, and may have a second piece `shift` further on. */
typedef struct {
    int lo, hi, shift;
} Entry;

static char *
make_system(GRand *chance, guint order, Entry entries[MOST][MOST + 1])
{
    const int spread = 1 << g_rand_int_range(chance, 1, 6);
    GString *texts[] = {g_string_new(NULL), g_string_new(NULL)};
    for (guint i = 0; i < order; i++) {
        for (guint j = 0; j <= order; j++) {
            Entry *entry = &entries[i][j];
            const bool is_zero = g_rand_int_range(chance, 0, 6) == 0;
            entry->lo = is_zero ? 0 : g_rand_int_range(chance, -20, 20) + (i == j ? 30 : 0);
            entry->hi = entry->lo + (is_zero ? 0 : g_rand_int_range(chance, 0, spread));
            entry->shift = g_rand_int_range(chance, 0, 20) == 0 ? -70 : 0;
            g_string_append_printf(texts[j == order], "%s{[%d/10, %d/10], [%d/10, %d/10]}",
                                   j % order > 0 ? ", "
                                   : i == 0      ? ""
                                   : j == 0      ? "; "
                                                 : ", ",
                                   entry->lo, entry->hi, entry->lo + entry->shift,
                                   entry->hi + entry->shift);
        }
    }
    g_autofree char *a = g_string_free(texts[0], false);
    g_autofree char *b = g_string_free(texts[1], false);
    return g_strdup_printf(LINEAR("%s", "%s") "; with overlay = all, precondition = both", a, b);
}

/* Gauss-Jordan, which leaves the solution in the last column. False for a singular matrix. */
static bool
solve_exactly(gsize order, mpq_ptr rows)
{
    const gsize length = order + 1;
    mpq_ptr product = rows + order * length;
    for (gsize k = 0; k < order; k++) {
        mpq_ptr row = rows + k * length;
        for (gsize i = k + 1; i < order && mpq_sgn(row + k) == 0; i++)
            for (gsize j = 0; j < length; j++)
                mpq_swap(row + j, rows + i * length + j);
        if (mpq_sgn(row + k) == 0)
            return false;
        for (gsize j = order; j > k; j--) {
            mpq_div(row + j, row + j, row + k);
            for (gsize i = 0; i < order; i++) {
                mpq_mul(product, rows + i * length + k, row + j);
                if (i != k)
                    mpq_sub(rows + i * length + j, rows + i * length + j, product);
            }
        }
    }
    return true;
}

static void
check_holds(const PvLongUnion *side, mpq_srcptr value)
{
    const PvInterval around = pv_interval_from_rational(value);
    g_assert_true(pv_long_union_contains(side, around.lo));
    g_assert_true(pv_long_union_contains(side, around.hi));
}

static void
check_member(GRand *chance, const PvLinear *linear, Entry entries[MOST][MOST + 1])
{
    const gsize order = linear->unknowns;
    mpq_ptr rows = pv_rationals_new(order * (order + 1) + 1);
    for (gsize k = 0; k < order * (order + 1); k++) {
        const Entry entry = entries[k / (order + 1)][k % (order + 1)];
        const int ends[] = {entry.lo, entry.hi, g_rand_int_range(chance, entry.lo, entry.hi + 1)};
        mpq_set_si(
            rows + k,
            ends[g_rand_int_range(chance, 0, 3)] + (g_rand_boolean(chance) ? entry.shift : 0), 10);
        mpq_canonicalize(rows + k);
    }
    const bool is_regular = solve_exactly(order, rows);
    g_assert_true(is_regular || !pv_regularity_is_regular(linear->regularity));
    for (gsize i = 0; i < order && is_regular; i++) {
        mpq_srcptr x = rows + i * (order + 1) + order;
        check_holds(&linear->sides[i], x);
        check_holds(&linear->best[i], x);
        for (guint k = 0; k < linear->attempts->len; k++)
            if (pv_linear_get_attempt(linear, k)->sides != NULL)
                check_holds(&pv_linear_get_attempt(linear, k)->sides[i], x);
    }
    pv_rationals_free(rows, order * (order + 1) + 1);
}

/* Sign accord and the linear programs know nothing of each other, and a singular member must not
 * be found where regularity is proved. */
static void
check_agreement(const PvProblem *problem)
{
    g_autoptr(PvLinearSystem) system = pv_linear_system_new_from_problem(problem);
    PvBudget budget = {.limit = G_MAXSIZE};
    g_auto(PvLinearBench) bench = {system, &budget, .threads = 1};
    PvAttempt accord = {0}, orthants = {0}, formula = {.is_preconditioned = true};
    PvInterval determinants[2];
    pv_linear_accord_signs(&bench, &accord, true);
    pv_linear_bound_by_comparison(&bench, &formula);
    g_autofree PvInterval *members = pv_linear_find_singular(&bench, determinants);
    g_assert_true(members == NULL || bench.regularity == PV_REGULARITY_OPEN);

    if (accord.sides != NULL)
        pv_linear_search_orthants(&bench, &orthants, true);
    for (guint i = 0; i < system->unknowns && accord.sides != NULL; i++) {
        const PvInterval exact = pv_long_union_get_hull(&orthants.sides[i]);
        const PvInterval found = pv_long_union_get_hull(&accord.sides[i]);
        g_assert_true(pv_long_union_is_subset(&orthants.sides[i], &accord.sides[i]));
        g_assert_true(formula.sides == NULL ||
                      pv_long_union_is_subset(&orthants.sides[i], &formula.sides[i]));
        g_assert_cmpfloat_with_epsilon(pv_interval_width(found), pv_interval_width(exact),
                                       1e-7 * (1 + pv_interval_abs(exact).hi));
    }
    pv_attempt_clear(&accord, system->unknowns);
    pv_attempt_clear(&orthants, system->unknowns);
    pv_attempt_clear(&formula, system->unknowns);
}

static void
test_random_members(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(40); round++) {
        Entry entries[MOST][MOST + 1] = {0};
        g_autofree char *text = make_system(chance, 1 + round % MOST, entries);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = problem_solve(text);
        for (guint member = 0; member < 30; member++)
            check_member(chance, pv_result_get_linear(result), entries);
        check_agreement(result->problem);
    }
}

/* One polyhedron of differences, against the orthants. */
static void
test_tolerable(void)
{
    g_autoptr(PvResult) result = problem_solve(DOMINANT(5) "; with solutions = tolerable");
    g_autoptr(PvLinearSystem) system = pv_linear_system_new_from_problem(result->problem);
    g_assert_true(system->is_tolerable);
    system->is_tolerable = false;
    PvBudget budget = {.limit = G_MAXSIZE};
    PvAttempt attempt = {.encloser = PV_ENCLOSER_HULL};
    pv_linear_search_orthants(&(PvLinearBench){system, &budget, .threads = 2}, &attempt, false);
    g_assert_false(pv_long_union_is_empty(attempt.sides));
    for (guint i = 0; i < 5; i++)
        g_assert_true(
            pv_long_union_equal(&attempt.sides[i], &pv_result_get_linear(result)->sides[i]));
    pv_attempt_clear(&attempt, 5);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/linear/enclosures", test_enclosures);
    g_test_add_func("/linear/hilbert", test_hilbert);
    g_test_add_func("/linear/row-order", test_row_order);
    g_test_add_func("/linear/distances", test_distances);
    g_test_add_func("/linear/json", test_json);
    g_test_add_func("/linear/csv", test_csv);
    g_test_add_func("/linear/stopped-setup", test_stopped_setup);
    g_test_add_func("/linear/tolerable", test_tolerable);
    g_test_add_func("/linear/words", test_words);
    g_test_add_func("/linear/points", test_points);
    g_test_add_func("/linear/threads-and-stops", test_threads_and_stops);
    g_test_add_func("/linear/random-members", test_random_members);
    return g_test_run();
}
