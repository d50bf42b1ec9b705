#include "ui/window/backup.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "core/result/file.h"

#define GROUP "Pavior draft"
#define FORMAT 1
#define ENDING ".draft"

struct PvBackup {
    char *path;
    char *lock_path;
    int lock; /* a descriptor, or -1 */
};

typedef struct Chore Chore;
struct Chore {
    void (*run)(Chore *chore);
    PvBackup *backup;
    PvCopy copy;
    GTask *task; /* of a write */
};

static GThreadPool *writer;

static char *
dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "pavior", "drafts", NULL);
}

static PvBackup *
new_named(const char *stem)
{
    g_autofree char *folder = dup_folder();
    PvBackup *backup = g_new(PvBackup, 1);

    *backup = (PvBackup){.path = g_strconcat(folder, "/", stem, ENDING, NULL),
                         .lock_path = g_strconcat(folder, "/", stem, ".lock", NULL),
                         .lock = -1};
    return backup;
}

PvBackup *
pv_backup_new(void)
{
    g_autofree char *stem = g_uuid_string_random();

    return new_named(stem);
}

static void
backup_free(PvBackup *backup)
{
    if (backup->lock >= 0)
        close(backup->lock);
    g_free(backup->path);
    g_free(backup->lock_path);
    g_free(backup);
}

static bool
take_lock(PvBackup *backup)
{
    backup->lock = g_open(backup->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    return backup->lock >= 0 && flock(backup->lock, LOCK_EX | LOCK_NB) == 0;
}

static GBytes *
encode(const PvCopy *copy)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_autofree char *uri = copy->file != NULL ? g_file_get_uri(copy->file) : NULL;

    g_key_file_set_integer(keys, GROUP, "format", FORMAT);
    g_key_file_set_string(keys, GROUP, "name", copy->name);
    if (uri != NULL)
        g_key_file_set_string(keys, GROUP, "file", uri);
    if (copy->stamp != NULL)
        g_key_file_set_string(keys, GROUP, "stamp", copy->stamp);

    g_autofree char *head = g_key_file_to_data(keys, NULL, NULL);
    char *contents = g_strconcat(head, "\n", copy->text, NULL);
    return g_bytes_new_take(contents, strlen(contents));
}

static bool
decode(const char *contents, gsize length, PvCopy *copy)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();
    const char *gap = strstr(contents, "\n\n");

    if (gap == NULL || !g_utf8_validate_len(contents, length, NULL) ||
        !g_key_file_load_from_data(keys, contents, gap - contents, G_KEY_FILE_NONE, NULL) ||
        g_key_file_get_integer(keys, GROUP, "format", NULL) != FORMAT)
        return false;

    g_autofree char *uri = g_key_file_get_string(keys, GROUP, "file", NULL);
    *copy = (PvCopy){.text = g_strdup(gap + 2),
                     .name = g_key_file_get_string(keys, GROUP, "name", NULL),
                     .file = uri != NULL ? g_file_new_for_uri(uri) : NULL,
                     .stamp = g_key_file_get_string(keys, GROUP, "stamp", NULL),
                     .is_unsaved = true};
    return copy->name != NULL;
}

static void
write_draft(Chore *chore)
{
    PvBackup *backup = chore->backup;
    g_autofree char *folder = dup_folder();
    g_autoptr(GBytes) contents = encode(&chore->copy);
    g_autoptr(GTask) task = chore->task;
    GError *error = NULL;

    /* The lock comes before the draft, which is so never an orphan while we live. */
    if (backup->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
        take_lock(backup);
    if (pv_file_save(backup->path, contents, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void
remove_draft(Chore *chore)
{
    g_unlink(chore->backup->path);
    g_unlink(chore->backup->lock_path);
    backup_free(chore->backup);
}

static void
leave_draft(Chore *chore)
{
    backup_free(chore->backup);
}

static void
run_chore(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    g_autofree Chore *chore = data;

    chore->run(chore);
    pv_copy_clear(&chore->copy);
}

static void
queue(Chore chore)
{
    if (writer == NULL)
        writer = g_thread_pool_new(run_chore, NULL, 1, TRUE, NULL);
    g_thread_pool_push(writer, g_memdup2(&chore, sizeof chore), NULL);
}

void
pv_backup_write_async(PvBackup *backup, PvCopy copy, GAsyncReadyCallback callback, gpointer data)
{
    queue((Chore){write_draft, backup, copy, g_task_new(NULL, NULL, callback, data)});
}

bool
pv_backup_write_finish(GAsyncResult *outcome, GError **error)
{
    return g_task_propagate_boolean(G_TASK(outcome), error);
}

void
pv_backup_remove(PvBackup *backup)
{
    queue((Chore){.run = remove_draft, .backup = backup});
}

void
pv_backup_abandon(PvBackup *backup)
{
    queue((Chore){.run = leave_draft, .backup = backup});
}

void
pv_backups_flush(void)
{
    if (writer != NULL)
        g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
}

static void
orphan_free(gpointer data)
{
    PvOrphan *orphan = data;

    g_clear_pointer(&orphan->backup, pv_backup_abandon);
    pv_copy_clear(&orphan->copy);
    g_free(orphan);
}

/* The draft is read under the lock, as its owner may have removed it since it was listed. */
static bool
claim(PvOrphan *orphan)
{
    g_autofree char *contents = NULL;
    gsize length = 0;
    GStatBuf status;

    if (!take_lock(orphan->backup) || g_stat(orphan->backup->path, &status) != 0)
        return false;
    orphan->time = status.st_mtime;
    return S_ISREG(status.st_mode) &&
           g_file_get_contents(orphan->backup->path, &contents, &length, NULL) &&
           decode(contents, length, &orphan->copy);
}

static int
compare_newest_first(gconstpointer a, gconstpointer b)
{
    const gint64 first = (*(PvOrphan *const *)a)->time;
    const gint64 second = (*(PvOrphan *const *)b)->time;

    return (first < second) - (first > second);
}

GPtrArray *
pv_backups_claim_orphans(void)
{
    GPtrArray *orphans = g_ptr_array_new_with_free_func(orphan_free);
    g_autofree char *path = dup_folder();
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        if (!g_str_has_suffix(name, ENDING))
            continue;

        g_autofree char *stem = g_strndup(name, strlen(name) - strlen(ENDING));
        PvOrphan *orphan = g_new0(PvOrphan, 1);
        orphan->backup = new_named(stem);
        if (claim(orphan))
            g_ptr_array_add(orphans, orphan);
        else
            orphan_free(orphan);
    }
    g_ptr_array_sort(orphans, compare_newest_first);
    return orphans;
}
