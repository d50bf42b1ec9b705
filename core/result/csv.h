/* What the CSV of all tasks is made with. Numbers read back as the same binary64. */
#pragma once

#include "core/result/result.h"

typedef struct PvCsv PvCsv;

/* `box` has a side for each variable. `ending` holds any further cells, and the line's end. */
bool pv_csv_write_row(PvCsv *csv, const char *class, const PvInterval *box, const char *ending,
                      GError **error);

/* A whole line, with two more cells for each of `values`. */
bool pv_csv_write_valued_row(PvCsv *csv, const char *class, const PvInterval *box,
                             const PvInterval *values, guint count, GError **error);

bool pv_csv_write_pave(PvCsv *csv, const PvResult *result, GError **error);
bool pv_csv_write_solve(PvCsv *csv, const PvResult *result, GError **error);
