#include "ui/window/export-dialog.h"

#include <glib/gi18n.h>

#include "core/lang/edit.h"
#include "ui/window/discard.h"
#include "ui/window/export-form.h"
#include "ui/window/export-preview.h"
#include "ui/window/export-steps.h"
#include "ui/window/signals.h"

/* An output without a label is not offered, and one without `copied` cannot be copied. */
typedef struct {
    const char *label;
    const char *description;
    const char *copied;
} Offer;

static const Offer figure_offers[PV_N_OUTPUTS] = {
    [PV_OUTPUT_PDF] = {N_("_PDF"), N_("For papers, with its fonts embedded"),
                       N_("Copied as an image and as PDF")},
    [PV_OUTPUT_SVG] = {N_("S_VG"), N_("For the web and for drawing programs"),
                       N_("Copied as an image and as SVG")},
    [PV_OUTPUT_PNG] = {N_("P_NG"), N_("Pixels, for slides"), N_("Copied as an image")},
    [PV_OUTPUT_TIKZ] = {N_("Ti_kZ"), N_("For LaTeX, in the paper’s own font"),
                        N_("Copied as TikZ text and as an image")},
    [PV_OUTPUT_CSV] = {N_("CSV"), N_("The bounds and the class of every box"), NULL},
};
static const Offer deck_offers[PV_N_OUTPUTS] = {
    [PV_OUTPUT_PDF] = {N_("_PDF"), N_("Slides: a page for each step"), NULL},
    [PV_OUTPUT_PNG] = {N_("P_NG"), N_("A numbered file for each step"), NULL},
};
static const Offer table_offers[PV_N_OUTPUTS] = {
    [PV_OUTPUT_TIKZ] = {N_("_LaTeX"), N_("A table for a paper or a handout"),
                        N_("Copied as LaTeX")},
    [PV_OUTPUT_CSV] = {N_("CSV"), N_("For spreadsheets and scripts"), N_("Copied as CSV")},
};
static const Offer *const offers[PV_N_SUBJECTS] = {
    [PV_SUBJECT_FIGURE] = figure_offers,
    [PV_SUBJECT_DECK] = deck_offers,
    [PV_SUBJECT_TABLE] = table_offers,
    [PV_SUBJECT_PLOT] = figure_offers, /* but for CSV */
};

struct _PvExportDialog {
    AdwWindow parent_instance;

    AdwToastOverlay *toasts;
    PvExportPreview *preview;
    PvExportForm *form;
    PvExportSteps *steps;
    GtkBox *formats;
    GtkLabel *description;
    GtkToggleButton *format_buttons[PV_N_OUTPUTS];

    PvDocument *document;
    PvRunSettings settings;
    const PvViewOptions *view;
    GStrv overrides;
    PvOutput output;
    PvSubject subject;
    PvResult *shown;
    PvResult *solved;   /* for the last preview that needed it, or NULL */
    PvExporter *copier; /* while the clipboard waits for it */
};

G_DEFINE_FINAL_TYPE(PvExportDialog, pv_export_dialog, ADW_TYPE_WINDOW)

static guint save_signal;

/* The text that the document will have once the figure is saved. */
static char *
dup_text(PvExportDialog *self)
{
    g_autofree char *text = pv_document_dup_text(self->document);

    return pv_view_options_apply(self->view, text);
}

/* A deck is shown by its first page. */
static char *
dup_preview_text(PvExportDialog *self)
{
    g_autofree char *text = dup_text(self);
    g_autofree char *first = g_strdup_printf("%u", self->subject.first);

    if (self->subject.kind != PV_SUBJECT_DECK)
        return g_steal_pointer(&text);

    g_auto(PvEdit) edit = pv_edit_set_option(text, "step", first);
    return pv_edit_apply(&edit, text);
}

static const Offer *
get_offer(PvExportDialog *self, PvOutput output)
{
    return &offers[self->subject.kind][output];
}

static PvExportOrder
make_order(PvExportDialog *self, const char *text)
{
    return (PvExportOrder){.text = text,
                           .settings = self->settings,
                           .output = self->output,
                           .subject = self->subject,
                           .shown = self->shown,
                           .solved = self->solved};
}

static void
update_actions(PvExportDialog *self)
{
    const bool is_sound = pv_export_form_get_error(self->form) == NULL;

    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.save", is_sound);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.copy",
                                  is_sound && get_offer(self, self->output)->copied != NULL);
}

