#include "core/interval/reverse.h"

#include "tests/support/chance.h"
#include "tests/support/evaluators.h"
#include "tests/support/itl.h"

static PvInterval
reverse(const Evaluator *evaluator, PvOp op, PvArgument argument, PvInterval z, PvInterval x,
        PvInterval y)
{
    g_auto(PvCalculator) calculator;
    pv_calculator_init(&calculator, pv_kernels_get(evaluator->isa, evaluator->strict));
    pv_calculator_start(&calculator, 3);
    const PvLanes first = pv_calc_constant(&calculator, x);
    const PvLanes second =
        pv_operation_get(op)->arity == 2 ? pv_calc_constant(&calculator, y) : first;
    const PvLanes got =
        pv_reverse(&calculator, op, argument, pv_calc_constant(&calculator, z), first, second);
    return pv_lanes_get(&got, 2).range;
}

static PvInterval
around(GRand *chance, PvInterval x)
{
    return g_rand_int_range(chance, 0, 3) == 0 ? x : pv_interval_hull(x, chance_interval(chance));
}

static void
test_keeps_every_solution(gconstpointer evaluator)
{
    if (!evaluator_is_usable(evaluator))
        return;
    g_autoptr(GRand) chance = chance_new();
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        for (guint round = chance_rounds(250); round > 0; round--) {
            const double point[] = {chance_number(chance), op == PV_OP_POWN
                                                               ? g_rand_int_range(chance, -9, 10)
                                                               : chance_number(chance)};
            const PvValue value =
                pv_operation_apply(op, (PvValue){pv_point(point[0]), PV_CONTINUOUS},
                                   (PvValue){pv_point(point[1]), PV_CONTINUOUS});
            if (pv_interval_is_empty(value.range))
                continue;
            const PvInterval z = around(chance, value.range);
            const PvInterval x = around(chance, pv_point(point[0]));
            const PvInterval y =
                op == PV_OP_POWN ? pv_point(point[1]) : around(chance, pv_point(point[1]));
            const PvArgument argument = pv_operation_get(op)->arity == 2 && g_rand_boolean(chance);
            const PvInterval got = reverse(evaluator, op, argument, z, x, y);
            if (!pv_interval_contains(got, point[argument]) ||
                !pv_interval_is_subset(got, argument == PV_FIRST_ARGUMENT ? x : y))
                g_test_fail_printf(
                    "%s at (%a, %a) in [%a, %a] [%a, %a] to [%a, %a]: argument %d became [%a, %a]",
                    pv_operation_get(op)->name, point[0], point[1], x.lo, x.hi, y.lo, y.hi, z.lo,
                    z.hi, argument, got.lo, got.hi);
        }
    }
}

static bool
is_near(double a, double b)
{
    return a == b || fabs(a - b) <= 1e-12 * MIN(fabs(a), fabs(b)) + 1e-15;
}

/* Each rule does narrow: with the other argument known, a nearby solution is found again. */
static void
test_inverts(gconstpointer evaluator)
{
    if (!evaluator_is_usable(evaluator))
        return;
    for (PvOp op = 0; op < PV_N_OPS; op++) {
        if (op == PV_OP_SIGN || op == PV_OP_FLOOR || op == PV_OP_CEIL) {
            const PvInterval got = reverse(evaluator, op, PV_FIRST_ARGUMENT, (PvInterval){0.5, 1.5},
                                           (PvInterval){-9, 9}, PV_EMPTY);
            g_assert_true(
                pv_interval_equal(got, (PvInterval){op == PV_OP_FLOOR, op == PV_OP_SIGN    ? 9
                                                                       : op == PV_OP_FLOOR ? 2
                                                                                           : 1}));
            continue;
        }
        const bool has_second = op != PV_OP_POWN && pv_operation_get(op)->arity == 2;
        for (PvArgument argument = 0; argument <= has_second; argument++) {
            double point[] = {op == PV_OP_ACOSH ? 1.75 : 0.75, op == PV_OP_POWN ? 5 : 0.3125};
            if (op == PV_OP_MIN || op == PV_OP_MAX)
                point[!argument] = op == PV_OP_MIN ? 9 : -9;
            PvInterval box[] = {pv_point(point[0]), pv_point(point[1])};
            const PvValue z = pv_operation_apply(op, (PvValue){box[0], PV_CONTINUOUS},
                                                 (PvValue){box[1], PV_CONTINUOUS});
            box[argument] = (PvInterval){point[argument] - 0.05, point[argument] + 0.05};
            const PvInterval got = reverse(evaluator, op, argument, z.range, box[0], box[1]);
            if (!is_near(got.lo, point[argument]) || !is_near(got.hi, point[argument]))
                g_test_fail_printf("%s: argument %d became [%.17g, %.17g]",
                                   pv_operation_get(op)->name, argument, got.lo, got.hi);
        }
    }
}

