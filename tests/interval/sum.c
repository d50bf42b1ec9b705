#include "core/interval/sum.h"

#include <float.h>

#include "core/interval/decimal.h"
#include "tests/support/chance.h"

static void
test_is_exact(void)
{
    g_autoptr(GRand) chance = chance_new();
    mpq_t exact;
    mpq_t term;
    mpq_inits(exact, term, NULL);
    for (guint round = chance_rounds(500); round > 0; round--) {
        PvSum sum = {0};
        PvSum other = {0};
        mpq_set_ui(exact, 0, 1);
        for (guint i = 0; i < round % 12; i++) {
            const double kept = fabs(chance_number(chance));
            const double removed = fabs(chance_number(chance));
            pv_sum_add(g_rand_boolean(chance) ? &sum : &other, kept);
            pv_sum_add(&sum, removed);
            pv_sum_remove(&other, removed);
            mpq_set_d(term, kept);
            mpq_add(exact, exact, term);
        }
        pv_sum_merge(&sum, &other);
        g_assert_true(pv_interval_equal(pv_sum_enclose(&sum), pv_interval_from_rational(exact)));
    }
    mpq_clears(exact, term, NULL);
}

static void
test_infinity(void)
{
    PvSum sum = {0};
    pv_sum_add(&sum, 3);
    pv_sum_add(&sum, INFINITY);
    g_assert_true(pv_interval_equal(pv_sum_enclose(&sum), (PvInterval){DBL_MAX, INFINITY}));
    pv_sum_remove(&sum, INFINITY);
    g_assert_true(pv_interval_equal(pv_sum_enclose(&sum), pv_point(3)));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sum/is-exact", test_is_exact);
    g_test_add_func("/sum/infinity", test_infinity);
    return g_test_run();
}
