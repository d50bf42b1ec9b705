#include "core/interval/long-union.h"

#include "core/interval/decimal.h"
#include "tests/support/chance.h"
#include "tests/support/oracle.h"

/* The sets of the model test have whole ends from 0 to this. */
#define LAST_END 24

#define SET(x, ...)                                                \
    pv_long_union_set_pieces(x, (const PvInterval[]){__VA_ARGS__}, \
                             sizeof((const PvInterval[]){__VA_ARGS__}) / sizeof(PvInterval))

static void
assert_pieces(const PvLongUnion *x, const char *wanted)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < pv_long_union_get_length(x); i++) {
        g_autofree char *piece = pv_interval_to_string(pv_long_union_get(x, i), 3);
        g_string_append(text, piece);
    }
    g_assert_cmpstr(text->str, ==, wanted);
}

static void
apply(PvOp op, PvLongUnion *x, const PvLongUnion *y)
{
    pv_long_union_apply(x, pv_kernels_get(PV_ISA_AUTO, false), op, x, y);
}

static void
test_examples(void)
{
    PvLongUnion *x = pv_long_unions_new(2, PV_NO_LIMIT);
    PvLongUnion *y = x + 1;

    SET(x, {2, 3});
    SET(y, {-1, 1});
    pv_long_union_div_extended(x, x, y);
    assert_pieces(x, "[-inf, -2][2, inf]");
    g_assert_cmpfloat(pv_long_union_get_mignitude(x), ==, 2);
    g_assert_cmpfloat(pv_long_union_get_magnitude(x), ==, INFINITY);
    g_assert_false(pv_long_union_contains(x, INFINITY));

    SET(y, {0, 1});
    pv_long_union_div_extended(x, y, y);
    assert_pieces(x, "[-inf, inf]");
    apply(PV_OP_DIV, y, y);
    assert_pieces(y, "[0, inf]");

    SET(x, {1, 2}, {4.5, 5});
    apply(PV_OP_TAN, x, NULL);
    assert_pieces(x, "[-inf, -2.18][1.55, inf]");
    g_assert_cmpint(x->decoration, ==, PV_PARTIAL);

    SET(x, {-0.5, 5.5});
    apply(PV_OP_FLOOR, x, NULL);
    assert_pieces(x, "[-1, -1][0, 0][1, 1][2, 2][3, 3][4, 4][5, 5]");

    SET(x, {-3, -2}, {-1, -0.5});
    g_assert_cmpfloat(pv_long_union_get_magnitude(x), ==, 3);
    apply(PV_OP_SQRT, x, NULL);
    g_assert_true(pv_long_union_is_empty(x));
    g_assert_true(isnan(pv_long_union_get_mignitude(x)));
    pv_long_unions_free(x, 2);
}

static void
test_fills_the_smallest_gaps(void)
{
    g_auto(PvLongUnion) x = {0};
    pv_long_union_init(&x, 3);
    /* The gaps are judged once all pieces are there, whatever their order. */
    SET(&x, {0, 0}, {5, 5}, {28, 28}, {34, 34}, {30, 32}, PV_EMPTY);
    assert_pieces(&x, "[0, 0][5, 5][28, 34]");
    SET(&x, {3, 3}, {2, 2}, {1, 1}, {0, 0});
    assert_pieces(&x, "[0, 1][2, 2][3, 3]");
    pv_long_union_shorten(&x, 1);
    assert_pieces(&x, "[0, 3]");
}

/* Bit k stands for the number k/2, so that gaps and ends both show. */
static guint64
choose_set(GRand *chance, PvLongUnion *x)
{
    PvInterval pieces[6];
    const guint count = g_rand_int_range(chance, 0, G_N_ELEMENTS(pieces) + 1);
    guint64 model = 0;
    for (guint i = 0; i < count; i++) {
        const int lo = g_rand_int_range(chance, 0, LAST_END - 4);
        const int hi = lo + g_rand_int_range(chance, 0, 5);
        pieces[i] = (PvInterval){lo, hi};
        model |= ((guint64)2 << 2 * hi) - ((guint64)1 << 2 * lo);
    }
    pv_long_union_set_pieces(x, pieces, count);
    return model;
}

