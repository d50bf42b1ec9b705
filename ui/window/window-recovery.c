/* Unsaved text outlives a kill as a draft, and holds up a logout. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

/* From a change to its draft. Further changes do not put the draft off. */
#define DRAFT_MILLISECONDS 300

void
pv_window_dismiss_draft_notice(PvWindow *self)
{
    pv_banner_show(self->draft_banner, NULL);
}

static void
on_draft_written(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GError) error = NULL;

    if (self->is_closed)
        return;
    if (pv_backup_write_finish(outcome, &error)) {
        pv_window_dismiss_draft_notice(self);
    } else if (!self->has_told_of_draft) {
        /* Translators: the second sentence names a file and says why it cannot be written. */
        g_autofree char *message = g_strdup_printf(
            _("Save often: a crash would lose your unsaved text. %s."), error->message);

        self->has_told_of_draft = true;
        pv_banner_show(self->draft_banner, message);
    }
}

static gboolean
write_draft(gpointer data)
{
    PvWindow *self = data;

    self->draft_timeout = 0;
    if (self->backup == NULL)
        self->backup = pv_backup_new();
    pv_backup_write_async(self->backup, pv_document_copy(self->document), on_draft_written,
                          g_object_ref(self));
    return G_SOURCE_REMOVE;
}

static void
drop_draft(PvWindow *self)
{
    g_clear_handle_id(&self->draft_timeout, g_source_remove);
    g_clear_pointer(&self->backup, pv_backup_remove);
}

static void
update_draft(PvWindow *self)
{
    if (self->is_closed || !pv_document_is_unsaved(self->document))
        drop_draft(self);
    else if (self->draft_timeout == 0)
        self->draft_timeout = g_timeout_add(DRAFT_MILLISECONDS, write_draft, self);
}

/* The desktop then asks before it logs out, and gives this reason. */
static void
update_logout(PvWindow *self)
{
    GtkApplication *application = GTK_APPLICATION(g_application_get_default());
    const bool objects = !self->is_closed && pv_document_is_unsaved(self->document);

    if (objects && self->inhibition == 0) {
        g_autofree char *reason =
            g_strdup_printf(_("“%s” has unsaved changes"), pv_document_get_name(self->document));

        self->inhibition = gtk_application_inhibit(application, GTK_WINDOW(self),
                                                   GTK_APPLICATION_INHIBIT_LOGOUT, reason);
    } else if (!objects && self->inhibition != 0) {
        gtk_application_uninhibit(application, self->inhibition);
        self->inhibition = 0;
    }
}

static void
on_session_ending(PvWindow *self)
{
    if (self->draft_timeout != 0) {
        g_source_remove(self->draft_timeout);
        write_draft(self);
    }
    pv_backups_flush();
}

static char *
describe_orphans(const GPtrArray *orphans)
{
    const PvOrphan *newest = g_ptr_array_index(orphans, 0);
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(newest->time);
    g_autofree char *when = time != NULL ? g_date_time_format(time, " (%F %R)") : g_strdup("");

    if (orphans->len == 1)
        /* Translators: the name of a file, and then a date in brackets. */
        return g_strdup_printf(_("Pavior ended with unsaved changes to “%s”%s."), newest->copy.name,
                               when);
    return g_strdup_printf(ngettext("Pavior ended with unsaved changes to “%s”%s and %u more.",
                                    "Pavior ended with unsaved changes to “%s”%s and %u more.",
                                    orphans->len - 1),
                           newest->copy.name, when, orphans->len - 1);
}

void
pv_window_offer_recovery(PvWindow *self)
{
    g_autoptr(GPtrArray) orphans = pv_backups_claim_orphans();

    if (orphans->len == 0)
        return;

    g_autofree char *message = describe_orphans(orphans);
    g_clear_pointer(&self->orphans, g_ptr_array_unref);
    self->orphans = g_steal_pointer(&orphans);
    pv_banner_show(self->recovery_banner, message);
}

void
pv_window_postpone_recovery(PvWindow *self)
{
    g_clear_pointer(&self->orphans, g_ptr_array_unref);
    pv_banner_show(self->recovery_banner, NULL);
}

/* The window goes on with the same draft, so the text is on disk at every moment. */
static void
recover(PvWindow *self, PvOrphan *orphan)
{
    PvWindow *room = pv_window_find_holder(self, orphan->copy.file);

    if (room == NULL || pv_document_is_unsaved(room->document) || room->saving != NULL)
        room = pv_window_find_room(self);
    pv_window_load(room, &orphan->copy);
    drop_draft(room);
    room->backup = g_steal_pointer(&orphan->backup);
    gtk_window_present(GTK_WINDOW(room));
}

void
pv_window_recover(PvWindow *self)
{
    for (guint i = 0; self->orphans != NULL && i < self->orphans->len; i++)
        recover(self, g_ptr_array_index(self->orphans, i));
    pv_window_postpone_recovery(self);
}

static void
on_discard_answered(PvWindow *self, const char *answer)
{
    if (!g_str_equal(answer, "discard") || self->orphans == NULL)
        return;
    for (guint i = 0; i < self->orphans->len; i++) {
        PvOrphan *orphan = g_ptr_array_index(self->orphans, i);

        g_clear_pointer(&orphan->backup, pv_backup_remove);
    }
    pv_window_postpone_recovery(self);
}

void
pv_window_discard_orphans(PvWindow *self)
{
    const PvQuestion question = {.heading = _("Discard the Unsaved Text?"),
                                 .body = _("It cannot be recovered afterwards."),
                                 .harmful = {"discard", _("_Discard")}};

    pv_window_ask(self, &question, on_discard_answered);
}

void
pv_window_stop_guarding(PvWindow *self)
{
    drop_draft(self);
    update_logout(self);
    g_clear_pointer(&self->orphans, g_ptr_array_unref);
}

void
pv_window_guard_text(PvWindow *self)
{
    pv_banner_add_button(self->recovery_banner, _("_Later"), "win.postpone-recovery");
    pv_banner_add_button(self->recovery_banner, _("_Discard…"), "win.discard-orphans");
    pv_banner_add_button(self->recovery_banner, _("Reco_ver"), "win.recover");
    pv_banner_add_button(self->draft_banner, _("D_ismiss"), "win.dismiss-draft-notice");
    pv_window_connect(self, self->document, "changed", update_draft);
    pv_window_connect(self, self->document, "standing-changed", update_draft);
    pv_window_connect(self, self->document, "standing-changed", update_logout);
    pv_window_connect(self, gtk_window_get_application(GTK_WINDOW(self)), "query-end",
                      on_session_ending);
}
