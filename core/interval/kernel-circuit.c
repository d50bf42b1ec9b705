/* The gates of a circuit. A NaN among new bounds leaves the old ones, and can come only of a lane
 * that has no solution. */
#include "core/interval/circuit.h"
#include "core/interval/kernel.h"

#define ROOT_STEPS 3

/* One vector of the registers. */
typedef struct {
    double *registers;
    Condition is_refuted;
} Column;

PV_INLINE Intervals
load(const Column *column, gsize index)
{
    const double *lo = column->registers + 2 * index * PV_LANES;
    return (Intervals){v_load(lo), v_load(lo + PV_LANES)};
}

PV_INLINE void
store(const Column *column, gsize index, Intervals x)
{
    double *lo = column->registers + 2 * index * PV_LANES;
    v_store(lo, x.lo);
    v_store(lo + PV_LANES, x.hi);
}

PV_INLINE Intervals
narrow(Column *column, gsize index, Intervals by)
{
    const Intervals old = load(column, index);
    const Intervals left = {v_max(by.lo, old.lo), v_min(by.hi, old.hi)};
    column->is_refuted |= v_less(left.hi, left.lo);
    store(column, index, left);
    return left;
}

PV_INLINE Intervals
spread(PvInterval x)
{
    return (Intervals){v_all(x.lo), v_all(x.hi)};
}

PV_INLINE Intervals
add(Intervals x, Intervals y)
{
    return (Intervals){v_add_down(x.lo, y.lo), v_add_up(x.hi, y.hi)};
}

PV_INLINE Intervals
subtract(Intervals x, Intervals y)
{
    return add(x, v_intervals_neg(y));
}

PV_INLINE Intervals
scale(Intervals x, const PvSummand *summand, const PvInterval *size)
{
    if (!summand->is_unit) {
        const Intervals by = spread(*size);
        x = (Intervals){v_mul_down(x.lo, v_select(v_less(x.lo, ZERO), by.hi, by.lo)),
                        v_mul_up(x.hi, v_select(v_less(x.hi, ZERO), by.lo, by.hi))};
    }
    return summand->is_negative ? v_intervals_neg(x) : x;
}

PV_INLINE Intervals
load_summand(const Column *column, const PvSummand *summand)
{
    return scale(load(column, summand->x), summand, &summand->size);
}

PV_INLINE Intervals
add_up(const Column *column, const PvGate *gate)
{
    Intervals sum = spread(gate->constant);
    for (guint i = 0; i < gate->count; i++)
        sum = add(sum, load_summand(column, &gate->summands[i]));
    return sum;
}

/* Each summand lies in the total less those before it and those after it. */
PV_INLINE void
share_out(Column *column, const PvGate *gate, Intervals total, double *partials)
{
    Intervals later = {ZERO, ZERO};
    for (gsize i = gate->count; i-- > 0;) {
        v_store(partials + 2 * i * WIDTH, later.lo);
        v_store(partials + (2 * i + 1) * WIDTH, later.hi);
        if (i > 0)
            later = add(later, load_summand(column, &gate->summands[i]));
    }
    for (gsize i = 0; i < gate->count; i++) {
        const PvSummand *summand = &gate->summands[i];
        later =
            (Intervals){v_load(partials + 2 * i * WIDTH), v_load(partials + (2 * i + 1) * WIDTH)};
        const Intervals left =
            narrow(column, summand->x, scale(subtract(total, later), summand, &summand->inverse));
        total = subtract(total, scale(left, summand, &summand->size));
    }
}

/* Narrows x by x y = z, with extended division. Both are mirrored so that y, or else z, is
 * positive. Where y has both signs, x is at least `rise` or at most `fall`. */
PV_INLINE Intervals
narrow_factor(Column *column, gsize index, Intervals y, Intervals z)
{
    const Condition straddles = v_less(y.lo, ZERO) & v_less(ZERO, y.hi);
    const Condition is_free = v_intervals_hold_zero(y) & v_intervals_hold_zero(z);
    const Condition mirrors = (straddles & v_less(z.hi, ZERO)) | v_less_equal(y.hi, ZERO);
    z = v_intervals_select(mirrors, v_intervals_neg(z), z);
    const Vector near = v_abs(v_select(mirrors, y.hi, y.lo));
    const Vector far = v_abs(v_select(mirrors, y.lo, y.hi));
    const Vector rise = v_div_down(z.lo, v_select(v_less(z.lo, ZERO), near, far));
    const Vector fall =
        v_div_up(v_select(straddles, -z.lo, z.hi), v_select(v_less(ZERO, z.hi), near, far));

    const Intervals x = load(column, index);
    const Condition keeps_lo = is_free | (straddles & v_less_equal(x.lo, fall));
    const Condition keeps_hi = is_free | (straddles & v_less_equal(rise, x.hi));
    return narrow(column, index,
                  (Intervals){v_select(keeps_lo, x.lo, rise), v_select(keeps_hi, x.hi, fall)});
}

