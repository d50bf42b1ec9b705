#include "ui/window/controls.h"

#include "ui/window/control-kit.h"
#include "ui/window/layer-row.h"
#include "ui/window/slider-row.h"
#include "ui/window/space-controls.h"
#include "ui/window/task-controls.h"

/* A text may define thousands, and making that many rows would freeze the window. */
#define MOST_SLIDERS 100

struct _PvControls {
    AdwBin parent_instance;

    GtkBox *sliders;
    GtkSizeGroup *slider_names;
    GtkBox *layers;
    PvSpaceControls *space;
    PvTaskControls *task;

    PvDocument *document;
    GSList *pruned; /* the widgets that are hidden for having no slider */
};

G_DEFINE_FINAL_TYPE(PvControls, pv_controls, ADW_TYPE_BIN)

static void
on_slider_moved(PvControls *self, PvSliderRow *row)
{
    const PvDecimal value = pv_slider_row_get_value(row);

    pv_document_slide_constant(self->document, pv_slider_row_get_name(row), value.text);
}

static GtkWidget *
make_slider_row(GtkWidget *owner)
{
    PvControls *self = PV_CONTROLS(owner);
    GtkWidget *row = pv_slider_row_new(self->document, self->slider_names);

    g_signal_connect_swapped(row, "moved", G_CALLBACK(on_slider_moved), self);
    return row;
}

static void
show_sliders(PvControls *self, const PvProblem *problem)
{
    GtkWidget *row = pv_box_set_row_count(self->sliders, MIN(problem->sliders->len, MOST_SLIDERS),
                                          make_slider_row, GTK_WIDGET(self));

    for (guint i = 0; row != NULL; i++, row = gtk_widget_get_next_sibling(row)) {
        const PvSlider *slider = &g_array_index(problem->sliders, PvSlider, i);
        const PvNotches notches = pv_notches_for_slider(problem, slider);

        pv_slider_row_show(PV_SLIDER_ROW(row), slider->name, slider->value, &notches);
    }
}

static GtkWidget *
make_layer_row(GtkWidget *self)
{
    return pv_layer_row_new(PV_CONTROLS(self)->document);
}

static void
show_layers(PvControls *self, const PvProblem *problem)
{
    const bool has_layers =
        problem->layers->len > 1 || pv_problem_get_layer(problem, 0)->name != NULL;
    GtkWidget *row = pv_box_set_row_count(self->layers, has_layers ? problem->layers->len : 0,
                                          make_layer_row, GTK_WIDGET(self));

    for (guint i = 0; row != NULL; i++, row = gtk_widget_get_next_sibling(row))
        pv_layer_row_show(PV_LAYER_ROW(row), problem, i);
}

void
pv_controls_show_problem(PvControls *self, PvProblem *problem)
{
    show_sliders(self, problem);
    show_layers(self, problem);
    pv_space_controls_show(self->space, problem);
    pv_task_controls_show(self->task, problem);
}

static bool
has_slider(GtkWidget *widget)
{
    if (!gtk_widget_get_visible(widget) || !gtk_widget_get_sensitive(widget))
        return false;
    if (PV_IS_SLIDER_ROW(widget))
        return true;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (has_slider(child))
            return true;
    return false;
}

static void
prune(PvControls *self, GtkWidget *parent)
{
    for (GtkWidget *child = gtk_widget_get_first_child(parent); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (has_slider(child)) {
            if (!PV_IS_SLIDER_ROW(child))
                prune(self, child);
        } else if (gtk_widget_get_visible(child)) {
            gtk_widget_hide(child);
            self->pruned = g_slist_prepend(self->pruned, child);
        }
    }
}

bool
pv_controls_show_sliders(PvControls *self, PvProblem *problem)
{
    GtkWidget *groups = gtk_widget_get_parent(GTK_WIDGET(self->sliders));

    g_clear_slist(&self->pruned, (GDestroyNotify)gtk_widget_show);
    pv_controls_show_problem(self, problem);
    prune(self, groups);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(adw_bin_get_child(ADW_BIN(self))),
                                   GTK_POLICY_NEVER, GTK_POLICY_NEVER);
    return has_slider(groups);
}

void
pv_controls_show_colors(PvControls *self, const PvFigure *figure)
{
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->layers));

    for (guint i = 0; row != NULL && i < figure->result->pavings->len;
         i++, row = gtk_widget_get_next_sibling(row))
        pv_layer_row_show_color(PV_LAYER_ROW(row),
                                pv_figure_get_class_color(figure, i, PV_CLASS_INSIDE));
}

void
pv_controls_attach(PvControls *self, PvDocument *document, const char *const *overrides)
{
    g_set_object(&self->document, document);
    pv_space_controls_attach(self->space, document, overrides);
    pv_task_controls_attach(self->task, document, overrides);
}

static void
pv_controls_finalize(GObject *object)
{
    g_clear_object(&PV_CONTROLS(object)->document);
    g_slist_free(PV_CONTROLS(object)->pruned);
    G_OBJECT_CLASS(pv_controls_parent_class)->finalize(object);
}

static void
pv_controls_class_init(PvControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_controls_finalize;
    g_type_ensure(PV_TYPE_TASK_CONTROLS);
    g_type_ensure(PV_TYPE_SPACE_CONTROLS);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvControls, sliders);
    gtk_widget_class_bind_template_child(widget_class, PvControls, slider_names);
    gtk_widget_class_bind_template_child(widget_class, PvControls, layers);
    gtk_widget_class_bind_template_child(widget_class, PvControls, space);
    gtk_widget_class_bind_template_child(widget_class, PvControls, task);
}

static void
pv_controls_init(PvControls *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
