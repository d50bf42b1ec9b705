/* Keeps an eye on what a file holds.
 *
 * Signals:
 *   changed   its stamp is another
 */
#pragma once

#include <gio/gio.h>

#define PV_TYPE_FILE_WATCH (pv_file_watch_get_type())
G_DECLARE_FINAL_TYPE(PvFileWatch, pv_file_watch, PV, FILE_WATCH, GObject)

/* `stamp` is taken for the file's until the first look. Stamps are those of files.h. */
PvFileWatch *pv_file_watch_new(GFile *file, const char *stamp);
const char *pv_file_watch_get_stamp(PvFileWatch *self);

/* Looks soon, on another thread: a folder on a server does not tell of its changes. */
void pv_file_watch_look(PvFileWatch *self);
