/* The reports of `solve`, on Results made by hand. */
#include <glib/gstdio.h>

#include "core/result/findings.h"
#include "core/result/report.h"
#include "tests/support/problems.h"
#include "tests/support/scratch.h"

#define SQUARE "solve x^2 = 2"

static PvResult *
result_new(const char *text)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    PvResult *result = pv_result_new(problem);
    result->outcome = PV_OUTCOME_COMPLETE;
    result->roots = pv_roots_new(problem->variables->len);
    for (guint i = 0; i < problem->variables->len; i++)
        result->domain[i] = pv_variable_get_hull(pv_problem_get_variable(problem, i));
    return result;
}

static void
add_root(PvRoots *roots, PvRootStatus status, PvDoubt doubt, double lo, double hi)
{
    const PvInterval box[] = {{lo, hi}, {2, 2}};
    pv_roots_add(roots, (PvRoot){status, doubt, box, NULL});
}

/* The root of 2, plus `offset`, in 256 bits. */
static void
add_precise_root(PvRoots *roots, double offset)
{
    mpfi_t side;
    mpfi_init2(side, 256);
    mpfi_set_ui(side, 2);
    mpfi_sqrt(side, side);
    mpfi_add_d(side, side, offset);
    const PvInterval box = {mpfr_get_d(&side->left, MPFR_RNDD),
                            mpfr_get_d(&side->right, MPFR_RNDU)};
    pv_roots_add(roots, (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, &box, side});
    mpfi_clear(side);
}

/* Takes `text`. */
static void
assert_has(char *text, const char *wanted)
{
    if (strstr(text, wanted) == NULL)
        g_test_fail_printf("no “%s” in: %s", wanted, text);
    g_free(text);
}

