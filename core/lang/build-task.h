/* The statement that names a problem's task, and the expressions that the task is about. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/problem.h"

/* Sets the task by its word, and refuses the statements that do not go with it. */
bool pv_choose_task(PvProblem *problem, const PvScript *script, PvReport *report);

/* Builds the `terms` of a PV_STATEMENT_TASK. */
bool pv_build_task(PvProblem *problem, PvBuilder *builder, const PvStatement *statement);

/* Once all statements are built: checks that the task has the variables that it needs. A `range`
 * without any becomes a calculation. */
bool pv_finish_task(PvProblem *problem, PvBuilder *builder);
