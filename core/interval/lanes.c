#include "core/interval/lanes.h"

#include <fenv.h>
#include <float.h>

PV_ISA_DECLARE(PvKernels, pv_kernels);
PV_ISA_DECLARE(PvKernels, pv_strict_kernels);

const PvKernels *
pv_kernels_get(PvIsa isa, bool strict)
{
    const PvIsa chosen = pv_isa_resolve(isa);
    return strict ? PV_ISA_SELECT(pv_strict_kernels, chosen) : PV_ISA_SELECT(pv_kernels, chosen);
}

PvValue
pv_lanes_get(const PvLanes *lanes, guint lane)
{
    const PvMask bit = (PvMask)1 << lane;
    if (lanes->empty & bit)
        return (PvValue){PV_EMPTY, PV_PARTIAL};
    return (PvValue){
        {lanes->lo[lane], lanes->hi[lane]},
        lanes->partial & bit ? PV_PARTIAL
        : lanes->jumps & bit ? PV_DEFINED
                             : PV_CONTINUOUS,
    };
}

void
pv_lanes_set(PvLanes *lanes, guint lane, PvValue value)
{
    const PvMask bit = (PvMask)1 << lane;
    const bool is_empty = pv_interval_is_empty(value.range);
    lanes->lo[lane] = is_empty ? 0 : value.range.lo;
    lanes->hi[lane] = is_empty ? 0 : value.range.hi;
    lanes->empty = (lanes->empty & ~bit) | (is_empty ? bit : 0);
    lanes->partial =
        (lanes->partial & ~bit) | (is_empty || value.decoration == PV_PARTIAL ? bit : 0);
    lanes->jumps = (lanes->jumps & ~bit) | (value.decoration == PV_DEFINED ? bit : 0);
}

void
pv_lanes_fill(PvLanes *lanes, PvValue value)
{
    pv_lanes_set(lanes, 0, value);
    const double lo = lanes->lo[0];
    const double hi = lanes->hi[0];
    for (guint lane = 0; lane < PV_LANES; lane++)
        lanes->lo[lane] = lo;
    for (guint lane = 0; lane < PV_LANES; lane++)
        lanes->hi[lane] = hi;
    lanes->empty = -(lanes->empty & 1);
    lanes->partial = -(lanes->partial & 1);
    lanes->jumps = -(lanes->jumps & 1);
}

void
pv_lanes_apply_scalar(PvOp op, PvLanes *out, const PvLanes *x, const PvLanes *y, PvMask lanes)
{
    while (lanes != 0) {
        const guint lane = pv_mask_take(&lanes);
        pv_lanes_set(out, lane,
                     pv_operation_apply(op, pv_lanes_get(x, lane), pv_lanes_get(y, lane)));
    }
}

/* Whether op(a, b) holds the neighbours `lo` and `hi` of its true value, and little more. */
static bool
rounds_outward(const PvKernels *kernels, PvOp op, double a, double b, PvInterval expected)
{
    double bounds[6][PV_LANES];
    PvLanes x = {.lo = bounds[0], .hi = bounds[1]};
    PvLanes y = {.lo = bounds[2], .hi = bounds[3]};
    PvLanes out = {.lo = bounds[4], .hi = bounds[5]};
    pv_lanes_fill(&x, (PvValue){pv_point(a), PV_CONTINUOUS});
    pv_lanes_fill(&y, (PvValue){pv_point(b), PV_CONTINUOUS});
    pv_lanes_apply(kernels, op, &out, &x, &y, 1);

    const PvInterval got = pv_lanes_get(&out, 0).range;
    return pv_interval_is_subset(expected, got) &&
           got.hi - got.lo <= (2 * PV_LANES_MAX_ULPS + 1) * (expected.hi - expected.lo);
}

bool
pv_kernels_self_test(const PvKernels *kernels)
{
    static const struct {
        PvOp op;
        double a, b;
        PvInterval expected;
    } cases[] = {
        {PV_OP_ADD, 1, 0x1p-60, {1, 1 + DBL_EPSILON}},
        {PV_OP_SUB, 1, 0x1p-60, {1 - DBL_EPSILON / 2, 1}},
        {PV_OP_MUL, 1 + DBL_EPSILON, 1 + DBL_EPSILON, {1 + 2 * DBL_EPSILON, 1 + 3 * DBL_EPSILON}},
        {PV_OP_DIV, 1, 3, {0x1.5555555555555p-2, 0x1.5555555555556p-2}},
        {PV_OP_SQRT, 2, 2, {0x1.6a09e667f3bccp+0, 0x1.6a09e667f3bcdp+0}},
        {PV_OP_EXP, 1, 1, {0x1.5bf0a8b145769p+1, 0x1.5bf0a8b14576ap+1}},
    };

    /* A library built with -ffast-math can switch subnormal numbers off for the whole process. */
    const volatile double tiny = DBL_TRUE_MIN;
    const volatile double doubled = tiny + tiny;
    if (fegetround() != FE_TONEAREST || doubled * 0x1p+100 != 0x1p-973)
        return false;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        if (!rounds_outward(kernels, cases[i].op, cases[i].a, cases[i].b, cases[i].expected))
            return false;
    return true;
}
