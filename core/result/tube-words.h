/* How the Results of `ode` are reported, and the parts of that which any tubes can use. */
#pragma once

#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "core/result/reporter.h"
#include "core/result/tube.h"

extern const PvReporter pv_ode_reporter;

/* How far all tubes of an `ode` reach towards one end, as a decimal that is proved to be reached.
 */
typedef struct {
    PvDecimal time;
    bool is_exact; /* it is the very end of the domain, or the origin */
    PvHalt halt;
    PvInterval *box; /* the states at that decimal, and at the end of the domain if it is reached */
} PvFrontier;

/* With at most so many digits, unless it is exact. */
PvFrontier pv_result_find_frontier(const PvResult *result, guint end, guint digits);
void pv_frontier_clear(PvFrontier *reach);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvFrontier, pv_frontier_clear)

/* The tightest interval around a decimal. */
PvInterval pv_tube_read_time(PvDecimal decimal);

/* Whether the domain goes on from the origin towards that end. */
bool pv_result_runs_towards(const PvResult *result, guint end);

/* Why a proof ends, to follow "The proof ends at t = 2: "; and what that means, and what to try. */
const char *pv_halt_get_reason(PvHalt halt);
const char *pv_halt_get_explanation(PvHalt halt);

/* Rounded outward to the digits that tell. */
char *pv_tube_dup_bounds(PvInterval value);

void pv_findings_add_ode(GPtrArray *findings, const PvResult *result);

/* Rows of the time and the states that cover a tube, finely enough to plot. */
bool pv_csv_write_tube(PvCsv *csv, const char *class, const PvTube *tube, GError **error);

/* Of PV_ACTION_START, PV_ACTION_ADVANCE and PV_ACTION_STOP. The extras of PV_ACTION_ADVANCE are the
 * time at which it ends and the states there, and its `axis` is the degree of its polynomials.
 * The `axis` of PV_ACTION_STOP is a PvHalt. */
void pv_tell_flow_step(PvTeller *teller);
