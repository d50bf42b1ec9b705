#include "core/interval/ball.h"

#include <mpfr.h>

#include "tests/support/chance.h"

#define INNER 4

/* Enough for any sum of products of binary64 numbers. */
#define EXACT_BITS 4400

static void
assert_holds_dot_product(PvInterval range, const double *a, const double *b)
{
    MPFR_DECL_INIT(sum, EXACT_BITS);
    MPFR_DECL_INIT(term, EXACT_BITS);
    mpfr_set_zero(sum, 1);
    for (guint i = 0; i < INNER; i++) {
        mpfr_set_d(term, a[i], MPFR_RNDN);
        mpfr_mul_d(term, term, b[i], MPFR_RNDN);
        mpfr_add(sum, sum, term, MPFR_RNDN);
    }
    g_assert_true(mpfr_cmp_d(sum, range.lo) >= 0 && mpfr_cmp_d(sum, range.hi) <= 0);
}

static void
test_product(void)
{
    g_autoptr(GRand) chance = chance_new();
    PvBalls column;
    PvBalls product;
    pv_balls_init(&column, INNER, 1);
    pv_balls_init(&product, 1, 1);
    for (guint round = 0; round < chance_rounds(20000); round++) {
        const bool is_plain = round % 2 == 0;
        double factors[INNER];
        double members[INNER];
        for (guint i = 0; i < INNER; i++) {
            PvInterval entry = is_plain ? pv_point(g_rand_double(chance)) : chance_interval(chance);
            entry = pv_interval_is_bounded(entry) ? entry : pv_point(chance_number(chance));
            factors[i] = is_plain ? g_rand_double(chance) - 0.5 : chance_number(chance);
            members[i] = chance_member(chance, entry);
            pv_balls_set(&column, i, 0, entry);
        }
        pv_balls_multiply(&product, factors, &column, NULL);
        const PvInterval range = pv_balls_get(&product, 0, 0);
        assert_holds_dot_product(range, factors, members);
        g_assert_true(!is_plain || pv_interval_width(range) < 1e-14);

        const double bound = pv_balls_bound_row(&product, 0, &(double){1}, 1);
        assert_holds_dot_product((PvInterval){-bound, bound}, factors, members);
    }
    pv_balls_clear(&column);
    pv_balls_clear(&product);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ball/product", test_product);
    return g_test_run();
}
