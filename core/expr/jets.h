/* The Taylor series of series.h in binary64 alone, for differential equations, which want thousands
 * of them: each term's coefficients lie side by side, and their products are summed at once.
 */
#pragma once

#include "core/expr/series-plan.h"

/* What is proved about an output on the inputs' box, weakest first. */
typedef enum {
    PV_JET_UNDEFINED,
    PV_JET_UNBOUNDED,  /* defined, but it overflows */
    PV_JET_BOUNDED,    /* defined and bounded */
    PV_JET_CONTINUOUS, /* and at each time continuous in the other inputs */
} PvJetQuality;

/* One thread's workspace. The arrays hold PvNode, and the last input is the time. */
typedef struct PvJets PvJets;

PvJets *pv_jets_new(const PvGraph *graph, const GArray *inputs, const GArray *outputs, guint order);
void pv_jets_free(PvJets *jets);

/* The coefficients. The caller sets those of the inputs, each before it is needed. */
PvInterval *pv_jets_get_input(PvJets *jets, guint input);
const PvInterval *pv_jets_get_output(const PvJets *jets, guint output);

/* Works out coefficient 0. Returns whether all outputs are proved `order` times continuously
 * differentiable on the box, without which there are no others. */
bool pv_jets_begin(PvJets *jets, guint order);
void pv_jets_extend(PvJets *jets);

PvJetQuality pv_jets_get_quality(const PvJets *jets, guint output);

/* The coefficients of an output so far are 0 from this one on. */
guint pv_jets_get_length(const PvJets *jets, guint output);