PV_INLINE Intervals
square(Intervals x)
{
    const Intervals size = v_intervals_abs(x);
    return (Intervals){v_mul_down(size.lo, size.lo), v_mul_up(size.hi, size.hi)};
}

PV_INLINE void
narrow_by_square(Column *column, gsize index, Intervals z)
{
    const Intervals x = load(column, index);
    const Vector least = v_sqrt_down(v_max(z.lo, ZERO));
    const Vector most = v_sqrt_up(v_max(z.hi, ZERO));
    narrow(column, index,
           (Intervals){v_select(v_less(-least, x.lo), least, -most),
                       v_select(v_less(x.hi, least), -least, most)});
}

/* Within 6% of the root of a positive number: its bits, read as a whole number, are nearly its
 * logarithm. */
PV_INLINE Vector
guess_root(Vector a, unsigned degree)
{
    const Vector shift = v_all(0x1p52);
    const Vector logarithm = (Vector)((Integers)a >> 12 | (Integers)shift) - shift;
    const double one = 1023 * 0x1p40;
    const Vector root = (logarithm - one) * (1.0 / degree) + one + shift;
    return (Vector)(((Integers)root ^ (Integers)shift) << 12);
}

/* At least the odd root. Each of Newton's steps ends above the root of |a|, by the inequality of
 * the arithmetic and geometric means; and |a| over a power of that is below it. */
PV_INLINE Vector
odd_root_up(Vector a, unsigned degree)
{
    const Vector size = v_abs(a);
    const Vector safe = v_min(v_max(size, v_all(0x1p-900)), v_all(0x1p+900));
    const Vector share = v_div_up(ONE, v_all(degree));
    Vector root = guess_root(safe, degree);
    for (guint i = 0; i < ROOT_STEPS; i++) {
        const Vector rest = v_div_up(safe, v_raise_bounds((Intervals){root, root}, degree - 1).lo);
        root = v_mul_up(v_add_up(v_mul_up(v_all(degree - 1), root), rest), share);
    }
    const Vector below =
        v_div_down(v_min(size, safe), v_raise_bounds((Intervals){root, root}, degree - 1).hi);
    return v_select(v_less_equal(a, ZERO), -below, v_select(v_less(safe, size), ENDLESS, root));
}

PV_INLINE void
narrow_by_odd_power(Column *column, const PvGate *gate)
{
    const Intervals z = load(column, gate->z);
    const Intervals x = load(column, gate->x);
    const Intervals power = v_intervals_power(x, gate->count);
    narrow(column, gate->x,
           (Intervals){v_bits(v_less(power.lo, z.lo)) ? -odd_root_up(-z.lo, gate->count) : x.lo,
                       v_bits(v_less(z.hi, power.hi)) ? odd_root_up(z.hi, gate->count) : x.hi});
}

PV_INLINE void
run_forward(Column *column, const PvGate *gate, PvGateKind kind)
{
    const Intervals x = load(column, gate->x);
    Values values = {.range = spread(gate->constant)};
    if (kind == PV_GATE_SUM)
        values.range = add_up(column, gate);
    else if (kind == PV_GATE_PRODUCT)
        values.range = v_intervals_mul(x, load(column, gate->y));
    else if (kind == PV_GATE_QUOTIENT)
        values = v_intervals_div(x, load(column, gate->y));
    else if (kind == PV_GATE_SQUARE)
        values.range = square(x);
    else if (kind == PV_GATE_ODD_POWER)
        values.range = v_intervals_power(x, gate->count);
    column->is_refuted |= values.empty;
    store(column, gate->z, values.range);
}