static void
update_preview(PvExportDialog *self)
{
    const GError *error = pv_export_form_get_error(self->form);
    g_autofree char *text = dup_preview_text(self);

    if (error != NULL)
        pv_export_preview_fail(self->preview, error);
    else
        pv_export_preview_start(self->preview, make_order(self, text));
    update_actions(self);
}

static void
stop_copying(PvExportDialog *self)
{
    if (self->copier != NULL)
        pv_exporter_stop(self->copier);
    g_clear_object(&self->copier);
}

static void
show_toast(PvExportDialog *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);

    adw_toast_set_timeout(toast, 2);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

/* Whoever pastes takes the first form that it understands. */
static void
fill_clipboard(PvExportDialog *self, const PvExportYield *yield)
{
    GdkContentProvider *forms[3];
    gsize count = 0;

    if (yield->png != NULL)
        forms[count++] = gdk_content_provider_new_for_bytes("image/png", yield->png);
    forms[count++] = gdk_content_provider_new_for_bytes(pv_output_get_info(self->output)->mime_type,
                                                        yield->bytes);
    if (self->output != PV_OUTPUT_PDF && self->output != PV_OUTPUT_PNG)
        forms[count++] =
            gdk_content_provider_new_for_bytes("text/plain;charset=utf-8", yield->bytes);

    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_union(forms, count);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), content);
}

static void
on_copied(GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvExportDialog) self = data;
    g_autoptr(GError) error = NULL;

    if (PV_EXPORTER(source) != self->copier)
        return;

    const PvExportYield *yield = pv_exporter_finish(self->copier, outcome, &error);
    if (yield != NULL)
        fill_clipboard(self, yield);
    show_toast(self, yield != NULL ? _(get_offer(self, self->output)->copied) : error->message);
    g_clear_object(&self->copier);
}

/* Writes what is still being typed; false if that turns out to be no figure. */
static bool
settle(PvExportDialog *self)
{
    pv_export_steps_flush(self->steps);
    pv_export_form_flush(self->form);
    return pv_export_form_get_error(self->form) == NULL;
}

static void
copy(GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    PvExportDialog *self = PV_EXPORT_DIALOG(widget);

    if (!settle(self))
        return;

    g_autofree char *text = dup_text(self);
    PvExportOrder order = make_order(self, text);

    order.wants_png = self->subject.kind != PV_SUBJECT_TABLE && self->output != PV_OUTPUT_PNG;
    stop_copying(self);
    self->copier = pv_exporter_start(&order, on_copied, g_object_ref(self));
}

static void
save(GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    if (settle(PV_EXPORT_DIALOG(widget)))
        g_signal_emit(widget, save_signal, 0);
}

PvExporter *
pv_export_dialog_save(PvExportDialog *self, GFile *file, GAsyncReadyCallback callback,
                      gpointer data)
{
    g_autofree char *text = dup_text(self);
    PvExportOrder order = make_order(self, text);

    order.file = file;
    return pv_exporter_start(&order, callback, data);
}

static void
on_previewed(PvExportDialog *self)
{
    const PvExportYield *yield = pv_export_preview_get_yield(self->preview);

    if (yield == NULL)
        return;
    if (yield->own != NULL) {
        pv_discard_result(self->solved);
        self->solved = pv_result_ref(yield->own);
    }

    const PvFigure page = pv_subject_get_page(self->subject, yield->result, PV_FORMAT_PDF);
    pv_export_form_show_page(self->form, &page);
}

static void
on_format_toggled(PvExportDialog *self, GtkToggleButton *button)
{
    if (!gtk_toggle_button_get_active(button))
        return;
    for (PvOutput output = 0; output < PV_N_OUTPUTS; output++)
        if (self->format_buttons[output] == button)
            self->output = output;
    stop_copying(self);
    gtk_label_set_text(self->description, _(get_offer(self, self->output)->description));
    pv_export_form_set_has_looks(self->form, self->output != PV_OUTPUT_CSV &&
                                                 self->subject.kind != PV_SUBJECT_TABLE);
    update_preview(self);
}

bool
pv_export_dialog_offers(PvExportDialog *self, PvOutput output)
{
    return get_offer(self, output)->label != NULL &&
           (self->subject.kind != PV_SUBJECT_PLOT || output != PV_OUTPUT_CSV);
}

