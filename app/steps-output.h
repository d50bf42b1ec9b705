/* What --steps and --table write: a solver's steps as pages, or its table. */
#pragma once

#include "core/result/result.h"

/* How many pages are written of a range that has no end. */
#define PV_DEFAULT_STEP_PAGES 200

/* The steps to draw, counted from 1. `last` is 0 where the range has no end. */
typedef struct {
    guint first;
    guint last;
} PvStepRange;

typedef enum {
    PV_STEPS_AS_PDF,
    PV_STEPS_AS_PNGS,
    PV_STEPS_AS_CSV,
    PV_STEPS_AS_LATEX,
    PV_N_STEPS_FORMATS,
} PvStepsFormat;

/* By the ending, in any letter case; false for an unknown one. */
bool pv_steps_format_from_name(const char *path, PvStepsFormat *format);

/* "3", "3..9" or "3..". */
bool pv_step_range_parse(const char *text, PvStepRange *range);

/* Fails unless the Result has recorded step `number`. */
bool pv_result_check_step(const PvResult *result, guint number, GError **error);

/* `path` has a known ending. Says on standard error if steps are left out unasked. */
bool pv_steps_output_save(PvResult *result, const char *path, PvStepRange range, GError **error);

/* `path` ends in .csv or .tex. */
bool pv_table_output_save(const PvResult *result, const char *path, GError **error);
