#include "core/interval/calculator.h"

#include "core/interval/boxes.h"

void
pv_calculator_init(PvCalculator *calculator, const PvKernels *kernels)
{
    *calculator =
        (PvCalculator){.kernels = kernels,
                       .storage = pv_bounds_new((gsize)PV_CALCULATOR_REGISTERS * 2 * PV_LANES)};
}

void
pv_calculator_clear(PvCalculator *calculator)
{
    g_clear_pointer(&calculator->storage, g_aligned_free);
}

void
pv_calculator_start(PvCalculator *calculator, guint count)
{
    calculator->count = count;
    calculator->used = 0;
}

PvLanes
pv_calc_take(PvCalculator *calculator)
{
    g_assert(calculator->used < PV_CALCULATOR_REGISTERS);
    double *bounds = calculator->storage + (gsize)calculator->used++ * 2 * PV_LANES;
    return (PvLanes){.lo = bounds, .hi = bounds + PV_LANES};
}

PvLanes
pv_calc_constant(PvCalculator *calculator, PvInterval value)
{
    PvLanes out = pv_calc_take(calculator);
    pv_lanes_fill(&out, (PvValue){value, PV_CONTINUOUS});
    return out;
}

PvLanes
pv_calc_unary(PvCalculator *calculator, PvOp op, PvLanes x)
{
    return pv_calc_binary(calculator, op, x, x);
}

PvLanes
pv_calc_binary(PvCalculator *calculator, PvOp op, PvLanes x, PvLanes y)
{
    PvLanes out = pv_calc_take(calculator);
    pv_lanes_apply(calculator->kernels, op, &out, &x, &y, calculator->count);
    return out;
}

PvLanes
pv_calc_meet(PvCalculator *calculator, PvLanes x, PvLanes y)
{
    PvLanes out = pv_calc_take(calculator);
    calculator->kernels->meet(&out, &x, &y, calculator->count);
    return out;
}

PvLanes
pv_calc_join(PvCalculator *calculator, PvLanes x, PvLanes y)
{
    PvLanes out = pv_calc_take(calculator);
    calculator->kernels->join(&out, &x, &y, calculator->count);
    return out;
}

PvLanes
pv_calc_clip(PvCalculator *calculator, PvLanes x, PvInterval range)
{
    PvLanes out = pv_calc_take(calculator);
    calculator->kernels->clip(&out, &x, range, calculator->count);
    return out;
}

PvLanes
pv_calc_whole(PvCalculator *calculator, PvLanes x)
{
    double *lo = pv_calc_unary(calculator, PV_OP_CEIL, x).lo;
    x.hi = pv_calc_unary(calculator, PV_OP_FLOOR, x).hi;
    x.lo = lo;
    x.empty |= calculator->kernels->less(x.hi, x.lo, calculator->count);
    return x;
}

PvLanes
pv_calc_from(PvCalculator *calculator, PvLanes x)
{
    x.hi = pv_calc_constant(calculator, PV_ENTIRE).hi;
    return x;
}

PvLanes
pv_calc_up_to(PvCalculator *calculator, PvLanes x)
{
    x.lo = pv_calc_constant(calculator, PV_ENTIRE).lo;
    return x;
}

PvMask
pv_calc_meets(PvCalculator *calculator, PvLanes x, PvInterval range)
{
    const PvMask meets = ~pv_calc_clip(calculator, x, range).empty;
    calculator->used--;
    return meets;
}
