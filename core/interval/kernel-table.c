#include "core/interval/kernel.h"

static PvMask
less(const double *a, const double *b, guint count)
{
    PvMask mask = 0;
    for (gsize i = 0; i < count; i += WIDTH)
        mask |= v_bits(v_less(v_load(a + i), v_load(b + i))) << i;
    return mask;
}

static void
middle(double *out, const double *lo, const double *hi, guint count)
{
    for (gsize i = 0; i < count; i += WIDTH) {
        const Intervals x = {v_max(v_load(lo + i), v_all(-DBL_MAX)),
                             v_min(v_load(hi + i), v_all(DBL_MAX))};
        v_store(out + i, v_min(v_max(0.5 * x.lo + 0.5 * x.hi, x.lo), x.hi));
    }
}

static void
meet(PvLanes *out, const PvLanes *x, const PvLanes *y, guint count)
{
    PvMask empty = x->empty | y->empty;
    for (gsize i = 0; i < count; i += WIDTH) {
        const Intervals both = {v_max(v_load(x->lo + i), v_load(y->lo + i)),
                                v_min(v_load(x->hi + i), v_load(y->hi + i))};
        v_store(out->lo + i, both.lo);
        v_store(out->hi + i, both.hi);
        empty |= v_bits(v_less(both.hi, both.lo)) << i;
    }
    out->empty = empty;
}

PV_INLINE Intervals
load_set(const PvLanes *x, gsize i)
{
    return v_intervals_select(v_from_bits(x->empty >> i), (Intervals){ENDLESS, -ENDLESS},
                              (Intervals){v_load(x->lo + i), v_load(x->hi + i)});
}

static void
join(PvLanes *out, const PvLanes *x, const PvLanes *y, guint count)
{
    for (gsize i = 0; i < count; i += WIDTH) {
        const Intervals a = load_set(x, i);
        const Intervals b = load_set(y, i);
        v_store(out->lo + i, v_min(a.lo, b.lo));
        v_store(out->hi + i, v_max(a.hi, b.hi));
    }
    out->empty = x->empty & y->empty;
}

#define ROW(OP, name) [PV_OP_##OP] = KERNEL(name),

const PvKernels PER_ISA(pv_kernels) = {{EACH_KERNEL(ROW)}, less, middle, meet, join};
const PvKernels PER_ISA(pv_strict_kernels) = {{NULL}, less, middle, meet, join};
