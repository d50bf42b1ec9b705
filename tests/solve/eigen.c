#include "core/linalg/definite.h"
#include "core/linalg/rational.h"
#include "core/result/spectrum.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define DIAGONAL "eigen matrix([1,2], 0, 0; 0, [7,8], 0; 0, 0, [4,10])"
#define HESSIAN \
    "eigen matrix([16,26], [7,12], [-2,-1]; [7,12], 16, [-3,4]; [-2,-1], [-3,4], [6,12])"

static void
assert_holds(PvInterval x, long double value, double width)
{
    g_assert_true(x.lo <= value && value <= x.hi);
    g_assert_cmpfloat(pv_interval_width(x), <=, width);
}

static void
test_diagonal(void)
{
    const PvInterval sets[] = {{7, 10}, {4, 8}, {1, 2}},
                     weyl[] = {{4.5, 10.5}, {4, 10}, {-1.5, 4.5}};
    g_autoptr(PvResult) best = problem_solve(DIAGONAL);
    g_autoptr(PvResult) named = problem_solve(DIAGONAL "; with method = weyl");
    for (guint k = 0; k < 3; k++) {
        g_assert_true(pv_interval_equal(pv_result_get_spectrum(best)->sets[k].outer, sets[k]));
        g_assert_true(pv_interval_equal(pv_result_get_spectrum(best)->sets[k].inner, sets[k]));
        g_assert_true(pv_interval_equal(pv_result_get_spectrum(named)->sets[k].outer, weyl[k]));
    }
    g_assert_cmpint(pv_result_get_spectrum(best)->definite.reply, ==, PV_REPLY_YES);
    g_assert_cmpint(pv_result_get_spectrum(named)->definite.reply, ==, PV_REPLY_UNKNOWN);
}

static void
test_hessian(void)
{
    const long double middles[] = {28.363863066779092221L, 10.136136933220907779L, 7.5L};
    const long double radius = 7.1217734466922679097L;
    g_autoptr(PvResult) result = problem_solve(HESSIAN "; with method = hertz");
    g_autoptr(PvResult) middle =
        problem_solve("eigen matrix(21, 9.5, -1.5; 9.5, 16, 0.5; -1.5, 0.5, 9)");
    const PvEigenvalueSet *sets = pv_result_get_spectrum(result)->sets;
    for (guint k = 0; k < 3; k++) {
        assert_holds(pv_result_get_spectrum(middle)->sets[k].outer, middles[k], 1e-12);
        assert_holds(sets[k].weyl, middles[k] - radius, 2 * (double)radius + 1e-12);
        assert_holds(sets[k].weyl, middles[k] + radius, INFINITY);
    }
    assert_holds(sets[0].greatest, 34.494032476266895941L, 1e-12);
    assert_holds(sets[2].least, 0.61281921966765277206L, 1e-12);
    g_assert_cmpint(pv_result_get_spectrum(result)->definite.reply, ==, PV_REPLY_YES);
}

/* The least largest eigenvalue of the cycle of five is Lovász's number, at no vertex. */
static void
test_program(void)
{
    g_autoptr(PvResult) result =
        problem_solve("let t = [-3, 3]; eigen matrix(1, t, 1, 1, t; t, 1, t, 1, 1; 1, t, 1, t, 1; "
                      "1, 1, t, 1, t; t, 1, 1, t, 1)");
    assert_holds(pv_result_get_spectrum(result)->sets[0].least, sqrtl(5), 1e-7);
}

