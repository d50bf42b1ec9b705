#include "ui/window/outliner.h"

#include "ui/window/signals.h"

/* In characters. Up to here an outline takes a small part of a frame. */
#define LONGEST_AT_ONCE 10000

#define PAUSE_MILLISECONDS 250

struct _PvOutliner {
    GObject parent_instance;

    PvDocument *document;
    PvOutline *outline;
    guint revision;          /* counts the changes of the text */
    guint outlined_revision; /* that of `outline` */
    guint pending_revision;  /* that of the outline being made, or 0 */
    guint pause;
};

G_DEFINE_FINAL_TYPE(PvOutliner, pv_outliner, G_TYPE_OBJECT)

static guint caught_up_signal;

static bool
is_short(PvOutliner *self)
{
    return gtk_text_buffer_get_char_count(GTK_TEXT_BUFFER(self->document)) <= LONGEST_AT_ONCE;
}

static void
free_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer outline,
               G_GNUC_UNUSED GCancellable *cancellable)
{
    pv_outline_free(outline);
    g_task_return_boolean(task, TRUE);
}

/* Freeing a million names would stall the main loop. */
static void
discard(PvOutline *outline)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);

    g_task_set_task_data(task, outline, NULL);
    g_task_run_in_thread(task, free_in_thread);
}

static void
adopt(PvOutliner *self, PvOutline *outline)
{
    g_clear_pointer(&self->outline, discard);
    self->outline = outline;
    self->outlined_revision = self->revision;
}

static void
outline_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer text,
                  G_GNUC_UNUSED GCancellable *cancellable)
{
    g_task_return_pointer(task, pv_outline_new_take(text), (GDestroyNotify)pv_outline_free);
}

static void await_pause(PvOutliner *self);

static void
on_outlined(GObject *source, GAsyncResult *outcome, G_GNUC_UNUSED gpointer data)
{
    PvOutliner *self = PV_OUTLINER(source);
    PvOutline *outline = g_task_propagate_pointer(G_TASK(outcome), NULL);
    const bool is_current = self->pending_revision == self->revision;

    self->pending_revision = 0;
    if (is_current) {
        adopt(self, outline);
        g_signal_emit(self, caught_up_signal, 0);
    } else {
        discard(outline);
        await_pause(self);
    }
}

static gboolean
on_pause(gpointer data)
{
    PvOutliner *self = data;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_outlined, NULL);

    self->pause = 0;
    self->pending_revision = self->revision;
    g_task_set_task_data(task, pv_document_dup_text(self->document), NULL);
    g_task_run_in_thread(task, outline_in_thread);
    return G_SOURCE_REMOVE;
}

static void
await_pause(PvOutliner *self)
{
    g_clear_handle_id(&self->pause, g_source_remove);
    if (self->pending_revision == 0 && !is_short(self))
        self->pause = g_timeout_add(PAUSE_MILLISECONDS, on_pause, self);
}

static void
on_changed(PvOutliner *self)
{
    self->revision++;
    await_pause(self);
}

PvOutliner *
pv_outliner_new(PvDocument *document)
{
    PvOutliner *self = g_object_new(PV_TYPE_OUTLINER, NULL);

    self->document = g_object_ref(document);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_changed(self);
    return self;
}

PvOutline *
pv_outliner_get_latest(PvOutliner *self)
{
    if (self->outlined_revision != self->revision && is_short(self))
        adopt(self, pv_outline_new_take(pv_document_dup_text(self->document)));
    return self->outline;
}

PvOutline *
pv_outliner_get_current(PvOutliner *self)
{
    PvOutline *outline = pv_outliner_get_latest(self);

    return self->outlined_revision == self->revision ? outline : NULL;
}

guint
pv_outliner_find_offset(const PvOutline *outline, const GtkTextIter *place)
{
    return pv_outline_get_line_start(outline, gtk_text_iter_get_line(place)) +
           gtk_text_iter_get_line_index(place);
}

static void
pv_outliner_finalize(GObject *object)
{
    PvOutliner *self = PV_OUTLINER(object);

    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->outline, discard);
    g_object_unref(self->document);
    G_OBJECT_CLASS(pv_outliner_parent_class)->finalize(object);
}

static void
pv_outliner_class_init(PvOutlinerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_outliner_finalize;
    caught_up_signal = pv_signal_new(PV_TYPE_OUTLINER, "caught-up");
}

static void
pv_outliner_init(G_GNUC_UNUSED PvOutliner *self)
{
}