PV_INLINE void
run_backward(Column *column, const PvGate *gate, PvGateKind kind, double *partials)
{
    const Intervals z = load(column, gate->z);
    if (kind == PV_GATE_ROW)
        share_out(column, gate, spread(gate->constant), partials);
    else if (kind == PV_GATE_SUM)
        share_out(column, gate, subtract(z, spread(gate->constant)), partials);
    else if (kind == PV_GATE_PRODUCT)
        narrow_factor(column, gate->y, narrow_factor(column, gate->x, load(column, gate->y), z), z);
    else if (kind == PV_GATE_QUOTIENT)
        narrow_factor(column, gate->y, z,
                      narrow(column, gate->x, v_intervals_mul(z, load(column, gate->y))));
    else if (kind == PV_GATE_SQUARE)
        narrow_by_square(column, gate->x, z);
    else if (kind == PV_GATE_ODD_POWER)
        narrow_by_odd_power(column, gate);
}

/* With `kind` and `is_backward` constant, the choices leave the loop. */
PV_INLINE PvMask
run_lanes(const PvCircuit *circuit, PvGate gate, PvGateKind kind, bool is_backward, gsize count)
{
    double *const registers = circuit->registers;
    double *const partials = circuit->partials;
    PvMask refuted = 0;
    for (gsize i = 0; i < count; i += WIDTH) {
        Column column = {registers + i, NEVER};
        if (is_backward)
            run_backward(&column, &gate, kind, partials);
        else
            run_forward(&column, &gate, kind);
        refuted |= v_bits(column.is_refuted) << i;
    }
    return refuted;
}

#define CASE(kind)                                                              \
    case kind:                                                                  \
        return gate->is_backward ? run_lanes(circuit, *gate, kind, true, count) \
                                 : run_lanes(circuit, *gate, kind, false, count)

PV_INLINE PvMask
run_gate(PvCircuit *circuit, const PvGate *gate, PvMask alive)
{
    const gsize count = PV_LANES - (gsize)__builtin_clzll(alive);
    switch (gate->kind) {
        CASE(PV_GATE_SUM);
        CASE(PV_GATE_PRODUCT);
        CASE(PV_GATE_QUOTIENT);
        CASE(PV_GATE_SQUARE);
        CASE(PV_GATE_ODD_POWER);
    case PV_GATE_CONSTANT:
        return run_lanes(circuit, *gate, PV_GATE_CONSTANT, false, PV_LANES);
    case PV_GATE_ROW:
        return run_lanes(circuit, *gate, PV_GATE_ROW, true, count);
    default:
        return pv_circuit_run_other(circuit, gate, alive);
    }
}

PV_INLINE Condition
is_valid(Intervals x)
{
    return v_less_equal(x.lo, x.hi) & v_less(x.lo, ENDLESS) & v_less(-ENDLESS, x.hi);
}

PvMask
KERNEL(find_valid)(const double *lo, const double *hi)
{
    PvMask valid = 0;
    for (gsize i = 0; i < PV_LANES; i += WIDTH)
        valid |= v_bits(is_valid((Intervals){v_load(lo + i), v_load(hi + i)})) << i;
    return valid;
}

/* An end that becomes finite counts as progress. */
PV_INLINE Vector
measure(Intervals x)
{
    return v_min(x.hi, v_all(0x1p+1000)) - v_max(x.lo, v_all(-0x1p+1000));
}

PvVerdict
KERNEL(propagate)(PvCircuit *circuit, PvMask lanes, double tolerance)
{
    const gsize count = PV_LANES - (gsize)__builtin_clzll(lanes);
    for (gsize input = 0; input < circuit->input_count; input++)
        for (gsize i = 0; i < count; i += WIDTH)
            v_store(circuit->widths + input * PV_LANES + i,
                    measure(load(&(Column){circuit->registers + i, NEVER}, input)) *
                        (1 - tolerance));

    PvMask alive = lanes;
    for (guint i = 0; i < circuit->gate_count && alive != 0; i++)
        alive &= ~run_gate(circuit, &circuit->gates[i], alive);

    PvMask moving = 0;
    for (gsize i = 0; i < count; i += WIDTH) {
        Condition has_shrunk = NEVER;
        Condition is_refuted = NEVER;
        for (gsize input = 0; input < circuit->input_count; input++) {
            const Intervals x = load(&(Column){circuit->registers + i, NEVER}, input);
            has_shrunk |= v_less(measure(x), v_load(circuit->widths + input * PV_LANES + i));
            is_refuted |= v_not(is_valid(x));
        }
        moving |= v_bits(has_shrunk) << i;
        alive &= ~(v_bits(is_refuted) << i);
    }
    return (PvVerdict){alive & ~moving, lanes & ~alive};
}
