/* Looks at boxes for the true range of a term: what values it may have there, and what values it is
 * proved to have. */
#pragma once

#include "core/interval/union.h"
#include "core/solve/range-setup.h"

/* Some connected set of feasible points, on which the term is continuous, has a value of at most
 * `low` and one of at least `high`. If low <= high, it has all between (Bolzano). */
typedef struct {
    double low;
    double high;
} PvReach;

typedef struct {
    PvUnion values; /* holds those at the feasible points */
    guint axis;     /* the side to cut */
    PvPair halves;  /* of that side; both are empty where binary64 has no cut worth making */
} PvProbing;

typedef struct PvProbe PvProbe;

/* It borrows the setup, and books its memory there. NULL once the budget is stopped. */
PvProbe *pv_probe_new(PvRangeSetup *setup, PvNode term);
void pv_probe_free(PvProbe *probe);

/* Of one box, roughly, in additions. */
double pv_probe_estimate_cost(const PvProbe *probe);

/* Sets a PvProbing for each box, of at most PV_LANES, and appends PvReaches. The boxes are clipped
 * to the domain. */
void pv_probe_run(PvProbe *probe, const PvBoxes *boxes, PvProbing *probings, GArray *reaches);

/* Whether the term is proved continuous on the hull of the domain, by a few bisections. */
bool pv_probe_is_continuous(PvProbe *probe);
