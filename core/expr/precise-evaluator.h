/* Expressions, and their Taylor coefficients, on boxes of any precision: series.h for mpfi_t. */
#pragma once

#include "core/expr/series.h"

/* One thread's workspace. */
typedef struct {
    PvSeriesPlan *plan;
    PvSeries *series; /* ask it for decorations and the work done */
} PvPreciseEvaluator;

/* The arguments are those of pv_series_plan_new() and pv_series_new(). */
PvPreciseEvaluator *pv_precise_evaluator_new(const PvGraph *graph, const GArray *inputs,
                                             const GArray *outputs, guint order,
                                             const atomic_bool *stop);
void pv_precise_evaluator_free(PvPreciseEvaluator *evaluator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPreciseEvaluator, pv_precise_evaluator_free)

/* `box` has a side for each input. Returns whether all outputs are continuous on it. */
bool pv_precise_evaluator_run(PvPreciseEvaluator *evaluator, mpfi_srcptr box, guint bits);

/* As pv_series_expand(). */
guint pv_precise_evaluator_expand(PvPreciseEvaluator *evaluator, mpfi_srcptr box, guint bits,
                                  guint along, guint order);

/* Coefficient k, where 0 is the value. It is valid until the next run. */
static inline mpfi_srcptr
pv_precise_evaluator_get(const PvPreciseEvaluator *evaluator, guint output, guint k)
{
    return pv_series_get(evaluator->series, output, k);
}

/* Encloses a constant in the precision of `out`. Returns the work that it took. */
double pv_precise_enclose_constant(mpfi_ptr out, const PvGraph *graph, PvNode node,
                                   const atomic_bool *stop);
