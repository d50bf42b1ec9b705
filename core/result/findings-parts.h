/* What the findings of all tasks are made with. */
#pragma once

#include "core/result/findings.h"

/* Boxes of more variables are cut short in a sentence; the JSON has them whole. */
#define PV_MOST_SIDES_SHOWN 8

/* Takes the strings of `finding`. */
void pv_findings_add(GPtrArray *findings, PvFinding finding);
void pv_findings_add_effort(GPtrArray *findings, const PvStats *stats);
/* The same where what is tested is no box. */
void pv_findings_add_effort_on(GPtrArray *findings, const PvStats *stats, const char *one,
                               const char *many);

/* "128,000". */
char *pv_dup_grouped(guint64 number);
/* In English only: "1 box", "128,000 boxes". */
char *pv_dup_counted(guint64 number, const char *one, const char *many);

/* The reminder that only the domain was searched. */
char *pv_result_dup_scope(const PvResult *result);

void pv_findings_add_pave(GPtrArray *findings, const PvResult *result);
void pv_findings_add_solve(GPtrArray *findings, const PvResult *result);

/* A line for each root. */
void pv_result_list_roots(const PvResult *result, GString *text);

/* Whether a doubt goes without saying where there are fewer equations than unknowns. */
static inline bool
pv_doubt_is_of_curves(PvDoubt doubt)
{
    return doubt == PV_DOUBT_FLAT || doubt == PV_DOUBT_CONTINUUM;
}

/* What boxes with this doubt do, to follow "2 boxes": "may hold a pole". */
const char *pv_doubt_get_predicate(PvDoubt doubt);
