#include "core/contract/krawczyk.h"

/* s^2 + t = p and s - t = 0, on a square around (s, s). Its zeros have s^2 + s = p. */
static PvSystem
make_system(PvInterval p, double s, double radius)
{
    const PvInterval side = {s - radius, s + radius};
    return (PvSystem){
        .equations = 2,
        .unknowns = 2,
        .box = {side, side},
        .centre = {pv_point(s), pv_point(s)},
        .values = {pv_interval_sub(pv_point(s * s + s), p), pv_point(0)},
        .slopes = {{{2 * side.lo, 2 * side.hi}, {1, 1}}, {{1, 1}, {-1, -1}}},
    };
}

static void
test_verdicts(void)
{
    static const struct {
        PvInterval p;
        double s, radius;
        bool has_zero, lacks_zero;
    } cases[] = {
        {{1.9, 2.1}, 1, 0.125, true, false},
        {{1.9, 2.5}, 1, 0.125, false, false}, /* for some p the zero lies beyond the box */
        {{3, 4}, 1, 0.125, false, true},
        /* There is no zero at all, though the Newton step from the centre stays in the box. */
        {{-0.3, -0.3}, 0, 0.5, false, false},
        {{-0.25, -0.25}, -0.5, 0.5, false, false}, /* singular */
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const PvSystem system = make_system(cases[i].p, cases[i].s, cases[i].radius);
        g_assert_cmpint(pv_system_has_zero(&system), ==, cases[i].has_zero);
        g_assert_cmpint(pv_system_lacks_zero(&system), ==, cases[i].lacks_zero);
    }
}

static void
test_newton_steps(void)
{
    const PvSystem system = make_system((PvInterval){2, 5}, 1, 0x1p-20);
    PvInterval steps[2];
    g_assert_true(pv_system_guess_steps(&system, steps));
    for (guint j = 0; j < 2; j++) {
        g_assert_cmpfloat_with_epsilon(steps[j].lo, 0, 1e-12);
        g_assert_cmpfloat_with_epsilon(steps[j].hi, 1, 1e-12);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/krawczyk/verdicts", test_verdicts);
    g_test_add_func("/krawczyk/newton-steps", test_newton_steps);
    return g_test_run();
}
