#include "ui/window/layer-row.h"

#include <glib/gi18n.h>

#include "ui/window/swatch.h"

struct _PvLayerRow {
    AdwBin parent_instance;

    GtkColorChooser *color;
    GtkLabel *name;
    GtkSwitch *toggle;

    PvDocument *document;
    guint index;
    bool has_own_color;
    bool is_showing; /* the switch is following the text, not the user */
};

G_DEFINE_FINAL_TYPE(PvLayerRow, pv_layer_row, ADW_TYPE_BIN)

static void
on_toggled(PvLayerRow *self)
{
    if (!self->is_showing)
        pv_document_set_layer_option(self->document, self->index, "hidden",
                                     gtk_switch_get_active(self->toggle) ? NULL : "");
}

static void
on_color_set(PvLayerRow *self)
{
    GdkRGBA color;

    gtk_color_chooser_get_rgba(self->color, &color);

    g_autofree char *value = g_strdup_printf("\"#%02lx%02lx%02lx\"", lroundf(color.red * 255),
                                             lroundf(color.green * 255), lroundf(color.blue * 255));
    pv_document_set_layer_option(self->document, self->index, "color", value);
}

static void
set_color(PvLayerRow *self, PvColor color)
{
    const GdkRGBA opaque = pv_color_to_rgba((PvColor){color.red, color.green, color.blue, 1});
    GdkRGBA shown;

    gtk_color_chooser_get_rgba(self->color, &shown);
    if (!gdk_rgba_equal(&opaque, &shown))
        gtk_color_chooser_set_rgba(self->color, &opaque);
}

void
pv_layer_row_show_color(PvLayerRow *self, PvColor color)
{
    if (!self->has_own_color)
        set_color(self, color);
}

static void
set_name(PvLayerRow *self, const char *name)
{
    g_autofree char *colour_of = g_strdup_printf(_("Colour of %s"), name);
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->color));

    gtk_label_set_text(self->name, name);
    gtk_color_button_set_title(GTK_COLOR_BUTTON(self->color), colour_of);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, colour_of,
                                   -1);
}

void
pv_layer_row_show(PvLayerRow *self, const PvProblem *problem, guint index)
{
    const PvLayer *layer = pv_problem_get_layer(problem, index);
    g_autofree char *name =
        layer->name != NULL ? g_strdup(layer->name) : g_strdup_printf(_("Layer %u"), index + 1);

    self->index = index;
    self->has_own_color = layer->has_color;
    if (!g_str_equal(name, gtk_label_get_text(self->name)))
        set_name(self, name);
    if (layer->has_color)
        set_color(self,
                  (PvColor){(layer->color >> 16 & 0xff) / 255.0, (layer->color >> 8 & 0xff) / 255.0,
                            (layer->color & 0xff) / 255.0, 1});
    self->is_showing = true;
    gtk_switch_set_active(self->toggle, !layer->is_hidden);
    self->is_showing = false;
}

GtkWidget *
pv_layer_row_new(PvDocument *document)
{
    PvLayerRow *self = g_object_new(PV_TYPE_LAYER_ROW, NULL);

    self->document = g_object_ref(document);
    return GTK_WIDGET(self);
}

static void
pv_layer_row_finalize(GObject *object)
{
    g_object_unref(PV_LAYER_ROW(object)->document);
    G_OBJECT_CLASS(pv_layer_row_parent_class)->finalize(object);
}

static void
pv_layer_row_class_init(PvLayerRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_layer_row_finalize;
    gtk_widget_class_set_css_name(widget_class, "layerrow");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/layer-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLayerRow, color);
    gtk_widget_class_bind_template_child(widget_class, PvLayerRow, name);
    gtk_widget_class_bind_template_child(widget_class, PvLayerRow, toggle);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_color_set);
}

static void
pv_layer_row_init(PvLayerRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
