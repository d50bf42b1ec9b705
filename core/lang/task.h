/* The tasks: what each is called, which methods it has, and what it asks of a problem.
 *
 * A new task is one member of PvTask and one row in task.c.
 */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/token.h"
#include "core/lang/wishes.h"

/* The task that a word names; PV_TASK_PAVE for any other token. */
PvTask pv_task_from_word(PvTokenKind word);

/* As JSON has it: "pave", "minimize"; "range" for a calculation too. */
const char *pv_task_get_name(PvTask task);

/* PV_METHOD_AUTO first, then the named ones. */
const PvMethod *pv_task_get_methods(PvTask task, guint *count);

bool pv_task_has_method(PvTask task, PvMethod method);

/* Why `method` cannot answer `problem`, in a sentence or two; NULL if it can. */
char *pv_problem_dup_objection(const PvProblem *problem, PvMethod method);

/* Sets `is_paved`, and refuses the options that do not go with the task. */
bool pv_task_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report);
