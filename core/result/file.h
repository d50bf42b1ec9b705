/* Writing a file so that a failure leaves the old one whole.
 *
 * Links, permissions, owner and extended attributes are kept. A file with several hard links is
 * overwritten in place, once the new contents are whole beside it.
 *
 * Errors are G_IO_ERRORs whose message names the file and the cause.
 */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* A file on its way. Freed without a commit, it leaves no trace. */
typedef struct PvDraft PvDraft;

PvDraft *pv_draft_new(const char *path, GError **error);
bool pv_draft_write(PvDraft *draft, const char *bytes, gsize length, GError **error);
bool pv_draft_commit(PvDraft *draft, GError **error);
void pv_draft_free(PvDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvDraft, pv_draft_free)

/* All of the above at once. */
bool pv_file_save(const char *path, GBytes *contents, GError **error);

/* The file that a symbolic link leads to, whether or not that exists; else `path` itself. */
char *pv_file_dup_target(const char *path);