static void
assert_is_model(const PvLongUnion *x, guint64 model)
{
    for (guint k = 0; k <= 2 * LAST_END; k++)
        g_assert_cmpint(pv_long_union_contains(x, k / 2.0), ==, model >> k & 1);
    for (guint i = 1; i < pv_long_union_get_length(x); i++)
        g_assert_cmpfloat(pv_long_union_get(x, i - 1).hi, <, pv_long_union_get(x, i).lo);
}

static void
test_sets_agree_with_bits(void)
{
    g_autoptr(GRand) chance = chance_new();
    PvLongUnion *x = pv_long_unions_new(3, PV_NO_LIMIT);
    PvLongUnion *y = x + 1;
    PvLongUnion *out = x + 2;
    for (guint round = chance_rounds(3000); round > 0; round--) {
        const guint64 a = choose_set(chance, x);
        const guint64 b = choose_set(chance, y);
        g_assert_cmpint(pv_long_union_is_subset(x, y), ==, (a & ~b) == 0);
        g_assert_cmpint(pv_long_union_equal(x, y), ==, a == b);
        pv_long_union_unite(out, x, y);
        assert_is_model(out, a | b);
        pv_long_union_intersect(out, x, y);
        assert_is_model(out, a & b);
    }
    pv_long_unions_free(x, 3);
}

static void
choose_union(GRand *chance, PvLongUnion *x, mpfr_ptr member)
{
    PvInterval pieces[4] = {{0}};
    const guint count = g_rand_int_range(chance, 1, G_N_ELEMENTS(pieces) + 1);
    for (guint i = 0; i < count; i++)
        pieces[i] = chance_interval(chance);
    pv_long_union_set_pieces(x, pieces, count);
    mpfr_set_d(member, chance_member(chance, pieces[0]), MPFR_RNDN);
}

static void
check_holds(const PvLongUnion *got, PvOp op, mpfr_srcptr a, mpfr_srcptr b)
{
    MPFR_DECL_INIT(value, 160);
    oracle_apply(op, value, a, b);
    bool is_held = mpfr_nan_p(value) && got->decoration == PV_PARTIAL;
    for (guint i = 0; i < pv_long_union_get_length(got) && !mpfr_nan_p(value); i++)
        is_held |= oracle_is_within(value, pv_long_union_get(got, i));
    g_assert_cmpuint(pv_long_union_get_length(got), <=, got->limit);
    if (!is_held)
        g_test_fail_printf("%s(%a, %a) is lost", pv_operation_get(op)->name,
                           mpfr_get_d(a, MPFR_RNDN), mpfr_get_d(b, MPFR_RNDN));
}

static void
test_holds_every_point(void)
{
    static void (*const arithmetic[PV_N_OPS])(PvLongUnion *, const PvLongUnion *,
                                              const PvLongUnion *) = {
        [PV_OP_ADD] = pv_long_union_add,
        [PV_OP_SUB] = pv_long_union_sub,
        [PV_OP_MUL] = pv_long_union_mul,
        [PV_OP_DIV] = pv_long_union_div_extended,
    };
    g_autoptr(GRand) chance = chance_new();
    MPFR_DECL_INIT(a, 53);
    MPFR_DECL_INIT(b, 53);
    PvLongUnion *x = pv_long_unions_new(3, PV_NO_LIMIT);
    PvLongUnion *y = x + 1;
    PvLongUnion *out = x + 2;

    for (guint round = chance_rounds(200 * PV_N_OPS); round > 0; round--) {
        const PvOp op = round % PV_N_OPS;
        choose_union(chance, x, a);
        choose_union(chance, y, b);
        if (op == PV_OP_POWN) {
            mpfr_set_si(b, g_rand_int_range(chance, -4, 4), MPFR_RNDN);
            pv_long_union_set_interval(y, pv_point(mpfr_get_d(b, MPFR_RNDN)));
        }
        out->limit = g_rand_int_range(chance, 1, 12);
        pv_long_union_apply(out, pv_kernels_get(PV_ISA_AUTO, false), op, x, y);
        check_holds(out, op, a, b);
        if (arithmetic[op] != NULL) {
            arithmetic[op](out, x, y);
            check_holds(out, op, a, b);
        }
    }
    pv_long_unions_free(x, 3);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/long-union/examples", test_examples);
    g_test_add_func("/long-union/fills-the-smallest-gaps", test_fills_the_smallest_gaps);
    g_test_add_func("/long-union/sets-agree-with-bits", test_sets_agree_with_bits);
    g_test_add_func("/long-union/holds-every-point", test_holds_every_point);
    return g_test_run();
}
