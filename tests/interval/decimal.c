#include "core/interval/decimal.h"

#include <float.h>

#include "core/interval/precise-decimal.h"
#include "tests/support/chance.h"

static PvInterval
enclose(const char *text)
{
    mpq_t value;
    mpq_init(value);
    g_assert_true(pv_decimal_parse(text, strlen(text), value));
    const PvInterval x = pv_interval_from_rational(value);
    mpq_clear(value);
    return x;
}

static void
test_input(void)
{
    static const struct {
        const char *text;
        PvInterval wanted;
    } cases[] = {
        {"0.1", {0x1.9999999999999p-4, 0x1.999999999999ap-4}},
        {"-.1", {-0x1.999999999999ap-4, -0x1.9999999999999p-4}},
        {"2.50", {2.5, 2.5}},
        {"125e-3", {0.125, 0.125}},
        {"1.E+2", {100, 100}},
        {"1e400", {DBL_MAX, INFINITY}},
        {"1e-400", {0, DBL_TRUE_MIN}},
        {"9007199254740993", {0x1p53, 0x1p53 + 2}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_true(pv_interval_equal(enclose(cases[i].text), cases[i].wanted));
}

static void
test_refusals(void)
{
    static const char *const texts[] = {"",      ".",    "1e",      "1e+", "1,5",
                                        "1.2.3", "0x10", "1e10001", "inf", "1 "};
    mpq_t value;
    mpq_init(value);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_assert_false(pv_decimal_parse(texts[i], strlen(texts[i]), value));
    mpq_clear(value);
}

static void
test_output(void)
{
    static const struct {
        PvInterval x;
        unsigned digits;
        const char *wanted;
    } cases[] = {
        {{0.1, 0.1}, 17, "[0.10000000000000000, 0.10000000000000001]"},
        {{-0.1, -0.1}, 3, "[-0.101, -0.100]"},
        {{-2.5, 100}, 17, "[-2.5, 100]"},
        {{999.9, 999.9}, 3, "[999, 1000]"},
        {{1e-7, 1.5e300}, 2, "[9.9e-8, 1.6e300]"},
        {{-0.0, INFINITY}, 5, "[0, inf]"},
        {{INFINITY, -INFINITY}, 5, "empty"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = pv_interval_to_string(cases[i].x, cases[i].digits);
        g_assert_cmpstr(text, ==, cases[i].wanted);
    }
}

static void
test_output_rounds_outward(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = chance_rounds(5000); round > 0; round--) {
        const double x = chance_number(chance);
        const unsigned digits = g_rand_int_range(chance, 1, 26);
        const PvDecimal down = pv_decimal_round(x, digits, PV_DOWN);
        const PvDecimal up = pv_decimal_round(x, digits, PV_UP);
        const PvDecimal same = pv_decimal_round_trip(x);
        g_assert_cmpfloat(enclose(down.text).hi, <=, x);
        g_assert_cmpfloat(enclose(up.text).lo, >=, x);
        if (digits >= 17)
            g_assert_cmpfloat(enclose(down.text).hi, ==, x);
        g_assert_cmpfloat(g_ascii_strtod(same.text, NULL), ==, x);
    }
}

/* Moderate numbers take a way of their own, which must give MPFR's digits. */
static void
test_output_agrees_with_mpfr(void)
{
    g_autoptr(GRand) chance = chance_new();
    MPFR_DECL_INIT(number, DBL_MANT_DIG);
    for (guint round = chance_rounds(20000); round > 0; round--) {
        const double scale = pow(10, g_rand_int_range(chance, -29, 20));
        const double near_one = 1 + g_rand_int_range(chance, -9, 10) * DBL_EPSILON / 2;
        const double factors[] = {near_one, -near_one, g_rand_double_range(chance, -10, 10),
                                  g_rand_int_range(chance, -999, 999) / 64.0};
        const double x = scale * factors[round % G_N_ELEMENTS(factors)];
        const unsigned digits = g_rand_int_range(chance, 1, 20);
        const PvDirection direction = g_rand_boolean(chance) ? PV_UP : PV_DOWN;
        mpfr_set_d(number, x, MPFR_RNDN);
        g_autofree char *wanted = pv_precise_round(number, digits, direction);
        const PvDecimal found = pv_decimal_round(x, digits, direction);
        g_assert_cmpstr(found.text, ==, wanted);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decimal/input", test_input);
    g_test_add_func("/decimal/refusals", test_refusals);
    g_test_add_func("/decimal/output", test_output);
    g_test_add_func("/decimal/output-rounds-outward", test_output_rounds_outward);
    g_test_add_func("/decimal/output-agrees-with-mpfr", test_output_agrees_with_mpfr);
    return g_test_run();
}