static void
on_subject_changed(PvExportDialog *self)
{
    PvOutput output = self->output;

    self->subject = pv_export_steps_get_subject(self->steps);
    for (PvOutput each = 0; each < PV_N_OUTPUTS; each++) {
        GtkWidget *button = GTK_WIDGET(self->format_buttons[each]);

        gtk_widget_set_visible(button, pv_export_dialog_offers(self, each));
        if (!pv_export_dialog_offers(self, each))
            continue;
        gtk_button_set_label(GTK_BUTTON(button), _(get_offer(self, each)->label));
        if (!pv_export_dialog_offers(self, output))
            output = each;
    }
    if (output == self->output)
        on_format_toggled(self, self->format_buttons[output]);
    else
        pv_export_dialog_set_output(self, output);
}

PvSubject
pv_export_dialog_get_subject(PvExportDialog *self)
{
    return self->subject;
}

PvOutput
pv_export_dialog_get_output(PvExportDialog *self)
{
    return self->output;
}

void
pv_export_dialog_set_output(PvExportDialog *self, PvOutput output)
{
    gtk_toggle_button_set_active(self->format_buttons[output], TRUE);
}

PvExportDialog *
pv_export_dialog_new(GtkWindow *parent, PvDocument *document, PvRunner *runner,
                     const PvViewOptions *view)
{
    PvExportDialog *self = g_object_new(PV_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

    self->document = g_object_ref(document);
    self->shown = pv_result_ref(pv_runner_get_result(runner));
    self->view = view;
    pv_export_steps_show(self->steps, self->shown, view->step);
    self->settings = *pv_runner_get_settings(runner);
    pv_export_form_attach(self->form, document, pv_runner_get_problem(runner),
                          self->settings.overrides);
    self->overrides = pv_view_options_override(view, self->settings.overrides);
    self->settings.overrides = (const char *const *)self->overrides;
    return self;
}

static gboolean
pv_export_dialog_close_request(GtkWindow *window)
{
    pv_export_form_flush(PV_EXPORT_DIALOG(window)->form);
    return GDK_EVENT_PROPAGATE;
}

/* Work on other threads keeps the dialog alive, so it is called off here and not in dispose. */
static void
pv_export_dialog_unrealize(GtkWidget *widget)
{
    stop_copying(PV_EXPORT_DIALOG(widget));
    pv_export_preview_stop(PV_EXPORT_DIALOG(widget)->preview);
    GTK_WIDGET_CLASS(pv_export_dialog_parent_class)->unrealize(widget);
}

static void
pv_export_dialog_finalize(GObject *object)
{
    PvExportDialog *self = PV_EXPORT_DIALOG(object);

    g_clear_object(&self->document);
    g_strfreev(self->overrides);
    pv_discard_result(self->shown);
    pv_discard_result(self->solved);
    G_OBJECT_CLASS(pv_export_dialog_parent_class)->finalize(object);
}

static void
pv_export_dialog_class_init(PvExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_export_dialog_finalize;
    widget_class->unrealize = pv_export_dialog_unrealize;
    GTK_WINDOW_CLASS(class)->close_request = pv_export_dialog_close_request;
    g_type_ensure(PV_TYPE_EXPORT_FORM);
    g_type_ensure(PV_TYPE_EXPORT_PREVIEW);
    g_type_ensure(PV_TYPE_EXPORT_STEPS);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, PvExportDialog, toasts);
    gtk_widget_class_bind_template_child(widget_class, PvExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, PvExportDialog, form);
    gtk_widget_class_bind_template_child(widget_class, PvExportDialog, steps);
    gtk_widget_class_bind_template_child(widget_class, PvExportDialog, formats);
    gtk_widget_class_bind_template_child(widget_class, PvExportDialog, description);
    gtk_widget_class_bind_template_callback(widget_class, update_preview);
    gtk_widget_class_bind_template_callback(widget_class, on_previewed);
    gtk_widget_class_bind_template_callback(widget_class, on_subject_changed);
    gtk_widget_class_install_action(widget_class, "export.save", NULL, save);
    gtk_widget_class_install_action(widget_class, "export.copy", NULL, copy);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "export.save",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "export.copy",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    save_signal = pv_signal_new(PV_TYPE_EXPORT_DIALOG, "save");
}

static void
pv_export_dialog_init(PvExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_window_set_focus(GTK_WINDOW(self), gtk_window_get_default_widget(GTK_WINDOW(self)));
    for (PvOutput output = 0; output < PV_N_OUTPUTS; output++) {
        GtkWidget *button = gtk_toggle_button_new_with_mnemonic(_(figure_offers[output].label));

        self->format_buttons[output] = GTK_TOGGLE_BUTTON(button);
        if (output > 0)
            gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(button), self->format_buttons[0]);
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_format_toggled), self);
        gtk_box_append(self->formats, button);
    }
}
