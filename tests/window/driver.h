/* Drives a real window as its user would, with xdotool, while the main loop keeps running. */
#pragma once

#include "ui/window/window-private.h"

/* Runs the main loop until `condition` holds. It fails only after a time that no working program
 * needs, however busy the machine. */
#define PV_WAIT_FOR(condition)                                        \
    for (const gint64 since_ = g_get_monotonic_time(); !(condition);) \
    pv_driver_step(since_, G_STRLOC ": " #condition)

void pv_driver_step(gint64 since, const char *awaited);

/* Starts the application. Warnings are fatal from here on. */
void pv_driver_init(void);

/* A focused window that has solved its first example. `settings` may be NULL. */
PvWindow *pv_driver_open_window(const PvRunSettings *settings);
void pv_driver_close_window(PvWindow *window);

/* Whether the window shows all that it is going to show for its text and view. */
bool pv_driver_is_settled(PvWindow *window);
void pv_driver_settle(PvWindow *window);

/* The Result on screen, or NULL. */
const PvResult *pv_driver_get_result(PvWindow *window);

/* Gives xdotool commands that print nothing, in lines of under 4,000 bytes,
 * and handles the events that they cause. */
void pv_driver_run(const char *format, ...) G_GNUC_PRINTF(1, 2);
void pv_driver_press(const char *keys);

/* The text is ASCII. The second selects all, and types over it. */
void pv_driver_type(const char *text);
void pv_driver_retype(const char *text);

/* The text on the clipboard. */
char *pv_driver_paste(void);

/* Moves the pointer to a point of a widget. */
void pv_driver_point_at(GtkWidget *widget, PvPoint point);
void pv_driver_click(GtkWidget *widget);
void pv_driver_focus(GtkWindow *window);

/* Waits for a dialog of this type, and focuses it. */
GtkWindow *pv_driver_await_dialog(GType type);

/* Waits for a message dialog, presses `keys` in it and returns its heading. */
char *pv_driver_answer(PvWindow *window, const char *keys);

/* Waits for a file chooser and enters `path`. */
void pv_driver_choose(PvWindow *window, const char *path);

/* The first widget below `root`, of this type, that shows `text` (or any, for NULL); or NULL. */
GtkWidget *pv_driver_find(GtkWidget *root, GType type, const char *text);
