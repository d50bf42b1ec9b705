/* The gates that have no kernel of their own. */
#include "core/interval/circuit.h"

#include "core/interval/reverse.h"

/* A lane that has been refuted unnoticed may hold anything. */
static PvLanes
view(const PvCircuit *circuit, guint index, PvMask alive)
{
    double *lo = pv_circuit_get_register(circuit, index);
    const PvMask empty = ~(alive & circuit->calculator.kernels->find_valid(lo, lo + PV_LANES));
    return (PvLanes){lo, lo + PV_LANES, empty, empty, 0};
}

static guint
count_up_to_last(PvMask lanes)
{
    return PV_LANES - (guint)__builtin_clzll(lanes);
}

/* Where the operation may be undefined, the copy is made to differ, so that the way back is taken.
 */
static PvMask
run_forward(PvCircuit *circuit, const PvGate *gate, PvMask alive)
{
    const PvLanes x = view(circuit, gate->x, alive);
    const PvLanes y = gate->y == gate->x ? x : view(circuit, gate->y, alive);
    double *lo = pv_circuit_get_register(circuit, gate->z);
    PvLanes z = {.lo = lo, .hi = lo + PV_LANES};
    pv_lanes_apply(circuit->calculator.kernels, gate->op, &z, &x, &y, count_up_to_last(alive));

    double *copy = memcpy(lo + (gsize)2 * PV_LANES, lo, sizeof(double[2 * PV_LANES]));
    for (PvMask rest = z.partial & ~z.empty & alive; rest != 0;)
        copy[pv_mask_take(&rest)] = NAN;
    return z.empty & alive;
}

static PvLanes
gather(PvCalculator *calculator, PvLanes from, PvMask chosen)
{
    PvLanes packed = pv_calc_take(calculator);
    packed.empty = packed.partial = packed.jumps = 0;
    for (guint place = 0; chosen != 0; place++) {
        const guint lane = pv_mask_take(&chosen);
        packed.lo[place] = from.lo[lane];
        packed.hi[place] = from.hi[lane];
    }
    return packed;
}

static PvMask
narrow_argument(PvCircuit *circuit, const PvGate *gate, PvArgument argument, PvMask chosen)
{
    const PvLanes z = view(circuit, gate->z, chosen);
    const PvLanes x = view(circuit, gate->x, chosen);
    const PvLanes y = view(circuit, gate->y, chosen);
    PvMask refuted = chosen & (z.empty | x.empty | y.empty);
    chosen &= ~refuted;
    if (chosen == 0)
        return refuted;

    PvCalculator *calculator = &circuit->calculator;
    pv_calculator_start(calculator, pv_mask_count(chosen));
    const PvLanes first = gather(calculator, x, chosen);
    const PvLanes second = gate->y == gate->x ? first : gather(calculator, y, chosen);
    const PvLanes left =
        pv_reverse(calculator, gate->op, argument, gather(calculator, z, chosen), first, second);
    const PvLanes *to = argument == PV_FIRST_ARGUMENT ? &x : &y;
    for (guint place = 0; chosen != 0; place++) {
        const guint lane = pv_mask_take(&chosen);
        refuted |= (left.empty >> place & 1) << lane;
        to->lo[lane] = left.lo[place];
        to->hi[lane] = left.hi[place];
    }
    return refuted;
}

/* A value that was not narrowed says nothing new about the arguments. */
static PvMask
run_backward(PvCircuit *circuit, const PvGate *gate, PvMask alive)
{
    const double *now = pv_circuit_get_register(circuit, gate->z);
    const double *before = pv_circuit_get_register(circuit, gate->z + 1);
    PvMask narrowed = 0;
    for (guint lane = 0; lane < count_up_to_last(alive); lane++)
        narrowed |= (PvMask)((now[lane] != before[lane]) |
                             (now[PV_LANES + lane] != before[PV_LANES + lane]))
                    << lane;
    narrowed &= alive;
    if (narrowed == 0)
        return 0;

    PvMask refuted = narrow_argument(circuit, gate, PV_FIRST_ARGUMENT, narrowed);
    if (pv_operation_get(gate->op)->arity == 2)
        refuted |= narrow_argument(circuit, gate, PV_SECOND_ARGUMENT, narrowed & ~refuted);
    return refuted;
}

PvMask
pv_circuit_run_other(PvCircuit *circuit, const PvGate *gate, PvMask alive)
{
    return gate->is_backward ? run_backward(circuit, gate, alive)
                             : run_forward(circuit, gate, alive);
}
