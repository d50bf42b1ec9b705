/* A PvTable as aligned text, CSV and LaTeX, and the table that a Result has. */
#pragma once

#include "core/result/result.h"
#include "core/result/table.h"
#include "core/result/trend.h"

/* Whether all that a column holds are numbers, which are then set flush right. */
bool pv_table_column_is_numeric(const PvTable *table, guint column);

/* For a terminal. Of a long table it has the first rows and the last. */
void pv_table_append_text(const PvTable *table, GString *text);

/* Numbers are plain. Any other cell that a spreadsheet would take for a formula gets a ' first. */
char *pv_table_dup_csv(const PvTable *table);

/* It needs no package. A character that LaTeX cannot set becomes a question mark. */
char *pv_table_dup_latex(const PvTable *table);

/* Whether the task has a table or a trend of its own. The others have their iterates. */
bool pv_result_has_own_table(const PvResult *result);

/* What the reporter has for a step, or for 0 the result; NULL if nothing. */
PvTable *pv_result_dup_table(const PvResult *result, guint step);
PvTrend *pv_result_dup_trend(const PvResult *result, guint step);

typedef enum {
    PV_TABLE_AS_CSV,
    PV_TABLE_AS_LATEX,
} PvTableFormat;

/* The task's own table, or else the iterates, at the option `step`. Fails if there is none.
 * CSV is in English, and so is LaTeX that would lose characters. */
GBytes *pv_result_export_table(const PvResult *result, PvTableFormat format, GError **error);
