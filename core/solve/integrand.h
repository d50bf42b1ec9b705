/* A function of one variable, and its Taylor coefficients on intervals. Uncertain constants take
 * all their values at once. It belongs to one thread. */
#pragma once

#include "core/expr/closed-form.h"
#include "core/expr/evaluator.h"
#include "core/lang/problem.h"

typedef struct PvIntegrand PvIntegrand;

/* An end of a piece. It is one real number, the same for the pieces on both sides, or infinite. */
typedef struct {
    PvInterval at; /* holds it; the point at infinity for an infinite end */
    enum {
        PV_LIMIT_FRACTION, /* the simplest fraction in `at`, and so any binary64 number */
        PV_LIMIT_TURN,     /* the simplest multiple of pi in it */
        PV_LIMIT_TYPED,    /* the constant `node` */
        PV_LIMIT_VAGUE,    /* no more is known */
    } kind;
    PvNode node;
} PvLimit;

/* Of `node`, in the problem's graph or an extension, for coefficients up to `order`. It borrows its
 * arguments; `stop` may be NULL. */
PvIntegrand *pv_integrand_new(const PvProblem *problem, const PvGraph *graph, PvNode node,
                              guint order, const atomic_bool *stop);
void pv_integrand_free(PvIntegrand *integrand);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvIntegrand, pv_integrand_free)

/* From now on, coefficients beyond the first are quicker, and wider by some ulps. */
void pv_integrand_make_rough(PvIntegrand *integrand);

/* The coefficients of f(x + scale t) in t, as far as they exist on `x` and up to `order`. Returns
 * their number as pv_series_begin() does; the first is always set, and holds all values of f. */
guint pv_integrand_expand(PvIntegrand *integrand, PvInterval x, double scale, guint order,
                          PvInterval *coefficients);

/* Whether the last expansion proved f defined on all of its `x`. */
bool pv_integrand_was_defined(const PvIntegrand *integrand);

PvInterval pv_integrand_enclose(PvIntegrand *integrand, PvInterval x);

guint64 pv_integrand_count_evaluations(const PvIntegrand *integrand);

/* Gives `variable` the limit's exact value. False where that is not known. */
bool pv_limit_set_exactly(const PvLimit *limit, PvExactPoint *point, PvNode variable);

static inline PvLimit
pv_limit_at(double x)
{
    return (PvLimit){pv_point(x), PV_LIMIT_FRACTION, PV_NO_NODE};
}

static inline PvInterval
pv_limits_get_hull(const PvLimit *ends)
{
    return (PvInterval){ends[0].at.lo, ends[1].at.hi};
}

/* Of the piece between two limits; all numbers from 0 up where one is infinite. */
static inline PvInterval
pv_limits_get_length(const PvLimit *ends)
{
    const PvInterval any = {0, INFINITY};
    if (ends[0].kind == PV_LIMIT_TYPED && ends[1].kind == PV_LIMIT_TYPED &&
        ends[0].node == ends[1].node)
        return pv_point(0);
    if (!pv_interval_is_bounded(pv_limits_get_hull(ends)))
        return any;
    const PvInterval length = pv_interval_sub(ends[1].at, ends[0].at);
    return (PvInterval){fmax(length.lo, 0), fmax(length.hi, 0)};
}
