#include "ui/window/file-watch.h"

#include "ui/window/files.h"
#include "ui/window/signals.h"

/* Some programs save by removing a file and writing it anew, which is one change. */
#define CALM_MILLISECONDS 200

struct _PvFileWatch {
    GObject parent_instance;

    GFile *file;
    GFileMonitor *monitor; /* NULL where the system has none to give */
    char *stamp;
    guint timeout;
    GCancellable *looking;
};

G_DEFINE_FINAL_TYPE(PvFileWatch, pv_file_watch, G_TYPE_OBJECT)

static guint changed_signal;

static void
look_in_thread(GTask *task, gpointer file, G_GNUC_UNUSED gpointer data,
               G_GNUC_UNUSED GCancellable *cancellable)
{
    g_task_return_pointer(task, pv_files_dup_stamp(file), g_free);
}

static void
on_looked(G_GNUC_UNUSED GObject *file, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(GError) cancellation = NULL;
    g_autofree char *stamp = g_task_propagate_pointer(G_TASK(outcome), &cancellation);
    PvFileWatch *self = data;

    if (cancellation != NULL || g_strcmp0(stamp, self->stamp) == 0)
        return;
    g_free(self->stamp);
    self->stamp = g_steal_pointer(&stamp);
    g_signal_emit(self, changed_signal, 0);
}

static void
call_off(PvFileWatch *self)
{
    g_clear_handle_id(&self->timeout, g_source_remove);
    g_cancellable_cancel(self->looking);
    g_clear_object(&self->looking);
}

static gboolean
on_calm(gpointer data)
{
    PvFileWatch *self = data;

    self->timeout = 0;
    self->looking = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(self->file, self->looking, on_looked, self);
    g_task_run_in_thread(task, look_in_thread);
    return G_SOURCE_REMOVE;
}

void
pv_file_watch_look(PvFileWatch *self)
{
    call_off(self);
    self->timeout = g_timeout_add(CALM_MILLISECONDS, on_calm, self);
}

PvFileWatch *
pv_file_watch_new(GFile *file, const char *stamp)
{
    PvFileWatch *self = g_object_new(PV_TYPE_FILE_WATCH, NULL);
    g_autoptr(GFile) target = pv_files_resolve(file);

    self->file = g_object_ref(file);
    self->stamp = g_strdup(stamp);
    self->monitor = g_file_monitor_file(target, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor != NULL)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(pv_file_watch_look), self,
                                G_CONNECT_SWAPPED);
    pv_file_watch_look(self);
    return self;
}

const char *
pv_file_watch_get_stamp(PvFileWatch *self)
{
    return self->stamp;
}

static void
pv_file_watch_finalize(GObject *object)
{
    PvFileWatch *self = PV_FILE_WATCH(object);

    call_off(self);
    if (self->monitor != NULL)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_object_unref(self->file);
    g_free(self->stamp);
    G_OBJECT_CLASS(pv_file_watch_parent_class)->finalize(object);
}

static void
pv_file_watch_class_init(PvFileWatchClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_file_watch_finalize;
    changed_signal = pv_signal_new(PV_TYPE_FILE_WATCH, "changed");
}

static void
pv_file_watch_init(G_GNUC_UNUSED PvFileWatch *self)
{
}
