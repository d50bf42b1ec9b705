#include "ui/window/export-size.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/lang/build-options.h"
#include "core/lang/option-table.h"
#include "ui/figure/shapes.h"
#include "ui/window/signals.h"

#define CENTIMETRE (PV_POINTS_PER_INCH / 2.54)

/* In the order of the drop-down. */
typedef enum {
    UNIT_CENTIMETRE,
    UNIT_INCH,
    UNIT_PIXEL,
    N_UNITS,
} Unit;

static const struct {
    const char *word;
    guint digits;
    double step;
    double grain; /* a multiple of this is a round number */
    PvInterval range;
} units[N_UNITS] = {
    [UNIT_CENTIMETRE] = {"cm", 2, 0.5, 0.1, {1, 500}},
    [UNIT_INCH] = {"in", 2, 0.25, 0.01, {0.4, 196}},
    [UNIT_PIXEL] = {"px", 0, 100, 1, {16, PV_MAX_FIGURE_SIDE}},
};

static const struct {
    const char *name;
    double width;
    Unit unit;
} presets[] = {
    {N_("Custom"), 0, UNIT_CENTIMETRE},
    {N_("One column, 8.5 cm"), 8.5, UNIT_CENTIMETRE},
    {N_("One column (IEEE), 3.5 in"), 3.5, UNIT_INCH},
    {N_("Text of a book, 12 cm"), 12, UNIT_CENTIMETRE},
    {N_("Two columns, 17.5 cm"), 17.5, UNIT_CENTIMETRE},
    {N_("Two columns (IEEE), 7.16 in"), 7.16, UNIT_INCH},
};

struct _PvExportSize {
    AdwBin parent_instance;

    GtkDropDown *preset;
    GtkStringList *preset_names;
    GtkSpinButton *width;
    GtkSpinButton *height;
    GtkSpinButton *dpi;
    GtkDropDown *unit;
    GtkCheckButton *automatic;

    Unit shown_unit; /* that of the numbers in `width` and `height` */
    bool is_showing; /* the widgets are following one another, not the user */
};

G_DEFINE_FINAL_TYPE(PvExportSize, pv_export_size, ADW_TYPE_BIN)

static guint changed_signal;

static double
get_points(PvExportSize *self, Unit unit)
{
    if (unit == UNIT_PIXEL)
        return PV_POINTS_PER_INCH / gtk_spin_button_get_value(self->dpi);
    return unit == UNIT_INCH ? PV_POINTS_PER_INCH : CENTIMETRE;
}

static double
get_length(PvExportSize *self, GtkSpinButton *side)
{
    return gtk_spin_button_get_value(side) * get_points(self, self->shown_unit);
}

static void
show_length(PvExportSize *self, GtkSpinButton *side, double length)
{
    const Unit unit = self->shown_unit;

    gtk_spin_button_set_digits(side, units[unit].digits);
    gtk_adjustment_configure(gtk_spin_button_get_adjustment(side), length / get_points(self, unit),
                             units[unit].range.lo, units[unit].range.hi, units[unit].step,
                             4 * units[unit].step, 0);
}

static void
show_preset(PvExportSize *self)
{
    guint found = 0;

    for (guint i = 1; i < G_N_ELEMENTS(presets); i++)
        if (fabs(presets[i].width * get_points(self, presets[i].unit) -
                 get_length(self, self->width)) < 0.1)
            found = i;
    gtk_drop_down_set_selected(self->preset, found);
}

/* The lengths are in points. */
static void
show_size(PvExportSize *self, Unit unit, double width, double height)
{
    self->is_showing = true;
    self->shown_unit = unit;
    gtk_drop_down_set_selected(self->unit, unit);
    show_length(self, self->width, width);
    show_length(self, self->height, height);
    show_preset(self);
    self->is_showing = false;
}

static void
on_changed(PvExportSize *self)
{
    if (self->is_showing)
        return;
    self->is_showing = true;
    show_preset(self);
    self->is_showing = false;
    g_signal_emit(self, changed_signal, 0);
}

static void
on_unit_selected(PvExportSize *self)
{
    if (self->is_showing)
        return;
    show_size(self, gtk_drop_down_get_selected(self->unit), get_length(self, self->width),
              get_length(self, self->height));
    g_signal_emit(self, changed_signal, 0);
}

/* A height that is fixed keeps its proportion to the width. */
static void
on_preset_selected(PvExportSize *self)
{
    const guint index = gtk_drop_down_get_selected(self->preset);

    if (self->is_showing || index == 0)
        return;

    const double width = presets[index].width * get_points(self, presets[index].unit);
    show_size(self, presets[index].unit, width,
              width * get_length(self, self->height) / get_length(self, self->width));
    g_signal_emit(self, changed_signal, 0);
}

static Unit
find_round_unit(PvExportSize *self, double length)
{
    for (Unit unit = 0; unit < N_UNITS; unit++) {
        const double grains = length / get_points(self, unit) / units[unit].grain;

        if (fabs(grains - round(grains)) < 1e-6)
            return unit;
    }
    return UNIT_CENTIMETRE;
}

void
pv_export_size_show_options(PvExportSize *self, const PvOptions *options)
{
    self->is_showing = true;
    gtk_spin_button_set_value(self->dpi, options->dpi);
    gtk_check_button_set_active(self->automatic, options->height == 0);
    show_size(self, find_round_unit(self, options->width), options->width,
              options->height > 0 ? options->height : options->width);
}

void
pv_export_size_show_height(PvExportSize *self, double height)
{
    if (!gtk_check_button_get_active(self->automatic))
        return;
    self->is_showing = true;
    show_length(self, self->height, height);
    self->is_showing = false;
}

static char *
dup_length(PvExportSize *self, GtkSpinButton *side)
{
    const double scale = pow(10, units[self->shown_unit].digits);
    const double shown = round(gtk_spin_button_get_value(side) * scale) / scale;

    return g_strconcat(pv_decimal_round_trip(shown).text, " ", units[self->shown_unit].word, NULL);
}

char *
pv_export_size_dup_width(PvExportSize *self)
{
    return dup_length(self, self->width);
}

char *
pv_export_size_dup_height(PvExportSize *self)
{
    return gtk_check_button_get_active(self->automatic) ? NULL : dup_length(self, self->height);
}

char *
pv_export_size_dup_dpi(PvExportSize *self)
{
    const double dpi = gtk_spin_button_get_value(self->dpi);

    return dpi == pv_options_default().dpi ? NULL : g_strdup(pv_decimal_round_trip(dpi).text);
}

static void
pv_export_size_class_init(PvExportSizeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/export-size.ui");
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, preset);
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, preset_names);
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, width);
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, height);
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, dpi);
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, unit);
    gtk_widget_class_bind_template_child(widget_class, PvExportSize, automatic);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_unit_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_preset_selected);
    changed_signal = pv_signal_new(PV_TYPE_EXPORT_SIZE, "changed");
}

static void
pv_export_size_init(PvExportSize *self)
{
    self->is_showing = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(presets); i++)
        gtk_string_list_append(self->preset_names, _(presets[i].name));
    self->is_showing = false;
}
