#include "ui/window/document-private.h"

#include <adwaita.h>

#include "core/lang/edit.h"
#include "core/lang/minibex.h"
#include "ui/window/highlighting.h"
#include "ui/window/signals.h"

G_DEFINE_FINAL_TYPE(PvDocument, pv_document, GTK_SOURCE_TYPE_BUFFER)

char *
pv_document_dup_text(PvDocument *self)
{
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &start, &end);
    return gtk_text_iter_get_slice(&start, &end);
}

bool
pv_document_is_minibex(PvDocument *self)
{
    const int opening = 20000;
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_start_iter(GTK_TEXT_BUFFER(self), &start);
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), &end, opening);

    g_autofree char *text = gtk_text_iter_get_slice(&start, &end);
    return pv_text_is_minibex(text);
}

void
pv_document_get_span(PvDocument *self, PvSpan span, GtkTextIter *start, GtkTextIter *end)
{
    g_autofree char *text = pv_document_dup_text(self);

    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), start,
                                       (int)g_utf8_strlen(text, span.start));
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), end,
                                       (int)g_utf8_strlen(text, span.end));
}

void
pv_document_begin_step(PvDocument *self)
{
    self->is_in_step = true;
}

void
pv_document_end_step(PvDocument *self)
{
    if (self->step_has_edits)
        gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self));
    self->is_in_step = false;
    self->step_has_edits = false;
}

/* Takes the edit, which is one of `text`. */
static void
apply(PvDocument *self, const char *text, PvEdit edit, PvChange change)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    g_autofree char *edited = pv_edit_apply(&edit, text);
    GtkTextIter start;
    GtkTextIter end;

    if (!g_str_equal(edited, text)) {
        if (!self->step_has_edits)
            gtk_text_buffer_begin_user_action(buffer);
        self->step_has_edits = true;
        pv_document_get_span(self, edit.span, &start, &end);
        gtk_text_buffer_delete(buffer, &start, &end);
        gtk_text_buffer_insert(buffer, &start, edit.replacement, -1);
        self->change = change;
        if (!self->is_in_step)
            pv_document_end_step(self);
    }
    pv_edit_clear(&edit);
}

void
pv_document_set_option(PvDocument *self, const char *key, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_option(text, key, value), PV_CHANGE_ABRUPT);
}

void
pv_document_set_layer_option(PvDocument *self, guint layer, const char *key, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_layer_option(text, layer, key, value), PV_CHANGE_ABRUPT);
}

void
pv_document_slide_constant(PvDocument *self, const char *name, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_slider(text, name, value), PV_CHANGE_GRADUAL);
}

void
pv_document_slide_option(PvDocument *self, const char *key, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_option(text, key, value), PV_CHANGE_GRADUAL);
}

PvChange
pv_document_get_change(PvDocument *self)
{
    return self->change;
}

static void
follow_theme(PvDocument *self)
{
    const bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());

    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self),
                                       pv_highlighting_get_scheme(is_dark));
}

static void
pv_document_changed(GtkTextBuffer *buffer)
{
    PV_DOCUMENT(buffer)->revision++;
    PV_DOCUMENT(buffer)->change = PV_CHANGE_ABRUPT;
    PV_DOCUMENT(buffer)->typed_initial = '\0';
    GTK_TEXT_BUFFER_CLASS(pv_document_parent_class)->changed(buffer);
}

static void
pv_document_insert_text(GtkTextBuffer *buffer, GtkTextIter *place, const char *text, int length)
{
    GtkTextIter before = *place;
    const bool is_initial = length == 1 && g_ascii_islower(*text) &&
                            !(gtk_text_iter_backward_char(&before) &&
                              g_unichar_isalpha(gtk_text_iter_get_char(&before)));

    GTK_TEXT_BUFFER_CLASS(pv_document_parent_class)->insert_text(buffer, place, text, length);
    if (is_initial)
        PV_DOCUMENT(buffer)->typed_initial = *text;
}

char
pv_document_get_typed_initial(PvDocument *self)
{
    return self->typed_initial;
}

static void
pv_document_constructed(GObject *object)
{
    G_OBJECT_CLASS(pv_document_parent_class)->constructed(object);

    gtk_text_buffer_set_max_undo_levels(GTK_TEXT_BUFFER(object), 0);
    follow_theme(PV_DOCUMENT(object));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(follow_theme), object, G_CONNECT_SWAPPED);
}

static void
pv_document_finalize(GObject *object)
{
    PvDocument *self = PV_DOCUMENT(object);

    g_free(self->name);
    g_clear_object(&self->file);
    g_free(self->stamp);
    g_clear_object(&self->watch);
    G_OBJECT_CLASS(pv_document_parent_class)->finalize(object);
}

static void
pv_document_class_init(PvDocumentClass *class)
{
    G_OBJECT_CLASS(class)->constructed = pv_document_constructed;
    G_OBJECT_CLASS(class)->finalize = pv_document_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->changed = pv_document_changed;
    GTK_TEXT_BUFFER_CLASS(class)->insert_text = pv_document_insert_text;
    pv_signal_new(PV_TYPE_DOCUMENT, "renamed");
    pv_signal_new(PV_TYPE_DOCUMENT, "standing-changed");
}

static void
pv_document_init(PvDocument *self)
{
    self->name = g_strdup("");
    g_signal_connect(self, "modified-changed", G_CALLBACK(pv_document_announce_standing), NULL);
}
