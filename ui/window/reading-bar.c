#include "ui/window/reading-bar.h"

#include <glib/gi18n.h>

struct _PvReadingBar {
    AdwBin parent_instance;

    GtkAdjustment *scrolling;
    GtkLabel *lead;
    GtkLabel *label;
    guint cursor; /* in the label's text */
};

G_DEFINE_FINAL_TYPE(PvReadingBar, pv_reading_bar, ADW_TYPE_BIN)

/* By the number of raises; the rise is in units of the font's size. */
static const struct {
    double scale;
    double rise;
} levels[PV_MAX_RAISES + 1] = {{1, 0}, {0.75, 0.4}, {0.62, 0.74}};

static const char *const leads[] = {
    [PV_READING_NOTHING] = N_("Put the cursor on a statement to see how it is read"),
    [PV_READING_MISTAKE] = N_("This statement cannot be read as it stands"),
    [PV_READING_TOO_LONG] = N_("This statement is too long to show here"),
    [PV_READING_DONE] = N_("Read as"),
};

static void
add_attribute(PangoAttrList *attributes, PangoAttribute *attribute, PvSpan span)
{
    attribute->start_index = span.start;
    attribute->end_index = span.end;
    pango_attr_list_insert(attributes, attribute);
}

static PangoAttrList *
dup_attributes(PvReadingBar *self, const PvReading *reading)
{
    PangoContext *context = gtk_widget_get_pango_context(GTK_WIDGET(self->label));
    const int size = pango_font_description_get_size(pango_context_get_font_description(context));
    PangoAttrList *attributes = pango_attr_list_new();

    for (guint i = 0; i < reading->runs->len; i++) {
        const PvRun *run = &g_array_index(reading->runs, PvRun, i);

        if (run->face == PV_FACE_NAME)
            add_attribute(attributes, pango_attr_style_new(PANGO_STYLE_ITALIC), run->span);
        if (run->face == PV_FACE_KEYWORD)
            add_attribute(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD), run->span);
        if (run->raises > 0) {
            add_attribute(attributes, pango_attr_scale_new(levels[run->raises].scale), run->span);
            add_attribute(attributes, pango_attr_rise_new((int)(levels[run->raises].rise * size)),
                          run->span);
        }
    }
    return attributes;
}

static void
scroll_to_cursor(PvReadingBar *self)
{
    const double margin = gtk_adjustment_get_page_size(self->scrolling) / 4;
    PangoRectangle place;

    pango_layout_index_to_pos(gtk_label_get_layout(self->label), (int)self->cursor, &place);
    gtk_adjustment_clamp_page(self->scrolling, PANGO_PIXELS(place.x) - margin,
                              PANGO_PIXELS(place.x) + margin);
}

void
pv_reading_bar_show(PvReadingBar *self, const PvReading *reading)
{
    g_autoptr(PangoAttrList) attributes = dup_attributes(self, reading);
    g_autofree char *flat = pv_reading_dup_flat(reading);

    gtk_label_set_text(self->lead, _(leads[reading->outcome]));
    gtk_label_set_ellipsize(self->lead, reading->outcome == PV_READING_DONE ? PANGO_ELLIPSIZE_NONE
                                                                            : PANGO_ELLIPSIZE_END);
    gtk_label_set_text(self->label, reading->text->str);
    gtk_label_set_attributes(self->label, attributes);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->label), GTK_ACCESSIBLE_PROPERTY_LABEL, flat,
                                   -1);
    self->cursor = reading->cursor;
    scroll_to_cursor(self);
}

static void
pv_reading_bar_class_init(PvReadingBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_css_name(widget_class, "reading");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/reading-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PvReadingBar, scrolling);
    gtk_widget_class_bind_template_child(widget_class, PvReadingBar, lead);
    gtk_widget_class_bind_template_child(widget_class, PvReadingBar, label);
}

static void
pv_reading_bar_init(PvReadingBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(self->scrolling, "changed", G_CALLBACK(scroll_to_cursor), self,
                            G_CONNECT_SWAPPED);
}
