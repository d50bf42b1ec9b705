#include "ui/window/swatch.h"

struct _PvSwatch {
    GtkWidget parent_instance;

    GdkRGBA color;
};

G_DEFINE_FINAL_TYPE(PvSwatch, pv_swatch, GTK_TYPE_WIDGET)

void
pv_swatch_set_color(PvSwatch *self, PvColor color)
{
    const GdkRGBA rgba = pv_color_to_rgba(color);

    if (!gdk_rgba_equal(&rgba, &self->color)) {
        self->color = rgba;
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

static void
pv_swatch_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    gtk_snapshot_append_color(snapshot, &PV_SWATCH(widget)->color,
                              &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                                  (float)gtk_widget_get_height(widget)));
}

static void
pv_swatch_class_init(PvSwatchClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->snapshot = pv_swatch_snapshot;
    gtk_widget_class_set_css_name(widget_class, "swatch");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
pv_swatch_init(G_GNUC_UNUSED PvSwatch *self)
{
}
