#include "tests/support/evaluators.h"

#include <float.h>

static const Evaluator evaluators[] = {
    {"scalar", PV_ISA_AUTO, true},        {"strict", PV_ISA_BASELINE, true},
    {"baseline", PV_ISA_BASELINE, false}, {"avx2", PV_ISA_AVX2, false},
    {"avx512", PV_ISA_AVX512, false},
};

void
evaluators_add_test(const char *path, GTestDataFunc test)
{
    for (gsize i = 0; i < G_N_ELEMENTS(evaluators); i++) {
        g_autofree char *full = g_strconcat(path, "/", evaluators[i].name, NULL);
        g_test_add_data_func(full, &evaluators[i], test);
    }
}

bool
evaluator_is_usable(const Evaluator *evaluator)
{
    if (!pv_isa_is_available(evaluator->isa))
        g_test_skip("this processor lacks the instruction set");
    return pv_isa_is_available(evaluator->isa);
}

PvValue
evaluator_apply(const Evaluator *evaluator, PvOp op, PvValue x, PvValue y)
{
    static const PvInterval neighbours[] = {
        {0.25, 0.5}, {-3, 2}, {INFINITY, -INFINITY}, {-1.5, -1.25}, {2, 3}};
    static guint calls;

    if (evaluator->isa == PV_ISA_AUTO)
        return pv_operation_apply(op, x, y);

    double bounds[6][PV_LANES] = {{0}};
    PvLanes first = {.lo = bounds[0], .hi = bounds[1]};
    PvLanes second = {.lo = bounds[2], .hi = bounds[3]};
    PvLanes out = {.lo = bounds[4], .hi = bounds[5]};
    const guint lane = calls++ % (evaluator->strict ? 2 : PV_LANES);
    const PvValue neighbour = {neighbours[calls % G_N_ELEMENTS(neighbours)], PV_CONTINUOUS};

    pv_lanes_fill(&first, neighbour);
    pv_lanes_fill(&second, op == PV_OP_POWN ? y : (PvValue){{1, 2}, PV_CONTINUOUS});
    pv_lanes_set(&first, lane, x);
    pv_lanes_set(&second, lane, y);
    pv_lanes_apply(pv_kernels_get(evaluator->isa, evaluator->strict), op, &out, &first,
                   pv_operation_get(op)->arity == 1 ? &first : &second, lane + 1);
    return pv_lanes_get(&out, lane);
}

/* Consecutive binary64 numbers have consecutive ranks. */
static gint64
rank(double x)
{
    gint64 bits;
    memcpy(&bits, &x, sizeof bits);
    return bits < 0 ? -(bits & G_MAXINT64) : bits;
}

static guint64
allowed_ulps(PvOp op, PvInterval y)
{
    switch (op) {
    case PV_OP_NEG:
    case PV_OP_ADD:
    case PV_OP_SUB:
    case PV_OP_ABS:
    case PV_OP_SIGN:
    case PV_OP_FLOOR:
    case PV_OP_CEIL:
    case PV_OP_MIN:
    case PV_OP_MAX:
        return 0;
    case PV_OP_MUL:
    case PV_OP_DIV:
    case PV_OP_SQR:
    case PV_OP_SQRT:
        return 1;
    case PV_OP_POWN:
        return 2 * (guint64)fabs(y.lo);
    default:
        return PV_LANES_MAX_ULPS;
    }
}

static bool
is_close(PvOp op, PvInterval x, PvInterval y, double smaller, double larger)
{
    /* A remainder is a difference, so its error goes by the size of what was subtracted. */
    if (op == PV_OP_MOD &&
        larger - smaller <= 4 * DBL_EPSILON * MAX(pv_interval_abs(x).hi, pv_interval_abs(y).hi))
        return true;
    return (guint64)rank(larger) - (guint64)rank(smaller) <= allowed_ulps(op, y);
}

void
evaluator_check(const Evaluator *evaluator, PvOp op, PvInterval x, PvInterval y, PvInterval got,
                PvInterval tightest)
{
    const bool holds = pv_interval_is_subset(tightest, got);
    const bool is_tight =
        evaluator->strict || pv_interval_is_empty(tightest)
            ? pv_interval_equal(got, tightest)
            : is_close(op, x, y, got.lo, tightest.lo) && is_close(op, x, y, tightest.hi, got.hi);
    const bool is_proper = pv_interval_is_empty(got) || (got.lo < INFINITY && got.hi > -INFINITY);
    if (holds && is_tight && is_proper)
        return;
    g_test_message("%s [%a, %a] [%a, %a] gave [%a, %a], which %s [%a, %a]",
                   pv_operation_get(op)->name, x.lo, x.hi, y.lo, y.hi, got.lo, got.hi,
                   holds ? "is too wide for" : "MISSES", tightest.lo, tightest.hi);
    g_test_fail();
}
