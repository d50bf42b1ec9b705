#include "core/result/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

/* GLib's own replacement of a file falls back to overwriting it in place, or refuses devices. */
struct PvDraft {
    char *name;      /* for messages */
    char *target;    /* with symbolic links followed */
    char *temporary; /* NULL for a device or a pipe, which is written directly */
    bool is_named;   /* whether `temporary` exists yet */
    int descriptor;
};

static bool
fail(const PvDraft *draft, GError **error)
{
    const int cause = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), "Cannot write “%s”: %s",
                draft->name, g_strerror(cause));
    return false;
}

static char *
dup_resolved(const char *path)
{
    char *resolved = realpath(path, NULL);
    char *copy = g_strdup(resolved != NULL ? resolved : path);
    free(resolved);
    return copy;
}

/* Where the system allows it the file has no name until it is whole, so that even a killed program
 * leaves nothing behind. */
static int
open_temporary(PvDraft *draft)
{
    g_autofree char *folder = g_path_get_dirname(draft->target);
    g_autofree char *unique = g_uuid_string_random();
    draft->temporary = g_strconcat(folder, "/.pavior-", unique, NULL);

    int descriptor = g_access("/proc/self/fd", X_OK) == 0
                         ? g_open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                         : -1;
    if (descriptor < 0) {
        descriptor = g_open(draft->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
        draft->is_named = descriptor >= 0;
    }
    return descriptor;
}

static int
open_draft(PvDraft *draft, const char *path)
{
    GStatBuf old;
    const bool exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return g_open(path, O_WRONLY | O_CLOEXEC, 0);
    if (exists && g_access(path, W_OK) != 0)
        return -1;

    const int descriptor = open_temporary(draft);
    if (descriptor >= 0 && exists)
        fchmod(descriptor, old.st_mode & 0777);
    return descriptor;
}

static bool
give_name(PvDraft *draft)
{
    g_autofree char *handle = g_strdup_printf("/proc/self/fd/%d", draft->descriptor);
    draft->is_named = draft->is_named ||
                      linkat(AT_FDCWD, handle, AT_FDCWD, draft->temporary, AT_SYMLINK_FOLLOW) == 0;
    return draft->is_named;
}

PvDraft *
pv_draft_new(const char *path, GError **error)
{
    g_autoptr(PvDraft) draft = g_new0(PvDraft, 1);
    draft->name = g_filename_display_name(path);
    draft->target = dup_resolved(path);
    draft->descriptor = open_draft(draft, path);
    if (draft->descriptor < 0) {
        fail(draft, error);
        return NULL;
    }
    return g_steal_pointer(&draft);
}

bool
pv_draft_write(PvDraft *draft, const char *bytes, gsize length, GError **error)
{
    while (length > 0) {
        const gssize written = write(draft->descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return fail(draft, error);
        bytes += MAX(written, 0);
        length -= MAX(written, 0);
    }
    return true;
}

bool
pv_draft_commit(PvDraft *draft, GError **error)
{
    if (draft->temporary == NULL)
        return true;
    if (g_fsync(draft->descriptor) != 0 || !give_name(draft) ||
        g_rename(draft->temporary, draft->target) != 0)
        return fail(draft, error);
    draft->is_named = false;
    return true;
}

void
pv_draft_free(PvDraft *draft)
{
    if (draft == NULL)
        return;
    if (draft->descriptor >= 0)
        close(draft->descriptor);
    if (draft->is_named)
        g_unlink(draft->temporary);
    g_free(draft->temporary);
    g_free(draft->target);
    g_free(draft->name);
    g_free(draft);
}

bool
pv_file_save(const char *path, GBytes *contents, GError **error)
{
    g_autoptr(PvDraft) draft = pv_draft_new(path, error);
    return draft != NULL &&
           pv_draft_write(draft, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents),
                          error) &&
           pv_draft_commit(draft, error);
}
