/* How the Results of `integrate` are reported. */
#pragma once

#include "core/result/integral.h"
#include "core/result/reporter.h"

extern const PvReporter pv_integral_reporter;

/* The pieces of one kind. */
typedef struct {
    guint count;
    PvInterval first; /* the first stretch of them that has no gap */
    bool has_more;
} PvPieceGroup;

/* A piece may be in several groups. */
typedef struct {
    PvPieceGroup rules[PV_N_QUADRATURES];
    PvPieceGroup fallbacks; /* to Riemann's rule */
    PvPieceGroup doubtful;
    PvPieceGroup unbounded; /* but not proved to diverge */
    PvPieceGroup rising;    /* proved to diverge to +inf */
    PvPieceGroup falling;
} PvPieceCensus;

PvPieceCensus pv_integral_take_census(const PvIntegral *integral);

/* Whether the integral is proved not to converge. */
static inline bool
pv_census_diverges(const PvPieceCensus *census)
{
    return census->rising.count + census->falling.count > 0;
}

/* Rounded outward to the digits that tell. */
char *pv_integral_dup_bounds(PvInterval value);

/* Why the solver ended, in a sentence; NULL for PV_FINISH_NONE. */
const char *pv_finish_get_statement(PvFinish ending);

void pv_findings_add_integral(GPtrArray *findings, const PvResult *result);
void pv_tell_integral_step(PvTeller *teller);
