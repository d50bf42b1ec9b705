#include "ui/window/task-controls.h"

#include <glib/gi18n.h>

#include "core/result/convexity.h"
#include "core/run/view.h"
#include "ui/window/control-kit.h"
#include "ui/window/flow-controls.h"
#include "ui/window/form-controls.h"
#include "ui/window/offers.h"
#include "ui/window/system-controls.h"

struct _PvTaskControls {
    AdwBin parent_instance;

    GtkDropDown *method;
    GtkDropDown *width; /* the default, then values of `eps` as they are typed */
    GtkDropDown *precision;
    GtkDropDown *tolerance;
    GtkDropDown *arithmetic; /* the precision of a calculation */
    GtkDropDown *order;
    PvFormControls *forms;
    PvSystemControls *system;
    PvFlowControls *flow;
    GtkWidget *table;
    GtkWidget *forget;
    GtkDropDown *rival_method;
    GtkDropDown *rival_width;
    GtkCheckButton *compare;
    GtkCheckButton *outlines;
    GtkCheckButton *grid;
    GtkCheckButton *equal_scale;

    PvDocument *document;
    PvMethod own_method;
    bool is_showing; /* the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvTaskControls, pv_task_controls, ADW_TYPE_BIN)

static void
set_option(PvTaskControls *self, const char *key, const char *value)
{
    if (!self->is_showing)
        pv_document_set_option(self->document, key, value);
}

/* NULL for the first item, which stands for what holds if the text is silent. */
static const char *
get_choice(GtkDropDown *drop_down)
{
    return gtk_drop_down_get_selected(drop_down) > 0 ? pv_drop_down_get_text(drop_down) : NULL;
}

static void
on_method_selected(PvTaskControls *self)
{
    set_option(self, "method", get_choice(self->method));
}

static void
on_width_selected(PvTaskControls *self)
{
    set_option(self, "eps", get_choice(self->width));
}

static void
on_rival_selected(PvTaskControls *self)
{
    if (self->is_showing)
        return;

    const char *method = pv_drop_down_get_text(self->rival_method);
    const char *width = get_choice(self->rival_width);
    g_autofree char *both = width != NULL ? g_strdup_printf("(%s, %s)", method, width) : NULL;
    set_option(self, "compare", both != NULL ? both : method);
}

/* The first rival is the method that is least like the problem's own. */
static void
on_compare_toggled(PvTaskControls *self, GtkCheckButton *button)
{
    const PvMethod own = self->own_method;
    const PvMethod rival =
        own == PV_METHOD_HC4 || own == PV_METHOD_3B ? PV_METHOD_NATURAL : PV_METHOD_HC4;

    set_option(self, "compare",
               gtk_check_button_get_active(button) ? pv_method_get_name(rival) : NULL);
}

static void
on_outlines_toggled(PvTaskControls *self, GtkCheckButton *button)
{
    set_option(self, "outlines", gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_grid_toggled(PvTaskControls *self, GtkCheckButton *button)
{
    set_option(self, "grid", gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_equal_scale_toggled(PvTaskControls *self, GtkCheckButton *button)
{
    set_option(self, "scale", gtk_check_button_get_active(button) ? "equal" : "free");
}

static void
on_precision_selected(PvTaskControls *self)
{
    set_option(self, "precision", get_choice(self->precision));
}

static void
on_tolerance_selected(PvTaskControls *self)
{
    set_option(self, "tol", get_choice(self->tolerance));
}

static void
on_arithmetic_selected(PvTaskControls *self)
{
    set_option(self, "precision", get_choice(self->arithmetic));
}

static void
on_order_selected(PvTaskControls *self)
{
    set_option(self, "order", get_choice(self->order));
}

static void
on_forget_clicked(PvTaskControls *self)
{
    set_option(self, "start", NULL);
}

static void
show_paving(PvTaskControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const PvRival *rival = &options->compare;

    pv_offer_paving_widths(self->width, problem->variables->len <= 2 ? _("One pixel") : "auto",
                           problem, options->eps);
    pv_offer_methods(self->rival_method, problem, PV_TASK_PAVE, rival->method);
    pv_offer_paving_widths(self->rival_width, _("The same"), problem,
                           rival->eps != options->eps ? rival->eps : 0);
}

static void
show_solving(PvTaskControls *self, const PvProblem *problem)
{
    pv_offer_root_widths(self->width, problem->options.eps);
    pv_offer_precisions(self->precision, problem->options.precision);
}

static void
show_enclosing(PvTaskControls *self, const PvProblem *problem)
{
    pv_offer_tolerances(self->tolerance, problem->options.tol);
    pv_offer_orders(self->order, problem->options.order);
}

static void
show_flowing(PvTaskControls *self, const PvProblem *problem)
{
    pv_offer_flow_tolerances(self->tolerance, problem->options.tol);
    pv_offer_orders(self->order, problem->options.order);
}

static void
show_calculating(PvTaskControls *self, const PvProblem *problem)
{
    pv_offer_arithmetics(self->arithmetic, &problem->options);
}

/* Equal pieces are not refined, and a named form of a range has only such. */
static bool
heeds_tolerance(const PvProblem *problem)
{
    return problem->options.pieces == 0 &&
           (problem->task != PV_TASK_RANGE || problem->options.method == PV_METHOD_AUTO);
}

/* A range has a slider for it instead. */
static bool
heeds_order(const PvProblem *problem)
{
    return problem->dynamics != NULL ||
           (problem->task != PV_TASK_RANGE && problem->options.method == PV_METHOD_TAYLOR);
}

/* The order takes the place beside the method where that is free. */
static void
place_order(PvTaskControls *self)
{
    GtkWidget *const parts[] = {gtk_widget_get_prev_sibling(GTK_WIDGET(self->order)),
                                GTK_WIDGET(self->order)};
    GtkLayoutManager *grid = gtk_widget_get_layout_manager(gtk_widget_get_parent(parts[0]));
    const bool is_free = !gtk_widget_get_visible(GTK_WIDGET(self->tolerance));

    for (int i = 0; i < (int)G_N_ELEMENTS(parts); i++)
        g_object_set(gtk_layout_manager_get_layout_child(grid, parts[i]), "column",
                     is_free ? 2 + i : i, "row", is_free ? 0 : 2, NULL);
}

/* A problem that the paver answers has the controls of a paving, but for its methods. */
static const struct {
    void (*show)(PvTaskControls *self, const PvProblem *problem);
    bool has_width; /* and otherwise a table */
    bool has_tolerance;
    bool has_precision;
    bool has_compare;
    bool has_outlines;
} tasks[PV_N_TASKS] = {
    [PV_TASK_PAVE] = {show_paving, .has_width = true, .has_compare = true, .has_outlines = true},
    [PV_TASK_SOLVE] = {show_solving, .has_width = true, .has_precision = true},
    [PV_TASK_MINIMIZE] = {show_enclosing, .has_tolerance = true},
    [PV_TASK_RANGE] = {show_enclosing, .has_tolerance = true},
    [PV_TASK_CALCULATE] = {show_calculating},
    [PV_TASK_LINEAR] = {show_enclosing},
    [PV_TASK_EIGEN] = {show_enclosing},
    [PV_TASK_CONVEX] = {show_enclosing},
    [PV_TASK_INTEGRATE] = {show_enclosing, .has_tolerance = true},
    [PV_TASK_ODE] = {show_flowing, .has_tolerance = true},
    [PV_TASK_BVP] = {show_flowing, .has_tolerance = true},
};

void
pv_task_controls_show(PvTaskControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const PvTask task = problem->is_paved ? PV_TASK_PAVE : problem->task;

    self->is_showing = true;
    self->own_method = options->method;
    pv_offer_methods(self->method, problem, problem->task, options->method);
    tasks[task].show(self, problem);
    gtk_check_button_set_active(self->compare, options->compare.is_on);
    gtk_check_button_set_active(self->outlines, options->outlines);
    gtk_check_button_set_active(self->grid, options->grid);
    gtk_check_button_set_active(self->equal_scale, pv_problem_has_equal_scale(problem));
    pv_form_controls_show(self->forms, problem);
    pv_system_controls_show(self->system, problem);
    pv_flow_controls_show(self->flow, problem);
    gtk_widget_set_visible(GTK_WIDGET(self->width), tasks[task].has_width);
    gtk_widget_set_visible(self->table, !tasks[task].has_width);
    gtk_widget_set_visible(GTK_WIDGET(self->tolerance),
                           tasks[task].has_tolerance && heeds_tolerance(problem));
    gtk_widget_set_visible(GTK_WIDGET(self->arithmetic), task == PV_TASK_CALCULATE);
    gtk_widget_set_visible(GTK_WIDGET(self->grid), task != PV_TASK_CALCULATE);
    gtk_widget_set_visible(GTK_WIDGET(self->order), heeds_order(problem));
    place_order(self);
    gtk_widget_set_visible(GTK_WIDGET(self->precision), tasks[task].has_precision);
    gtk_widget_set_visible(GTK_WIDGET(self->compare),
                           tasks[task].has_compare && problem->task != PV_TASK_CONVEX);
    gtk_widget_set_visible(GTK_WIDGET(self->outlines), tasks[task].has_outlines);
    gtk_widget_set_visible(GTK_WIDGET(self->equal_scale),
                           options->show != PV_SHOW_LINE && !pv_problem_shows_spectrum(problem));
    gtk_widget_set_visible(self->forget, options->start != NULL);
    self->is_showing = false;
}

void
pv_task_controls_attach(PvTaskControls *self, PvDocument *document, const char *const *overrides)
{
    g_set_object(&self->document, document);
    pv_control_lock(GTK_WIDGET(self->method), "method", overrides);
    pv_control_lock(GTK_WIDGET(self->width), "eps", overrides);
    pv_control_lock(GTK_WIDGET(self->precision), "precision", overrides);
    pv_control_lock(GTK_WIDGET(self->tolerance), "tol", overrides);
    pv_control_lock(GTK_WIDGET(self->arithmetic), "precision", overrides);
    pv_control_lock(GTK_WIDGET(self->order), "order", overrides);
    pv_form_controls_attach(self->forms, document, overrides);
    pv_system_controls_attach(self->system, document, overrides);
    pv_flow_controls_attach(self->flow, document, overrides);
    pv_control_lock(self->forget, "start", overrides);
    pv_control_lock(GTK_WIDGET(self->rival_method), "compare", overrides);
    pv_control_lock(GTK_WIDGET(self->rival_width), "compare", overrides);
    pv_control_lock(GTK_WIDGET(self->compare), "compare", overrides);
    pv_control_lock(GTK_WIDGET(self->outlines), "outlines", overrides);
    pv_control_lock(GTK_WIDGET(self->grid), "grid", overrides);
    pv_control_lock(GTK_WIDGET(self->equal_scale), "scale", overrides);
}

static void
pv_task_controls_dispose(GObject *object)
{
    PvTaskControls *self = PV_TASK_CONTROLS(object);

    self->is_showing = true;
    g_clear_object(&self->document);
    G_OBJECT_CLASS(pv_task_controls_parent_class)->dispose(object);
}

static void
pv_task_controls_class_init(PvTaskControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_task_controls_dispose;
    g_type_ensure(PV_TYPE_FORM_CONTROLS);
    g_type_ensure(PV_TYPE_SYSTEM_CONTROLS);
    g_type_ensure(PV_TYPE_FLOW_CONTROLS);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/task-controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, method);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, width);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, precision);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, tolerance);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, arithmetic);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, order);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, forms);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, system);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, flow);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, table);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, forget);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, rival_method);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, rival_width);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, compare);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, outlines);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, grid);
    gtk_widget_class_bind_template_child(widget_class, PvTaskControls, equal_scale);
    gtk_widget_class_bind_template_callback(widget_class, on_method_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_width_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_precision_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_tolerance_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_arithmetic_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_order_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_forget_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_rival_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_compare_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_outlines_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_grid_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_equal_scale_toggled);
}

/* It takes orders from the user only once it has shown a problem. */
static void
pv_task_controls_init(PvTaskControls *self)
{
    self->is_showing = true;
    gtk_widget_init_template(GTK_WIDGET(self));
}
