/* The times of the solvers other than the paver. docs/performance.md gives the method. */
#include <stdio.h>

#include "tests/bench/median.h"
#include "tests/support/problems.h"

#define RUNS 5

/* Those of Schichl, Domes, Montanher and Kofler, "Interval Unions". */
static const char *const functions[] = {
    "x in [-100, 100]; with eps = 1e-10; solve -sum(k in 1..5: k sin((k + 1) x + k)) = 0",
    "x in [-2, 2]; with eps = 1e-10; solve 1+x+x^2+x^3+x^4-x^5 = 0",
    "x in [-100, 100]; with eps = 1e-10; solve sin(x)-2*cos(x^2-1) = 0",
    "x in [-100, 100]; with eps = 1e-10; solve 1-cos(x)+x^2/4000 = 0",
    "x in [-100, 100]; with eps = 1e-10; solve (x+sin(x))*exp(-(x^2)) = 0",
    "x in [-6, 6]; with eps = 1e-10; solve x*(1-x) = 0",
    "x in [-100, 100]; with eps = 1e-10; solve x^4-10*x^3+35*x^2-50*x+24 = 0",
    "x in [0, 100]; with eps = 1e-10; solve exp(-3*x)-(sin(x))^3 = 0",
    "x in [1, 100]; with eps = 1e-10; solve sin(x)+sin(10*x/3)+ln(x)-0.84*x = 0",
    "x in [-100, 100]; with eps = 1e-10; solve sin(x) = 0",
    "x in [-100, 100]; with eps = 1e-10; solve 24*x^4-142*x^3+303*x^2-276*x+93 = 0",
    "x in [0.02, 100]; with eps = 1e-10; solve sin(1/x) = 0",
    "x in [1, 100]; with eps = 1e-10; solve 2*x^2-(3/100)*exp(-200*(x-0.0675)^2) = 0",
    "x in [-100, 100]; with eps = 1e-10; solve x^2/20-cos(x)+2 = 0",
    "x in [-20, 20]; with eps = 1e-10; solve sin(1+x+x^2+x^3+x^4) = 0",
    "x in [-100, 100]; with eps = 1e-10; solve x^2-cos(18*x) = 0",
    "x in [-100, 100]; with eps = 1e-10; solve (x-1)^2*(1+10*(sin(x+1))^2)+1 = 0",
    "x in [-10, 10]; with eps = 1e-10; solve exp(x^2) = 0",
    "x in [-10, 10]; with eps = 1e-10; solve x^4-12*x^3+47*x^2-60*x-20*exp(-x) = 0",
    "x in [-10, 10]; with eps = 1e-10; solve x^6-15*x^4+27*x^2+250 = 0",
    "x in [-100, 100]; with eps = 1e-10; solve (sin(1+(x-1)/4))^2+((x-1)/4)^2 = 0",
    "x in [-100, 100]; with eps = 1e-10; solve (x-x^2)^2+(x-1)^2 = 0",
    "x in [-100, 100]; with eps = 1e-10; solve exp(sin(x))+cos(x^2) = 0",
    "x in [-20, 20]; with eps = 1e-10; solve cos(sin(x^2-1)-1) = 0",
    "x in [0, 10]; with eps = 1e-10; solve sin(cos(exp(x))) = 0",
    "x in [0, 100]; with eps = 1e-10; solve -1/((x-2)^2+3) = 0",
    "x in [-10, 10]; with eps = 1e-10; solve cos(x^2-x^3) = 0",
    "x in [0, 10]; with eps = 1e-10; solve sin(exp(x)) = 0",
    "x in [-20, 20]; with eps = 1e-10; solve cos(pi*(8*x^3-1))+sin(pi*(8*x^2-1)) = 0",
    "x in [-10, 10]; with eps = 1e-10; solve 1/x = 0",
    "x in [-10, 10]; with eps = 1e-10; solve tan(x) = 0",
    "x in [-10, 10]; with eps = 1e-10; solve cos(x)/sin(x) = 0",
};

static const struct {
    const char *name;
    const char *text;
} cases[] = {
    {"problem 4 of the SIAM challenge",
     "x, y in [-1, 1]; minimize exp(sin(50x)) + sin(60exp(y)) + sin(70sin(x)) + sin(sin(80y)) "
     "- sin(10(x + y)) + (x^2 + y^2)/4"},
    {"the root of 2 in 100,000 bits", "x in [1, 2]; solve x^2 = 2; with precision = 100000 bits"},
    {"Lorenz's equations to t = 10",
     "t in [0, 10]; x' = 10(y - x); y' = x (28 - z) - y; z' = x y - 8z/3; "
     "x(0) = 15; y(0) = 15; z(0) = 36"},
    {"the hull of a linear system of order 12",
     "let A = matrix(i in 1..12, j in 1..12: 4/(1 + 9(i - j)^2) + sin(i j)/4 +- 0.05); "
     "let b = vector(i in 1..12: mod(i, 3) - 1 +- 0.5); linear A x = b; with method = hull"},
};

/* From the text to the last Result. */
static double
time_texts(const char *const *texts, guint count)
{
    double times[RUNS];
    for (guint run = 0; run < RUNS; run++) {
        const gint64 start = g_get_monotonic_time();
        for (guint i = 0; i < count; i++) {
            g_autoptr(PvResult) result = problem_solve(texts[i]);
            g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        }
        times[run] = (double)(g_get_monotonic_time() - start) / 1000;
    }
    return find_median(times, RUNS);
}

int
main(void)
{
    printf("Median times in ms, on two threads.\n");
    printf("%-50s %9.2f\n", "all roots of 32 functions",
           time_texts(functions, G_N_ELEMENTS(functions)));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        printf("%-50s %9.2f\n", cases[i].name, time_texts(&cases[i].text, 1));
    return 0;
}
