/* The iterates around a step: the line of boxes that leads to it, and on from it to a root where
 * there is one. Steps that leave their box as it was make no row. */
#pragma once

#include "core/result/result.h"

/* A side of a box, rounded outward to the digits that matter. Of very many, those in the middle
 * give way to "…". */
typedef struct {
    char *lo;
    char *hi;
    guint agreeing; /* the bytes at the start of `lo` and `hi` that are the same digits in both */
} PvDigits;

typedef struct {
    guint step;       /* that left the box */
    guint part;       /* of that step */
    PvFate fate;      /* of the box, after the steps that leave it as it is */
    double log_width; /* log10 of its widest side; infinite for a point or an unbounded box */
    char *width;      /* "6.3e-2" */
    PvDigits *sides;  /* one for each variable; NULL in a list made without digits */
} PvIterate;

/* PvIterate, owned by the array, in the order of their steps. The Result has steps, and `number`
 * is one of them, or 0 for the line to the first root. */
GPtrArray *pv_result_dup_iterates(const PvResult *result, guint number, bool with_digits);

/* The widest side of a part of a step, rounded up: "6.3e-2", "0" or "inf". */
char *pv_step_dup_width(const PvStep *step, guint part, guint dimension);

/* "waiting", "inside", "unique" and so on. */
const char *pv_fate_get_name(PvFate fate);

/* The same as a table. For `number` 0 the CSV has every step instead. */
char *pv_result_dup_iterates_csv(const PvResult *result, guint number);
char *pv_result_dup_iterates_latex(const PvResult *result, guint number);
