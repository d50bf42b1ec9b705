/* Every evaluator against the IEEE 1788 test vectors. */
#include "tests/support/evaluators.h"
#include "tests/support/itl.h"

static bool
find_operation(const char *name, PvOp *op)
{
    for (*op = 0; *op < PV_N_OPS; (*op)++) {
        const PvOperation *operation = pv_operation_get(*op);
        if (g_str_equal(name, operation->name) || g_strcmp0(name, operation->alias) == 0)
            return true;
    }
    return false;
}

static void
check_vector(const Evaluator *evaluator, PvOp op, const ItlVector *vector)
{
    const PvValue x = vector->arguments[0];
    const PvValue y = vector->arguments[vector->argument_count - 1];
    const PvValue got = evaluator_apply(evaluator, op, x, y);
    const PvValue wanted = vector->results[0];
    evaluator_check(evaluator, op, x.range, y.range, got.range, wanted.range);

    if (vector->is_decorated && got.decoration != wanted.decoration) {
        g_test_message("%s [%a, %a] [%a, %a] has decoration %d, not %d", vector->name, x.range.lo,
                       x.range.hi, y.range.lo, y.range.hi, got.decoration, wanted.decoration);
        g_test_fail();
    }
}

static void
test_operations(gconstpointer evaluator)
{
    g_autoptr(GArray) vectors = evaluator_is_usable(evaluator) ? itl_dup_vectors() : NULL;
    if (vectors == NULL)
        return;

    guint checked = 0;
    for (guint i = 0; i < vectors->len; i++) {
        const ItlVector *vector = &g_array_index(vectors, ItlVector, i);
        PvOp op;
        if (find_operation(vector->name, &op)) {
            check_vector(evaluator, op, vector);
            checked++;
        }
    }
    g_test_message("%u vectors", checked);
    g_assert_cmpuint(checked, >, 4500);
}

static void
assert_same(PvInterval got, PvInterval wanted)
{
    g_assert_cmpfloat(got.lo, ==, wanted.lo);
    g_assert_cmpfloat(got.hi, ==, wanted.hi);
}

static void
test_sets_and_extended_division(void)
{
    g_autoptr(GArray) vectors = itl_dup_vectors();
    if (vectors == NULL)
        return;

    guint checked = 0;
    for (guint i = 0; i < vectors->len; i++) {
        const ItlVector *vector = &g_array_index(vectors, ItlVector, i);
        const PvInterval x = vector->arguments[0].range;
        const PvInterval y = vector->arguments[1].range;
        if (g_str_equal(vector->name, "mulRevToPair")) {
            assert_same(pv_interval_div_extended(y, x).first, vector->results[0].range);
            assert_same(pv_interval_div_extended(y, x).second, vector->results[1].range);
        } else if (g_str_equal(vector->name, "intersection")) {
            assert_same(pv_interval_intersect(x, y), vector->results[0].range);
        } else if (g_str_equal(vector->name, "convexHull")) {
            assert_same(pv_interval_hull(x, y), vector->results[0].range);
        } else {
            continue;
        }
        checked++;
    }
    g_assert_cmpuint(checked, >, 400);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    evaluators_add_test("/conformance/operations", test_operations);
    g_test_add_func("/conformance/sets-and-extended-division", test_sets_and_extended_division);
    return g_test_run();
}
