#include "ui/window/paving-controls.h"

#include "core/interval/decimal.h"
#include "core/run/view.h"
#include "ui/window/control-kit.h"

struct _PvPavingControls {
    AdwBin parent_instance;

    GtkDropDown *method;
    GtkDropDown *width; /* the default, then values of `eps` as they are typed */
    GtkDropDown *rival_method;
    GtkDropDown *rival_width;
    GtkCheckButton *compare;
    GtkCheckButton *outlines;
    GtkCheckButton *grid;
    GtkCheckButton *equal_scale;

    PvDocument *document;
    bool is_showing; /* the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvPavingControls, pv_paving_controls, ADW_TYPE_BIN)

static void
set_option(PvPavingControls *self, const char *key, const char *value)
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
on_method_selected(PvPavingControls *self)
{
    set_option(self, "method", get_choice(self->method));
}

static void
on_width_selected(PvPavingControls *self)
{
    set_option(self, "eps", get_choice(self->width));
}

static void
on_rival_selected(PvPavingControls *self)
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
on_compare_toggled(PvPavingControls *self, GtkCheckButton *button)
{
    const PvMethod own = gtk_drop_down_get_selected(self->method);
    const PvMethod rival =
        own == PV_METHOD_HC4 || own == PV_METHOD_3B ? PV_METHOD_NATURAL : PV_METHOD_HC4;

    set_option(self, "compare",
               gtk_check_button_get_active(button) ? pv_method_get_name(rival) : NULL);
}

static void
on_outlines_toggled(PvPavingControls *self, GtkCheckButton *button)
{
    set_option(self, "outlines", gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_grid_toggled(PvPavingControls *self, GtkCheckButton *button)
{
    set_option(self, "grid", gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_equal_scale_toggled(PvPavingControls *self, GtkCheckButton *button)
{
    set_option(self, "scale", gtk_check_button_get_active(button) ? "equal" : "free");
}

static void
offer_methods(GtkDropDown *drop_down, PvMethod own)
{
    const char *names[PV_METHOD_3B + 2] = {NULL};

    for (PvMethod method = 0; method <= PV_METHOD_3B; method++)
        names[method] = pv_method_get_name(method);
    pv_drop_down_offer(drop_down, names, own);
}

static void
add_width(GPtrArray *widths, double width)
{
    g_ptr_array_add(widths, g_strdup(pv_decimal_round_trip(width).text));
}

/* After `first`, which an `eps` of 0 selects, come round widths that suit the size of the home
 * view, widest first, with `eps` among them. */
static void
offer_widths(GtkDropDown *drop_down, const char *first, const PvProblem *problem, double eps)
{
    static const int steps[] = {10000, 5000, 2000, 1000, 500, 200, 100, 10, 1};
    const PvInterval side = pv_problem_get_home_view(problem).x;
    const int exponent = (int)CLAMP(floor(log10(side.hi - side.lo)), -300, 300) - 5;
    g_autoptr(GPtrArray) widths = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    guint own = 0;

    g_ptr_array_add(widths, g_strdup(first));
    for (guint i = 0; i <= G_N_ELEMENTS(steps); i++) {
        g_autofree char *decimal =
            g_strdup_printf("%de%d", i < G_N_ELEMENTS(steps) ? steps[i] : 0, exponent);
        const double width = g_ascii_strtod(decimal, NULL);

        if (own == 0 && eps > 0 && eps >= width) {
            own = widths->len;
            add_width(widths, eps);
        }
        if (width > 0 && width != eps)
            add_width(widths, width);
    }
    pv_drop_down_offer(drop_down, (const char *const *)widths->pdata, own);
}

void
pv_paving_controls_show(PvPavingControls *self, const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const PvRival *rival = &options->compare;

    self->is_showing = true;
    offer_methods(self->method, options->method);
    offer_widths(self->width, problem->variables->len <= 2 ? "One pixel" : "auto", problem,
                 options->eps);
    offer_methods(self->rival_method, rival->method);
    offer_widths(self->rival_width, "The same", problem,
                 rival->eps != options->eps ? rival->eps : 0);
    gtk_check_button_set_active(self->compare, rival->is_on);
    gtk_check_button_set_active(self->outlines, options->outlines);
    gtk_check_button_set_active(self->grid, options->grid);
    gtk_check_button_set_active(self->equal_scale, pv_problem_has_equal_scale(problem));
    gtk_widget_set_visible(GTK_WIDGET(self->equal_scale), options->show != PV_SHOW_LINE);
    self->is_showing = false;
}

void
pv_paving_controls_attach(PvPavingControls *self, PvDocument *document,
                          const char *const *overrides)
{
    g_set_object(&self->document, document);
    pv_control_lock(GTK_WIDGET(self->method), "method", overrides);
    pv_control_lock(GTK_WIDGET(self->width), "eps", overrides);
    pv_control_lock(GTK_WIDGET(self->rival_method), "compare", overrides);
    pv_control_lock(GTK_WIDGET(self->rival_width), "compare", overrides);
    pv_control_lock(GTK_WIDGET(self->compare), "compare", overrides);
    pv_control_lock(GTK_WIDGET(self->outlines), "outlines", overrides);
    pv_control_lock(GTK_WIDGET(self->grid), "grid", overrides);
    pv_control_lock(GTK_WIDGET(self->equal_scale), "scale", overrides);
}

static void
pv_paving_controls_dispose(GObject *object)
{
    PvPavingControls *self = PV_PAVING_CONTROLS(object);

    self->is_showing = true;
    g_clear_object(&self->document);
    G_OBJECT_CLASS(pv_paving_controls_parent_class)->dispose(object);
}

static void
pv_paving_controls_class_init(PvPavingControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_paving_controls_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCES "/ui/paving-controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, method);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, width);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, rival_method);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, rival_width);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, compare);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, outlines);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, grid);
    gtk_widget_class_bind_template_child(widget_class, PvPavingControls, equal_scale);
    gtk_widget_class_bind_template_callback(widget_class, on_method_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_width_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_rival_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_compare_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_outlines_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_grid_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_equal_scale_toggled);
}

/* It takes orders from the user only once it has shown a problem. */
static void
pv_paving_controls_init(PvPavingControls *self)
{
    self->is_showing = true;
    gtk_widget_init_template(GTK_WIDGET(self));
}
