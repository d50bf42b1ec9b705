/* Between the GFiles that dialogs give and the core's reading and writing. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* For showing: valid UTF-8. The folder has "~" for the home directory, and may be NULL. */
char *pv_files_dup_name(GFile *file);
char *pv_files_dup_folder(GFile *file);

/* As pv_source_read_file(), on another thread. */
void pv_files_read_async(GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                         gpointer data);
char *pv_files_read_finish(GAsyncResult *outcome, GError **error);

/* The file that was read. */
GFile *pv_files_read_get_file(GAsyncResult *outcome);

/* As pv_file_save(). It blocks. */
bool pv_files_write(GFile *file, GBytes *contents, GError **error);
