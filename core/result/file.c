#include "core/result/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/xattr.h>
#include <unistd.h>

/* GLib's own replacement of a file falls back to overwriting it in place, or refuses devices. */
struct PvDraft {
    char *name;      /* for messages */
    char *target;    /* with symbolic links followed */
    char *temporary; /* NULL for a device or a pipe, which is written directly */
    bool is_named;   /* whether `temporary` exists yet */
    bool is_shared;  /* the target has other names, which a rename would leave with the old text */
    int descriptor;
};

static bool
fail(const PvDraft *draft, GError **error)
{
    const int cause = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("Cannot write “%s”: %s"),
                draft->name, g_strerror(cause));
    return false;
}

char *
pv_file_dup_target(const char *path)
{
    const int most_links = 40;
    char *target = g_strdup(path);
    for (int i = 0; i < most_links; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (link == NULL)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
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
                         ? g_open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666)
                         : -1;
    if (descriptor < 0) {
        descriptor = g_open(draft->temporary, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
        draft->is_named = descriptor >= 0;
    }
    return descriptor;
}

/* Each as far as the user and the file system allow. Access lists are extended attributes. */
static void
inherit_attributes(int descriptor, const char *path, const GStatBuf *old)
{
    const gsize room = 65536; /* the most that Linux gives */
    g_autofree char *names = g_malloc(room);
    g_autofree char *value = g_malloc(room);
    const bool has_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                           fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    const gssize length = listxattr(path, names, room);

    for (gssize at = 0; at < length; at += (gssize)strlen(names + at) + 1) {
        const gssize size = getxattr(path, names + at, value, room);
        if (size >= 0)
            fsetxattr(descriptor, names + at, value, size, 0);
    }

    /* Another group gets no more than everyone had. */
    fchmod(descriptor, old->st_mode & (has_group ? 0777 : 0707 | (old->st_mode & 07) << 3));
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
        inherit_attributes(descriptor, path, &old);
    draft->is_shared = exists && old.st_nlink > 1;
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
    draft->target = pv_file_dup_target(path);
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

static bool
copy_over(int source, int target)
{
    const off_t length = lseek(source, 0, SEEK_END);
    char block[16384];

    /* With the room reserved, a full disk shows before the first byte is overwritten. */
    if (length > 0 && fallocate(target, FALLOC_FL_KEEP_SIZE, 0, length) != 0 && errno != EOPNOTSUPP)
        return false;
    for (off_t at = 0; at < length;) {
        const gssize got = pread(source, block, sizeof block, at);
        const gssize written = got > 0 ? pwrite(target, block, got, at) : -1;
        if (written < 0)
            return false;
        at += written;
    }
    return ftruncate(target, length) == 0 && g_fsync(target) == 0;
}

/* This cannot be atomic. If the program is killed meanwhile, the whole temporary file remains. */
static bool
overwrite(PvDraft *draft, GError **error)
{
    const int target = g_open(draft->target, O_WRONLY | O_CLOEXEC, 0);
    const bool is_done =
        (target >= 0 && copy_over(draft->descriptor, target)) || fail(draft, error);
    if (target >= 0)
        close(target);
    return is_done;
}

bool
pv_draft_commit(PvDraft *draft, GError **error)
{
    if (draft->temporary == NULL)
        return true;
    if (g_fsync(draft->descriptor) != 0 || !give_name(draft))
        return fail(draft, error);
    if (draft->is_shared)
        return overwrite(draft, error);
    if (g_rename(draft->temporary, draft->target) != 0)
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
