/* The operations on up to 64 intervals at once.
 *
 * No result ever misses. Arithmetic is within 1 ulp of the tightest, and the functions within
 * PV_LANES_MAX_ULPS; docs/guarantees.md has the details. A lane whose arguments lie outside the
 * range in which its kernel is trusted is done by the scalar code.
 */
#pragma once

#include <glib.h>

#include "core/interval/isa.h"
#include "core/interval/operation.h"

#define PV_LANES 64U
#define PV_LANES_MAX_ULPS 12

/* Kernels work in whole vectors. Arrays of bounds are padded to a multiple of this, and the
 * padding may be overwritten; what it holds has no effect on the lanes in use. */
#define PV_LANES_PADDING 8U

/* A bit for each lane, lane 0 lowest. */
typedef guint64 PvMask;

/* The lanes hold PvValues. An empty lane is marked in `empty`, and its bounds mean nothing. */
typedef struct {
    double *lo;
    double *hi;
    PvMask empty;
    PvMask partial; /* PV_PARTIAL; includes `empty` */
    PvMask jumps;   /* at best PV_DEFINED */
} PvLanes;

/* The lanes in which something is proved true at every point, and false at every point. */
typedef struct {
    PvMask holds;
    PvMask fails;
} PvVerdict;

/* Sets the bounds of `out` and adds to its masks. Returns the lanes that it leaves undone. */
typedef PvMask PvKernel(PvLanes *out, const PvLanes *x, const PvLanes *y, guint count);

typedef struct PvCircuit PvCircuit;

typedef struct {
    PvKernel *operations[PV_N_OPS]; /* NULL leaves all lanes to the scalar code */
    PvMask (*less)(const double *a, const double *b, guint count);

    /* A finite member of each interval, near its middle. */
    void (*middle)(double *out, const double *lo, const double *hi, guint count);

    /* The hull of the intervals; `widest` gets their greatest width, rounded to nearest. */
    PvInterval (*survey)(const double *lo, const double *hi, guint count, double *widest);

    /* x + [-by, by], with the masks of x. */
    void (*widen)(PvLanes *out, const PvLanes *x, double by, guint count);

    /* Intersection and hull. They set the bounds and `empty` of `out`, which may be an argument. */
    void (*meet)(PvLanes *out, const PvLanes *x, const PvLanes *y, guint count);
    void (*clip)(PvLanes *out, const PvLanes *x, PvInterval range, guint count);
    void (*join)(PvLanes *out, const PvLanes *x, const PvLanes *y, guint count);

    /* Of PV_LANES pairs of bounds, those that are an interval with a member. */
    PvMask (*find_valid)(const double *lo, const double *hi);

    /* Runs a circuit once in some lanes. It `fails` in those that it refutes, and `holds` in those
     * where no input lost the share `tolerance` of its width. */
    PvVerdict (*propagate)(PvCircuit *circuit, PvMask lanes, double tolerance);
} PvKernels;

/* With `strict`, every operation is the scalar one, and so tightest. */
const PvKernels *pv_kernels_get(PvIsa isa, bool strict);

/* Checks that this thread's floating-point state and the kernels round as the code assumes. */
bool pv_kernels_self_test(const PvKernels *kernels);

static inline PvVerdict
pv_verdict_certain(bool is_true)
{
    return is_true ? (PvVerdict){G_MAXUINT64, 0} : (PvVerdict){0, G_MAXUINT64};
}

static inline PvVerdict
pv_verdict_not(PvVerdict verdict)
{
    return (PvVerdict){verdict.fails, verdict.holds};
}

static inline PvVerdict
pv_verdict_and(PvVerdict a, PvVerdict b)
{
    return (PvVerdict){a.holds & b.holds, a.fails | b.fails};
}

static inline PvMask
pv_verdict_get_open(PvVerdict verdict)
{
    return ~(verdict.holds | verdict.fails);
}

static inline PvMask
pv_mask_of(guint lane)
{
    return (PvMask)1 << lane;
}

static inline PvMask
pv_mask_first(guint count)
{
    return count >= PV_LANES ? G_MAXUINT64 : ((PvMask)1 << count) - 1;
}

static inline guint
pv_mask_count(PvMask mask)
{
#if defined(__x86_64__) && !defined(__POPCNT__)
    /* Sums of 2, 4 and 8 bits, inline; the builtin would be a call. */
    mask -= mask >> 1 & 0x5555555555555555U;
    mask = (mask & 0x3333333333333333U) + (mask >> 2 & 0x3333333333333333U);
    return (guint)(((mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56);
#else
    return (guint)__builtin_popcountll(mask);
#endif
}

/* Takes the lowest lane out of a mask that is not 0. */
static inline guint
pv_mask_take(PvMask *mask)
{
    const guint lane = (guint)__builtin_ctzll(*mask);
    *mask &= *mask - 1;
    return lane;
}

PvValue pv_lanes_get(const PvLanes *lanes, guint lane);
void pv_lanes_set(PvLanes *lanes, guint lane, PvValue value);

/* Sets all PV_LANES lanes. */
void pv_lanes_fill(PvLanes *lanes, PvValue value);

/* The scalar code's share of pv_lanes_apply(). */
void pv_lanes_apply_scalar(PvOp op, PvLanes *out, const PvLanes *x, const PvLanes *y, PvMask lanes);

/* out = op(x, y) in the first `count` lanes. `out` shares no storage with the arguments. For a
 * function of one argument, `y` is `x`. */
static inline void
pv_lanes_apply(const PvKernels *kernels, PvOp op, PvLanes *out, const PvLanes *x, const PvLanes *y,
               guint count)
{
    const PvMask empty = x->empty | y->empty;
    out->empty = empty;
    out->partial = x->partial | y->partial;
    out->jumps = x->jumps | y->jumps;

    PvKernel *kernel = kernels->operations[op];
    PvMask undone = pv_mask_first(count) & ~empty;
    if (G_LIKELY(kernel != NULL))
        undone &= kernel(out, x, y, count);
    if (G_UNLIKELY(undone != 0))
        pv_lanes_apply_scalar(op, out, x, y, undone);
}
