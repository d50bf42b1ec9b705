/* The desktop application. */
#pragma once

#include <glib.h>

/* What the command line asks of the first window. */
typedef struct {
    const char *path;             /* a file to open, or NULL */
    const char *text;             /* or a text to start with, or NULL */
    const char *const *overrides; /* "KEY=VALUE" or "KEY", NULL-terminated; or NULL */
    guint threads;                /* 0 for one per core */
    double timeout;               /* for each job, in seconds; 0 for none */
} PvLaunch;

/* Shows the window and returns the exit status once it is closed. Without a display it says so on
 * standard error. */
int pv_application_run(const PvLaunch *launch);
