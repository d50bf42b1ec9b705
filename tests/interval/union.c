#include "core/interval/union.h"

#include "core/interval/decimal.h"
#include "tests/support/chance.h"
#include "tests/support/evaluators.h"
#include "tests/support/oracle.h"

static PvUnion
single(PvInterval x)
{
    return pv_union_from_value((PvValue){x, PV_CONTINUOUS});
}

static void
assert_pieces(const PvUnion *x, const char *wanted)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < x->count; i++) {
        g_autofree char *piece = pv_interval_to_string(x->pieces[i], 3);
        g_string_append(text, piece);
    }
    g_assert_cmpstr(text->str, ==, wanted);
}

static void
test_keeps_gaps(void)
{
    static const struct {
        PvOp op;
        PvInterval x, y;
        const char *wanted;
    } cases[] = {
        {PV_OP_DIV, {12, 15}, {-2, 3}, "[-inf, -6][4, inf]"},
        {PV_OP_POWN, {-2, 1}, {-3, -3}, "[-inf, -0.125][1, inf]"},
        {PV_OP_TAN, {1, 2}, {0, 0}, "[-inf, -2.18][1.55, inf]"},
        {PV_OP_COT, {-1, 1}, {0, 0}, "[-inf, -0.642][0.642, inf]"},
        {PV_OP_TAN, {1, 5}, {0, 0}, "[-inf, inf]"},
        {PV_OP_SIGN, {-1, 1}, {0, 0}, "[-1, -1][0, 0][1, 1]"},
        {PV_OP_FLOOR, {0.5, 1}, {0, 0}, "[0, 0][1, 1]"},
        {PV_OP_MOD, {2.5, 3.5}, {3, 3}, "[0, 0.5][2.5, 3]"},
        {PV_OP_ATAN2, {-1, 1}, {-1, -1}, "[-3.15, -2.35][2.35, 3.15]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const PvUnion x = single(cases[i].x);
        const PvUnion y = single(cases[i].y);
        const PvUnion got = pv_union_apply(pv_kernels_get(PV_ISA_AUTO, false), cases[i].op, &x, &y);
        assert_pieces(&got, cases[i].wanted);
        g_assert_cmpint(got.decoration, <, PV_CONTINUOUS);
    }
}

static void
test_fills_the_smallest_gap(void)
{
    static const double points[] = {40, 0, 21, 10, 20};
    PvUnion x = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++)
        pv_union_add(&x, pv_point(points[i]));
    assert_pieces(&x, "[0, 0][10, 10][20, 21][40, 40]");
    pv_union_add(&x, (PvInterval){5, 20});
    assert_pieces(&x, "[0, 0][5, 21][40, 40]");
}

static PvUnion
choose_union(GRand *chance, mpfr_ptr member)
{
    PvUnion x = single(chance_interval(chance));
    if (g_rand_boolean(chance))
        pv_union_add(&x, chance_interval(chance));
    mpfr_set_d(member,
               chance_member(chance, x.pieces[g_rand_int_range(chance, 0, (gint32)x.count)]),
               MPFR_RNDN);
    return x;
}

static void
test_holds_every_point(gconstpointer data)
{
    const Evaluator *evaluator = data;
    if (!evaluator_is_usable(evaluator))
        return;
    g_autoptr(GRand) chance = chance_new();
    MPFR_DECL_INIT(a, 53);
    MPFR_DECL_INIT(b, 53);
    MPFR_DECL_INIT(value, 160);

    for (PvOp op = 0; op < PV_N_OPS; op++) {
        for (guint round = chance_rounds(pv_op_leaves_gaps(op) ? 1500 : 30); round > 0; round--) {
            const PvUnion x = choose_union(chance, a);
            PvUnion y = choose_union(chance, b);
            if (op == PV_OP_POWN) {
                y = single(pv_point(g_rand_int_range(chance, -4, 4)));
                mpfr_set_d(b, y.pieces[0].lo, MPFR_RNDN);
            }
            const PvUnion got =
                pv_union_apply(pv_kernels_get(evaluator->isa, evaluator->strict), op, &x, &y);
            oracle_apply(op, value, a, b);
            bool is_held = mpfr_nan_p(value) && got.decoration == PV_PARTIAL;
            for (guint i = 0; i < got.count && !mpfr_nan_p(value); i++)
                is_held |= oracle_is_within(value, got.pieces[i]);
            if (!is_held)
                g_test_fail_printf("%s(%a, %a) is lost", pv_operation_get(op)->name,
                                   mpfr_get_d(a, MPFR_RNDN), mpfr_get_d(b, MPFR_RNDN));
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/union/keeps-gaps", test_keeps_gaps);
    g_test_add_func("/union/fills-the-smallest-gap", test_fills_the_smallest_gap);
    evaluators_add_test("/union/holds-every-point", test_holds_every_point);
    return g_test_run();
}
