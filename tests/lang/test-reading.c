/* How texts are read. */
#include "tests/lang/describe.h"

static void
test_operators(void)
{
    static const PvTestRow rows[] = {
        {"x - y - z < x / y / z", "((x-y)-z) < ((x/y)/z)"},
        {"-x^2 < 2^-x", "(-sqr(x)) < (2 pow (-x))"},
        {"x^-2 < x^y^z", "(x^-2) < (x pow (y pow z))"},
        {"1/2x < x**3", "(1/2*x) < (x^3)"},
        {"x^2.0 < x^(1/3)", "sqr(x) < cbrt(x)"},
        {"2(x+1) < (x-1)(x+1)", "(2*(x+1)) < ((x-1)*(x+1))"},
        {"x(x+1) < x y", "(x*(x+1)) < (x*y)"},
        {"x^2y < x*-y", "(sqr(x)*y) < (x*(-y))"},
        {"2e^x < 2e-3", "(2*exp(x)) < 1/500"},
        {"2e - 3 < 2exp(x)", "((2*exp(1))-3) < (2*exp(x))"},
        {"e^-x^2 < +x", "exp((-sqr(x))) < x"},
        {".5x < 0.1 + 0.2 + 1. + 1E1", "(1/2*x) < 113/10"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_functions(void)
{
    static const PvTestRow rows[] = {
        {"sin x cos y < sin 2x", "(sin(x)*cos(y)) < sin((2*x))"},
        {"sin x/x < sin x^2", "(sin(x)/x) < sin(sqr(x))"},
        {"sin^2(x) < sin(x)^2", "sqr(sin(x)) < sqr(sin(x))"},
        {"sin x / 2 < ln|x|/2", "(sin(x)/2) < (ln(abs(x))/2)"},
        {"sin x*cos x < ln x/ln y", "(sin(x)*cos(x)) < (ln(x)/ln(y))"},
        {"sin^2 x < cos²x", "sqr(sin(x)) < sqr(cos(x))"},
        {"sin^-1 x < tanh⁻¹(x)", "asin(x) < atanh(x)"},
        {"sin 2(x+1) < sin -x", "sin((2*(x+1))) < sin((-x))"},
        {"SIN(x) < ArcTan x", "sin(x) < atan(x)"},
        {"log x < ln ln |x|", "ln(x) < ln(ln(abs(x)))"},
        {"min(x, y, z) < atan2(y, x)", "min(min(x,y),z) < atan2(y,x)"},
        {"max(1,5) < sin(x)y", "5 < (sin(x)*y)"},
        {"√x y < 2√(x+1)", "(sqrt(x)*y) < (2*sqrt((x+1)))"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_bars(void)
{
    static const PvTestRow rows[] = {
        {"||x|-1| < |x||y|", "abs((abs(x)-1)) < (abs(x)*abs(y))"},
        {"|x-|y|| < |x|y|z|", "abs((x-abs(y))) < ((abs(x)*y)*abs(z))"},
        {"|2|x|-1| < |x-2|y||", "abs(((2*abs(x))-1)) < abs((x-(2*abs(y))))"},
        {"y < 2||x|-1|", "y < (2*abs((abs(x)-1)))"},
        {"|x-2|y + |z| < 2|-x|", "((abs((x-2))*y)+abs(z)) < (2*abs((-x)))"},
        {"x<1||y<1", "or{x < 1; y < 1}"},
        {"x<1|||y|<1", "or{x < 1; abs(y) < 1}"},
        {"1<|x| || |y|<1", "or{1 < abs(x); abs(y) < 1}"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_names(void)
{
    static const PvTestRow rows[] = {
        {"2xy^2 < xe^x", "((2*x)*sqr(y)) < (x*exp(x))"},
        {"a + b < ab", "(a+b) < (a*b)"},
        {"let r = 2; x1 + x2 < rx1x2", "(x1+x2) < ((2*x1)*x2)"},
        {"theta < speed + x_1", "theta < (speed+x_1)"},
        {"r + a + t < rate", "((r+a)+t) < rate"},
        {"xy in [0, 1]; xy < x", "xy < x"},
        {"t(1 - t) < t", "(t*(1-t)) < t"},
        {"sin pix < E", "sin((acos(-1)*x)) < E"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_pasted(void)
{
    static const PvTestRow rows[] = {
        {"x² + y¹⁰ ≤ 2·x × y − 1e−1", "(sqr(x)+(y^10)) <= (((2*x)*y)-1/10)"},
        {"x⁻² ≥ eˣ", "exp(x) <= (x^-2)"},
        {"α ≠ 2πα", "α != ((2*acos(-1))*α)"},
        {"x₁\u00a0<\u2009x_1 ÷ 𝑦", "x_1 < (x_1/y)"},
        {"∀ t ∈ [0, ∞]: ¬ x < t ∧ y < t", "forall t[0,inf]{and{not{x < t}; y < t}}"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_definitions(void)
{
    static const PvTestRow rows[] = {
        {"d(x, y) < r^2; let d(u, v) = u - v; let r = 4", "(x-y) < 16"},
        {"let f(x) = x + y; f(y) < f(f(1))", "(y+y) < ((1+y)+y)"},
        {"let a = f(1); let f(a) = 2a; x < a", "x < 2"},
        {"let g = x^2; let f(x) = g + x; f(1) < 0", "(sqr(x)+1) < 0"},
        {"sum(k in 1..3: kx^k) < product(k in 1..5: k)", "(((1*x)+(2*sqr(x)))+(3*(x^3))) < 120"},
        {"x < sum(i in 1..3, j in i+1..3: i j)", "x < 11"},
        {"let s(n) = sum(k in 1..n: k); x < sum(k in 0..3: s(k))", "x < 10"},
        {"let f(a, b) = a - b; x < f(10, sum(k in 1..2: k))", "x < 7"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_relations(void)
{
    static const PvTestRow rows[] = {
        {"9 <= x <= 16", "and{9 <= x; x <= 16}"},
        {"x > y; x >= 1; x == 2", "and{y < x; 1 <= x; x = 2}"},
        {"x < 1 or y < 1 AND not z < 1", "or{x < 1; and{y < 1; not{z < 1}}}"},
        {"(x < 1 || y < 1) && !(x + 1)^2 < 1", "and{or{x < 1; y < 1}; not{sqr((x+1)) < 1}}"},
        {"x + y in [0, x]", "and{0 <= (x+y); (x+y) <= x}"},
        {"2x in {[-inf, 1], 2, [3, inf]}", "or{(2*x) <= 1; (2*x) = 2; 3 <= (2*x)}"},
        {"ln x in [-inf, inf]", "(0*ln(x)) < 1"},
        {"x not in [0, 1]", "not{and{0 <= x; x <= 1}}"},
        {"x in [0, 1] or y < 0", "or{and{0 <= x; x <= 1}; y < 0}"},
        {"exists s, t in [0, 1]: x < st or x < 0",
         "exists s[0,1]{exists t[0,1]{or{x < (s*t); x < 0}}}"},
        {"forall s in [0, 1], integer n in [0.5, 3]: x < n",
         "forall s[0,1]{forall integer n[1,3]{x < n}}"},
        {"x in [0, 1]", "and{}"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_uncertain(void)
{
    static const PvTestRow rows[] = {
        {"x = [4, 9]", "exists u7[4,9]{x = u7}"},
        {"not 0 < (2.5 +- 0.5) x < 1", "not{exists u11[2,3]{and{0 < (u11*x); (u11*x) < 1}}}"},
        {"x < y + 1 ± 1", "exists u7[0,2]{x < (y+u7)}"},
        {"let a = [0, 1]; x < a - a", "exists u7[0,1]{exists u22[0,1]{x < (u7-u22)}}"},
        {"let f(a) = a - a; x < f([0, 1])", "exists u7[0,1]{x < (u7-u7)}"},
        {"x < {[2, 3], [0, 1]} or y < 0", "or{exists u10[0,1][2,3]{x < u10}; y < 0}"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_lines(void)
{
    static const PvTestRow rows[] = {
        {"# note\n\nx < 1 # more; y < 1\r\n;; y < 2;", "and{x < 1; y < 2}"},
        {"x < 1 + # note\n\n y", "x < (1+y)"},
        {"x < (1\n+ y) and\ny < 1", "and{x < (1+y); y < 1}"},
        {"x < 1 ||\ny < |x|\n-x < 1", "and{or{x < 1; y < abs(x)}; (-x) < 1}"},
        {"with width = 3 in\nx < 1", "x < 1"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_formula);
}

static void
test_variables(void)
{
    static const PvTestRow rows[] = {
        {"x10 + x2 + B + a < z; z, y in [0, 1]", "z[0,1] y[0,1] a B x2 x10"},
        {"x in [-r, 2pi], y in [-inf, 1]; let r = 2", "x[-2,6.284] y[-inf,1]"},
        {"x in {[4, 5], [-5, -3], 0}", "x[-5,-3][0,0][4,5]"},
        {"x in {[0.1, 1], [0, 0.1], [0.5, 0.75]}", "x[0,1]"},
        {"integer n; integer m in [-0.5, pi]", "integer n integer m[0,3]"},
        {"n in {[0.2, 0.4], [1, inf]}; integer n", "integer n[1,inf]"},
        {"let f(u) = u + w; exists t in [0, 1]: x < t", "x"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_variables);
}

static void
test_domain_ends(void)
{
    g_autoptr(PvProblem) problem = pv_test_parse("x in {[-pi, -3], [0.1, 0.1], [0.3, 1]}");
    const GArray *pieces = pv_problem_get_variable(problem, 0)->pieces;
    const struct {
        PvInterval outer, inner;
    } expected[] = {
        {{-nextafter(G_PI, 4), -3}, {-G_PI, -3}},
        {{nextafter(0.1, 0), 0.1}, PV_EMPTY},
        {{0.3, 1}, {nextafter(0.3, 1), 1}},
    };
    g_assert_cmpuint(pieces->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < pieces->len; i++) {
        const PvPiece *piece = &g_array_index(pieces, PvPiece, i);
        g_assert_true(pv_interval_equal(piece->outer, expected[i].outer));
        g_assert_true(pv_interval_equal(piece->inner, expected[i].inner));
    }
}

static void
assert_span(const PvProblem *problem, PvSpan span, const char *expected)
{
    g_autofree char *found = g_strndup(problem->text + span.start, span.end - span.start);
    g_assert_cmpstr(found, ==, expected);
}

static void
test_spans(void)
{
    g_autoptr(PvProblem) problem = pv_test_parse("let r = -(1/2) in [-1, pi]\n9 >= (x + y)² > r");
    const PvFormula *chain = pv_formula_get_part(pv_problem_get_layer(problem, 0)->formula, 0);
    assert_span(problem, chain->span, "9 >= (x + y)² > r");
    const PvFormula *first = pv_formula_get_part(chain, 0);
    assert_span(problem, first->span, "9 >= (x + y)²");
    assert_span(problem, first->left_span, "(x + y)²");
    assert_span(problem, first->right_span, "9");
    assert_span(problem, pv_problem_get_variable(problem, 1)->span, "y");

    g_assert_cmpuint(problem->sliders->len, ==, 1);
    const PvSlider *slider = &g_array_index(problem->sliders, PvSlider, 0);
    g_assert_cmpstr(slider->name, ==, "r");
    g_assert_cmpfloat(slider->value, ==, -0.5);
    g_assert_cmpfloat(slider->range.lo, ==, -1);
    g_assert_cmpfloat_with_epsilon(slider->range.hi, G_PI, 1e-15);
    assert_span(problem, slider->span, "-(1/2)");
}

static void
test_captions(void)
{
    g_autoptr(PvProblem) problem =
        pv_test_parse("x < 1; layer “a; #b”; x < 2; x < 3; title \"<&%\\pi $\\\"=\\\\\"");
    g_assert_cmpstr(problem->title, ==, "<&%\\pi $\"=\\");
    g_assert_cmpuint(problem->layers->len, ==, 2);
    g_assert_null(pv_problem_get_layer(problem, 0)->name);
    g_assert_cmpstr(pv_problem_get_layer(problem, 1)->name, ==, "a; #b");
    g_assert_cmpuint(pv_problem_get_layer(problem, 1)->formula->parts->len, ==, 2);
}

static void
test_every_function(void)
{
    for (PvOp op = PV_OP_FIRST_FUNCTION; op < PV_N_OPS; op++) {
        const PvOperation *operation = pv_operation_get(op);
        const char *arguments = operation->arity == 1 ? "(x)" : "(x,y)";
        g_autofree char *text = g_strconcat(operation->alias ? operation->alias : operation->name,
                                            arguments, " < 1", NULL);
        g_autofree char *expected = g_strconcat(operation->name, arguments, " < 1", NULL);
        pv_test_check_rows(&(PvTestRow){text, expected}, 1, pv_test_describe_formula);
    }
}

static void
test_dynamics(void)
{
    static const PvTestRow rows[] = {
        {"t in [0, 1]; y' = t^2 + y^2; y(0) = 0", "t=0; y: (sqr(t)+sqr(y)) from 0"},
        {"t in [0, 1]; y″ = −y; y(0) in [1, 2]; y’(0) = 0", "t=0; y: y' in 1..2; y': (-y) from 0"},
        {"t in [0, 1]; y′′ = 1; y(0) = y′(0) = 0", "t=0; y: y' from 0; y': 1 from 0"},
        {"t in [0, 1]; x' = x(1 - v); v' = xv; v(0) = 1 and x(0) = 2 +- 1",
         "t=0; x: (x*(1-v)) in 1..3; v: (x*v) from 1"},
        {"t in [0, 1]; let r = y^2; y' = y(1 - r)^2; y(1) = 2",
         "t=1; y: (y*sqr((1-sqr(y)))) from 2"},
        {"k in [1, 2]; s in [-1, 1]; y'(s) = k y(s); y(0) = k", "s=0; y: (k*y) from k"},
        {"k in [1, 2]; x in [0, 1]; prey' = [1, 3]; prey(0) = 1", "x=0; prey: [1, 3] from 1"},
        {"t in [0, 1]; y'' = 0; y(0) in [1, 2]; y'(0) = -y(0)",
         "t=0; y: y' from y in 1..2; y': 0 from (-y)"},
        /* The domain of the equation as typed is kept. */
        {"t in [1, 2]; y'/y = 1; y(1) = 1", "t=1; y: (1/(1/y)) from 1"},
        {"t in [0, 1]; u' + v' = t; u' - v' = 1; u(0) = 0; v(0) = 0",
         "t=0; u: (t-((1-t)/-2)) from 0; v: ((1-t)/-2) from 0"},
        {"x in [0, 1]; y'' + y'/x + y = 0; y(0) = 1; y'(0) = 0",
         "x=0; y: y' from 1; y': (-y) singular 1 from 0"},
        {"x in [0, 1]; xy'' + 2y' + xy = 0; y(0) = 1; y'(0) = 0",
         "x=0; y: y' from 1; y': (-y) singular 2 from 0"},
        {"x in [0, 1]; x^2 y'' + x y' + x^2 y = 0; y(0) = 1; y'(0) = 0",
         "x=0; y: y' from 1; y': (-y) singular 1 from 0"},
        {"x in [1, 2]; y' = -y/x; y(1) = 1", "x=1; y: ((-y)/x) from 1"},
        {"x in [0, 1]; y'' = y; y(0) = 0; y(1) + y'(1) = 2; y'(0) in [-5, 2]",
         "x=0; y: y' from 0; y': y sought -5..2; 0=((y@1+y'@1)-2)"},
        {"x in [0, 1]; y'' = y; y(0) = 0; y(1) = 1; y'(1) in [0, 2]",
         "x=1; y: y' from 1; y': y sought 0..2; 0=y@0"},
        {"t in [0, 1]; y(t) = 1 + 2 integral(s in 0..t: (t - s) y(s))",
         "t=0; y: 1 kernel (2*((t-past)*y))"},
        {"t in [0, 1]; y' = y; y(0) = 0; y(t) in [0, t]", "t=0; y: y from 0 trial 0..t"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), pv_test_describe_dynamics);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/reading/operators", test_operators);
    g_test_add_func("/lang/reading/functions", test_functions);
    g_test_add_func("/lang/reading/bars", test_bars);
    g_test_add_func("/lang/reading/names", test_names);
    g_test_add_func("/lang/reading/pasted", test_pasted);
    g_test_add_func("/lang/reading/definitions", test_definitions);
    g_test_add_func("/lang/reading/relations", test_relations);
    g_test_add_func("/lang/reading/uncertain", test_uncertain);
    g_test_add_func("/lang/reading/lines", test_lines);
    g_test_add_func("/lang/reading/variables", test_variables);
    g_test_add_func("/lang/reading/domain-ends", test_domain_ends);
    g_test_add_func("/lang/reading/spans", test_spans);
    g_test_add_func("/lang/reading/captions", test_captions);
    g_test_add_func("/lang/reading/every-function", test_every_function);
    g_test_add_func("/lang/reading/dynamics", test_dynamics);
    return g_test_run();
}
