/* The desktop application. */
#pragma once

#include <glib.h>

/* What the command line asks of the windows. */
typedef struct {
    const char *const *paths;     /* files to open, NULL-terminated; or NULL */
    const char *text;             /* or a text to start with, or NULL */
    const char *const *overrides; /* "KEY=VALUE" or "KEY", NULL-terminated; or NULL */
    guint threads;                /* 0 for one per core */
    double timeout;               /* for each job, in seconds; 0 for none */
} PvLaunch;

/* Shows the window and returns the exit status once the last is closed. A launch with no more than
 * files hands them to a Pavior that runs in the same desktop session, if there is one. Without a
 * display it says so on standard error. */
int pv_application_run(const PvLaunch *launch);