/* Where a vector has z, the argument to narrow and the other one; NONE for the whole line. */
#define NONE (-1)
static const struct {
    const char *name;
    PvOp op;
    PvArgument argument;
    int z, chosen, other;
} forms[] = {
    {"sqrRev", PV_OP_SQR, 0, 0, NONE, NONE},   {"sqrRevBin", PV_OP_SQR, 0, 0, 1, NONE},
    {"absRev", PV_OP_ABS, 0, 0, NONE, NONE},   {"absRevBin", PV_OP_ABS, 0, 0, 1, NONE},
    {"sinRev", PV_OP_SIN, 0, 0, NONE, NONE},   {"sinRevBin", PV_OP_SIN, 0, 0, 1, NONE},
    {"cosRev", PV_OP_COS, 0, 0, NONE, NONE},   {"cosRevBin", PV_OP_COS, 0, 0, 1, NONE},
    {"tanRev", PV_OP_TAN, 0, 0, NONE, NONE},   {"tanRevBin", PV_OP_TAN, 0, 0, 1, NONE},
    {"coshRev", PV_OP_COSH, 0, 0, NONE, NONE}, {"coshRevBin", PV_OP_COSH, 0, 0, 1, NONE},
    {"pownRev", PV_OP_POWN, 0, 0, NONE, 1},    {"pownRevBin", PV_OP_POWN, 0, 0, 1, 2},
    {"mulRev", PV_OP_MUL, 0, 1, NONE, 0},      {"mulRevTen", PV_OP_MUL, 0, 1, 2, 0},
    {"powRev1", PV_OP_POW, 0, 1, 2, 0},        {"powRev2", PV_OP_POW, 1, 1, 2, 0},
};

static PvInterval
get_argument(const ItlVector *vector, int index)
{
    return index == NONE ? PV_ENTIRE : vector->arguments[index].range;
}

/* Two of the vectors for the exponent of a power are wider than the tightest: 0.5^y >= 2 has no
 * solution above -1/2. Where the forward operation proves that the top of a vector's result holds
 * no solution, it is left out. */
static PvInterval
drop_false_top(gsize form, PvInterval z, PvInterval other, PvInterval wanted, double from)
{
    if (forms[form].argument != PV_SECOND_ARGUMENT || !(from < wanted.hi) || isinf(from))
        return wanted;
    const PvValue top = pv_operation_apply(forms[form].op, (PvValue){other, PV_CONTINUOUS},
                                           (PvValue){{from + 1e-15, wanted.hi}, PV_CONTINUOUS});
    return pv_interval_is_empty(pv_interval_intersect(top.range, z)) ? (PvInterval){wanted.lo, from}
                                                                     : wanted;
}

static void
check_vector(const Evaluator *evaluator, gsize form, const ItlVector *vector)
{
    const PvInterval z = get_argument(vector, forms[form].z);
    const PvInterval chosen = get_argument(vector, forms[form].chosen);
    const PvInterval other = get_argument(vector, forms[form].other);
    const bool is_first = forms[form].argument == PV_FIRST_ARGUMENT;
    const PvInterval got = reverse(evaluator, forms[form].op, forms[form].argument, z,
                                   is_first ? chosen : other, is_first ? other : chosen);
    const PvInterval wanted = drop_false_top(form, z, other, vector->results[0].range, got.hi);

    const bool holds = pv_interval_is_subset(wanted, got);
    if (holds && is_near(got.lo, wanted.lo) && is_near(got.hi, wanted.hi))
        return;
    g_test_message("%s z [%.17g, %.17g] chosen [%g, %g] other [%g, %g] gave [%.17g, %.17g], which "
                   "%s [%.17g, %.17g]",
                   vector->name, z.lo, z.hi, chosen.lo, chosen.hi, other.lo, other.hi, got.lo,
                   got.hi, holds ? "is too wide for" : "MISSES", wanted.lo, wanted.hi);
    g_test_fail();
}

static void
test_conformance(gconstpointer evaluator)
{
    g_autoptr(GArray) vectors = evaluator_is_usable(evaluator) ? itl_dup_vectors() : NULL;
    if (vectors == NULL)
        return;

    guint checked = 0;
    for (guint i = 0; i < vectors->len; i++) {
        const ItlVector *vector = &g_array_index(vectors, ItlVector, i);
        for (gsize form = 0; form < G_N_ELEMENTS(forms); form++) {
            if (g_str_equal(vector->name, forms[form].name)) {
                check_vector(evaluator, form, vector);
                checked++;
            }
        }
    }
    g_test_message("%u vectors", checked);
    g_assert_cmpuint(checked, >, 1500);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    evaluators_add_test("/reverse/keeps-every-solution", test_keeps_every_solution);
    evaluators_add_test("/reverse/inverts", test_inverts);
    evaluators_add_test("/reverse/conformance", test_conformance);
    return g_test_run();
}
