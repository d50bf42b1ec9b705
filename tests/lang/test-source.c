/* From bytes to text. */
#include <string.h>

#include "core/lang/minibex.h"
#include "core/lang/source.h"
#include "tests/lang/describe.h"
#include "tests/support/scratch.h"

static char *
read_bytes(const char *bytes, gsize length, GError **error)
{
    g_autoptr(GInputStream) stream =
        g_memory_input_stream_new_from_data(bytes, (gssize)length, NULL);
    return pv_source_read_stream(stream, NULL, error);
}

#define BYTES(literal) literal, sizeof(literal) - 1

static void
test_encodings(void)
{
    static const struct {
        const char *bytes;
        gsize length;
        const char *text; /* NULL if it is refused on line 2 */
    } rows[] = {
        {BYTES(""), ""},
        {BYTES("\xef\xbb\xbfx\r\ny\rz\n"), "x\ny\nz\n"},
        {BYTES("\xff\xfex\0\r\0\n\0\x64\x22"), "x\n≤"},
        {BYTES("\xfe\xff\0x\xd8\x35\xdc\x66"), "x𝑦"},
        {BYTES("x\0\r\0\n\0\x64\x22y\0"), "x\n≤y"},
        {BYTES("\0x\0<\0y"), "x<y"},
        {BYTES("\xff\xfe\0\0x\0\0\0\x66\xd4\x01\0"), "x𝑦"},
        {BYTES("\xef\xbb\xbf\xef\xbb\xbfx\r\r\ny\r\rz"), "x\ny\n\nz"},
        {BYTES("\x93Gr\xf6\xdf\xe9\x94\r\n\x96x\xb2\xa0\xb1\x80"), "“Größé”\n–x²\u00a0±€"},
        {BYTES("\xef\xbb\xbfx\r\n\xe9"), NULL},
        {BYTES("é\n\xe9"), NULL},
        {BYTES("x\n# \xca\xee\xeb\xfc\xf6\xee"), NULL},
        {BYTES("x\n\0"), NULL},
        {BYTES("\xff\xfe\n\0\x35\xd8x\0"), NULL},
        {BYTES("\xff\xfe\n\0x"), NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *text = read_bytes(rows[i].bytes, rows[i].length, &error);
        g_assert_cmpstr(text, ==, rows[i].text);
        if (text == NULL)
            g_assert_cmpuint(pv_text_error_get_place(error).line, ==, 2);
    }
}

/* What the bytes ask for, with the file cells.csv beside them. */
static PvProblem *
read_problem(const char *bytes, const char *cells, GError **error)
{
    g_autofree char *path = g_build_filename(scratch_get_folder(), "cells.csv", NULL);
    g_assert_true(g_file_set_contents(path, cells, -1, NULL));
    g_autofree char *text = read_bytes(bytes, strlen(bytes), NULL);
    return pv_problem_parse_in(scratch_get_folder(), text, -1, NULL, error);
}

/* Every blank and every minus is typed in each of its ways. */
static GPtrArray *
dup_typeset(const char *plain)
{
    static const char *const blanks[] = {"\t", "\u00a0", "\u2009", "\u202f", "\u2003", " \u200b"};
    static const char *const minuses[] = {"\u2212", "\u2013", "\u2011",
                                          "\u2010", "\u2012", "\uff0d"};
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    for (gsize i = 0; i < G_N_ELEMENTS(blanks); i++) {
        GString *text = g_string_new(plain);
        g_string_replace(text, " ", blanks[i], 0);
        g_string_replace(text, "-", minuses[i], 0);
        g_ptr_array_add(texts, g_string_free(text, FALSE));
    }
    return texts;
}

static void
test_typeset_problem(void)
{
    const char *plain = "x - 25e-2 < 2 +- 1; -x < 4 +/- 1\nwith method = mean-value";
    g_autoptr(PvProblem) clean = pv_test_parse(plain);
    g_autofree char *wanted = pv_test_describe_formula(clean);
    g_autoptr(GPtrArray) texts = dup_typeset(plain);
    for (guint i = 0; i < texts->len; i++) {
        g_autoptr(PvProblem) problem = pv_test_parse(g_ptr_array_index(texts, i));
        g_autofree char *formula = pv_test_describe_formula(problem);
        g_assert_cmpstr(formula, ==, wanted);
        g_assert_cmpint(problem->options.method, ==, PV_METHOD_MEAN_VALUE);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(read_problem("x < 2 \x97 1", "", &error));
    g_assert_nonnull(strstr(error->message, "one minus sign or for two"));
}

static void
test_typeset_minibex(void)
{
    const char *plain = " variables \n x in [-25e-2, 1];\nconstraints\n x - 1 <= -x;\nend";
    g_autofree char *wanted = pv_minibex_convert(plain, NULL);
    g_autoptr(GPtrArray) texts = dup_typeset(plain);
    for (guint i = 0; i < texts->len; i++) {
        g_autoptr(PvProblem) problem = read_problem(g_ptr_array_index(texts, i), "", NULL);
        g_assert_nonnull(problem);
        g_assert_cmpstr(problem->text, ==, wanted);
    }
}

static void
test_typeset_cells(void)
{
    g_autoptr(GPtrArray) files = dup_typeset("-1e-3, \"[-2, 1000]\"\n2+-1, -4\n");
    g_ptr_array_add(files, g_strdup("\x96"
                                    "1e\x96"
                                    "3,\x93[-2,1\xa0"
                                    "000]\x94\r2 \xb1 1,\x96"
                                    "4"));
    g_ptr_array_add(files,
                    g_strdup("a;b;Remarks\n(m);[kg];\n-1e-3;[-2; 1000];checked\n2+-1;-4;\n"));
    for (guint i = 0; i < files->len; i++) {
        g_autoptr(PvProblem) problem = read_problem("linear matrix(\"cells.csv\") x = vector(1, 2)",
                                                    g_ptr_array_index(files, i), NULL);
        g_assert_nonnull(problem);
        g_autofree char *text = pv_problem_dup_standalone_text(problem);
        g_assert_cmpstr(text, ==,
                        "linear matrix(-1e-3, [-2, 1000];\n    2 +- 1, -4) x = vector(1, 2)");
    }
}

static void
test_length(void)
{
    g_autofree char *bytes = g_strnfill(PV_SOURCE_MAX_BYTES + 1, ' ');
    g_autoptr(GError) error = NULL;
    g_autofree char *text = read_bytes(bytes, PV_SOURCE_MAX_BYTES, &error);
    g_assert_no_error(error);
    g_assert_null(read_bytes(bytes, PV_SOURCE_MAX_BYTES + 1, &error));
    g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_LIMIT);
}

static void
test_missing_file(void)
{
    g_autoptr(GFile) file = g_file_new_for_path(g_test_get_filename(G_TEST_BUILT, "no.pave", NULL));
    g_autoptr(GError) error = NULL;
    g_assert_null(pv_source_read_file(file, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/source/encodings", test_encodings);
    g_test_add_func("/lang/source/typeset-problem", test_typeset_problem);
    g_test_add_func("/lang/source/typeset-minibex", test_typeset_minibex);
    g_test_add_func("/lang/source/typeset-cells", test_typeset_cells);
    g_test_add_func("/lang/source/length", test_length);
    g_test_add_func("/lang/source/missing-file", test_missing_file);
    return g_test_run();
}
