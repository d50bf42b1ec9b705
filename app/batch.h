/* The program without a window: read, solve, write. */
#pragma once

#include "app/arguments.h"

PvExitStatus pv_batch_run(const PvArguments *arguments);

/* The problem's text from the file, standard input or -e; NULL after a message. */
char *pv_batch_dup_text(const PvArguments *arguments);

/* Writes "pavior: MESSAGE" to standard error, as UTF-8 in every locale. */
void pv_complain(const char *message);
