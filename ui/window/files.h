/* Between the GFiles that dialogs give and the core's reading and writing. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* For showing: valid UTF-8. The folder has "~" for the home directory, and may be NULL. */
char *pv_files_dup_name(GFile *file);
char *pv_files_dup_folder(GFile *file);

/* `name` with `ending` in place of its own. */
char *pv_files_change_ending(const char *name, const char *ending);

/* Where a symbolic link leads; else the file itself. */
GFile *pv_files_resolve(GFile *file);

/* Also under two names. */
bool pv_files_are_same(GFile *a, GFile *b);

/* A stamp is a string that changes with the contents of a file, and with its date only if it is too
 * long for a text. It is NULL where there is no file. The first blocks. */
char *pv_files_dup_stamp(GFile *file);
char *pv_files_dup_stamp_for(GBytes *contents);

/* As pv_source_read_file(), on another thread. */
void pv_files_read_async(GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                         gpointer data);
char *pv_files_read_finish(GAsyncResult *outcome, GError **error);

/* The file that was read, its stamp, and whether it is a figure. */
GFile *pv_files_read_get_file(GAsyncResult *outcome);
const char *pv_files_read_get_stamp(GAsyncResult *outcome);
bool pv_files_read_is_figure(GAsyncResult *outcome);

/* NULL, with an error, for a file on another computer. */
char *pv_files_dup_path(GFile *file, GError **error);

/* Writes a problem's text as pv_file_save() does, but never over a figure. It blocks. */
bool pv_files_write(GFile *file, GBytes *contents, GError **error);