static void
test_definiteness(void)
{
    static const struct {
        const char *matrix;
        const char *replies; /* definite, semidefinite, some definite */
    } cases[] = {
        {"0", "no yes no"},
        {"[-1, 1]", "no no yes"},
        {"1, 2; 2, 1", "no no no"},
        {"0, 1e-30; 1e-30, 1", "no no no"},
        {"0.1, 0.3; 0.3, 0.9", "no yes no"},
        {"0.1, [0.2, 0.3]; [0.2, 0.3], 0.9", "no yes yes"},
        {"0.1, [0.2, 0.3 + 1e-30]; [0.2, 0.3 + 1e-30], 0.9", "no no yes"},
        {"0.1, [0.2, 0.3 - 1e-30]; [0.2, 0.3 - 1e-30], 0.9", "yes yes yes"},
        {"1, {[-3, -2], [2, 3]}; {[-3, -2], [2, 3]}, 1", "no no unknown"},
        {"[1, inf], 1; 1, 2", "yes yes yes"},
        {"[-inf, 2], 1; 1, 3", "no no yes"},
        {"1, [-inf, inf]; [-inf, inf], 1", "no no yes"},
        {"pi, pi; pi, pi", "unknown unknown unknown"},
        {"i in 1..20, j in 1..20: 1/(i + j - 1)", "yes yes yes"},
        {"i in 1..6, j in 1..6: i j / 7", "no yes no"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("eigen matrix(%s)", cases[i].matrix);
        g_autoptr(PvResult) result = problem_solve(text);
        const PvSpectrum *spectrum = pv_result_get_spectrum(result);
        g_autofree char *replies = g_strjoin(" ", pv_reply_get_name(spectrum->definite.reply),
                                             pv_reply_get_name(spectrum->semidefinite.reply),
                                             pv_reply_get_name(spectrum->some_definite), NULL);
        g_test_message("%s", text);
        g_assert_cmpstr(replies, ==, cases[i].replies);
        g_assert_cmpint(spectrum->witness != NULL, ==, spectrum->definite.reply == PV_REPLY_NO);
    }
}

static void
test_inner_sets_are_attained(void)
{
    g_autoptr(PvResult) tenths = problem_solve("eigen matrix([0.1, 0.3])");
    const PvInterval inner = pv_result_get_spectrum(tenths)->sets[0].inner;
    g_assert_true(0.1L <= inner.lo && inner.lo < 0.11 && 0.29 < inner.hi && inner.hi <= 0.3L);

    g_autoptr(PvResult) gap = problem_solve("eigen matrix({[1, 2], [5, 7]})");
    g_assert_true(
        pv_interval_equal(pv_result_get_spectrum(gap)->sets[0].inner, (PvInterval){5, 7}));
    g_assert_true(pv_interval_equal(pv_result_get_spectrum(gap)->sets[0].least, pv_point(1)));
}

enum {
    MOST_ORDER = 16
};

/* With whole ends. */
typedef struct {
    guint order;
    PvInterval cells[MOST_ORDER * MOST_ORDER];
} Sample;

static char *
pick_sample(GRand *chance, guint n, Sample *sample)
{
    const int shift = g_rand_int_range(chance, 0, 4 * (int)n),
              widest = g_rand_int_range(chance, 2, 7);
    GString *text = g_string_new("eigen matrix(");
    sample->order = n;
    for (guint i = 0; i < n; i++) {
        for (guint j = 0; j < n; j++) {
            const int lo = g_rand_int_range(chance, -4, 3) + (i == j) * shift;
            PvInterval *cell = &sample->cells[i * n + j];
            *cell = j < i ? sample->cells[j * n + i]
                          : (PvInterval){lo, lo + g_rand_int_range(chance, 0, widest)};
            g_string_append_printf(text, "%s[%d, %d]",
                                   j > 0   ? ", "
                                   : i > 0 ? "; "
                                           : "",
                                   (int)cell->lo, (int)cell->hi);
        }
    }
    return g_string_free(g_string_append_c(text, ')'), false);
}

/* The eigenvalues above a level, exactly, by Sylvester's law of inertia; -1 at a pivot of 0. */
static int
count_above(guint n, const double *matrix, double level)
{
    mpq_ptr a = pv_rationals_new(n * n + 1), spare = a + n * n;
    mpq_set_d(spare, level);
    for (guint i = 0; i < n * n; i++) {
        mpq_set_d(&a[i], matrix[i]);
        if (i % (n + 1) == 0)
            mpq_sub(&a[i], &a[i], spare);
    }
    int count = 0;
    for (guint k = 0; k < n && count >= 0; k++) {
        count = mpq_sgn(&a[k * n + k]) == 0 ? -1 : count + (mpq_sgn(&a[k * n + k]) > 0);
        for (guint i = k + 1; i < n && count >= 0; i++) {
            for (guint j = i; j < n; j++) {
                mpq_mul(spare, &a[k * n + i], &a[k * n + j]);
                mpq_div(spare, spare, &a[k * n + k]);
                mpq_sub(&a[i * n + j], &a[i * n + j], spare);
            }
        }
    }
    pv_rationals_free(a, n * n + 1);
    return count;
}

static void
check_member(GRand *chance, const Sample *sample, const PvSpectrum *spectrum, PvMembersSign sign)
{
    const guint n = sample->order, signs = g_rand_int(chance),
                kind = g_rand_int_range(chance, 0, 3);
    double member[MOST_ORDER * MOST_ORDER];
    for (guint i = 0; i < n; i++) {
        for (guint j = 0; j <= i; j++) {
            const PvInterval cell = sample->cells[i * n + j];
            const double share = kind == 2 ? g_rand_int_range(chance, 0, 5) / 4.0
                                           : (signs >> i ^ signs >> j ^ kind) & 1;
            member[i * n + j] = member[j * n + i] = cell.lo + share * pv_interval_width(cell);
        }
    }
    for (int k = 0; k < (int)n; k++) {
        g_assert_cmpint(count_above(n, member, spectrum->sets[k].outer.hi), <=, k);
        const int count = count_above(n, member, spectrum->sets[k].outer.lo);
        g_assert_true(count < 0 || count > k);
    }
    const bool is_definite = count_above(n, member, 0) == (int)n;
    g_assert_true(is_definite
                      ? spectrum->some_definite != PV_REPLY_NO && sign != PV_MEMBERS_NEGATIVE
                      : spectrum->definite.reply != PV_REPLY_YES && sign != PV_MEMBERS_DEFINITE);
}

static void
check_witness(const Sample *sample, const PvSpectrum *spectrum)
{
    const guint n = sample->order;
    double form = 0;
    for (guint i = 0; i < n * n; i++) {
        const double product = g_ascii_strtod(spectrum->witness[i / n], NULL) *
                               g_ascii_strtod(spectrum->witness[i % n], NULL);
        form += product * (product > 0 ? sample->cells[i].lo : sample->cells[i].hi);
    }
    g_assert_true(spectrum->semidefinite.reply == PV_REPLY_NO ? form < 0 : form == 0);
}

static void
test_random_members(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(60); round++) {
        Sample sample, work;
        g_autofree char *text = pick_sample(chance, 1 + round % 5, &sample);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = problem_solve(text);
        const PvSpectrum *spectrum = pv_result_get_spectrum(result);
        const PvMembersSign sign =
            pv_interval_matrix_find_sign(sample.order, sample.cells, work.cells);
        for (guint i = 0; i < 12; i++)
            check_member(chance, &sample, spectrum, sign);
        for (guint k = 0; k < sample.order; k++) {
            const PvEigenvalueSet set = spectrum->sets[k];
            g_assert_true(pv_interval_is_subset(set.inner, set.outer) &&
                          pv_interval_is_subset(set.outer, set.weyl));
            if (k == 0 || k + 1 == sample.order)
                g_assert_true(pv_spectrum_is_sharp(spectrum, set.least) &&
                              pv_spectrum_is_sharp(spectrum, set.greatest));
        }
        g_assert_true(spectrum->definite.reply != PV_REPLY_UNKNOWN &&
                      spectrum->semidefinite.reply != PV_REPLY_UNKNOWN);
        g_assert_true(sign != PV_MEMBERS_SEMIDEFINITE ||
                      spectrum->semidefinite.reply == PV_REPLY_YES);
        if (spectrum->definite.reply == PV_REPLY_NO)
            check_witness(&sample, spectrum);
    }
}

