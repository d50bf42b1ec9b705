/* Decides a formula on a box of any precision, by the ranges of its terms. */
#pragma once

#include "core/expr/formula.h"
#include "core/expr/precise-evaluator.h"

/* In this order, `and` is the least and `or` the greatest. */
typedef enum {
    PV_TRUTH_FAILS, /* at every point */
    PV_TRUTH_OPEN,
    PV_TRUTH_HOLDS, /* at every point */
} PvTruth;

/* Decides a part that begins with a quantifier. */
typedef PvTruth (*PvQuantifierFunc)(const PvFormula *part, mpfi_srcptr box, gpointer data);

/* One thread's workspace. It borrows its arguments. `inputs` holds the PvNode of each side. Without
 * a function, quantified parts stay open; `stop` may be NULL too. */
typedef struct PvPreciseTester PvPreciseTester;

PvPreciseTester *pv_precise_tester_new(const PvGraph *graph, const PvFormula *formula,
                                       const GArray *inputs, PvQuantifierFunc decide_quantified,
                                       gpointer data, const atomic_bool *stop);
void pv_precise_tester_free(PvPreciseTester *tester);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPreciseTester, pv_precise_tester_free)

PvTruth pv_precise_tester_decide(PvPreciseTester *tester, mpfi_srcptr box, guint bits);

/* As pv_series_get_work(). */
double pv_precise_tester_get_work(const PvPreciseTester *tester);
