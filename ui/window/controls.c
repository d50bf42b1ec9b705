#include "ui/window/controls.h"

#include "core/interval/decimal.h"
#include "core/run/view.h"

struct _PvControls {
    AdwBin parent_instance;

    GtkDropDown *width;
    GtkStringList *widths; /* "One pixel", then values of `eps` as they are typed */
    GtkCheckButton *outlines;
    GtkCheckButton *grid;
    GtkCheckButton *equal_scale;

    PvDocument *document;
    bool is_showing; /* the widgets are following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvControls, pv_controls, ADW_TYPE_BIN)

static void
set_option(PvControls *self, const char *key, const char *value)
{
    if (!self->is_showing && self->document != NULL)
        pv_document_set_option(self->document, key, value);
}

static void
on_width_selected(PvControls *self)
{
    const guint index = gtk_drop_down_get_selected(self->width);

    set_option(self, "eps", index == 0 ? NULL : gtk_string_list_get_string(self->widths, index));
}

static void
on_outlines_toggled(PvControls *self, GtkCheckButton *button)
{
    set_option(self, "outlines", gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_grid_toggled(PvControls *self, GtkCheckButton *button)
{
    set_option(self, "grid", gtk_check_button_get_active(button) ? "" : NULL);
}

static void
on_equal_scale_toggled(PvControls *self, GtkCheckButton *button)
{
    set_option(self, "scale", gtk_check_button_get_active(button) ? "equal" : "free");
}

static void
add_width(GPtrArray *widths, double width)
{
    g_ptr_array_add(widths, g_strdup(pv_decimal_round_trip(width).text));
}

/* Round widths that suit the size of the home view, widest first, with the problem's own among
 * them. Sets `own` to its place in the drop-down. */
static GPtrArray *
list_widths(const PvProblem *problem, guint *own)
{
    static const int steps[] = {10000, 5000, 2000, 1000, 500, 200, 100, 10, 1};
    const PvInterval side = pv_problem_get_home_view(problem).x;
    const int exponent = (int)CLAMP(floor(log10(side.hi - side.lo)), -300, 300) - 5;
    const double eps = problem->options.eps;
    GPtrArray *widths = g_ptr_array_new_null_terminated(0, g_free, TRUE);

    *own = 0;
    for (guint i = 0; i <= G_N_ELEMENTS(steps); i++) {
        g_autofree char *decimal =
            g_strdup_printf("%de%d", i < G_N_ELEMENTS(steps) ? steps[i] : 0, exponent);
        const double width = g_ascii_strtod(decimal, NULL);

        if (*own == 0 && eps > 0 && eps >= width) {
            add_width(widths, eps);
            *own = widths->len;
        }
        if (width > 0 && width != eps)
            add_width(widths, width);
    }
    return widths;
}

static bool
offers_widths(PvControls *self, const GPtrArray *widths)
{
    for (guint i = 0; i <= widths->len; i++)
        if (g_strcmp0(gtk_string_list_get_string(self->widths, i + 1), widths->pdata[i]) != 0)
            return false;
    return true;
}

void
pv_controls_show_problem(PvControls *self, const PvProblem *problem)
{
    guint own = 0;
    g_autoptr(GPtrArray) widths = list_widths(problem, &own);

    self->is_showing = true;
    if (!offers_widths(self, widths))
        gtk_string_list_splice(self->widths, 1,
                               g_list_model_get_n_items(G_LIST_MODEL(self->widths)) - 1,
                               (const char *const *)widths->pdata);
    gtk_drop_down_set_selected(self->width, own);
    gtk_check_button_set_active(self->outlines, problem->options.outlines);
    gtk_check_button_set_active(self->grid, problem->options.grid);
    gtk_check_button_set_active(self->equal_scale, pv_problem_has_equal_scale(problem));
    gtk_widget_set_visible(GTK_WIDGET(self->equal_scale), problem->variables->len > 1);
    self->is_showing = false;
}

static void
lock_if_overridden(GtkWidget *control, const char *key, const char *const *overrides)
{
    for (guint i = 0; overrides != NULL && overrides[i] != NULL; i++) {
        g_autofree char *name = g_strndup(overrides[i], strcspn(overrides[i], "="));

        if (g_ascii_strcasecmp(g_strstrip(name), key) == 0) {
            gtk_widget_set_sensitive(control, FALSE);
            gtk_widget_set_tooltip_text(control, "Set by --with on the command line");
        }
    }
}

void
pv_controls_attach(PvControls *self, PvDocument *document, const char *const *overrides)
{
    g_set_object(&self->document, document);
    lock_if_overridden(GTK_WIDGET(self->width), "eps", overrides);
    lock_if_overridden(GTK_WIDGET(self->outlines), "outlines", overrides);
    lock_if_overridden(GTK_WIDGET(self->grid), "grid", overrides);
    lock_if_overridden(GTK_WIDGET(self->equal_scale), "scale", overrides);
}

static void
pv_controls_dispose(GObject *object)
{
    g_clear_object(&PV_CONTROLS(object)->document);
    G_OBJECT_CLASS(pv_controls_parent_class)->dispose(object);
}

static void
pv_controls_class_init(PvControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_controls_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/controls.ui");
    gtk_widget_class_bind_template_child(widget_class, PvControls, width);
    gtk_widget_class_bind_template_child(widget_class, PvControls, widths);
    gtk_widget_class_bind_template_child(widget_class, PvControls, outlines);
    gtk_widget_class_bind_template_child(widget_class, PvControls, grid);
    gtk_widget_class_bind_template_child(widget_class, PvControls, equal_scale);
    gtk_widget_class_bind_template_callback(widget_class, on_width_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_outlines_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_grid_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_equal_scale_toggled);
}

static void
pv_controls_init(PvControls *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
