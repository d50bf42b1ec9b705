#include "ui/window/system-controls.h"

#include "ui/window/control-kit.h"

struct _PvSystemControls {
    AdwBin parent_instance;

    GtkDropDown *solutions;    /* in the order of PvSolutions */
    GtkDropDown *precondition; /* in the order of PvPreconditioning */
    GtkCheckButton *points;

    PvDocument *document;
    bool is_showing; /* the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvSystemControls, pv_system_controls, ADW_TYPE_BIN)

/* The first item stands for what holds if the text is silent. */
static void
write_choice(PvSystemControls *self, const char *key, GtkDropDown *choice)
{
    if (!self->is_showing)
        pv_document_set_option(
            self->document, key,
            gtk_drop_down_get_selected(choice) > 0 ? pv_drop_down_get_text(choice) : NULL);
}

static void
on_solutions_selected(PvSystemControls *self)
{
    write_choice(self, "solutions", self->solutions);
}

static void
on_precondition_selected(PvSystemControls *self)
{
    write_choice(self, "precondition", self->precondition);
}

static void
on_points_toggled(PvSystemControls *self)
{
    if (!self->is_showing)
        pv_document_set_option(self->document, "points",
                               gtk_check_button_get_active(self->points) ? "" : NULL);
}

void
pv_system_controls_show(PvSystemControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;

    gtk_widget_set_visible(GTK_WIDGET(self), problem->task == PV_TASK_LINEAR);
    if (problem->task != PV_TASK_LINEAR)
        return;
    self->is_showing = true;
    pv_drop_down_offer(self->solutions,
                       (const char *const[]){"united", "tolerable", "controllable", NULL},
                       options->solutions);
    pv_drop_down_offer(self->precondition, (const char *const[]){"auto", "on", "off", "both", NULL},
                       options->precondition);
    gtk_widget_set_visible(GTK_WIDGET(self->solutions),
                           !problem->matrix->has_forall && !problem->right_side->has_forall);
    gtk_check_button_set_active(self->points, options->points);
    self->is_showing = false;
}

void
pv_system_controls_attach(PvSystemControls *self, PvDocument *document,
                          const char *const *overrides)
{
    g_set_object(&self->document, document);
    pv_control_lock(GTK_WIDGET(self->solutions), "solutions", overrides);
    pv_control_lock(GTK_WIDGET(self->precondition), "precondition", overrides);
    pv_control_lock(GTK_WIDGET(self->points), "points", overrides);
}

static void
pv_system_controls_dispose(GObject *object)
{
    PvSystemControls *self = PV_SYSTEM_CONTROLS(object);

    self->is_showing = true;
    g_clear_object(&self->document);
    G_OBJECT_CLASS(pv_system_controls_parent_class)->dispose(object);
}

static void
pv_system_controls_class_init(PvSystemControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_system_controls_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCES "/ui/system-controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvSystemControls, solutions);
    gtk_widget_class_bind_template_child(widget_class, PvSystemControls, precondition);
    gtk_widget_class_bind_template_child(widget_class, PvSystemControls, points);
    gtk_widget_class_bind_template_callback(widget_class, on_solutions_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_precondition_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_points_toggled);
}

static void
pv_system_controls_init(PvSystemControls *self)
{
    self->is_showing = true;
    gtk_widget_init_template(GTK_WIDGET(self));
}
