#include "core/expr/composer.h"
#include "tests/support/chance.h"
#include "tests/support/oracle.h"

static void
check_close(PvInterval x, double lo, double hi)
{
    g_assert_cmpfloat_with_epsilon(x.lo, lo, 1e-15);
    g_assert_cmpfloat_with_epsilon(x.hi, hi, 1e-15);
}

static void
check_text(const PvPolynomial *p, guint most_terms, const char *wanted)
{
    g_autofree char *text = pv_polynomial_dup_text(p, "x", 4, most_terms, (PvInterval){0, 1});
    g_assert_cmpstr(text, ==, wanted);
}

/* The integral from 0 of x^2 + y^2. */
static PvPolynomial
apply_picard(const PvPolynomial *y, PvPolynomialSpace space)
{
    const PvPolynomial x = pv_polynomial_line(pv_point(0));
    const PvPolynomial squares[] = {pv_polynomial_sqr(&x, space), pv_polynomial_sqr(y, space)};
    const PvPolynomial sum = pv_polynomial_add(&squares[0], &squares[1]);
    return pv_polynomial_antiderivative(&sum, space);
}

static void
test_iterates_from_zero(void)
{
    const PvPolynomialSpace space = {{0, 1}, 15};
    PvPolynomial y = pv_polynomial_constant(pv_point(0));
    for (guint i = 0; i < 3; i++)
        y = apply_picard(&y, space);
    const double wanted[16] = {
        [3] = 1.0 / 3, [7] = 1.0 / 63, [11] = 2.0 / 2079, [15] = 1.0 / 59535};
    g_assert_cmpuint(y.degree, ==, 15);
    for (guint k = 0; k <= y.degree; k++)
        check_close(y.coefficients[k], wanted[k], wanted[k]);
}

/* Moore (1978), (4.5). His reduced Y2 leaves out the term in x^5, and so does not hold Y2. */
static void
test_moore(void)
{
    const double end = 0.93060485910209959894;
    const double root = sqrt(3);
    const PvPolynomialSpace space = {{0, end}, 7};
    const PvPolynomial first = pv_polynomial_constant((PvInterval){0, 0.53728496591177095978});
    const PvPolynomial y1 = apply_picard(&first, space);
    const PvPolynomial y2 = apply_picard(&y1, space);
    check_close(y1.coefficients[1], 0, 1 / (2 * root));
    check_close(y1.coefficients[3], 1.0 / 3, 1.0 / 3);
    check_close(y2.coefficients[3], 1.0 / 3, 13.0 / 36);
    check_close(y2.coefficients[5], 0, 1 / (15 * root));
    check_close(y2.coefficients[7], 1.0 / 63, 1.0 / 63);
    check_close(pv_polynomial_evaluate(&y2, pv_point(end)), 0.27823685734716710417,
                0.32748797922241277548);
    check_text(&y2, 3, "[0.3333, 0.3612] x³ + [0, 0.03850] x⁵ + 0.01587… x⁷");
    g_assert_true(pv_polynomial_is_within(&y2, &y1, space.domain));
    g_assert_false(pv_polynomial_is_within(&y1, &y2, space.domain));

    /* The terms in x^7 and x^5, folded into that in x. */
    const PvInterval square = pv_interval_sqr(space.domain);
    const PvInterval fourth = pv_interval_sqr(square);
    const PvInterval of_seventh =
        pv_interval_mul(y2.coefficients[7], pv_interval_mul(square, fourth));
    PvPolynomial reduced = {3, {[3] = y2.coefficients[3]}};
    reduced.coefficients[1] =
        pv_interval_add(of_seventh, pv_interval_mul(y2.coefficients[5], fourth));
    check_close(reduced.coefficients[1], 0, 19 / (280 * root));
    g_assert_true(pv_polynomial_is_within(&y2, &reduced, (PvInterval){0, 0.93}));
    reduced.coefficients[1] = of_seventh;
    check_close(reduced.coefficients[1], 0, 1 / (56 * root));
    g_assert_false(pv_polynomial_is_within(&y2, &reduced, (PvInterval){0, 0.93}));
}

/* [-1, 1] x holds |x| and -|x|. */
static void
test_integral_across_zero(void)
{
    const PvPolynomial p = {1, {{0, 0}, {-1, 1}}};
    check_close(pv_polynomial_integrate(&p, pv_point(-1), pv_point(1)), -1, 1);
    check_close(pv_polynomial_integrate(&p, pv_point(2), pv_point(-1)), -2.5, 2.5);
    check_close(pv_polynomial_integrate(&p, pv_point(1), pv_point(2)), -1.5, 1.5);

    const PvPolynomial steps = {0, {{1, 2}}};
    const PvPolynomial sum = pv_polynomial_antiderivative(&steps, (PvPolynomialSpace){{-1, 1}, 1});
    check_close(pv_polynomial_evaluate(&sum, pv_point(-1)), -2, -1);
}

static void
test_order_on_both_sides(void)
{
    const PvPolynomial zero = pv_polynomial_constant(pv_point(0));
    const PvPolynomial line = pv_polynomial_line(pv_point(0));
    g_assert_true(pv_polynomial_is_below(&zero, &line, (PvInterval){0, 1}));
    g_assert_false(pv_polynomial_is_below(&zero, &line, (PvInterval){-1e-9, 1}));
    g_assert_true(pv_polynomial_is_below(&line, &zero, (PvInterval){-1, 0}));
}

