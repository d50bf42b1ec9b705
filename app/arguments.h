/* The command line, read and checked. docs/command-line.md describes it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "app/steps-output.h"

typedef enum {
    PV_EXIT_FINISHED = 0,
    PV_EXIT_BAD_INPUT = 1,
    PV_EXIT_BAD_USAGE = 2,
    PV_EXIT_STOPPED = 3,
} PvExitStatus;

typedef struct {
    char *path;  /* "-" for standard input */
    GStrv paths; /* all of them: the window takes several */
    char *text;
    GStrv overrides;
    guint threads;  /* 0 for one per core */
    double timeout; /* 0 for none */

    gboolean print;
    gboolean json;
    gboolean check;
    gboolean convert;
    GStrv figures;
    char *boxes;
    GStrv tables;
    GStrv plots;
    GStrv steps;
    PvStepRange step_range;
    gboolean version;
} PvArguments;

/* Fails with a G_OPTION_ERROR. For --help it prints the help and ends the process. */
bool pv_arguments_parse(PvArguments *arguments, char **argv, GError **error);
void pv_arguments_clear(PvArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvArguments, pv_arguments_clear)

/* Whether an output is asked for that takes solving. */
bool pv_arguments_need_result(const PvArguments *arguments);

/* Whether an output is asked for, so that no window opens. */
bool pv_arguments_have_output(const PvArguments *arguments);
