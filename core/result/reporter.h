/* How the Results of one task are put into words, JSON, CSV and tables. A new task is one
 * PvReporter, and its row in reporter.c. */
#pragma once

#include "core/result/csv.h"
#include "core/result/table.h"
#include "core/result/teller.h"
#include "core/result/trend.h"

typedef struct {
    void (*add_findings)(GPtrArray *findings, const PvResult *result);
    /* After an early stop: what became of the work that is left, and a thing to try. It is marked
     * with N_(). */
    const char *unfinished;

    /* The keys of the JSON that only this task has. */
    void (*append_keys)(GString *json, guint depth, const PvResult *result);

    bool (*write_rows)(PvCsv *csv, const PvResult *result, GError **error);

    /* The rest may be NULL. */
    const char *more_columns;                            /* of the CSV: ",f_lo,f_hi" */
    void (*list)(const PvResult *result, GString *text); /* what text has beyond the findings */
    void (*tell_step)(PvTeller *teller);

    /* What stands beside the picture of a step, or for 0 of the result. They may return NULL. */
    PvTable *(*dup_table)(const PvResult *result, guint step);
    PvTrend *(*dup_trend)(const PvResult *result, guint step);
} PvReporter;

const PvReporter *pv_result_get_reporter(const PvResult *result);
