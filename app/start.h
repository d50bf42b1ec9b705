/* What both programs do first and last. `pavior` has the command line, and loads much sooner
 * without GTK; for a window it hands over to `pavior-window`, which takes the same arguments. */
#pragma once

#include "app/arguments.h"

/* An absolute path for one that starts in the folder of the running program. */
char *pv_dup_path_from_program(const char *path);

/* Reads the arguments and checks the arithmetic. False where the program is to end with `status`.
 */
bool pv_start(PvArguments *arguments, char **argv, PvExitStatus *status);

/* Ends the program without the libraries' destructors. A solver that was stopped may still be in
 * OpenBLAS, whose buffers exit() would unmap under it. */
G_NORETURN void pv_leave(int status);
