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

static PvInterval
survey(const double *lo, const double *hi, guint count, double *widest)
{
    const Intervals first = {v_all(lo[0]), v_all(hi[0])};
    Intervals hull = first;
    Vector width = ZERO;
    for (gsize i = 0; i < count; i += WIDTH) {
        const Intervals x = v_intervals_select(v_from_bits(pv_mask_first(count) >> i),
                                               (Intervals){v_load(lo + i), v_load(hi + i)}, first);
        hull = (Intervals){v_min(hull.lo, x.lo), v_max(hull.hi, x.hi)};
        width = v_max(width, x.hi - x.lo);
    }
    *widest = v_greatest(width);
    return (PvInterval){-v_greatest(-hull.lo), v_greatest(hull.hi)};
}

static void
widen(PvLanes *out, const PvLanes *x, double by, guint count)
{
    *out = (PvLanes){out->lo, out->hi, x->empty, x->partial, x->jumps};
    for (gsize i = 0; i < count; i += WIDTH) {
        v_store(out->lo + i, v_add_down(v_load(x->lo + i), v_all(-by)));
        v_store(out->hi + i, v_add_up(v_load(x->hi + i), v_all(by)));
    }
}

/* Stores the intersection of the lanes from `i` on, and returns those in which it is empty. */
PV_INLINE PvMask
store_common(PvLanes out, PvLanes x, Intervals y, gsize i)
{
    const Intervals both = {v_max(v_load(x.lo + i), y.lo), v_min(v_load(x.hi + i), y.hi)};
    v_store(out.lo + i, both.lo);
    v_store(out.hi + i, both.hi);
    return v_bits(v_less(both.hi, both.lo)) << i;
}

static void
meet(PvLanes *out, const PvLanes *x, const PvLanes *y, guint count)
{
    PvMask empty = x->empty | y->empty;
    for (gsize i = 0; i < count; i += WIDTH)
        empty |= store_common(*out, *x, (Intervals){v_load(y->lo + i), v_load(y->hi + i)}, i);
    out->empty = empty;
}

static void
clip(PvLanes *out, const PvLanes *x, PvInterval range, guint count)
{
    PvMask empty = x->empty;
    for (gsize i = 0; i < count; i += WIDTH)
        empty |= store_common(*out, *x, (Intervals){v_all(range.lo), v_all(range.hi)}, i);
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

const PvKernels PER_ISA(pv_kernels) = {
    {EACH_KERNEL(ROW)}, less, middle, survey, widen, meet, clip, join, KERNEL(find_valid),
    KERNEL(propagate)};
const PvKernels PER_ISA(pv_strict_kernels) = {
    {NULL}, less, middle, survey, widen, meet, clip, join, KERNEL(find_valid), KERNEL(propagate)};