static void
test_text(void)
{
    const PvPolynomial p = {12, {{-1, -1}, {1, 1}, {-3, -2}, {-1, 1}, [12] = {0.5, 0.5}}};
    check_text(&p, 5, "−1 + x − [2, 3] x² + [-1, 1] x³ + 0.5 x¹²");
    check_text(&p, 2, "−1 + [-3, 1] x");
    check_text(&(PvPolynomial){0}, 2, "0");
}

static PvPolynomial
make_argument(GRand *chance)
{
    PvPolynomial p = {.degree = (guint)g_rand_int_range(chance, 0, 4)};
    const double radius = g_rand_boolean(chance) ? 0 : 0.01;
    for (guint k = 0; k <= p.degree; k++) {
        const double lo =
            g_rand_int_range(chance, 0, 5) == 0 ? 0 : g_rand_double_range(chance, -2, 2);
        p.coefficients[k] = (PvInterval){lo, lo + radius};
    }
    return p;
}

/* The value at `x` of some member of `p`. */
static void
pick_value(GRand *chance, const PvPolynomial *p, double x, mpfr_ptr value)
{
    mpfr_set_zero(value, 1);
    for (guint k = p->degree + 1; k-- > 0;) {
        mpfr_mul_d(value, value, x, MPFR_RNDN);
        mpfr_add_d(value, value, chance_member(chance, p->coefficients[k]), MPFR_RNDN);
    }
}

static void
check_operation(GRand *chance, PvComposer *composer, PvOp op)
{
    const double reach = pow(10, g_rand_double_range(chance, -2, 0.3));
    const PvInterval domain = {g_rand_boolean(chance) ? -reach : 0, reach};
    pv_composer_set_domain(composer, domain);
    const PvPolynomial a = make_argument(chance);
    const PvPolynomial b = op == PV_OP_POWN
                               ? pv_polynomial_constant(pv_point(g_rand_int_range(chance, -4, 6)))
                               : make_argument(chance);
    const PvSheath x = pv_sheath_make(composer, &a, PV_ENTIRE);
    const PvSheath y = pv_sheath_make(composer, &b, PV_ENTIRE);
    PvSheath result;
    if (pv_sheath_apply(op, &result, &x, &y) == PV_PARTIAL)
        return;

    MPFR_DECL_INIT(first, 400);
    MPFR_DECL_INIT(second, 400);
    MPFR_DECL_INIT(wanted, 400);
    for (guint i = 0; i < 4; i++) {
        const double at = i == 0 ? reach : g_rand_double_range(chance, domain.lo, domain.hi);
        pick_value(chance, &a, at, first);
        pick_value(chance, &b, at, second);
        oracle_apply(op, wanted, first, second);
        g_assert_true(oracle_is_within(wanted, result.range));
        g_assert_true(
            oracle_is_within(wanted, pv_polynomial_evaluate(&result.polynomial, pv_point(at))));
    }
}

static void
test_operations(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint degree = 1; degree <= 9; degree += 4) {
        g_autoptr(PvComposer) composer = pv_composer_new(degree);
        for (guint round = 0; round < chance_rounds(12); round++)
            for (PvOp op = 0; op < PV_N_OPS; op++)
                check_operation(chance, composer, op);
    }
}

static void
test_remainders(void)
{
    g_autoptr(PvComposer) composer = pv_composer_new(12);
    pv_composer_set_domain(composer, (PvInterval){-0.25, 0.25});
    const PvPolynomial line = pv_polynomial_line(pv_point(0));
    const PvSheath x = pv_sheath_make(composer, &line, PV_ENTIRE);
    PvSheath out;
    g_assert_cmpint(pv_sheath_apply(PV_OP_EXP, &out, &x, &x), ==, PV_CONTINUOUS);
    check_close(pv_polynomial_evaluate(&out.polynomial, pv_point(0.25)), exp(0.25), exp(0.25));
    g_assert_false(pv_composer_take_roughness(composer));

    g_assert_cmpint(pv_sheath_apply(PV_OP_ABS, &out, &x, &x), ==, PV_CONTINUOUS);
    g_assert_cmpuint(out.polynomial.degree, ==, 0);
    g_assert_true(pv_composer_take_roughness(composer));
    g_assert_cmpint(pv_sheath_apply(PV_OP_FLOOR, &out, &x, &x), ==, PV_DEFINED);
    g_assert_cmpint(pv_sheath_apply(PV_OP_SQRT, &out, &x, &x), ==, PV_PARTIAL);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/interval-polynomial/iterates-from-zero", test_iterates_from_zero);
    g_test_add_func("/interval-polynomial/moore", test_moore);
    g_test_add_func("/interval-polynomial/integral-across-zero", test_integral_across_zero);
    g_test_add_func("/interval-polynomial/order-on-both-sides", test_order_on_both_sides);
    g_test_add_func("/interval-polynomial/text", test_text);
    g_test_add_func("/interval-polynomial/operations", test_operations);
    g_test_add_func("/interval-polynomial/remainders", test_remainders);
    return g_test_run();
}
