/* Problems as short texts, so that tests of the language can be tables. */
#pragma once

#include "core/lang/error.h"
#include "core/lang/problem.h"

/* Fails the test if `text` is refused. */
PvProblem *pv_test_parse(const char *text);

/* The error for `text`; fails the test if it is accepted. */
GError *pv_test_refuse(const char *text, const char *const *overrides);

/* The first layer, with every operation in brackets and constants folded. */
char *pv_test_describe_formula(const PvProblem *problem);

/* The variables in order, each with the outer bounds of its domain unless that is the default. */
char *pv_test_describe_variables(const PvProblem *problem);

/* The time and its origin, each state with what determines it, the parameters and the residuals. */
char *pv_test_describe_dynamics(const PvProblem *problem);

typedef struct {
    const char *text;
    const char *expected;
} PvTestRow;

/* Reports every row whose problem `describe` does not turn into what is expected. */
void pv_test_check_rows(const PvTestRow *rows, gsize count, char *(*describe)(const PvProblem *));
