/* Every operation of every evaluator on random arguments: against MPFR at points, and against the
 * tightest enclosure. */
#include <fenv.h>

#include "tests/support/chance.h"
#include "tests/support/evaluators.h"
#include "tests/support/oracle.h"

static PvValue
bare(double lo, double hi)
{
    return (PvValue){{lo, hi}, PV_CONTINUOUS};
}

static PvValue
choose_argument(GRand *chance)
{
    return (PvValue){chance_interval(chance), PV_CONTINUOUS};
}

static PvValue
choose_second(GRand *chance, PvOp op)
{
    if (op != PV_OP_POWN)
        return choose_argument(chance);
    const int most = g_rand_int_range(chance, 0, 8) == 0 ? PV_POWN_MAX : 9;
    return (PvValue){pv_point(g_rand_int_range(chance, -most, most + 1)), PV_CONTINUOUS};
}

static void
check_point(PvOp op, double a, double b, PvValue got)
{
    MPFR_DECL_INIT(x, 53);
    MPFR_DECL_INIT(y, 53);
    MPFR_DECL_INIT(value, 160);
    mpfr_set_d(x, a, MPFR_RNDN);
    mpfr_set_d(y, b, MPFR_RNDN);
    oracle_apply(op, value, x, y);
    if (mpfr_nan_p(value) ? got.decoration == PV_PARTIAL : oracle_is_within(value, got.range))
        return;
    g_test_message("%s(%a, %a) = %a is not in [%a, %a] with decoration %d",
                   pv_operation_get(op)->name, a, b, mpfr_get_d(value, MPFR_RNDN), got.range.lo,
                   got.range.hi, got.decoration);
    g_test_fail();
}

static void
test_holds_every_point(gconstpointer evaluator)
{
    if (!evaluator_is_usable(evaluator))
        return;
    g_autoptr(GRand) chance = chance_new();
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        for (guint round = chance_rounds(400); round > 0; round--) {
            const PvValue x = choose_argument(chance);
            const PvValue y = choose_second(chance, op);
            const PvValue got = evaluator_apply(evaluator, op, x, y);
            for (guint i = 0; i < 4; i++)
                check_point(op, chance_member(chance, x.range), chance_member(chance, y.range),
                            got);
        }
    }
}

static void
test_is_near_the_tightest(gconstpointer data)
{
    const Evaluator *evaluator = data;
    if (!evaluator_is_usable(evaluator))
        return;
    g_autoptr(GRand) chance = chance_new();
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        for (guint round = chance_rounds(evaluator->strict ? 100 : 3000); round > 0; round--) {
            const PvValue x = choose_argument(chance);
            const PvValue y = choose_second(chance, op);
            const PvValue got = evaluator_apply(evaluator, op, x, y);
            const PvValue tightest = pv_operation_apply(op, x, y);
            evaluator_check(evaluator, op, x.range, y.range, got.range, tightest.range);
            if (got.decoration != tightest.decoration)
                g_test_fail_printf("%s [%a, %a] [%a, %a] has decoration %d",
                                   pv_operation_get(op)->name, x.range.lo, x.range.hi, y.range.lo,
                                   y.range.hi, got.decoration);
        }
    }
}

/* On a point, the tightest enclosure is the true value rounded both ways. */
static void
test_scalar_is_tightest(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        for (guint round = chance_rounds(1000); round > 0; round--) {
            const double a = chance_number(chance);
            const double b =
                op == PV_OP_POWN ? choose_second(chance, op).range.lo : chance_number(chance);
            const PvValue got = pv_operation_apply(op, bare(a, a), bare(b, b));
            check_point(op, a, b, got);
            if (!pv_interval_is_empty(got.range))
                g_assert_cmpfloat(got.range.hi, <=, nextafter(got.range.lo, INFINITY));
        }
    }
}

