#include <glib/gstdio.h>
#include <string.h>

#include "core/interval/decimal.h"
#include "tests/lang/describe.h"

static char *
describe_matrix(const PvProblem *problem)
{
    const PvMatrix *matrix = problem->matrix;
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < matrix->rows * matrix->columns; i++) {
        const PvMatrixEntry *entry = &matrix->entries[i];
        const PvPiece *pieces =
            pv_matrix_get_pieces(matrix, i / matrix->columns, i % matrix->columns);
        g_string_append(text, i == 0 ? "" : i % matrix->columns == 0 ? "; " : " ");
        g_string_append(text, entry->is_forall ? "∀" : "");
        for (guint k = 0; k < entry->count; k++) {
            g_autofree char *piece = pv_interval_to_string(pieces[k].outer, 17);
            g_string_append(text, entry->is_point ? pv_decimal_round_trip(pieces[k].outer.lo).text
                                                  : piece);
        }
    }
    return g_string_free(text, FALSE);
}

static void
test_entries(void)
{
    static const PvTestRow rows[] = {
        {"let a = 2 in [1, 3]; let A = matrix(a, [1, a]; [1, 2], 1 +- a;); eigen A",
         "2 [1, 2]; [1, 2] [-1, 3]"},
        {"linear matrix(forall [0, 2], {3, [1, 2]}) x = vector(1)", "∀[0, 2] [1, 2][3, 3]"},
        {"linear matrix(-2 [1, 2] + 1, 1/[2, 4]) u = vector(1)", "[-3, -1] [0.25, 0.5]"},
        {"eigen matrix(i in 0..1, j in 0..1: i + j +- 1/2)",
         "[-0.5, 0.5] [0.5, 1.5]; [0.5, 1.5] [1.5, 2.5]"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), describe_matrix);
}

static void
check_message(const GError *error, const char *words)
{
    g_assert_nonnull(error);
    if (strstr(error->message, words) == NULL)
        g_test_fail_printf("'%s' lacks '%s'", error->message, words);
}

static void
test_mistakes(void)
{
    static const PvTestRow rows[] = {
        {"eigen matrix(1, 2; 3)", "row 2, with 1 entry"},
        {"eigen matrix(1, 2)", "square"},
        {"eigen matrix(1, 0.1; 0.1 + 1e-30, 1)", "row 2, column 1 differs"},
        {"eigen matrix(1, pi; pi + 1e-30, 1)", "row 2, column 1 differs"},
        {"eigen matrix(1, (pi + 1e20) - 1e20; 100, 1)", "row 2, column 1 differs"},
        {"eigen matrix(1, [0, pi]; [0, pi + 1e-30], 1)", "row 2, column 1 differs"},
        {"eigen matrix([1, 2] [3, 4])", "Put ','"},
        {"eigen matrix(i in 1..2, j in 1..i: 1)", "one fixed number"},
        {"eigen matrix(i in 1..9999, j in 1..9999: 1)", "at most"},
        {"let f(u) = u - u; eigen matrix(f([1, 2]))", "twice"},
        {"linear matrix(1; 2) x = vector(1)", "has 2 rows"},
        {"let A = matrix(1); range 2A", "'A' is a matrix"},
        {"eigen matrix(1); with solutions = tolerable", "of 'linear'"},
        {"linear matrix(1) x = vector(1); with overlay = weyl", "a method of 'eigen'"},
        {"eigen matrix(1); with overlay = weyl", "no other to add"},
        {"eigen matrix(1); with points", "belongs to 'linear'"},
        {"eigen matrix(1); with steps", "no steps"},
        {"eigen matrix(1); with precondition", "belongs to the method"},
        {"solve x = 1; with precondition = both", "Use on or off"},
        {"x in {[0, 1], [2, 3]}; convex x^2", "convex domain"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = pv_test_refuse(rows[i].text, NULL);
        check_message(error, rows[i].expected);
    }
}

static void
test_large_generator(void)
{
    g_autoptr(PvProblem) problem =
        pv_test_parse("eigen matrix(i in 1..400, j in 1..400: (i - j)^2 +- 1/2)");
    g_assert_true(
        pv_interval_contains(pv_matrix_get_hull(problem->matrix, 399, 7), 392 * 392 + 0.5));
    g_assert_cmpfloat_with_epsilon(pv_matrix_get_hull(problem->matrix, 399, 7).lo, 392 * 392 - 0.5,
                                   1e-9);
}

/* The file is gone by the time it returns. */
static PvProblem *
parse_file(const char *contents, GError **error)
{
    g_autofree char *folder = g_dir_make_tmp("pavior-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "A.csv", NULL);
    g_assert_true(
        g_file_set_contents_full(path, contents, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    PvProblem *problem =
        pv_problem_parse_in(folder, "linear matrix(\"A.csv\") x = vector(1, 2)", -1, NULL, error);
    g_remove(path);
    g_rmdir(folder);
    return problem;
}

static void
test_files(void)
{
    static const char *const files[] = {
        "1.5,\"[1, 2]\"\n-1/4,1000\n",
        "\xef\xbb\xbfTitle, long\r\na;b\r\n\r\n1,5;1,5 ± 0,5\r\n-0,25;1.000\r\n;\r\n",
        "\tx\ty\nfirst\t1.5\t{[1,2]}\nsecond\t-2.5E-1\t1\u00a0000",
        ",0,1\n0,1.5,[1,2]\n1,-.25,\"1,000.0\"\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PvProblem) problem = parse_file(files[i], &error);
        g_assert_no_error(error);
        g_autofree char *standalone = pv_problem_dup_standalone_text(problem);
        g_autoptr(PvProblem) reopened = pv_test_parse(standalone);
        g_autofree char *read = describe_matrix(problem);
        g_autofree char *carried = describe_matrix(reopened);
        g_assert_cmpstr(read, ==, "1.5 [1, 2]; -0.25 1000");
        g_assert_cmpstr(carried, ==, read);
    }
}

static void
test_bad_files(void)
{
    static const PvTestRow rows[] = {
        {"1,2\n3\n", "A.csv, row 2, column 2: This cell is empty"},
        {"1,2\n\n3,x4\n", "row 3, column 2: 'x4' is no number"},
        {"1.234;2\n3;4\n", "thousands"},
        {"1.5;2\n3,5;4\n", "mixes"},
        {"\"[2, 1]\"\n1\n", "lower end"},
        {"a,b,c\n1,2,\n3,4,\n", "row 2, column 3"},
        {"a,b\n", "no numbers"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse_file(rows[i].text, &error));
        check_message(error, rows[i].expected);
    }
}

/* The language would refuse these cells, so a figure that held them would not open. */
static void
test_long_numbers(void)
{
    static const char *const files[] = {"0/1e-9994\n1\n", "1e9999/1e9998\n1\n", "1e-9991+-0\n1\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PvProblem) problem = parse_file(files[i], &error);
        g_assert_no_error(error);
        g_autofree char *text = pv_problem_dup_standalone_text(problem);
        g_assert_nonnull(strstr(text, "A.csv"));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/matrices/entries", test_entries);
    g_test_add_func("/matrices/mistakes", test_mistakes);
    g_test_add_func("/matrices/large-generator", test_large_generator);
    g_test_add_func("/matrices/files", test_files);
    g_test_add_func("/matrices/bad-files", test_bad_files);
    g_test_add_func("/matrices/long-numbers", test_long_numbers);
    return g_test_run();
}
