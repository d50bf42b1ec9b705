/* Taylor series of expressions whose variables are series in t, in any kind of interval.
 *
 * Coefficient k of an output holds its k-th derivative by t, divided by k!, for all inputs within
 * their coefficients. Whole variables do not vary with t. Constants are worked out afresh in the
 * arithmetic and the bits in use.
 *
 * Smoothness, like continuity, is that of the restriction to the inputs' box: floor is smooth on
 * [1, 1]. So a series at a point serves Taylor's theorem only on a box that is itself found smooth.
 */
#pragma once

#include "core/expr/evaluator.h"
#include "core/expr/series-arithmetic.h"
#include "core/expr/series-plan.h"

/* One thread's workspace. It borrows its arguments. Once `stop`, which may be NULL, is set, results
 * are still true but may be the whole line. */
typedef struct PvSeries PvSeries;

PvSeries *pv_series_new(const PvSeriesPlan *plan, const PvArithmetic *arithmetic,
                        const atomic_bool *stop);
void pv_series_free(PvSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSeries, pv_series_free)

/* 53 at first. If they change, all coefficients are lost, those of the inputs too. */
void pv_series_set_bits(PvSeries *series, guint bits);

/* The interval for the caller to set, before coefficient k is worked out. */
gpointer pv_series_get_input(PvSeries *series, guint input, guint k);

/* Works out coefficient 0, on the way to `order`, which is at most the plan's. Returns how many
 * coefficients exist: n + 1, where all outputs are proved n times continuously differentiable and
 * n <= order. Where that is 0, coefficient 0 still holds all the values that there are. */
guint pv_series_begin(PvSeries *series, guint order);

/* Works out the next coefficient, which must exist. A differential equation sets the inputs' next
 * coefficients from the outputs' last ones between these calls. */
void pv_series_extend(PvSeries *series);

/* All that exist up to `order`, by the input `along` with the others held; returns as
 * pv_series_begin() does. The caller sets only coefficient 0 of the inputs. */
guint pv_series_expand(PvSeries *series, guint along, guint order);

gconstpointer pv_series_get(const PvSeries *series, guint output, guint k);
PvDecoration pv_series_get_decoration(const PvSeries *series, guint output);

/* False where the output is nowhere 0, by its range or by its form: a product of exponentials is
 * not, however far it underflows. */
bool pv_series_may_vanish(const PvSeries *series, guint output);

/* All that it has done, in the measure of pv_precise_estimate_cost(). */
double pv_series_get_work(const PvSeries *series);
