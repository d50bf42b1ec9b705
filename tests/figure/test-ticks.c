#include <locale.h>

#include "core/interval/decimal.h"
#include "ui/figure/ticks.h"

static void
assert_ticks(PvInterval range, double steps, const char *labels, const char *description)
{
    const PvTicks ticks = pv_ticks_choose(range, steps);
    g_autoptr(GString) joined = g_string_new(NULL);
    g_autofree char *described = pv_ticks_describe(&ticks, "x");

    for (guint i = 0; i < ticks.count; i++)
        g_string_append_printf(joined, "%s%s", i > 0 ? " " : "", ticks.ticks[i].label);
    g_assert_cmpstr(joined->str, ==, labels);
    g_assert_cmpstr(described, ==, description);
}

static void
test_plain(void)
{
    assert_ticks((PvInterval){-5, 5}, 6, "−4 −2 0 2 4", "x");
    assert_ticks((PvInterval){0, 1}, 5, "0 0.2 0.4 0.6 0.8 1.0", "x");
    assert_ticks((PvInterval){-0.011, 0.011}, 5, "−0.010 −0.005 0 0.005 0.010", "x");
    assert_ticks((PvInterval){0, 30000}, 3, "0 10000 20000 30000", "x");
    assert_ticks((PvInterval){0.1, 0.3}, 3, "0.1 0.2 0.3", "x");
}

static void
test_powers(void)
{
    assert_ticks((PvInterval){-1e300, 1e300}, 5, "−1.0 −0.5 0 0.5 1.0", "x / 10<sup>300</sup>");
    assert_ticks((PvInterval){0, 4e-7}, 5, "0 1 2 3 4", "x / 10<sup>−7</sup>");
    assert_ticks((PvInterval){-G_MAXDOUBLE, G_MAXDOUBLE}, 5, "−1 0 1", "x / 10<sup>308</sup>");
    assert_ticks((PvInterval){0, 0x1p-1074}, 5, "0 1 2 3 4", "x / 10<sup>−324</sup>");
}

static void
test_offsets(void)
{
    assert_ticks((PvInterval){3.1 - 5e-15, 3.1 + 5e-15}, 5, "−4 −2 0 2 4",
                 "(x − 3.1) / 10<sup>−15</sup>");
    assert_ticks((PvInterval){-1000001, -999999}, 2, "−1 0 1", "x + 10<sup>6</sup>");
    assert_ticks((PvInterval){1234.495, 1234.525}, 4, "0 0.01 0.02", "x − 1234.5");
    assert_ticks((PvInterval){2.5e300 - 1.5e290, 2.5e300 + 1.5e290}, 4, "−1 0 1",
                 "(x − 2.5×10<sup>300</sup>) / 10<sup>290</sup>");
}

static void
test_no_range(void)
{
    assert_ticks((PvInterval){1, 1}, 5, "", "x");
    assert_ticks(PV_ENTIRE, 5, "", "x");
}

static void
test_locale(void)
{
    /* Whichever is installed; the labels are built from whole numbers in any case. */
    static const char *const locales[] = {"C.UTF-8", "de_DE.UTF-8", "fr_FR.UTF-8"};

    for (gsize i = 0; i < G_N_ELEMENTS(locales); i++)
        if (setlocale(LC_ALL, locales[i]) != NULL)
            assert_ticks((PvInterval){1234.495, 1234.525}, 4, "0 0.01 0.02", "x − 1234.5");
    setlocale(LC_ALL, "C");
}

static void
add_decimal(mpq_ptr sum, const char *text)
{
    mpq_t term;

    mpq_init(term);
    g_assert_true(pv_decimal_parse(text, strlen(text), term));
    mpq_add(sum, sum, term);
    mpq_clear(term);
}

/* Where in the range the number lies that a reader takes from the label and the axis's name. */
static double
read_position(const PvTicks *ticks, guint index, PvInterval range)
{
    g_autoptr(GString) label = g_string_new(ticks->ticks[index].label);
    g_autofree char *offset =
        g_strdup_printf("%" G_GINT64_FORMAT "e%d", ticks->offset.digits, ticks->offset.exponent);
    mpq_t value, lo, hi;

    g_string_replace(label, "−", "-", 1);
    g_assert_cmpuint(label->len, <=, 6);
    g_string_append_printf(label, "e%d", ticks->exponent);

    mpq_inits(value, lo, hi, NULL);
    add_decimal(value, label->str);
    add_decimal(value, offset);
    mpq_set_d(lo, range.lo);
    mpq_set_d(hi, range.hi);
    mpq_sub(value, value, lo);
    mpq_sub(hi, hi, lo);
    mpq_div(value, value, hi);

    const double position = mpq_get_d(value);
    mpq_clears(value, lo, hi, NULL);
    return position;
}

static void
test_labels_are_true(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1788);

    for (int round = 0; round < 5000; round++) {
        const int size = round % 2 ? g_rand_int_range(random, -1074, 1018) : round % 40 - 20;
        const double lo = ldexp(g_rand_double_range(random, -1, 1), size);
        const double width = ldexp(g_rand_double(random), size + g_rand_int_range(random, -56, 4));
        const PvInterval range = {lo, fmax(lo + width, nextafter(lo, INFINITY))};
        const double steps = g_rand_double_range(random, 5, PV_TICKS_MOST_STEPS);
        const PvTicks ticks = pv_ticks_choose(range, steps);

        g_assert_cmpuint(ticks.count, >=, 2);
        g_assert_cmpfloat(ticks.count - 1, <=, steps);
        for (guint i = 0; i < ticks.count; i++)
            g_assert_cmpfloat_with_epsilon(ticks.ticks[i].position, read_position(&ticks, i, range),
                                           1e-9);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ticks/plain", test_plain);
    g_test_add_func("/ticks/powers", test_powers);
    g_test_add_func("/ticks/offsets", test_offsets);
    g_test_add_func("/ticks/no-range", test_no_range);
    g_test_add_func("/ticks/locale", test_locale);
    g_test_add_func("/ticks/labels-are-true", test_labels_are_true);
    return g_test_run();
}
