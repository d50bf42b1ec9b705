/* Minibex: what a text converts to, where its mistakes are put, and its notes. */
#include <string.h>

#include "core/lang/minibex.h"
#include "tests/lang/describe.h"

#define XY "variables x; y; constraints "
#define VECTORS "variables v[2]; M[2][2]; constraints "

/* The conversion must itself be accepted, and end with what is expected. */
static void
check_endings(const PvTestRow *rows, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        g_autoptr(PvProblem) problem = pv_test_parse(rows[i].text);
        g_autofree char *ending = g_strconcat("\n", rows[i].expected, "\n", NULL);
        g_autofree char *text = g_strconcat("\n", problem->text, NULL);
        if (!g_str_has_suffix(text, ending))
            g_test_fail_printf("%s gives%s", rows[i].text, text);
    }
}

static void
test_expressions(void)
{
    static const PvTestRow rows[] = {
        {XY "x^2^3 < -y^2; end", "(x^2)^3 < -y^2"},
        {XY "1/-x*y < x^-2*3 + 1; end", "1/(-x*y) < x^(-2*3) + 1"},
        {XY "x - (y - 1) < x/(y*2) + -y; end", "x - (y - 1) < x/(y*2) + (-y)"},
        {XY "x < .5 + 2. + 1.E-3 + #3fd0000000000000; end", "x < 0.5 + 2 + 1E-3 + (1/4)"},
        {XY "x^(1/3) < y^0.5 + pow(abs(x), 0.2); end", "sqrt(x)^(2*(1/3)) < y^0.5 + abs(x)^0.2"},
        {XY "MAX(x, y, Pi) < sum(k=1:3, k*x) + sum(k=1:0, (y(k))); end",
         "max(max(x, y), pi) < 1*x + 2*x + 3*x + 0"},
        {XY "x in [0, 1]; y in [-oo, 2]; y in [3, +oo]; end", "0 <= x <= 1\ny <= 2\ny >= 3"},
        {XY "(x = [1, 2]*[3, 3]); end", "x = [1, 2]*3"},
        {XY "chi(x, 2, 3) < y; end", "(1 - max(sign(x), 0))*2 + max(sign(x), 0)*3 < y"},
        {VECTORS "v(1) < v[1] + M(1, 2) + M[1][0] + M(2)(2); end", "v1 < v2 + M1_2 + M2_1 + M2_2"},
        {VECTORS "M*v <= 2*v; end", "M1_1*v1 + M1_2*v2 <= 2*v1\nM2_1*v1 + M2_2*v2 <= 2*v2"},
        {VECTORS "v'*M(:, 2) > 0; end", "v1*M1_2 + v2*M2_2 > 0"},
        {VECTORS "(v, M)(2, 1:2) < (M'; v')(1); end", "v2 < M1_1\nM2_1 < M2_1"},
    };
    check_endings(rows, G_N_ELEMENTS(rows));
}

static void
test_blocks(void)
{
    static const PvTestRow rows[] = {
        {"VARIABLES x, v[2] in ([0, 1]; 2); minIMIZE x",
         "x in [-inf, inf]\nv1 in [0, 1]\nv2 in [2, 2]\n\nminimize x"},
        {"constants c in [1, 2]; variables x in -3*c; minimize x",
         "x in [0 - 2*3, 0 - 1*3]\n\nminimize x"},
        {"constants c in [1, 2]; variables x in [inf(c), mid(c)]; minimize x",
         "x in [1, (1 + 2)/2]\n\nminimize x"},
        {"variables e; range; v1; v[2]; minimize e + range + v1 + v(1)",
         "minimize e_1 + range_1 + v1 + v1_1"},
        {"variables n in [0, 9]; constraints integer(n); integer(n/2); end",
         "integer n in [0, 9]\n\nmod(n/2, 1) = 0"},
        {XY "for i=1:2; for j=i+1:2; x < j; end; t = y + i; t > 0; end end",
         "x < 2\nlet t = y + 1\nt > 0\nlet t_1 = y + 2\nt_1 > 0"},
        {"function f(a, b) return a*b; end variables x; minimize f(x, 2) + f(1, 2)",
         "minimize f(x, 2) + 1*2"},
        {"variables x; function g(u[2]) s = u(1) + u(2); return (s; s^2) end constraints g((x; 1)) "
         "< 0 end",
         "let s = x + 1\ns < 0\ns^2 < 0"},
        {"/* a\n b */ variables x; // c\nminimize x; // d",
         "# a\n# b\n\nx in [-inf, inf]  # c\n\nminimize x  # d"},
    };
    check_endings(rows, G_N_ELEMENTS(rows));
}

