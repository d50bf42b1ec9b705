/* Which options go with which tasks. */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/wishes.h"

/* Whether the option `key` means anything to `task`. */
bool pv_task_takes_option(PvTask task, const char *key);

/* Refuses an option that is set though `task` does not take it. */
bool pv_task_check_options(PvTask task, const PvWishes *wishes, PvReport *report);
