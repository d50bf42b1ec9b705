/* The notice that another program has changed or removed the document's file. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "ui/window/files.h"

static char *
describe(PvDocument *document, PvFileNews news)
{
    const char *name = pv_document_get_name(document);

    if (news == PV_FILE_NEWS_NONE)
        return NULL;
    if (news == PV_FILE_NEWS_GONE)
        return g_strdup_printf(_("“%s” has been moved or deleted. Saving writes it anew."), name);
    if (pv_document_is_unsaved(document))
        return g_strdup_printf(
            _("“%s” has changed on disk. Reloading replaces your unsaved changes."), name);
    return g_strdup_printf(_("“%s” has changed on disk."), name);
}

static void
show_news(PvWindow *self)
{
    if (self->is_closed)
        return;

    const PvFileNews news = pv_document_get_news(self->document);
    g_autofree char *message = describe(self->document, news);

    gtk_widget_action_set_enabled(GTK_WIDGET(self), "win.reload",
                                  pv_document_get_file(self->document) != NULL &&
                                      news != PV_FILE_NEWS_GONE);
    pv_banner_show(self->disk_banner, message);
}

static void
on_reread(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GError) error = NULL;
    g_autofree char *text = pv_files_read_finish(outcome, &error);
    GFile *file = pv_files_read_get_file(outcome);

    if (self->is_closed || file != pv_document_get_file(self->document))
        return;
    if (text == NULL) {
        pv_window_show_failure(self, _("Could not reload “%s”"), file, error);
        return;
    }
    if (pv_document_is_unsaved(self->document))
        pv_window_show_toast(self, _("Reloaded; Undo brings your text back"));
    pv_document_reload(self->document, text, pv_files_read_get_stamp(outcome));
}

static void
reload_now(PvWindow *self)
{
    GFile *file = pv_document_get_file(self->document);

    if (file != NULL)
        pv_files_read_async(file, NULL, on_reread, g_object_ref(self));
}

/* While the notice shows, it is the question. */
void
pv_window_reload(PvWindow *self)
{
    if (gtk_widget_get_visible(GTK_WIDGET(self->disk_banner)))
        reload_now(self);
    else
        pv_window_confirm_loss(self, reload_now);
}

void
pv_window_keep_text(PvWindow *self)
{
    pv_document_dismiss_news(self->document);
}

static void
on_active_changed(PvWindow *self)
{
    if (self->is_closed || !gtk_window_is_active(GTK_WINDOW(self)))
        return;
    pv_document_look_at_file(self->document);
    pv_runner_look_at_files(self->runner);
}

void
pv_window_watch_disk(PvWindow *self)
{
    pv_banner_add_button(self->disk_banner, _("_Keep This Text"), "win.keep-text");
    pv_banner_add_button(self->disk_banner, _("_Reload"), "win.reload");
    pv_window_connect(self, self->document, "standing-changed", show_news);
    pv_window_connect(self, self, "notify::is-active", on_active_changed);
}
