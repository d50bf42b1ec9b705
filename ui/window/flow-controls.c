#include "ui/window/flow-controls.h"

#include <glib/gi18n.h>

#include "ui/window/control-kit.h"

/* With the time. Pairs of later variables are offered only once the text names them. */
#define MOST_OFFERED_VARIABLES 7

struct _PvFlowControls {
    AdwBin parent_instance;

    GtkDropDown *picture;
    GtkCheckButton *lohner;

    PvDocument *document;
    GPtrArray *axes; /* the option's value for each item of `picture`; NULL for the first */
    bool is_showing; /* the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvFlowControls, pv_flow_controls, ADW_TYPE_BIN)

static void
on_picture_selected(PvFlowControls *self)
{
    const guint item = gtk_drop_down_get_selected(self->picture);

    if (self->is_showing || item >= self->axes->len)
        return;
    pv_document_begin_step(self->document);
    pv_document_set_option(self->document, "view", NULL);
    pv_document_set_option(self->document, "axes", g_ptr_array_index(self->axes, item));
    pv_document_end_step(self->document);
}

static void
on_lohner_toggled(PvFlowControls *self)
{
    if (!self->is_showing)
        pv_document_set_option(self->document, "lohner",
                               gtk_check_button_get_active(self->lohner) ? NULL : "off");
}

/* Returns the index of its item. */
static guint
offer_pair(PvFlowControls *self, GPtrArray *items, const PvProblem *problem, guint across, guint up)
{
    const char *x = pv_problem_get_variable(problem, across)->name;
    const char *y = pv_problem_get_variable(problem, up)->name;

    g_ptr_array_add(items, across == 0 ? g_strdup_printf(_("%s against %s"), y, x)
                                       : g_strdup_printf(_("Phase plane (%s, %s)"), x, y));
    g_ptr_array_add(self->axes, self->axes->len > 0 ? g_strdup_printf("(%s, %s)", x, y) : NULL);
    return items->len - 1;
}

static void
offer_pictures(PvFlowControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const guint count = MIN(problem->variables->len, MOST_OFFERED_VARIABLES);
    g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    guint selected = options->show == PV_SHOW_LINE ? 0 : G_MAXUINT;

    g_ptr_array_set_size(self->axes, 0);
    if (problem->task == PV_TASK_ODE && count > 2) {
        g_ptr_array_add(
            items, g_strdup_printf(_("All against %s"), pv_problem_get_variable(problem, 0)->name));
        g_ptr_array_add(self->axes, NULL);
    }
    for (guint across = 0; across < count; across++) {
        for (guint up = across + 1; up < count; up++) {
            const guint item = offer_pair(self, items, problem, across, up);
            if (across == options->axes[0] && up == options->axes[1])
                selected = MIN(selected, item);
        }
    }
    if (selected == G_MAXUINT)
        selected = offer_pair(self, items, problem, options->axes[0], options->axes[1]);
    pv_drop_down_offer(self->picture, (const char *const *)items->pdata, selected);
}

void
pv_flow_controls_show(PvFlowControls *self, const PvProblem *problem)
{
    const bool is_system = problem->dynamics != NULL && problem->variables->len > 2;

    gtk_widget_set_visible(GTK_WIDGET(self), is_system);
    if (!is_system)
        return;
    self->is_showing = true;
    offer_pictures(self, problem);
    gtk_check_button_set_active(self->lohner, problem->options.lohner);
    gtk_widget_set_visible(GTK_WIDGET(self->lohner),
                           problem->task == PV_TASK_ODE &&
                               problem->options.method != PV_METHOD_PICARD);
    self->is_showing = false;
}

void
pv_flow_controls_attach(PvFlowControls *self, PvDocument *document, const char *const *overrides)
{
    g_set_object(&self->document, document);
    pv_control_lock(GTK_WIDGET(self->picture), "axes", overrides);
    pv_control_lock(GTK_WIDGET(self->lohner), "lohner", overrides);
}

static void
pv_flow_controls_dispose(GObject *object)
{
    PV_FLOW_CONTROLS(object)->is_showing = true;
    g_clear_object(&PV_FLOW_CONTROLS(object)->document);
    G_OBJECT_CLASS(pv_flow_controls_parent_class)->dispose(object);
}

static void
pv_flow_controls_finalize(GObject *object)
{
    g_ptr_array_unref(PV_FLOW_CONTROLS(object)->axes);
    G_OBJECT_CLASS(pv_flow_controls_parent_class)->finalize(object);
}

static void
pv_flow_controls_class_init(PvFlowControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_flow_controls_dispose;
    G_OBJECT_CLASS(class)->finalize = pv_flow_controls_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/flow-controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFlowControls, picture);
    gtk_widget_class_bind_template_child(widget_class, PvFlowControls, lohner);
    gtk_widget_class_bind_template_callback(widget_class, on_picture_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_lohner_toggled);
}

static void
pv_flow_controls_init(PvFlowControls *self)
{
    self->is_showing = true;
    self->axes = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
}
