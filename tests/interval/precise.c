/* Intervals of many bits: against the binary64 operations, and against MPFR at points. */
#include "core/interval/precise.h"

#include <float.h>

#include "core/interval/precise-decimal.h"
#include "tests/support/chance.h"
#include "tests/support/oracle.h"

static PvInterval
choose_second(GRand *chance, PvOp op)
{
    return op == PV_OP_POWN ? pv_point(g_rand_int_range(chance, -9, 10)) : chance_interval(chance);
}

static void
test_matches_binary64(void)
{
    g_autoptr(GRand) chance = chance_new();
    mpfi_ptr box = pv_precise_box_new(3, DBL_MANT_DIG);
    for (guint round = 0; round < chance_rounds(600) * PV_N_OPS; round++) {
        const PvOp op = round % PV_N_OPS;
        const PvValue x = {chance_interval(chance), PV_CONTINUOUS};
        const PvValue y = {choose_second(chance, op), PV_CONTINUOUS};
        const PvValue wanted = pv_operation_apply(op, x, y);
        pv_precise_set_interval(&box[0], x.range);
        pv_precise_set_interval(&box[1], y.range);
        const PvDecoration decoration = pv_precise_apply(op, &box[2], &box[0], &box[1]);
        const PvInterval got = pv_precise_get_interval(&box[2]);
        if (decoration == wanted.decoration && pv_interval_equal(got, wanted.range))
            continue;
        g_test_message("%s([%a, %a], [%a, %a]) is [%a, %a] with %d, not [%a, %a] with %d",
                       pv_operation_get(op)->name, x.range.lo, x.range.hi, y.range.lo, y.range.hi,
                       got.lo, got.hi, decoration, wanted.range.lo, wanted.range.hi,
                       wanted.decoration);
        g_test_fail();
    }
    pv_precise_box_free(box, 3);
}

/* A number that needs all of its bits, and an interval around it: often the number alone. */
static void
choose_precise(GRand *chance, mpfr_ptr member, mpfi_ptr x)
{
    mpfr_set_d(member, chance_number(chance), MPFR_RNDN);
    mpfi_set_fr(x, member);
    mpfr_mul_2si(member, member, -g_rand_int_range(chance, 1, 190), MPFR_RNDN);
    mpfr_div_si(member, member, g_rand_boolean(chance) ? 3 : -3, MPFR_RNDN);
    mpfr_add(member, member, &x->left, MPFR_RNDN);
    if (g_rand_boolean(chance))
        mpfi_set_fr(x, member);
    else
        mpfi_put_fr(x, member);
}

static void
test_holds_points_tightly(void)
{
    g_autoptr(GRand) chance = chance_new();
    mpfi_ptr box = pv_precise_box_new(3, 200);
    MPFR_DECL_INIT(x, 200);
    MPFR_DECL_INIT(y, 200);
    MPFR_DECL_INIT(value, 400);
    for (guint round = 0; round < chance_rounds(150) * PV_N_OPS; round++) {
        const PvOp op = round % PV_N_OPS;
        choose_precise(chance, x, &box[0]);
        choose_precise(chance, y, &box[1]);
        if (op == PV_OP_POWN) {
            mpfr_set_si(y, g_rand_int_range(chance, -9, 10), MPFR_RNDN);
            mpfi_set_fr(&box[1], y);
        }
        const PvDecoration decoration = pv_precise_apply(op, &box[2], &box[0], &box[1]);
        oracle_apply(op, value, x, y);
        if (mpfr_nan_p(value)) {
            g_assert_cmpint(decoration, ==, PV_PARTIAL);
            continue;
        }
        g_assert_true(mpfr_lessequal_p(&box[2].left, value));
        g_assert_true(mpfr_lessequal_p(value, &box[2].right));
        if (pv_precise_is_point(&box[0]) && pv_precise_is_point(&box[1]) && mpfr_regular_p(value))
            g_assert_cmpfloat(pv_precise_log_width(&box[2]), <, pv_precise_log_size(&box[2]) - 197);
    }
    pv_precise_box_free(box, 3);
}

/* None of these may take as many bits as its exponent is large. */
static void
test_extreme_exponents(void)
{
    static const long exponents[] = {-1000000000, -500000, 0, 500000, 1000000000};
    mpfi_ptr box = pv_precise_box_new(3, 100);
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        for (guint i = 0; i < 25 * 4; i++) {
            mpfi_set_si(&box[0], i / 25 % 2 ? -3 : 3);
            mpfi_set_si(&box[1], i / 50 ? -3 : 3);
            mpfi_mul_2si(&box[0], &box[0], exponents[i % 5]);
            mpfi_mul_2si(&box[1], &box[1], op == PV_OP_POWN ? 0 : exponents[i / 5 % 5]);
            const PvDecoration decoration = pv_precise_apply(op, &box[2], &box[0], &box[1]);
            g_assert_true(mpfr_lessequal_p(&box[2].left, &box[2].right) ||
                          (pv_precise_is_empty(&box[2]) && decoration == PV_PARTIAL));
        }
    }
    pv_precise_box_free(box, 3);
}

static void
check_decimals(mpfi_srcptr x, guint digits, const char *wanted_lo, const char *wanted_hi)
{
    g_autofree char *lo = pv_precise_round(&x->left, digits, PV_DOWN);
    g_autofree char *hi = pv_precise_round(&x->right, digits, PV_UP);
    g_assert_cmpstr(lo, ==, wanted_lo);
    g_assert_cmpstr(hi, ==, wanted_hi);
}

static void
test_decimals(void)
{
    mpfi_ptr x = pv_precise_box_new(1, 256);
    mpfi_set_si(x, -2);
    mpfi_div_ui(x, x, 3);
    check_decimals(x, 30, "-0.666666666666666666666666666667", "-0.666666666666666666666666666666");
    g_assert_cmpuint(pv_precise_telling_digits(x, 0), ==, 78);

    mpfi_interv_si(x, 1, 4);
    mpfi_mul_2si(x, x, -2000);
    check_decimals(x, 3, "8.70e-603", "3.49e-602");
    pv_precise_box_free(x, 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/precise/matches-binary64", test_matches_binary64);
    g_test_add_func("/precise/holds-points-tightly", test_holds_points_tightly);
    g_test_add_func("/precise/extreme-exponents", test_extreme_exponents);
    g_test_add_func("/precise/decimals", test_decimals);
    return g_test_run();
}
