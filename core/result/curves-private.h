/* What curves.c and curves-range.c share. */
#pragma once

#include "core/contract/tester.h"
#include "core/expr/tape.h"
#include "core/result/curves.h"

typedef struct {
    PvNode node;
    PvSpan span;
    PvSpan subtracted; /* empty but for the difference of two terms */
    PvTape *tape;      /* made when it is first needed */
    PvTape *slope;     /* likewise, of the derivative */

    /* Likewise, a comparison with the curve on its left. The tester is NULL unless it knows a limit
     * such as that of sin(x)/x. */
    PvFormula *formula;
    PvTest *test;
    PvTester *limits;
} Curve;

struct PvCurves {
    const PvProblem *problem;
    PvGraph *graph; /* extends the problem's */
    guint count;
    Curve curves[PV_MOST_CURVES];
    GArray *levels;
    GArray *comparisons; /* PvTerms */
    GArray *equations;   /* PvTerms: some of these */
    GArray *registers;   /* PvUnion */
    guint formulas;      /* seen so far */
};

static inline const PvNodeInfo *
pv_curves_get_info(const PvCurves *curves, PvNode node)
{
    return pv_graph_get(curves->graph, node);
}

static inline double
pv_curves_pick_value(PvInterval x)
{
    return pv_interval_is_empty(x) || !pv_interval_is_bounded(x) ? NAN : x.lo / 2 + x.hi / 2;
}

/* `count` where the node is no curve. */
static inline guint
pv_curves_find(const PvCurves *curves, PvNode node)
{
    guint curve = 0;
    while (curve < curves->count && curves->curves[curve].node != node)
        curve++;
    return curve;
}