static void
test_exact_stays_exact(gconstpointer evaluator)
{
    static const struct {
        PvOp op;
        PvInterval x, y, wanted;
        PvDecoration decoration;
    } cases[] = {
        {PV_OP_ADD, {0.5, 3}, {-0.5, 0.25}, {0, 3.25}, PV_CONTINUOUS},
        {PV_OP_MUL, {-2, 3}, {-5, 0.5}, {-15, 10}, PV_CONTINUOUS},
        {PV_OP_MUL, {0, 0}, {-INFINITY, INFINITY}, {0, 0}, PV_CONTINUOUS},
        {PV_OP_DIV, {12, 15}, {2, 3}, {4, 7.5}, PV_CONTINUOUS},
        {PV_OP_DIV, {12, 15}, {0, 3}, {4, INFINITY}, PV_PARTIAL},
        {PV_OP_DIV, {0, 0}, {-1, 1}, {0, 0}, PV_PARTIAL},
        {PV_OP_DIV, {1, 2}, {0, 0}, {INFINITY, -INFINITY}, PV_PARTIAL},
        {PV_OP_SQR, {1e-200, 3}, {0, 0}, {0, 9}, PV_CONTINUOUS},
        {PV_OP_SQRT, {-1, 2.25}, {0, 0}, {0, 1.5}, PV_PARTIAL},
        {PV_OP_POWN, {-3, 2}, {3, 3}, {-27, 8}, PV_CONTINUOUS},
        {PV_OP_POWN, {-4, 2}, {-2, -2}, {0.0625, INFINITY}, PV_PARTIAL},
        {PV_OP_POW, {0, 1}, {0.25, 0.75}, {0, 1}, PV_CONTINUOUS},
        {PV_OP_EXP, {-INFINITY, 0}, {0, 0}, {0, 1}, PV_CONTINUOUS},
        {PV_OP_LN, {0, 1}, {0, 0}, {-INFINITY, 0}, PV_PARTIAL},
        {PV_OP_SIN, {0, 2}, {0, 0}, {0, 1}, PV_CONTINUOUS},
        {PV_OP_HYPOT, {-1, 3}, {0, 4}, {0, 5}, PV_CONTINUOUS},
        {PV_OP_FLOOR, {1, 1.5}, {0, 0}, {1, 1}, PV_CONTINUOUS},
        {PV_OP_FLOOR, {0.5, 1}, {0, 0}, {0, 1}, PV_DEFINED},
        {PV_OP_MOD, {-2, -1}, {3, 3}, {1, 2}, PV_CONTINUOUS},
        {PV_OP_MOD, {1, 2}, {-3, -3}, {-2, -1}, PV_CONTINUOUS},
        {PV_OP_MOD, {2, 3}, {3, 3}, {0, 3}, PV_DEFINED},
        {PV_OP_MOD, {7, 7}, {3, 4}, {0, 3.5}, PV_DEFINED},
        {PV_OP_MOD, {1, 2}, {0, 5}, {0, 2}, PV_PARTIAL},
    };

    if (!evaluator_is_usable(evaluator))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const PvValue got =
            evaluator_apply(evaluator, cases[i].op, bare(cases[i].x.lo, cases[i].x.hi),
                            bare(cases[i].y.lo, cases[i].y.hi));
        g_assert_cmpfloat(got.range.lo, ==, cases[i].wanted.lo);
        g_assert_cmpfloat(got.range.hi, ==, cases[i].wanted.hi);
        g_assert_cmpint(got.decoration, ==, cases[i].decoration);
    }
}

/* Intervals that hold a multiple of pi/2 by less than an ulp. */
static void
test_finds_every_pole(gconstpointer evaluator)
{
    if (!evaluator_is_usable(evaluator))
        return;
    g_autoptr(GRand) chance = chance_new();
    MPFR_DECL_INIT(pole, 160);
    for (guint round = chance_rounds(2000); round > 0; round--) {
        const int quarters = g_rand_int_range(chance, -5000000, 5000000);
        mpfr_const_pi(pole, MPFR_RNDN);
        mpfr_mul_d(pole, pole, quarters / 2.0, MPFR_RNDN);
        const double below = mpfr_get_d(pole, MPFR_RNDD);
        const double above = mpfr_get_d(pole, MPFR_RNDU);
        const PvValue x = round % 2 == 0 ? bare(below, above + 1) : bare(below - 1, above);
        const PvValue got =
            evaluator_apply(evaluator, quarters % 2 == 0 ? PV_OP_COT : PV_OP_TAN, x, x);
        g_assert_true(got.decoration == PV_PARTIAL && pv_interval_equal(got.range, PV_ENTIRE));
    }
}

static void
test_self_test(gconstpointer data)
{
    const Evaluator *evaluator = data;
    if (!evaluator_is_usable(evaluator))
        return;
    const PvKernels *kernels = pv_kernels_get(evaluator->isa, evaluator->strict);
    g_assert_true(pv_kernels_self_test(kernels));
    fesetround(FE_UPWARD);
    const bool passes = pv_kernels_self_test(kernels);
    fesetround(FE_TONEAREST);
    g_assert_false(passes);
}

static void
test_forcing(void)
{
    g_setenv(PV_ISA_VARIABLE, "baseline", true);
    g_assert_cmpint(pv_isa_resolve(PV_ISA_AUTO), ==, PV_ISA_BASELINE);
    g_unsetenv(PV_ISA_VARIABLE);
    for (PvIsa isa = PV_ISA_BASELINE; isa < PV_N_ISAS; isa++)
        g_assert_true(pv_isa_is_available(isa) == (pv_isa_resolve(isa) == isa));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    evaluators_add_test("/operations/holds-every-point", test_holds_every_point);
    evaluators_add_test("/operations/is-near-the-tightest", test_is_near_the_tightest);
    evaluators_add_test("/operations/exact-stays-exact", test_exact_stays_exact);
    evaluators_add_test("/operations/finds-every-pole", test_finds_every_pole);
    evaluators_add_test("/operations/self-test", test_self_test);
    g_test_add_func("/operations/scalar-is-tightest", test_scalar_is_tightest);
    g_test_add_func("/operations/forcing", test_forcing);
    return g_test_run();
}
