#include "ui/window/stage-private.h"

#include <glib/gi18n.h>

/* In a narrower stage the first buttons, whose work keys and the wheel do too, yield to the words.
 */
#define ROOMY_WIDTH 460
#define SPARE_BUTTONS 4

G_DEFINE_FINAL_TYPE(PvStage, pv_stage, ADW_TYPE_BIN)

static bool
can_zoom(PvCanvas *canvas)
{
    return !pv_interval_equal(pv_canvas_get_zoom_range(canvas), pv_point(1));
}

static const char *
describe_limit(PvCanvas *canvas)
{
    if (pv_canvas_shows_solid(canvas) || !can_zoom(canvas) ||
        pv_canvas_get_zoom_range(canvas).hi > 1)
        return NULL;
    return pv_viewport_is_at_resolution(pv_canvas_get_viewport(canvas))
               ? _("The end of binary64’s resolution: it has no number between one line and the "
                   "next")
               : _("The end of zooming: binary64 has few powers of ten left below this");
}

static void
fit_bar(gpointer data)
{
    PvStage *self = data;
    GtkWidget *button = self->progress;

    self->fitting_idle = 0;
    for (guint i = 0; i < SPARE_BUTTONS; i++) {
        button = gtk_widget_get_next_sibling(button);
        gtk_widget_set_visible(button, gtk_widget_get_width(GTK_WIDGET(self)) >= ROOMY_WIDTH);
    }
}

static void
on_view_changed(PvStage *self)
{
    const char *limit = describe_limit(self->canvas);
    const bool can_band = !pv_canvas_shows_solid(self->canvas) && can_zoom(self->canvas);

    if (limit != NULL)
        gtk_label_set_text(self->limit, limit);
    gtk_widget_set_visible(GTK_WIDGET(self->limit), limit != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "stage.toggle-band", can_band);
    gtk_widget_set_sensitive(GTK_WIDGET(self->band_button), can_band);
    if (!can_band)
        gtk_toggle_button_set_active(self->band_button, FALSE);
    if (self->fitting_idle == 0 && gtk_widget_get_realized(GTK_WIDGET(self)))
        self->fitting_idle = g_idle_add_once(fit_bar, self);
    pv_stage_update_inspection(self);
}

PvCanvas *
pv_stage_get_canvas(PvStage *self)
{
    return self->canvas;
}

void
pv_stage_show_progress(PvStage *self, const char *activity, double fraction)
{
    gtk_inscription_set_text(self->activity, activity);
    gtk_progress_bar_set_fraction(self->progress_bar, fraction);
    gtk_widget_show(self->progress);
}

void
pv_stage_hide_progress(PvStage *self)
{
    gtk_widget_hide(self->progress);
}

void
pv_stage_set_bare(PvStage *self, bool is_bare)
{
    GtkWidget *bar = gtk_widget_get_parent(self->progress);

    gtk_widget_set_visible(bar, !is_bare);
    gtk_widget_set_visible(gtk_widget_get_prev_sibling(bar), !is_bare);
}

static void
pv_stage_unrealize(GtkWidget *widget)
{
    g_clear_handle_id(&PV_STAGE(widget)->run_timer, g_source_remove);
    g_clear_handle_id(&PV_STAGE(widget)->fitting_idle, g_source_remove);
    GTK_WIDGET_CLASS(pv_stage_parent_class)->unrealize(widget);
}

static void
pv_stage_class_init(PvStageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->unrealize = pv_stage_unrealize;
    g_type_ensure(PV_TYPE_CANVAS);
    g_type_ensure(PV_TYPE_EXPLANATION_CARD);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/stage.ui");
    gtk_widget_class_bind_template_child(widget_class, PvStage, canvas);
    gtk_widget_class_bind_template_child(widget_class, PvStage, card);
    gtk_widget_class_bind_template_child(widget_class, PvStage, limit);
    gtk_widget_class_bind_template_child(widget_class, PvStage, place);
    gtk_widget_class_bind_template_child(widget_class, PvStage, bounds);
    gtk_widget_class_bind_template_child(widget_class, PvStage, progress);
    gtk_widget_class_bind_template_child(widget_class, PvStage, activity);
    gtk_widget_class_bind_template_child(widget_class, PvStage, progress_bar);
    gtk_widget_class_bind_template_child(widget_class, PvStage, band_button);
    gtk_widget_class_bind_template_callback(widget_class, on_view_changed);
    gtk_widget_class_bind_template_callback(widget_class, pv_stage_update_cursor);
    gtk_widget_class_bind_template_callback(widget_class, pv_stage_update_inspection);
    gtk_widget_class_bind_template_callback(widget_class, pv_stage_close_explanation);
    pv_stage_class_install_gestures(widget_class);
}

static void
pv_stage_init(PvStage *self)
{
    self->pinched = 1;
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_stage_update_cursor(self);
}