static char *
dup_csv(const PvResult *result)
{
    g_autofree char *path = g_build_filename(scratch_get_folder(), "roots.csv", NULL);
    char *contents = NULL;
    g_assert_true(pv_result_save_csv(result, path, NULL, NULL));
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static void
test_counts_claim_only_what_is_proved(void)
{
    static const struct {
        const char *statuses; /* by their initials */
        PvOutcome outcome;
        const char *wanted;
    } cases[] = {
        {"", PV_OUTCOME_COMPLETE, "There is no root.\n    Only points of the domain count. Here x"},
        {"u", PV_OUTCOME_COMPLETE, "There is exactly 1 root."},
        {"uu", PV_OUTCOME_COMPLETE, "There are exactly 2 roots."},
        {"ue", PV_OUTCOME_COMPLETE, "There are at least 2 roots."},
        {"up", PV_OUTCOME_COMPLETE,
         "There is at least 1 root.\n    No root lies outside the 2 boxes"},
        {"p", PV_OUTCOME_COMPLETE, "No root is proved"},
        {"uu", PV_OUTCOME_RUNNING, "There are at least 2 roots."},
        {"", PV_OUTCOME_RUNNING, "No root is proved"},
        {"up", PV_OUTCOME_TIMEOUT, "the rest counts as possible"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = result_new(SQUARE);
        result->outcome = cases[i].outcome;
        for (guint j = 0; cases[i].statuses[j] != '\0'; j++) {
            const char initial = cases[i].statuses[j];
            add_root(result->roots,
                     initial == 'u'   ? PV_ROOT_UNIQUE
                     : initial == 'e' ? PV_ROOT_EXISTS
                                      : PV_ROOT_POSSIBLE,
                     PV_DOUBT_NONE, j, j + 0.5);
        }
        assert_has(pv_result_to_text(result), cases[i].wanted);
    }
}

static void
test_formats(void)
{
    g_autoptr(PvResult) result = result_new("solve x^2 = 2, y = 2");
    add_root(result->roots, PV_ROOT_UNIQUE, PV_DOUBT_NONE, -0.2, -0.1);
    add_root(result->roots, PV_ROOT_POSSIBLE, PV_DOUBT_UNBOUNDED, 4, INFINITY);
    assert_has(
        pv_result_to_text(result),
        "\n\nunique    x in [-0.201, -0.100], y = 2\npossible  x in [4, inf], y = 2  (could");
    assert_has(pv_result_to_json(result), "\"task\": \"solve\"");
    assert_has(pv_result_to_json(result),
               "{\"box\": [[\"-0.20000000000000002\", \"-0.10000000000000000\"], [\"2\", \"2\"]], "
               "\"status\": \"unique\"},\n"
               "    {\"box\": [[\"4\", \"inf\"], [\"2\", \"2\"]], \"status\": \"possible\", "
               "\"doubt\": \"unbounded\"}\n  ]");
    assert_has(dup_csv(result),
               "class,x_lo,x_hi,y_lo,y_hi\nunique,-0.2,-0.1,2,2\npossible,4,inf,2,2\n");
}

static void
test_every_doubt_is_explained_once(void)
{
    g_autoptr(PvResult) result = result_new(SQUARE);
    for (guint i = 0; i < 1000 * PV_N_DOUBTS; i++)
        add_root(result->roots, PV_ROOT_POSSIBLE, i % PV_N_DOUBTS, i, i + 0.5);
    g_autoptr(GPtrArray) findings = pv_result_dup_findings(result);
    g_assert_cmpuint(findings->len, ==, 3 + PV_N_DOUBTS - 1);
    for (PvDoubt doubt = PV_DOUBT_NONE + 1; doubt < PV_N_DOUBTS; doubt++) {
        const PvFinding *finding = g_ptr_array_index(findings, 1 + doubt);
        g_assert_true(g_str_has_prefix(finding->statement, "1,000 boxes "));
        g_assert_nonnull(pv_doubt_get_name(doubt));
        g_assert_nonnull(finding->explanation);
        g_assert_cmpstr(finding->explanation, ==, pv_doubt_get_explanation(doubt));
    }
}

static void
test_precise_boxes(void)
{
    const char *const digits =
        "1.414213562373095048801688724209698078569671875376948073176679737990732478462";
    g_autoptr(PvResult) result = result_new(SQUARE);
    add_precise_root(result->roots, 0);
    const PvRoot root = pv_roots_get(result->roots, 0);
    assert_has(pv_result_to_json(result), digits);
    assert_has(pv_result_to_text(result), digits);
    assert_has(pv_result_dup_full_root_text(result, root), digits);
    assert_has(pv_result_dup_root_text(result, root), "x in [1.414213562373095048…");
    assert_has(dup_csv(result), "\nunique,1.4142135623730949,1.4142135623730951\n");

    add_precise_root(result->roots, 1e-30);
    add_precise_root(result->roots, 1);
    assert_has(dup_csv(result), "\nexists,1.4142135623730949,1.4142135623730951\nexists,1."
                                "4142135623730949,1.4142135623730951\nunique,2.4");
}

static void
test_guess(void)
{
    g_autoptr(PvResult) result = result_new(SQUARE "; with start = 1");
    result->guess = pv_roots_new(1);
    assert_has(pv_result_to_text(result), "No root is proved from the guess.");
    assert_has(pv_result_to_json(result), "\"roots\": [],\n  \"guess\": null");
    add_root(result->guess, PV_ROOT_UNIQUE, PV_DOUBT_NONE, 1.25, 1.5);
    assert_has(pv_result_to_text(result), "The guess leads to a proved root: x in [1.25, 1.5].");
    assert_has(pv_result_to_json(result),
               "\"guess\": {\"box\": [[\"1.25\", \"1.5\"]], \"status\": \"unique\"}");
}

static void
test_parts(void)
{
    g_autoptr(PvResult) result = result_new("solve x y = 1; with method = bisection");
    add_root(result->roots, PV_ROOT_EXISTS, PV_DOUBT_NONE, -2, -1);
    add_root(result->roots, PV_ROOT_POSSIBLE, PV_DOUBT_NONE, 1, 2);
    assert_has(pv_result_to_text(result), "usually form a curve.");
    assert_has(pv_result_to_text(result), "lie in 2 parts.\n    1 of them is proved to hold");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/roots-report/counts-claim-only-what-is-proved",
                    test_counts_claim_only_what_is_proved);
    g_test_add_func("/roots-report/formats", test_formats);
    g_test_add_func("/roots-report/every-doubt-is-explained-once",
                    test_every_doubt_is_explained_once);
    g_test_add_func("/roots-report/precise-boxes", test_precise_boxes);
    g_test_add_func("/roots-report/guess", test_guess);
    g_test_add_func("/roots-report/parts", test_parts);
    return g_test_run();
}
