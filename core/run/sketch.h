/* A sketch: one formula of a problem, paved just for a view. Roots and steps do not depend on the
 * view, but the curves and regions that they are drawn on do. A sketch is as true as any paving. */
#pragma once

#include <gio/gio.h>

#include "core/result/result.h"

#define PV_MOST_GUIDES 6

/* The formulas worth sketching. */
typedef struct {
    /* PvFormula, in a plane: the equations of `solve`, or for a paving or an optimum each
     * comparison as an equation. There are none where there would be over PV_MOST_GUIDES. */
    GPtrArray *curves;
    /* Of `solve` and `minimize`, in one or two variables: what holds at every solution besides the
     * equations. NULL where that says nothing. */
    PvFormula *conditions;

    GPtrArray *cases;
} PvGuides;

/* It is quick, and borrows the problem. */
PvGuides pv_guides_make(const PvProblem *problem);
void pv_guides_clear(PvGuides *guides);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvGuides, pv_guides_clear)

typedef struct PvSketch PvSketch;

/* Paves the part of the domain that is in view, down to the cells of a grid over the view, on the
 * calling thread. A formula that would take long is left coarser. NULL if no such part exists.
 * The problem has at most two variables, and is borrowed, as is the formula. */
PvSketch *pv_sketch_new(const PvProblem *problem, PvFormula *formula, PvView view, guint columns,
                        guint rows, GCancellable *cancellable);
void pv_sketch_free(PvSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSketch, pv_sketch_free)

/* It has one paving. Neither it nor its problem may outlive the sketch. */
PvResult *pv_sketch_get_result(const PvSketch *sketch);
