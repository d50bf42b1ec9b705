/* What the findings of all tasks are made with. */
#pragma once

#include "core/result/findings.h"

/* Boxes of more variables are cut short in a sentence; the JSON has them whole. */
#define PV_MOST_SIDES_SHOWN 8

/* Takes the strings of `finding`. */
void pv_findings_add(GPtrArray *findings, PvFinding finding);
void pv_findings_add_effort(GPtrArray *findings, const PvStats *stats);
/* The same where what is tested is no box: "12 matrices". */
void pv_findings_add_effort_on(GPtrArray *findings, const PvStats *stats, const char *tested);

/* "13.6 ms". */
char *pv_stats_dup_time(const PvStats *stats);

/* After a space, unless it is the first. */
void pv_append_sentence(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* "128,000". */
char *pv_dup_grouped(guint64 number);

/* The reminder that only the domain was searched. */
char *pv_result_dup_scope(const PvResult *result);

void pv_findings_add_pave(GPtrArray *findings, const PvResult *result);
void pv_findings_add_solve(GPtrArray *findings, const PvResult *result);

/* A line for each root. */
void pv_result_list_roots(const PvResult *result, GString *text);

/* A line of such a list: the status, the box, and the remark unless it is NULL. */
void pv_result_list_root(const PvResult *result, PvRoot root, const char *remark, GString *text);

/* Whether a doubt goes without saying where there are fewer equations than unknowns. */
static inline bool
pv_doubt_is_of_curves(PvDoubt doubt)
{
    return doubt == PV_DOUBT_FLAT || doubt == PV_DOUBT_CONTINUUM;
}

/* Beside one box: "may hold a pole or a jump". NULL for PV_DOUBT_NONE. */
const char *pv_doubt_get_remark(PvDoubt doubt);

/* "2 boxes may hold a pole or a jump." */
char *pv_doubt_dup_statement(PvDoubt doubt, guint count);
