#include "ui/window/export-preview.h"

#include <glib/gi18n.h>

#include "core/result/table-formats.h"
#include "ui/figure/shapes.h"
#include "ui/window/signals.h"

/* Of the room for the picture. */
#define WIDTH 540
#define HEIGHT 460

/* Quicker work would only make the progress bar flicker. */
#define LASTING_SECONDS 0.4

struct _PvExportPreview {
    AdwBin parent_instance;

    GtkWidget *room;
    GtkWidget *placeholder;
    GtkAspectFrame *frame;
    GtkPicture *picture;
    GtkStack *footer;
    GtkLabel *summary;
    GtkProgressBar *progress;

    PvExporter *exporter; /* of the last order */
    const PvExportYield *yield;
    guint tick;
};

G_DEFINE_FINAL_TYPE(PvExportPreview, pv_export_preview, ADW_TYPE_BIN)

static guint changed_signal;

static char *
describe_boxes(const PvResult *result)
{
    guint64 count = 0;

    if (!result->problem->is_paved && result->problem->task != PV_TASK_SOLVE)
        return g_strdup(_("A row for each box of the answer"));
    for (guint layer = 0; layer < result->pavings->len; layer++)
        count += pv_paving_get_total(pv_result_get_paving(result, layer));
    if (!result->problem->is_paved)
        count = pv_roots_get_length(result->roots);
    return g_strdup_printf(
        ngettext("A row for %'lu box", "A row for each of the %'lu boxes", count), (gulong)count);
}

static char *
describe_figure(const PvExportYield *yield, PvSubject subject, PvFormat format)
{
    const PvFigure page = pv_subject_get_page(subject, yield->result, format);
    const double centimetre = PV_POINTS_PER_INCH / 2.54;
    g_autofree char *size = g_format_size(g_bytes_get_size(yield->bytes));
    g_autofree char *pixels = g_strdup_printf(
        _("%.0f × %.0f pixels  ·  "), page.width * page.lattice, page.height * page.lattice);

    return g_strdup_printf(_("%.1f × %.1f cm  ·  %s%s"), page.width / centimetre,
                           page.height / centimetre, format == PV_FORMAT_PNG ? pixels : "", size);
}

static char *
describe(const PvExportYield *yield, const PvExportOrder *order)
{
    const PvSubject *subject = &order->subject;
    const guint count = subject->last - subject->first + 1;
    const guint step = yield->result->problem->options.step;

    if (subject->kind == PV_SUBJECT_DECK)
        return g_strdup_printf(order->output == PV_OUTPUT_PDF
                                   ? ngettext("%'u page, from this one to step %'u",
                                              "%'u pages, from this one to step %'u", count)
                                   : ngettext("%'u file, from this one to step %'u",
                                              "%'u files, from this one to step %'u", count),
                               count, subject->last);
    if (subject->kind == PV_SUBJECT_TABLE && pv_result_has_own_table(yield->result))
        return g_strdup(_("The table that stands beside this picture"));
    if (subject->kind == PV_SUBJECT_TABLE && step > 0)
        return g_strdup_printf(_("A row for each iterate on the way through step %'u"), step);
    if (subject->kind == PV_SUBJECT_TABLE)
        return g_strdup(order->output == PV_OUTPUT_CSV
                            ? _("The rows of all steps")
                            : _("A row for each iterate on the way to the first root"));
    return order->output == PV_OUTPUT_CSV
               ? describe_boxes(yield->result)
               : describe_figure(yield, *subject, (PvFormat)order->output);
}

static void
show_summary(PvExportPreview *self, const char *text, bool is_error)
{
    gtk_label_set_text(self->summary, text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->summary),
                               (const char *[]){is_error ? "error" : "dim-label", "numeric", NULL});
    gtk_stack_set_visible_child(self->footer, GTK_WIDGET(self->summary));
    gtk_widget_set_opacity(GTK_WIDGET(self->frame), is_error ? 0.4 : 1);
    g_signal_emit(self, changed_signal, 0);
}

