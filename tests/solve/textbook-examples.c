/* The named methods against the worked examples of the literature, recomputed in exact arithmetic.
 * CMN is Caprani, Madsen and Nielsen, Introduction to Interval Analysis. */
#include "core/contract/operators.h"
#include "tests/support/hunts.h"

#define CIRCLE_AND_PARABOLA "solve; x^2 + y^2 = 1; x^2 = y; with steps"
#define SCHICHL_30 "x in [0, 0.9482]; y in [-1.2502, 0];" CIRCLE_AND_PARABOLA
#define CMN_9_7 "x in [1.6, 2]; y in [1, 1.4]; solve; x^2 + y^2 = 5; x y = 2; with steps"

#define ROUNDING 4e-15

static void
assert_near(PvInterval got, double lo, double hi, double tolerance)
{
    g_assert_cmpfloat_with_epsilon(got.lo, lo, tolerance);
    g_assert_cmpfloat_with_epsilon(got.hi, hi, tolerance);
}

static void
assert_width(PvInterval got, double wanted)
{
    g_assert_cmpfloat_with_epsilon(pv_interval_width(got), wanted, 0.002 * wanted + ROUNDING);
}

/* The step that leaves X_s. */
static const PvStep *
get_step(const Hunt *hunt, guint s)
{
    return pv_steps_get(hunt->hunt.steps, s + 1);
}

static PvInterval
get_iterate(const Hunt *hunt, guint s, guint axis)
{
    g_assert_cmpuint(get_step(hunt, s)->parent, ==, s);
    g_assert_cmpuint(get_step(hunt, s)->part_count, ==, 1);
    return get_step(hunt, s)->parts[0].box[axis];
}

static void
test_cmn_9_4(void)
{
    for (PvMethod method = PV_METHOD_NEWTON; method <= PV_METHOD_UNION_NEWTON; method++) {
        g_autoptr(Hunt) hunt = hunt_finish("x in [1, 2]; solve x^2 = 2; with steps", method);
        const PvStep *step = get_step(hunt, 1);
        g_assert_cmpint(step->cause, ==, PV_CAUSE_IMAGE_INSIDE);
        g_assert_cmpfloat(step->centre[0], ==, 1.5);
        g_assert_true(pv_interval_equal(step->ranges[0], (PvInterval){-1, 2}));
        g_assert_true(pv_interval_equal(step->values[0], pv_point(0.25)));
        g_assert_true(pv_interval_equal(*step->slope, (PvInterval){2, 4}));
        g_assert_true(pv_interval_equal(step->images[0], (PvInterval){11. / 8, 23. / 16}));
        assert_near(get_iterate(hunt, 2, 0), 181. / 128, 3983. / 2816, ROUNDING);
        assert_near(get_iterate(hunt, 3, 0), 1.4142135592945242226, 1.4142135659471789195,
                    ROUNDING);
        assert_width(get_iterate(hunt, 4, 0), 0);
    }
}

/* The derivative is 3X^2 + 2X + 3, as in the book's table. */
static void
test_cmn_9_5(void)
{
    g_autoptr(Hunt) hunt =
        hunt_finish("x in [-1, 0]; solve x^3 + x^2 + 3x + 1 = 0; with steps", PV_METHOD_NEWTON);
    assert_near(get_iterate(hunt, 1, 0), -7. / 16, -1. / 8, ROUNDING);
    assert_near(get_iterate(hunt, 2, 0), -26999. / 71168, -37619. / 108928, ROUNDING);
    assert_near(get_iterate(hunt, 3, 0), -0.36113616568633615503, -0.36106913433279809768,
                ROUNDING);
    assert_near(get_iterate(hunt, 4, 0), -0.36110308055117951058, -0.36110308050612808537,
                ROUNDING);
}

/* The other form of the derivative, 3 + X (2 + 3X), given to the operator. */
static void
test_cmn_9_5_by_horner(void)
{
    static const PvInterval wanted[] = {
        {-13. / 32, -1. / 8},
        {-229759. / 613376, -268927. / 760832},
        {-0.36112591677366119813, -0.36107971654911218987},
        {-0.36110308053321734827, -0.36110308052408222822},
    };
    g_autoptr(Hunt) hunt = hunt_new("solve x^3 + x^2 + 3x + 1 = 0", PV_METHOD_NEWTON);
    g_autoptr(PvLinearizer) f = pv_linearizer_new(hunt->equations, hunt->hunt.kernels, NULL);
    PvInterval x = {-1, 0};
    for (gsize s = 0; s < G_N_ELEMENTS(wanted); s++) {
        PvLinearForm form = *pv_linearizer_expand(f, &x, NULL);
        PvInterval slope = pv_interval_add(
            pv_point(3),
            pv_interval_mul(x, pv_interval_add(pv_point(2), pv_interval_mul(pv_point(3), x))));
        form.slopes = &slope;
        x = pv_interval_intersect(x, pv_newton_divide(&form, pv_point(0)).first);
        assert_near(x, wanted[s].lo, wanted[s].hi, ROUNDING);
    }
}

