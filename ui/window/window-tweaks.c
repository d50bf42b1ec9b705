/* Tweaks: what sliders do to a lesson, and anything done to it while presenting, where nothing can
 * be typed. They are not worth a question, which a clicker could not answer.
 *
 * The window remembers each text that came from the saved one by tweaks alone, so Undo and Redo
 * need no care, and any other way of changing the text counts as work. */
#include "ui/window/window-private.h"

static char *
dup_digest(PvWindow *self)
{
    g_autofree char *text = pv_document_dup_text(self->document);

    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

static bool
is_only_tweaked(PvWindow *self)
{
    g_autofree char *digest = g_hash_table_size(self->tweaks) > 0 ? dup_digest(self) : NULL;

    return digest != NULL && g_hash_table_contains(self->tweaks, digest);
}

/* Outside a presentation, a slider may be how one edits a file of one's own. */
bool
pv_window_has_work(PvWindow *self)
{
    const bool is_lesson = pv_window_is_presenting(self) || pv_window_shows_example(self);

    return pv_document_is_unsaved(self->document) && !(is_lesson && is_only_tweaked(self));
}

static void
on_edit_begun(PvWindow *self)
{
    self->may_tweak = self->export_dialog == NULL &&
                      (!pv_document_is_unsaved(self->document) || is_only_tweaked(self));
}

static void
on_edit_ended(PvWindow *self)
{
    if (self->may_tweak && (pv_window_is_presenting(self) ||
                            pv_document_get_change(self->document) == PV_CHANGE_GRADUAL))
        g_hash_table_add(self->tweaks, dup_digest(self));
}

static void
forget_tweaks(PvWindow *self)
{
    g_hash_table_remove_all(self->tweaks);
    self->may_tweak = false;
}

/* Once its file has changed or gone, the text may be the only copy. */
static void
on_standing_changed(PvWindow *self)
{
    if (pv_document_get_news(self->document) != PV_FILE_NEWS_NONE)
        forget_tweaks(self);
}

void
pv_window_watch_tweaks(PvWindow *self)
{
    self->tweaks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_object_set_data_full(G_OBJECT(self), "tweaks", self->tweaks,
                           (GDestroyNotify)g_hash_table_unref);
    pv_window_connect(self, self->document, "begin-user-action", on_edit_begun);
    pv_window_connect(self, self->document, "end-user-action", on_edit_ended);
    pv_window_connect(self, self->document, "renamed", forget_tweaks);
    pv_window_connect(self, self->document, "standing-changed", on_standing_changed);
}
