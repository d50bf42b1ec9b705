#include "ui/window/space-controls.h"

#include "ui/window/control-kit.h"
#include "ui/window/discard.h"
#include "ui/window/slider-row.h"

#define MOST_AXES 3
#define MOST_SLIDERS 100

struct _PvSpaceControls {
    AdwBin parent_instance;

    GtkWidget *kinds;
    GtkToggleButton *solid;
    GtkToggleButton *projection;
    GtkToggleButton *slice;
    GtkWidget *axes;
    GtkDropDown *first_axis;
    GtkDropDown *second_axis;
    GtkDropDown *third_axis;
    GtkCheckButton *cutaway;
    GtkBox *sliders;
    GtkSizeGroup *slider_names;

    PvDocument *document;
    PvProblem *problem; /* NULL while the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvSpaceControls, pv_space_controls, ADW_TYPE_BIN)

static GtkDropDown *
get_axis(PvSpaceControls *self, guint axis)
{
    return axis == 0 ? self->first_axis : axis == 1 ? self->second_axis : self->third_axis;
}

static bool
is_among(guint variable, const guint *axes, guint count)
{
    for (guint axis = 0; axis < count; axis++)
        if (axes[axis] == variable)
            return true;
    return false;
}

static bool
is_hidden(const PvProblem *problem, guint variable)
{
    return !is_among(variable, problem->options.axes, pv_show_count_axes(problem->options.show));
}

/* The first variables in their order need no option. */
static void
write_axes(PvSpaceControls *self, const guint *axes, guint count)
{
    g_autoptr(GString) names = g_string_new("(");
    bool is_default = true;

    for (guint axis = 0; axis < count; axis++) {
        g_string_append(names, pv_problem_get_variable(self->problem, axes[axis])->name);
        g_string_append(names, axis + 1 < count ? ", " : ")");
        is_default &= axes[axis] == axis;
    }
    pv_document_set_option(self->document, "axes", is_default ? NULL : names->str);
}

/* A variable that is on another axis already changes places with this axis's. */
static void
on_axis_selected(PvSpaceControls *self, G_GNUC_UNUSED GParamSpec *property, GtkDropDown *drop_down)
{
    if (self->problem == NULL)
        return;

    const PvOptions *options = &self->problem->options;
    const guint count = pv_show_count_axes(options->show);
    const guint chosen = gtk_drop_down_get_selected(drop_down);
    const guint own = drop_down == self->first_axis ? 0 : drop_down == self->second_axis ? 1 : 2;
    guint axes[MOST_AXES];

    for (guint axis = 0; axis < MOST_AXES; axis++)
        axes[axis] = options->axes[axis] == chosen ? options->axes[own] : options->axes[axis];
    axes[own] = chosen;
    write_axes(self, axes, count);
}

static void
on_kind_toggled(PvSpaceControls *self, GtkToggleButton *button)
{
    if (self->problem == NULL || !gtk_toggle_button_get_active(button))
        return;

    const PvOptions *options = &self->problem->options;
    guint axes[MOST_AXES] = {options->axes[0], options->axes[1], 0};

    while (is_among(axes[2], axes, 2))
        axes[2]++;
    pv_document_begin_step(self->document);
    pv_document_set_option(self->document, "show",
                           button == self->solid   ? "solid"
                           : button == self->slice ? "slice"
                                                   : "projection");
    write_axes(self, axes, button == self->solid ? 3 : 2);
    pv_document_end_step(self->document);
}

static void
on_cutaway_toggled(PvSpaceControls *self, GtkCheckButton *button)
{
    if (self->problem != NULL)
        pv_document_set_option(self->document, "cutaway",
                               gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_slice_moved(PvSpaceControls *self)
{
    const PvProblem *problem = self->problem;
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->sliders));
    g_autoptr(GString) slice = g_string_new("(");

    for (guint i = 0; i < problem->variables->len; i++) {
        if (!is_hidden(problem, i))
            continue;

        const PvVariable *variable = pv_problem_get_variable(problem, i);
        const PvDecimal value =
            row != NULL
                ? pv_notches_keep_in_domain(pv_slider_row_get_value(PV_SLIDER_ROW(row)), variable)
                : pv_decimal_round_trip(problem->options.slice[i]);
        g_string_append_printf(slice, "%s%s = %s", slice->len > 1 ? ", " : "", variable->name,
                               value.text);
        row = row != NULL ? gtk_widget_get_next_sibling(row) : NULL;
    }
    pv_document_slide_option(self->document, "slice", g_string_append_c(slice, ')')->str);
}

static GtkWidget *
make_slider_row(GtkWidget *owner)
{
    PvSpaceControls *self = PV_SPACE_CONTROLS(owner);
    GtkWidget *row = pv_slider_row_new(self->document, self->slider_names);

    g_signal_connect_swapped(row, "moved", G_CALLBACK(on_slice_moved), self);
    return row;
}

static void
show_sliders(PvSpaceControls *self, const PvProblem *problem)
{
    const guint count = problem->options.show == PV_SHOW_SLICE ? problem->variables->len - 2 : 0;
    GtkWidget *row = pv_box_set_row_count(self->sliders, MIN(count, MOST_SLIDERS), make_slider_row,
                                          GTK_WIDGET(self));

    for (guint i = 0; row != NULL; i++) {
        if (!is_hidden(problem, i))
            continue;

        const PvVariable *variable = pv_problem_get_variable(problem, i);
        const double value = problem->options.slice[i];
        const PvNotches notches = pv_notches_for_variable(variable, value);
        pv_slider_row_show(PV_SLIDER_ROW(row), variable->name, value, &notches);
        row = gtk_widget_get_next_sibling(row);
    }
}

static void
show_axes(PvSpaceControls *self, const PvProblem *problem)
{
    const guint count = pv_show_count_axes(problem->options.show);
    g_autofree const char **names = g_new0(const char *, problem->variables->len + 1);

    for (guint i = 0; i < problem->variables->len; i++)
        names[i] = pv_problem_get_variable(problem, i)->name;
    for (guint axis = 0; axis < count; axis++)
        pv_drop_down_offer(get_axis(self, axis), names, problem->options.axes[axis]);
    gtk_widget_set_visible(GTK_WIDGET(self->third_axis), count == MOST_AXES);
}

void
pv_space_controls_show(PvSpaceControls *self, PvProblem *problem)
{
    const PvShow show = problem->options.show;
    const bool has_kinds = problem->is_paved || problem->task == PV_TASK_LINEAR;
    const bool has_axes =
        has_kinds || problem->task == PV_TASK_SOLVE || problem->task == PV_TASK_MINIMIZE;
    const bool has_space = problem->variables->len >= MOST_AXES && has_axes;

    g_clear_pointer(&self->problem, pv_discard_problem);
    gtk_widget_set_visible(GTK_WIDGET(self), has_space);
    if (!has_space)
        return;

    gtk_widget_set_visible(self->kinds, has_kinds);
    gtk_toggle_button_set_active(show == PV_SHOW_SOLID   ? self->solid
                                 : show == PV_SHOW_SLICE ? self->slice
                                                         : self->projection,
                                 TRUE);
    gtk_check_button_set_active(self->cutaway, problem->options.camera.cutaway);
    gtk_widget_set_visible(GTK_WIDGET(self->cutaway), show == PV_SHOW_SOLID);
    /* The plane has a bar for each unknown of a linear system, and is none of the three. */
    if (show == PV_SHOW_PLANE)
        gtk_toggle_button_set_active(self->projection, FALSE);
    gtk_widget_set_visible(gtk_widget_get_parent(self->axes), show != PV_SHOW_PLANE);
    gtk_widget_set_visible(GTK_WIDGET(self->slice), problem->task != PV_TASK_LINEAR);
    gtk_widget_set_visible(GTK_WIDGET(self->solid),
                           problem->task != PV_TASK_LINEAR || problem->variables->len == MOST_AXES);
    show_axes(self, problem);
    show_sliders(self, problem);
    self->problem = pv_problem_ref(problem);
}

void
pv_space_controls_attach(PvSpaceControls *self, PvDocument *document, const char *const *overrides)
{
    g_set_object(&self->document, document);
    pv_control_lock(self->kinds, "show", overrides);
    pv_control_lock(self->axes, "axes", overrides);
    pv_control_lock(GTK_WIDGET(self->cutaway), "cutaway", overrides);
    pv_control_lock(GTK_WIDGET(self->sliders), "slice", overrides);
}

static void
pv_space_controls_dispose(GObject *object)
{
    PvSpaceControls *self = PV_SPACE_CONTROLS(object);

    g_clear_pointer(&self->problem, pv_discard_problem);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(pv_space_controls_parent_class)->dispose(object);
}

static void
pv_space_controls_class_init(PvSpaceControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_space_controls_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/space-controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, kinds);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, solid);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, projection);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, slice);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, axes);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, first_axis);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, second_axis);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, third_axis);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, cutaway);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, sliders);
    gtk_widget_class_bind_template_child(widget_class, PvSpaceControls, slider_names);
    gtk_widget_class_bind_template_callback(widget_class, on_kind_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_axis_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_cutaway_toggled);
}

static void
pv_space_controls_init(PvSpaceControls *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