static void
test_threads_agree(void)
{
    g_autoptr(GRand) chance = chance_new();
    Sample sample;
    g_autofree char *matrix = pick_sample(chance, 15, &sample);
    g_autofree char *text = g_strconcat(matrix, "; with method = hertz", NULL);
    g_autoptr(PvResult) shared = problem_solve(text);
    g_autoptr(PvResult) alone = pv_job_run(shared->problem, &(PvJobSettings){.threads = 1});
    const PvEigenvalueSet *sets = pv_result_get_spectrum(shared)->sets;
    g_assert_cmpmem(sets, 15 * sizeof *sets, pv_result_get_spectrum(alone)->sets,
                    15 * sizeof *sets);
    g_assert_cmpfloat(pv_interval_width(sets[0].greatest), <, 1e-10);
    g_assert_cmpfloat(pv_interval_width(sets[14].least), <, 1e-10);
}

/* A chain of springs has too many vertices to try, and is large enough for LAPACK. */
static void
test_easy_case(void)
{
    g_autoptr(PvResult) result = problem_solve(
        "eigen matrix(i in 1..64, j in 1..64: [1, 2] * (1 - min(1, abs(abs(i - j) - 1))))");
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const long double top = 4 * cosl(acosl(-1) / 65);
    assert_holds(spectrum->sets[0].greatest, top, 1e-10);
    assert_holds(spectrum->sets[0].least, top / 2, 1e-10);
    assert_holds(spectrum->sets[63].least, -top, 1e-10);
    g_assert_cmpuint(spectrum->vertex_limit, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/eigen/diagonal", test_diagonal);
    g_test_add_func("/eigen/hessian", test_hessian);
    g_test_add_func("/eigen/program", test_program);
    g_test_add_func("/eigen/definiteness", test_definiteness);
    g_test_add_func("/eigen/inner-sets-are-attained", test_inner_sets_are_attained);
    g_test_add_func("/eigen/random-members", test_random_members);
    g_test_add_func("/eigen/threads-agree", test_threads_agree);
    g_test_add_func("/eigen/easy-case", test_easy_case);
    return g_test_run();
}
