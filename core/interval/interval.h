/* Binary64 intervals, as sets of real numbers in the sense of IEEE 1788.
 *
 * An interval is closed, and may be empty or unbounded; an infinite bound is never a member.
 * Every operation here returns the tightest interval that holds the exact result.
 */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
    double lo;
    double hi;
} PvInterval;

#define PV_EMPTY ((PvInterval){INFINITY, -INFINITY})
#define PV_ENTIRE ((PvInterval){-INFINITY, INFINITY})

/* What is proved about a function on a box, weakest first: trv, def and dac of IEEE 1788. */
typedef enum {
    PV_PARTIAL,    /* it may be undefined somewhere */
    PV_DEFINED,    /* it is defined everywhere, but may jump */
    PV_CONTINUOUS, /* it is defined everywhere, and its restriction to the box is continuous */
} PvDecoration;

/* `range` holds the function's value at every point of the box where it has one. */
typedef struct {
    PvInterval range;
    PvDecoration decoration;
} PvValue;

/* Two intervals in ascending order. An absent one is empty, and comes last. */
typedef struct {
    PvInterval first;
    PvInterval second;
} PvPair;

static inline PvInterval
pv_point(double value)
{
    return (PvInterval){value, value};
}

static inline bool
pv_interval_is_empty(PvInterval x)
{
    return x.lo > x.hi;
}

static inline bool
pv_interval_is_bounded(PvInterval x)
{
    return x.lo > -INFINITY && x.hi < INFINITY;
}

static inline bool
pv_interval_contains(PvInterval x, double value)
{
    return x.lo <= value && value <= x.hi;
}

static inline bool
pv_interval_equal(PvInterval x, PvInterval y)
{
    return x.lo == y.lo && x.hi == y.hi;
}

static inline bool
pv_interval_is_zero(PvInterval x)
{
    return x.lo == 0 && x.hi == 0;
}

static inline bool
pv_interval_is_subset(PvInterval x, PvInterval of)
{
    return of.lo <= x.lo && x.hi <= of.hi;
}

static inline PvInterval
pv_interval_intersect(PvInterval x, PvInterval y)
{
    const PvInterval both = {x.lo > y.lo ? x.lo : y.lo, x.hi < y.hi ? x.hi : y.hi};
    return pv_interval_is_empty(both) ? PV_EMPTY : both;
}

static inline PvInterval
pv_interval_hull(PvInterval x, PvInterval y)
{
    return (PvInterval){x.lo < y.lo ? x.lo : y.lo, x.hi > y.hi ? x.hi : y.hi};
}

static inline PvInterval
pv_interval_neg(PvInterval x)
{
    return (PvInterval){-x.hi, -x.lo};
}

/* Rounded to nearest, for choices that prove nothing. `x` is not empty. */
static inline double
pv_interval_width(PvInterval x)
{
    return x.hi - x.lo;
}

/* A member of a bounded interval, near its middle. */
static inline double
pv_interval_middle(PvInterval x)
{
    const double middle = 0.5 * x.lo + 0.5 * x.hi;
    return middle < x.lo ? x.lo : middle > x.hi ? x.hi : middle;
}

static inline bool
pv_interval_is_interior(PvInterval x, PvInterval to)
{
    return to.lo < x.lo && x.hi < to.hi;
}

PvInterval pv_interval_abs(PvInterval x);
PvInterval pv_interval_add(PvInterval x, PvInterval y);
PvInterval pv_interval_sub(PvInterval x, PvInterval y);
PvInterval pv_interval_mul(PvInterval x, PvInterval y);
PvInterval pv_interval_sqr(PvInterval x);
PvInterval pv_interval_sqrt(PvInterval x);

/* The hull of {a / b : a in x, b in y, b != 0}. */
PvInterval pv_interval_div(PvInterval x, PvInterval y);

/* Extended division: {q : q b = a for some a in x, b in y}, so the whole line when both hold 0.
 * Newton steps and contractors need this one. */
PvPair pv_interval_div_extended(PvInterval x, PvInterval y);

/* An enclosure of hi - lo; 0 for the empty interval. */
PvInterval pv_interval_length(PvInterval x);
