/* The steps of the methods for a linear system, each with its sentence. */
#pragma once

#include "core/result/linear.h"

typedef struct {
    PvSteps *steps;
    GPtrArray *moves;
    guint attempt; /* that is under way */
    guint unknowns;
    const GPtrArray *variables; /* PvVariable */
    GPtrArray *phrases;
} PvLinearLog;

/* It borrows both, and adds a move for each step. */
PvLinearLog *pv_linear_log_new(const GPtrArray *variables, GPtrArray *moves);
void pv_linear_log_free(PvLinearLog *log);

/* The first and the last step of an attempt. */
void pv_linear_log_open(PvLinearLog *log, guint index, const PvAttempt *attempt);
void pv_linear_log_close(PvLinearLog *log, const PvAttempt *attempt, const PvLinear *linear);

/* It copies what the move points to. */
void pv_linear_log_add(PvLinearLog *log, PvLinearMove move, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* These phrases last until the next step is added. The first takes the text. */
const char *pv_linear_log_keep(PvLinearLog *log, char *text);
const char *pv_linear_log_name(const PvLinearLog *log, guint unknown);
const char *pv_linear_log_union(PvLinearLog *log, const PvLongUnion *x);
const char *pv_linear_log_number(PvLinearLog *log, double x);

/* "x1 in [1, 2], x2 in [0, 1]", or "no solution". */
const char *pv_linear_log_sides(PvLinearLog *log, const PvLongUnion *sides);

/* "(1.5, -2)", and of only the signs "(+, −)". */
const char *pv_linear_log_point(PvLinearLog *log, const double *point);
const char *pv_linear_log_signs(PvLinearLog *log, const double *point);