static void
test_tasks(void)
{
    static const struct {
        const char *text;
        PvTask task;
    } rows[] = {
        {XY "x = y; x + y in [1, 1]; x > 0; end", PV_TASK_SOLVE},
        {XY "x = y; end", PV_TASK_PAVE},
        {XY "x = y; x = 1; y = 1; end", PV_TASK_PAVE},
        {"variables x; minimize x; constraints x^2 = 2; end", PV_TASK_MINIMIZE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(PvProblem) problem = pv_test_parse(rows[i].text);
        g_assert_cmpint(problem->task, ==, rows[i].task);
    }
    g_assert_false(pv_text_is_minibex("variables in [0, 1]\nvariables < x"));
    g_assert_false(pv_text_is_minibex("# variables\nx < 1 // no"));
    g_assert_true(pv_text_is_minibex("Varaibles\n x;\nConstraints\n"));
}

/* The mistake is at the start of the second line. */
static void
test_mistakes(void)
{
    static const PvTestRow rows[] = {
        {XY "x <\nz; end", "'z' is not known"},
        {XY "x <\nlog(y); end", "Did you mean 'ln'?"},
        {XY "x <\ndiff(y, x); end", "'diff' is not supported"},
        {XY "x < 2\ny; end", "needs ';'"},
        {XY "x < 1;\n/* end", "never closed"},
        {XY "x < 1 +\noo; end", "Infinity is not a number"},
        {XY "x <\natan2(y); end", "takes 2 arguments"},
        {XY "x < 1; end\nx", "out of place"},
        {VECTORS "v(\n0) < 1; end", "count from 1"},
        {VECTORS "v[\n2] < 1; end", "count from 0"},
        {VECTORS "v(\nv(1)) < 1; end", "constant whole number"},
        {VECTORS "1 <\nv*v; end", "a column of 2 and a column of 2"},
        {"variables x in\n[2, 1]; minimize x", "above its upper end"},
        {"variables x;\nx;", "already declared"},
        {"variables x[2][2]\n[2];", "three dimensions"},
        {"variables x; function f(a) return\nx; end", "cannot see"},
        {"variables x; function f(a) return\nf(a); end", "'f' is not known"},
        {"variables\nx[100001];", "at most 100000"},
        {XY "for\ni=1:999999999; x < i; end end", "would grow"},
        {XY "x < sum(\ni=1:999999999, y); end", "would grow"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = pv_test_refuse(rows[i].text, NULL);
        const PvPlace place = pv_text_error_get_place(error);
        if (place.line != 2 || place.column != 1 ||
            strstr(error->message, rows[i].expected) == NULL)
            g_test_fail_printf("%s: %u:%u: %s", rows[i].text, place.line, place.column,
                               error->message);
    }
}

static void
test_nesting(void)
{
    static const char *const openings[] = {"(", "-", "sin(", "[", "for i=1:1;", "sum(i=1:1,"};
    for (gsize i = 0; i < G_N_ELEMENTS(openings); i++) {
        g_autoptr(GString) text = g_string_new(XY);
        for (guint level = 0; level < 3000; level++)
            g_string_append(text, openings[i]);
        g_autoptr(GError) error = pv_test_refuse(text->str, NULL);
        g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_LIMIT);
    }
}

/* As while typing: whatever is missing, a mistake has a place within the text. */
static void
test_gaps(void)
{
    const char *whole =
        "constants n=2; A[n][n]=((1,2);(3,4)); variables v[n] in <0,1>; function "
        "f(u[2],a) t=A*u; return (t'*u)^a; end minimize f(v,2) constraints for i=1:n; "
        "(sum(k=0:1,v[k]) in [i,oo]); integer(v(:)); end end // pavior: with eps=1";
    for (gsize at = 0; whole[at] != '\0'; at++) {
        for (gssize gap = -1; gap <= 1; gap += 2) {
            g_autoptr(GString) text = g_string_erase(g_string_new(whole), (gssize)at, gap);
            g_autoptr(GError) error = NULL;
            g_autoptr(PvProblem) problem = pv_problem_parse(text->str, -1, NULL, &error);
            g_assert_true(problem != NULL || pv_text_error_get_place(error).span.end <= text->len);
        }
    }
}

static void
assert_edited(const char *text, PvEdit edit, const char *expected)
{
    g_autofree char *edited = pv_edit_apply(&edit, text);
    g_assert_cmpstr(edited, ==, expected);
    pv_edit_clear(&edit);
}

static void
test_notes(void)
{
    const char *plain = XY "x < y; end\n";
    const char *noted = XY "x < y; end\n// pavior: with eps = 1\n";
    assert_edited(plain, pv_edit_set_option(plain, "eps", "1"), noted);
    assert_edited(noted, pv_edit_set_option(noted, "eps", NULL), plain);
    assert_edited(noted, pv_edit_set_title(noted, "T"),
                  XY "x < y; end\n// pavior: title \"T\"\n// pavior: with eps = 1\n");
    const char *scattered = "// pavior: with eps = 1\n" XY "x < y // pavior: with strict\nend";
    assert_edited(scattered, pv_edit_set_option(scattered, "eps", NULL),
                  XY "x < y \n// pavior: with strict\n\nend");

    g_autoptr(PvProblem) problem =
        pv_problem_parse(XY "x < y; end", -1, (const char *[]){"eps=1", NULL}, NULL);
    g_autofree char *standalone = pv_problem_dup_standalone_text(problem);
    g_assert_cmpstr(standalone, ==, noted);

    g_autoptr(GError) unknown = pv_test_refuse(XY "x < y; end\n// pavior: with epz = 1", NULL);
    g_assert_cmpuint(pv_text_error_get_place(unknown).column, ==, 17);
    g_autoptr(GError) relation = pv_test_refuse(XY "end\n// pavior: with eps = 1; x > 0", NULL);
    g_assert_nonnull(strstr(relation->message, "'with' or 'title'"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/minibex/expressions", test_expressions);
    g_test_add_func("/minibex/blocks", test_blocks);
    g_test_add_func("/minibex/tasks", test_tasks);
    g_test_add_func("/minibex/mistakes", test_mistakes);
    g_test_add_func("/minibex/nesting", test_nesting);
    g_test_add_func("/minibex/gaps", test_gaps);
    g_test_add_func("/minibex/notes", test_notes);
    g_test_set_nonfatal_assertions();
    return g_test_run();
}