static void
test_cmn_9_6(void)
{
    g_autoptr(Hunt) hunt =
        hunt_finish("x, y in [1/2, 1]; solve; x^2 + y^2 = 1; x = y; with steps", PV_METHOD_NEWTON);
    for (guint axis = 0; axis < 2; axis++) {
        assert_near(get_iterate(hunt, 1, axis), 11. / 16, 23. / 32, ROUNDING);
        assert_near(get_iterate(hunt, 2, axis), 181. / 256, 3983. / 5632, ROUNDING);
        assert_near(get_iterate(hunt, 3, axis), 0.70710677964726211132, 0.70710678297358945975,
                    ROUNDING);
        assert_width(get_iterate(hunt, 4, axis), 0);
    }
}

static void
test_cmn_9_7(void)
{
    static const double widths[] = {23. / 375, 244927. / 158203125, 9.983836829346e-7,
                                    4.153207e-13};
    g_autoptr(Hunt) hunt = hunt_finish(CMN_9_7, PV_METHOD_NEWTON);
    for (guint s = 0; s < G_N_ELEMENTS(widths); s++) {
        assert_near(get_iterate(hunt, s + 1, 0), 2 - widths[s], 2, ROUNDING);
        assert_near(get_iterate(hunt, s + 1, 1), 1, 1 + widths[s], ROUNDING);
    }

    g_autoptr(Hunt) from_corner =
        hunt_finish(CMN_9_7 ", start = (x = 2, y = 1.4)", PV_METHOD_NEWTON);
    const PvStep *step = get_step(from_corner, 1);
    g_assert_cmpint(step->cause, ==, PV_CAUSE_NO_PROGRESS);
    assert_near(step->images[0], 2. / 3, 1354. / 375, 4 * ROUNDING);
    assert_near(step->images[1], -83. / 75, 157. / 75, 4 * ROUNDING);
}

static void
iterate_krawczyk(PvOperators *operators, const PvLinearForm *form, const double *c, PvInterval *box)
{
    PvInterval image[2];
    double norm;
    pv_operators_apply_krawczyk(operators, form, c, image, &norm);
    for (guint i = 0; i < 2; i++)
        box[i] = pv_interval_intersect(box[i], image[i]);
}

static void
test_cmn_9_8(void)
{
    static const double h[] = {0.279, 0.346, 0.446, -0.446};
    static const PvInterval start[] = {{0.7, 0.9}, {0.5, 0.7}};
    g_autoptr(Hunt) hunt = hunt_new(CIRCLE_AND_PARABOLA, PV_METHOD_KRAWCZYK);
    g_autoptr(PvLinearizer) f = pv_linearizer_new(hunt->equations, hunt->hunt.kernels, NULL);
    g_autoptr(PvOperators) operators = pv_operators_new(2, NULL);
    const PvLinearForm *form = pv_linearizer_expand(f, start, (const double[]){0.8, 0.62});
    PvInterval slopes[4];
    memcpy(slopes, form->slopes, sizeof slopes);

    PvInterval box[2];
    double norm;
    g_assert_cmpint(pv_operators_apply_krawczyk(operators, form, h, box, &norm), ==,
                    PV_IMAGE_PROVES_ONE);
    g_assert_cmpfloat_with_epsilon(norm, 0.2864, ROUNDING);
    assert_near(box[0], 0.7657324, 0.8041324, ROUNDING);
    assert_near(box[1], 0.5872376, 0.6445176, ROUNDING);

    /* With H and the first Jacobian kept, convergence is linear. */
    PvInterval fixed[] = {box[0], box[1]};
    for (guint row = 2; row <= 9; row++) {
        PvLinearForm simplified = *pv_linearizer_expand(f, fixed, NULL);
        simplified.slopes = slopes;
        iterate_krawczyk(operators, &simplified, h, fixed);
        g_assert_cmpint(MAX(pv_interval_width(fixed[0]), pv_interval_width(fixed[1])) < 1e-6, ==,
                        row == 9);
        if (row > 2)
            continue;
        assert_near(fixed[0], 0.78180671837118896, 0.79044447837118896, ROUNDING);
        assert_near(fixed[1], 0.61150766309093504, 0.62454446309093504, ROUNDING);
    }
}

