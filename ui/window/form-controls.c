#include "ui/window/form-controls.h"

#include <glib/gi18n.h>

#include "core/lang/option-table.h"
#include "core/lang/task.h"
#include "core/result/range.h"
#include "ui/window/control-kit.h"
#include "ui/window/slider-row.h"

/* Where the slider ends, unless the text asks for more. */
#define MOST_PIECES 64
#define FIRST_PIECES 4
#define MOST_ORDER 20

struct _PvFormControls {
    AdwBin parent_instance;

    GtkBox *cutting;
    GtkCheckButton *adaptive;
    GtkWidget *overlaying;
    GtkFlowBox *toggles;
    PvSliderRow *pieces;
    PvSliderRow *order;

    PvDocument *document;
    const PvMethod *forms; /* one for each of the toggles */
    guint form_count;
    guint64 overlay;
    bool is_showing; /* the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvFormControls, pv_form_controls, ADW_TYPE_BIN)

static GtkToggleButton *
get_toggle(PvFormControls *self, guint index)
{
    return GTK_TOGGLE_BUTTON(
        gtk_flow_box_child_get_child(gtk_flow_box_get_child_at_index(self->toggles, (int)index)));
}

static guint64
get_bit(PvMethod method)
{
    return G_GUINT64_CONSTANT(1) << method;
}

static void
on_pieces_moved(PvFormControls *self)
{
    pv_document_slide_option(self->document, "pieces", pv_slider_row_get_value(self->pieces).text);
}

static void
on_order_moved(PvFormControls *self)
{
    pv_document_slide_option(self->document, "order", pv_slider_row_get_value(self->order).text);
}

static void
on_adaptive_toggled(PvFormControls *self)
{
    if (!self->is_showing)
        pv_document_set_option(self->document, "pieces",
                               gtk_check_button_get_active(self->adaptive)
                                   ? NULL
                                   : pv_slider_row_get_value(self->pieces).text);
}

static void
on_form_toggled(PvFormControls *self, GtkToggleButton *toggled)
{
    g_autoptr(GString) list = g_string_new(NULL);
    guint count = 0;

    if (self->is_showing)
        return;
    for (guint i = 0; i < self->form_count; i++) {
        if (get_toggle(self, i) == toggled)
            self->overlay ^= get_bit(self->forms[i]);
        if ((self->overlay & get_bit(self->forms[i])) != 0)
            g_string_append_printf(list, "%s%s", count++ > 0 ? ", " : "",
                                   pv_method_get_name(self->forms[i]));
    }
    if (count > 1)
        g_string_append_c(g_string_prepend_c(list, '('), ')');
    pv_document_set_option(self->document, "overlay",
                           count == self->form_count ? "all"
                           : count > 0               ? list->str
                                                     : NULL);
}

static void
show_pieces(PvFormControls *self, const PvProblem *problem)
{
    const guint pieces = problem->options.pieces;
    const bool may_adapt =
        problem->task == PV_TASK_INTEGRATE || problem->options.method == PV_METHOD_AUTO;
    const bool is_adaptive = may_adapt && pieces == 0;
    const PvNotches notches = {.range = {1, MAX(pieces, MOST_PIECES)}};

    pv_slider_row_show(self->pieces, "pieces", is_adaptive ? FIRST_PIECES : MAX(pieces, 1),
                       &notches);
    gtk_widget_set_opacity(GTK_WIDGET(self->pieces), is_adaptive ? 0.5 : 1);
    gtk_widget_set_visible(GTK_WIDGET(self->adaptive), may_adapt);
    gtk_check_button_set_active(self->adaptive, is_adaptive);
}

static void
show_order(PvFormControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const guint order = options->order > 0 ? options->order : PV_TAYLOR_FORM_ORDER;
    const guint64 shown = options->overlay | get_bit(options->method);

    pv_slider_row_show(self->order, "order", order,
                       &(PvNotches){.range = {1, MAX(order, MOST_ORDER)}});
    gtk_widget_set_visible(GTK_WIDGET(self->order), problem->task == PV_TASK_RANGE &&
                                                        (shown & get_bit(PV_METHOD_TAYLOR)) != 0);
}

static void
offer_toggles(PvFormControls *self, PvTask task)
{
    guint count = 0;
    const PvMethod *named = pv_task_get_methods(task, &count) + 1;

    if (named == self->forms)
        return;
    for (; self->form_count > 0; self->form_count--)
        gtk_flow_box_remove(self->toggles, GTK_WIDGET(get_toggle(self, 0)));
    self->forms = named;
    self->form_count = count - 1;
    for (guint i = 0; i < self->form_count; i++) {
        const char *name = pv_method_get_name(self->forms[i]);
        GtkWidget *toggle = gtk_toggle_button_new_with_label(name);

        gtk_widget_set_tooltip_text(
            toggle, _(pv_option_find_word(pv_option_find("overlay"), name)->description));
        g_signal_connect_swapped(toggle, "toggled", G_CALLBACK(on_form_toggled), self);
        gtk_flow_box_append(self->toggles, toggle);
        gtk_widget_set_focusable(gtk_widget_get_parent(toggle), FALSE);
    }
}

/* The form that is the method is always shown. */
static void
show_overlay(PvFormControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    g_autofree char *objection = pv_problem_dup_objection(problem, PV_METHOD_SLOPE);
    const bool is_linear = problem->task == PV_TASK_LINEAR;

    offer_toggles(self, is_linear ? PV_TASK_LINEAR : PV_TASK_RANGE);
    self->overlay = options->overlay;
    gtk_widget_set_visible(self->overlaying, is_linear || objection == NULL);
    for (guint i = 0; i < self->form_count; i++) {
        const bool is_method = self->forms[i] == options->method;

        gtk_toggle_button_set_active(get_toggle(self, i),
                                     is_method || (self->overlay & get_bit(self->forms[i])) != 0);
        gtk_widget_set_sensitive(GTK_WIDGET(get_toggle(self, i)), !is_method);
    }
}

void
pv_form_controls_show(PvFormControls *self, const PvProblem *problem)
{
    const bool has_pieces = problem->task == PV_TASK_RANGE || problem->task == PV_TASK_INTEGRATE;
    const bool is_wanted = has_pieces || problem->task == PV_TASK_LINEAR;

    gtk_widget_set_visible(GTK_WIDGET(self), is_wanted);
    gtk_widget_set_visible(GTK_WIDGET(self->cutting), has_pieces);
    if (!is_wanted)
        return;
    self->is_showing = true;
    show_pieces(self, problem);
    show_order(self, problem);
    show_overlay(self, problem);
    self->is_showing = false;
}

void
pv_form_controls_attach(PvFormControls *self, PvDocument *document, const char *const *overrides)
{
    g_autoptr(GtkSizeGroup) names = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    GtkWidget *pieces = pv_slider_row_new(document, names);
    GtkWidget *order = pv_slider_row_new(document, names);

    g_set_object(&self->document, document);
    self->pieces = PV_SLIDER_ROW(pieces);
    gtk_widget_set_hexpand(pieces, TRUE);
    gtk_box_prepend(self->cutting, pieces);
    g_signal_connect_swapped(pieces, "moved", G_CALLBACK(on_pieces_moved), self);
    pv_control_lock(GTK_WIDGET(self->cutting), "pieces", overrides);
    self->order = PV_SLIDER_ROW(order);
    gtk_box_insert_child_after(GTK_BOX(adw_bin_get_child(ADW_BIN(self))), order,
                               GTK_WIDGET(self->cutting));
    g_signal_connect_swapped(order, "moved", G_CALLBACK(on_order_moved), self);
    pv_control_lock(order, "order", overrides);
    pv_control_lock(self->overlaying, "overlay", overrides);
}

static void
pv_form_controls_finalize(GObject *object)
{
    g_clear_object(&PV_FORM_CONTROLS(object)->document);
    G_OBJECT_CLASS(pv_form_controls_parent_class)->finalize(object);
}

static void
pv_form_controls_class_init(PvFormControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_form_controls_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/form-controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFormControls, cutting);
    gtk_widget_class_bind_template_child(widget_class, PvFormControls, adaptive);
    gtk_widget_class_bind_template_child(widget_class, PvFormControls, overlaying);
    gtk_widget_class_bind_template_child(widget_class, PvFormControls, toggles);
    gtk_widget_class_bind_template_callback(widget_class, on_adaptive_toggled);
}

static void
pv_form_controls_init(PvFormControls *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
