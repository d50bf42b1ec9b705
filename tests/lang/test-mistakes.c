/* What is refused, where, and in what words. */
#include <string.h>

#include "tests/lang/describe.h"

/* A row expects "LINE:COLUMN: " and then a part of the message. */
static void
check_refusals(const PvTestRow *rows, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        g_autoptr(GError) error = pv_test_refuse(rows[i].text, NULL);
        const PvPlace place = pv_text_error_get_place(error);
        g_autofree char *start = g_strdup_printf("%u:%u: ", place.line, place.column);
        if (!g_str_has_prefix(rows[i].expected, start) ||
            strstr(error->message, rows[i].expected + strlen(start)) == NULL) {
            g_test_message("%s  gives  %s%s", rows[i].text, start, error->message);
            g_test_fail();
        }
    }
}

static void
test_names(void)
{
    static const PvTestRow rows[] = {
        {"y < sni(x)", "1:5: Did you mean 'sin'?"},
        {"y < sni x", "1:5: Did you mean 'sin'?"},
        {"y < sinn(x)", "1:5: Did you mean 'sin"},
        {"s, n, i in [0, 1]; y < sni(x)", "1:24: Did you mean 'sin'?"},
        {"y < sqtr(x)", "1:5: Did you mean 'sqrt'?"},
        {"y < coss^2 x", "1:5: Did you mean 'cos"},
        {"y < foo(x)", "1:5: let foo(x)"},
        {"let dist(u) = u; y < dsit(x)", "1:22: Did you mean 'dist'?"},
        {"y < sec x", "1:5: 1/cos(x)"},
        {"y < gamma(x)", "1:5: 'gamma' is not defined"},
        {"y < sinx", "1:5: Did you mean 'sin x'?"},
        {"y < sin2x", "1:5: Did you mean 'sin 2x'?"},
        {"y < xsin(x)", "1:5: Did you mean 'x sin'?"},
        {"y < f(x)", "1:5: let f(x)"},
        {"y(x) = x^2", "1:1: 'y' is not a function"},
        {"y < ax + b", "1:5: one name or a product"},
        {"y < ab", "1:5: 'ab in [a, b]'"},
        {"a, c, ab, bc in [0, 1]; abc < 1", "1:25: one name or a product"},
        {"sum(i in 1..2: xi) < 1", "1:16: one name or a product"},
        {"x, y in [0, 5]; xy in [1, 2]", "1:17: nothing uses"},
        {"lett r = 2", "1:1: Did you mean 'let'?"},
        {"x < 1; eps = 0.1", "1:8: Start the line with 'with'"},
        {"let f(len) = len; x < len", "1:23: only inside"},
        {"let e = 2", "1:5: built-in constant"},
        {"x, sin in [0, 1]", "1:4: built-in function"},
        {"y < x for x in [0, 1]", "1:7: a statement of its own"},
        {"y < x_{1}", "1:5: 'x_1'"},
        {"y < x[1]", "1:5: x_1"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_doubts(void)
{
    static const PvTestRow rows[] = {
        {"y < 2 3", "1:7: An operator is missing"},
        {"y < 1\u2009000", "1:5: between its thousands"},
        {"y < 1\u2028x < 1", "1:6: line break"},
        {"y < x 2", "1:7: An operator is missing"},
        {"y < 1/xy", "1:7: '/(xy)'"},
        {"y < e^xy", "1:7: '^(xy)'"},
        {"y < e^2x", "1:7: '^(2x)'"},
        {"y < √2x", "1:5: where this root ends"},
        {"y < sin x (x + 1)", "1:11: brackets round the function's argument"},
        {"y < cos x e^-x", "1:11: brackets round the function's argument"},
        {"y < sin pi/2", "1:11: brackets round the function's argument"},
        {"y < sin 2*x", "1:10: brackets round the function's argument"},
        {"y < sin x/2", "1:10: brackets round the function's argument"},
        {"y < sin^-2 x", "1:8: sin(x)^-1"},
        {"y < x²^3", "1:7: Put brackets round a power"},
        {"y < |x|y|-1|", "1:9: abs(...)"},
        {"y < x+-1", "1:5: between two constants"},
        {"y = ±x", "1:5: 'or'"},
        {"y < x^{2}", "1:7: round brackets"},
        {"y < [x + 1]^2", "1:5: round brackets"},
        {"x != y != z", "1:8: 'and'"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_syntax(void)
{
    static const PvTestRow rows[] = {
        {"y < 1,5 x", "1:5: Write 1.5"},
        {"y < sin(1,5 x)", "1:9: Write 1.5"},
        {"x in [0, 2,5]", "1:10: Write 2.5"},
        {"x in [0, 1]\ny < (x + 1\n2 < y", "2:5: never closed"},
        {"y < x)", "1:6: closes nothing"},
        {"y < |x", "1:6: a closing '|'"},
        {"y <", "1:3: after '<'"},
        {"é ≤ $", "1:5: U+0024"},
        {"y < 1.2.3", "1:5: at most one point"},
        {"x^2 + y^2", "1:1: not a relation"},
        {"0.1 + 0.2", "1:1: put 'range' before it"},
        {"solve x < 1; x + 2", "1:14: as in 'x + 2 = 0'."},
        {"y < x\n+ 1", "2:1: end of that line"},
        {"(x < 1) + 1 < 2", "1:1: a number is needed"},
        {"x < 1, y < 1", "1:6: ';'"},
        {"x =< 1", "1:3: '<='"},
        {"y < x!", "1:6: factorial"},
        {"y < log(x, 2)", "1:5: ln(x)/ln(b)"},
        {"y < min(x)", "1:5: at least 2 arguments"},
        {"let f(a, b) = a; y < f(x)", "1:22: takes 2 arguments, but has 1"},
        {"let f(a, a) = a", "1:10: twice"},
        {"x in [0, 1)", "1:11: ends with ']'"},
        {"x in (0, 1)", "1:6: square brackets"},
        {"title \"open", "1:7: never closed"},
        {"title My ring", "1:7: double quotes"},
        {"y < < 1\ny < sni(x) $", "1:5: found '<'"},
        {"eigen x^2", "1:8: no arithmetic on whole matrices"},
        {"y ' = y", "1:3: A prime follows"},
        {"x < matrix(1; 2)", "1:5: A matrix cannot stand here"},
        {"x < 1\n\xff", "2:1: UTF-8"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_meaning(void)
{
    static const PvTestRow rows[] = {
        {"x in [2, 1]; x < y", "1:6: Did you mean [1, 2]?"},
        {"x in [inf, inf]", "1:6: holds no number"},
        {"x in [0, r]", "1:10: 'r' is a variable"},
        {"x in [0, 1/0]", "1:10: undefined"},
        {"x in [0, sqrt(sin pi)]", "1:10: may be undefined"},
        {"x in [0, 1e400]", "1:10: 1.79e308"},
        {"x in [0, [1, 2]]", "1:10: varies"},
        {"x in {[0, 0.1], [0.1 + 1e-30, 1]}", "1:6: too close"},
        {"integer n in [0.2, 0.8]", "1:14: no whole number"},
        {"integer n; exists n in [0, 1]: x < n", "1:19: exists integer"},
        {"x in [0, 1]\nx in [0, 2]", "2:1: on line 1"},
        {"let a = 1\nlet a = 2", "2:5: on line 1"},
        {"x in [0, 1]; let x = 2", "1:18: declared as a variable"},
        {"let a = b; let b = a; x < 1", "1:9: in terms of itself"},
        {"let f(u) = f(u); x < 1", "1:12: in terms of itself"},
        {"let r = 6 in [3, 5]; x < r", "1:9: outside its slider's range"},
        {"x < inf", "1:5: not a number"},
        {"x < 1 +- -1", "1:10: negative"},
        {"x < 1e99999", "1:5: exponent"},
        {"x < sum(k in 1..2.5: k)", "1:17: whole number"},
        {"x < sum(k in 5..1: k)", "1:14: 1..5"},
        {"1 < 2", "1:1: no variable"},
        {"x < 1; layer \"a\"", "1:14: no relation"},
        {"title \"a\"; title \"b\"", "1:18: already has a title"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_solve(void)
{
    static const PvTestRow rows[] = {
        {"solve x^2 - 2", "1:7: as in 'x^2 - 2 = 0'"},
        {"solve\nx^2 - 2", "2:1: as in 'x^2 - 2 = 0'"},
        {"x in [0, 1]; solve", "1:14: nothing to solve"},
        {"solve 1 = 2", "1:7: no variable to solve for"},
        {"solve x = 1\nsolve y = 2", "2:1: line 1 already"},
        {"x = 1 solve", "1:7: starts a statement"},
        {"solve x = 1,5", "1:11: Write 1.5"},
        {"solve x^2 = 200, x in [0, 99]", "1:18: a statement of its own"},
        {"solve x = 1\nlayer \"a\"\nx = 2", "2:7: Layers belong to pavings"},
        {"solve x = 1\nstart = 1.4", "2:1: Start the line with 'with'"},
        {"solve x = 1; with method = hc4", "1:28: are auto, bisection, newton, union-newton, kra"},
        {"solve x = y; with method = newton", "1:28: has 1 equation and 2 unknowns"},
        {"solve x = 1, x^2 = 1; with method = krawczyk", "1:37: as many equations as unknowns"},
        {"solve x = 1 or x > 2; with method = bisection", "1:37: a case of the 'or' has 0"},
        {"solve x = y, x = 1; with method = union-newton", "1:35: in one variable"},
        {"solve x != 1; with method = union-newton", "1:29: 'f in [a, b]'"},
        {"solve x = 1; with precision = 52 bits", "1:19: from 53 to 100000"},
        {"solve x = 1; with precision = 64.5 bits", "1:31: a whole number"},
        {"solve x = 1; with precision = 64", "1:31: needs a unit: bits"},
        {"solve x = 1; with precision = 3 digits", "1:19: refined in binary"},
        {"x = 1; with precision = 64 bits", "1:13: belongs to 'solve'"},
        {"solve x = y; with precision = 64 bits", "1:19: fewer equations"},
        {"x = 1; with start = 1", "1:13: Add a line 'solve'"},
        {"solve x = 1; with start = (1, 2)", "1:31: more values"},
        {"solve x = 1; with start = (t = 2)", "1:28: not a variable"},
        {"solve x = 1; with start = 11", "1:27: outside the domain"},
        {"solve x = 1; with start = 1,4", "1:27: Write 1.4"},
        {"solve x = 1; with step = 1.5", "1:26: a whole number"},
        {"solve x = 1; with compare = hc4", "1:19: two pavings"},
        {"solve x = y = z = 1; with show = solid", "1:34: as a projection"},
        {"solve x = y = z = 1; with slice = (z = 1)", "1:27: as a projection"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_tasks(void)
{
    static const PvTestRow rows[] = {
        {"minimize\nx^2", "1:1: on the same line"},
        {"maximize x <= 1", "1:10: not a relation"},
        {"minimize 1", "1:10: write 'range'"},
        {"minimize [1, 2] x", "1:10: make it a variable"},
        {"minimize x\nrange x", "2:1: Keep one of the two"},
        {"y = range x", "1:5: starts a statement"},
        {"range x; layer \"a\"; x < 1", "1:16: this problem has 'range'"},
        {"range x < 1", "1:7: only where there are no variables"},
        {"range (x, y, z)", "1:12: at most two"},
        {"range (1,5)", "1:8: Write 1.5"},
        {"range (1, 5)", "1:8: An image needs variables"},
        {"range 1; 2 < 3", "1:10: restricts nothing"},
        {"range x; x < 1; with method = slope", "1:31: auto heeds them"},
        {"range x; with steps", "1:15: records no steps"},
        {"range 1; with step = 2", "1:15: records no steps"},
        {"x in [0, 1]; y' = y; y(1) = 2y(0); y(0) in [0, 1]\nwith steps", "2:6: no steps to show"},
        {"range x; x < 1; with overlay = all", "1:22: know nothing of relations"},
        {"range x; with overlay = (slope, hornr)", "1:33: Did you mean 'horner'?"},
        {"range x; with overlay = natural, slope", "1:34: in brackets"},
        {"range x; with precision = 3 digits", "1:15: without variables"},
        {"range x; with method = basic", "1:24: a method of an optimisation"},
        {"range x; with eps = 1", "1:15: set 'tol'"},
        {"range x; with pieces = 0", "1:24: from 1 to"},
        {"range x\npieces = 4", "2:1: Start the line with 'with'"},
        {"range 1; with precision = 1 bit", "1:27: 2 to 100000 bits"},
        {"range 1; with pieces = 2", "1:15: no domain to cut"},
        {"range 1; with method = slope", "1:24: a calculation without variables"},
        {"integrate 1", "1:11: no variable to integrate over"},
        {"integrate x y", "1:13: 'x' and 'y'"},
        {"integrate x^2 dx", "1:15: Leave 'dx' out"},
        {"integer n; integrate n", "1:9: a real variable"},
        {"integrate x; x < 1", "1:14: takes no relation"},
        {"integrate x; with relax = 1", "1:19: 'minimize' or 'maximize'"},
        {"minimize x; with order = 2", "1:18: the method taylor"},
        {"minimize x y z; with show = solid", "1:29: as a projection"},
        {"integer n; solve x^2 = n; with method = union-newton", "1:41: not even an integer"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_options(void)
{
    static const PvTestRow rows[] = {
        {"with esp = 1", "1:6: Did you mean 'eps'?"},
        {"with flavour = 1", "1:6: The options are eps, method"},
        {"x < 1; with tol = 1", "1:13: set 'eps'"},
        {"with eps", "1:6: 'eps = 0.01'"},
        {"with eps = 0", "1:12: greater than 0"},
        {"with eps = 0,01", "1:12: Write 0.01"},
        {"with eps = 1\nwith eps = 2", "2:6: already set on line 1"},
        {"minimize x; with method = fast", "1:27: Use auto, basic or gradient."},
        {"with method = natrual", "1:15: Did you mean 'natural'?"},
        {"x<1; with method = newton",
         "1:20: Those of a paving are auto, natural, mean-value, hc4 and 3b."},
        {"with grid = maybe", "1:13: on or off"},
        {"with grid legend", "1:11: a comma"},
        {"with width = 12", "1:14: needs a unit: cm, mm, in, pt or px"},
        {"with width = 1 mm", "1:14: from 1 cm"},
        {"with memory = 0.1 MB", "1:15: from 1 MB"},
        {"with width = 100 cm, dpi = 1200", "1:22: 47244 by 47244 pixels"},
        {"with view = [0, 1]", "1:13: two intervals"},
        {"with view = ([0, 1], [1, 1])", "1:22: two different ends"},
        {"with view = ([0, inf], [0, 1])", "1:14: finite ends"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

static void
test_no_text(void)
{
    g_autoptr(GError) empty = pv_test_refuse(" # nothing\n;\n", NULL);
    g_assert_error(empty, PV_TEXT_ERROR, PV_TEXT_ERROR_EMPTY);

    g_autoptr(GError) error = NULL;
    g_assert_null(pv_problem_parse("x < 1\né\0", 9, NULL, &error));
    g_assert_nonnull(strstr(error->message, "NUL"));
    g_autoptr(GError) copy = g_error_copy(error);
    g_assert_cmpuint(pv_text_error_get_place(copy).line, ==, 2);
    g_assert_cmpuint(pv_text_error_get_place(copy).column, ==, 2);
}

static void
test_dynamics(void)
{
    static const PvTestRow rows[] = {
        {"y' = y; y(0) = 1", "1:1: 't in [0, 1]'"},
        {"t in [0, inf]; y' = y; y(0) = 1", "1:1: finite ends"},
        {"a, s in [0, 1]; y' = a; y(0) = 1", "1:4: could be 'a' or 's'"},
        {"t in [0, 1]; y'' = y; y(0) = 1", "1:14: y'(0) = 1"},
        {"t in [2, 3]; y' = y", "1:14: y(2) = 1"},
        {"t in [0, 1]; y' = y; y(0) = 1; y(0) = 2", "1:32: one too many"},
        {"t in [0, 1]; y' = y; y(0) = 1; y(1) = 2", "1:32: one too many"},
        {"t in [0, 1]; y' = y; y(0) = 1; y'(0) = 2", "1:32: itself determines y'"},
        {"t in [0, 1]; y' = y; y(2) = 1", "1:24: domain of 't'"},
        {"t in [0, 1]; y' = y; y(0) = 1/0", "1:22: defined and finite"},
        {"t in [0, 1]; y' = y; y(0)^2 = 1", "1:22: not linear"},
        {"t in [0, 1]; y'' = y; y(0) = 0; y(1) = 1", "1:33: y'(0) in [-10, 10]"},
        {"t in [0, 1]; y'' = y; y(0) = 0; y(0.5) = 1", "1:33: two ends"},
        {"t in [0, 1]; y'' = y; y(0) in [0, 1]; y'(0) in [0, 1]; y(1) = 1", "1:56: only uncertain"},
        {"t in [0, 1]; y'^2 = y; y(0) = 1", "1:14: not linear in y'"},
        {"t in [0, 1]; y' = y; y' = 2; y(0) = 1", "1:22: one equation for each"},
        {"t in [0, 1]; x' + y' = 1; x(0) = 0; y(0) = 0", "1:19: No equation is left"},
        {"t in [0, 1]; x' = y; x(0) = 0; y(0) = 0", "1:19: 'y' has no equation"},
        {"t in [0, 1]; y' = k y; y(0) = 1", "1:19: 'k' has no value"},
        {"t in [0, 1]; y' < y; y(0) = 1", "1:14: with '=' or 'in'"},
        {"t in [0, 1]; y' = y(t - 1); y(0) = 1", "1:19: y*(...)"},
        {"t in [0, 1]; y' = y(0); y(0) = 1", "1:14: mixes"},
        {"t, y in [0, 1]; y' = y; y(0) = 1", "1:4: has no domain"},
        {"let f(u) = u; t in [0, 1]; y' = f'(t)", "1:5: 'let' cannot"},
        {"x in [0, 1]; y'' + y'/x = 1; y(0) = 0; y'(0) = 1", "1:14: y'(0) = 0"},
        {"t in [0, 1]; dy/dt = y; y(0) = 1", "1:14: with a prime, as y'"},
        {"minimize y'", "1:10: 'minimize'"},
        {"t in [0, 1]; y(t) = integral(s in 0..1: y(s))", "1:35: '0..t'"},
        {"t in [0, 1]; y(t) = integral(s in 0..t: y)", "1:41: taken at 's'"},
        {"t in [0, 1]; y(t) = exp(integral(s in 0..t: y(s)))", "1:25: only be added"},
        {"t in [0, 1]; y(t) = integral(s in 0..t: y(s)); with method = taylor", "1:62: picard"},
    };
    check_refusals(rows, G_N_ELEMENTS(rows));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/mistakes/names", test_names);
    g_test_add_func("/lang/mistakes/doubts", test_doubts);
    g_test_add_func("/lang/mistakes/syntax", test_syntax);
    g_test_add_func("/lang/mistakes/tasks", test_tasks);
    g_test_add_func("/lang/mistakes/meaning", test_meaning);
    g_test_add_func("/lang/mistakes/options", test_options);
    g_test_add_func("/lang/mistakes/solve", test_solve);
    g_test_add_func("/lang/mistakes/no-text", test_no_text);
    g_test_add_func("/lang/mistakes/dynamics", test_dynamics);
    return g_test_run();
}