/* From the first row on, the full method makes its own choices. */
static void
test_cmn_9_8_in_full(void)
{
    g_autoptr(Hunt) hunt =
        hunt_finish("x in [0.7657324, 0.8041324]; y in [0.5872376, 0.6445176];" CIRCLE_AND_PARABOLA,
                    PV_METHOD_KRAWCZYK);
    assert_near(get_iterate(hunt, 1, 0), 0.78521576736121178004, 0.78709153564613287573, ROUNDING);
    assert_near(get_iterate(hunt, 1, 1), 0.61664028338850067427, 0.6194318612461438423, ROUNDING);
    assert_width(get_iterate(hunt, 2, 1), 6.63e-6);
    assert_width(get_iterate(hunt, 3, 1), 3.74e-11);
}

static void
test_moore(void)
{
    static const double widths[] = {0.0833, 5.49e-3, 2.54e-5, 5.47e-10};
    g_autoptr(Hunt) hunt =
        hunt_finish("x in [3/4, 1]; y in [1/2, 3/4];" CIRCLE_AND_PARABOLA, PV_METHOD_KRAWCZYK);
    g_assert_cmpint(get_step(hunt, 1)->cause, ==, PV_CAUSE_IMAGE_INSIDE);
    assert_near(get_step(hunt, 1)->images[0], 257. / 336, 823. / 1008, ROUNDING);
    assert_near(get_step(hunt, 1)->images[1], 83. / 144, 95. / 144, ROUNDING);
    for (guint s = 0; s < G_N_ELEMENTS(widths); s++)
        assert_width(get_iterate(hunt, s + 1, 1), widths[s]);
}

static void
test_schichl_30(void)
{
    static const PvInterval xs[] = {{0, 0.19340766}, {0.82502156, 0.9482}};
    static const PvInterval ys[] = {{-1.2502, -0.84855158}, {-0.28983325, 0}};
    g_autoptr(Hunt) hunt = hunt_finish(SCHICHL_30, PV_METHOD_GAUSS_SEIDEL);
    const PvStep *step = get_step(hunt, 1);
    g_assert_cmpint(step->cause, ==, PV_CAUSE_IMAGE_GAP);
    g_assert_cmpuint(step->part_count, ==, 4);
    for (guint i = 0; i < 4; i++) {
        assert_near(step->parts[i].box[0], xs[i / 2].lo, xs[i / 2].hi, 1e-8);
        assert_near(step->parts[i].box[1], ys[i % 2].lo, ys[i % 2].hi, 1e-8);
    }
    g_assert_cmpuint(pv_roots_get_length(hunt->roots), ==, 0);
}

static void
test_schichl_30_without_preconditioner(void)
{
    g_autoptr(Hunt) hunt = hunt_finish(SCHICHL_30 ", precondition = off", PV_METHOD_GAUSS_SEIDEL);
    g_autoptr(PvLinearizer) f = pv_linearizer_new(hunt->equations, hunt->hunt.kernels, NULL);
    g_autoptr(PvOperators) operators = pv_operators_new(2, NULL);
    const PvLinearForm *form = pv_linearizer_expand(f, get_step(hunt, 0)->box, NULL);
    PvLongUnion *sides = pv_long_unions_new(4, PV_SWEEP_LIMIT);
    for (guint i = 0; i < 2; i++)
        pv_long_union_set_interval(&sides[i], form->box[i]);

    pv_operators_sweep(operators, form, NULL, sides, sides + 2);
    for (guint i = 0; i < 2; i++)
        g_assert_true(
            pv_interval_equal(pv_long_union_get(&sides[i], 0), get_step(hunt, 1)->parts[0].box[i]));
    pv_operators_sweep(operators, form, NULL, sides, sides + 2);
    g_assert_true(pv_long_union_is_empty(&sides[0]) || pv_long_union_is_empty(&sides[1]));
    pv_long_unions_free(sides, 4);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/textbook-examples/cmn-9.4", test_cmn_9_4);
    g_test_add_func("/textbook-examples/cmn-9.5", test_cmn_9_5);
    g_test_add_func("/textbook-examples/cmn-9.5-by-horner", test_cmn_9_5_by_horner);
    g_test_add_func("/textbook-examples/cmn-9.6", test_cmn_9_6);
    g_test_add_func("/textbook-examples/cmn-9.7", test_cmn_9_7);
    g_test_add_func("/textbook-examples/cmn-9.8", test_cmn_9_8);
    g_test_add_func("/textbook-examples/cmn-9.8-in-full", test_cmn_9_8_in_full);
    g_test_add_func("/textbook-examples/moore", test_moore);
    g_test_add_func("/textbook-examples/schichl-30", test_schichl_30);
    g_test_add_func("/textbook-examples/schichl-30-without-preconditioner",
                    test_schichl_30_without_preconditioner);
    return g_test_run();
}