static void
show_image(PvExportPreview *self, cairo_surface_t *image)
{
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new(cairo_image_surface_get_data(image), stride * height);
    g_autoptr(GdkTexture) texture =
        gdk_memory_texture_new(width, height, GDK_MEMORY_DEFAULT, pixels, stride);

    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(texture));
    gtk_aspect_frame_set_ratio(self->frame, (float)width / (float)height);
    gtk_widget_set_visible(GTK_WIDGET(self->picture), TRUE);
    gtk_widget_set_visible(self->placeholder, FALSE);
}

static void
show_yield(PvExportPreview *self)
{
    const PvResult *result = self->yield->result;
    g_autofree char *summary = describe(self->yield, pv_exporter_get_order(self->exporter));
    g_autofree char *text = g_strconcat(
        summary, result->outcome == PV_OUTCOME_COMPLETE ? "" : _("  ·  stopped early"), NULL);

    show_image(self, self->yield->preview);
    show_summary(self, text, false);
}

static void
stop_ticking(PvExportPreview *self)
{
    if (self->tick != 0)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
    self->tick = 0;
}

static void
on_made(GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvExportPreview) self = data;
    g_autoptr(GError) error = NULL;

    if (PV_EXPORTER(source) != self->exporter)
        return;
    stop_ticking(self);
    self->yield = pv_exporter_finish(self->exporter, outcome, &error);
    if (self->yield != NULL)
        show_yield(self);
    else
        pv_export_preview_fail(self, error);
}

static gboolean
on_tick(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    PvExportPreview *self = PV_EXPORT_PREVIEW(widget);

    if (pv_exporter_get_seconds(self->exporter) > LASTING_SECONDS) {
        gtk_progress_bar_set_fraction(self->progress, pv_exporter_get_progress(self->exporter));
        gtk_stack_set_visible_child_name(self->footer, "progress");
        gtk_widget_set_visible(self->placeholder, gtk_picture_get_paintable(self->picture) == NULL);
    }
    return G_SOURCE_CONTINUE;
}

static void
on_stop_clicked(PvExportPreview *self)
{
    if (self->exporter != NULL)
        pv_exporter_hurry(self->exporter);
}

void
pv_export_preview_stop(PvExportPreview *self)
{
    if (self->exporter != NULL)
        pv_exporter_stop(self->exporter);
    g_clear_object(&self->exporter);
    self->yield = NULL;
    stop_ticking(self);
}

void
pv_export_preview_start(PvExportPreview *self, PvExportOrder order)
{
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));

    pv_export_preview_stop(self);
    order.preview_width = scale * WIDTH;
    order.preview_height = scale * HEIGHT;
    self->exporter = pv_exporter_start(&order, on_made, g_object_ref(self));
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
}

void
pv_export_preview_fail(PvExportPreview *self, const GError *error)
{
    pv_export_preview_stop(self);
    show_summary(self, error->message, true);
}

const PvExportYield *
pv_export_preview_get_yield(PvExportPreview *self)
{
    return self->yield;
}

static void
pv_export_preview_dispose(GObject *object)
{
    pv_export_preview_stop(PV_EXPORT_PREVIEW(object));
    G_OBJECT_CLASS(pv_export_preview_parent_class)->dispose(object);
}

static void
pv_export_preview_class_init(PvExportPreviewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_export_preview_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/export-preview.ui");
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, room);
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, placeholder);
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, frame);
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, picture);
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, footer);
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, summary);
    gtk_widget_class_bind_template_child(widget_class, PvExportPreview, progress);
    gtk_widget_class_bind_template_callback(widget_class, on_stop_clicked);
    changed_signal = pv_signal_new(PV_TYPE_EXPORT_PREVIEW, "changed");
}

static void
pv_export_preview_init(PvExportPreview *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_size_request(self->room, WIDTH, HEIGHT);
}
