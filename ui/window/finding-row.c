#include "ui/window/finding-row.h"

struct _PvFindingRow {
    AdwBin parent_instance;

    GtkDrawingArea *swatch;
    GtkImage *icon;
    GtkLabel *statement;
    GtkLabel *explanation;

    PvColor color;
};

G_DEFINE_FINAL_TYPE(PvFindingRow, pv_finding_row, ADW_TYPE_BIN)

static const struct {
    const char *css_class;
    const char *icon;
} looks[] = {
    [PV_FINDING_HEADING] = {"layer", NULL},
    [PV_FINDING_PROVED] = {"proved", "object-select-symbolic"},
    [PV_FINDING_COUNT] = {"count", NULL},
    [PV_FINDING_WARNING] = {"caution", "dialog-warning-symbolic"},
    [PV_FINDING_NOTE] = {"note", NULL},
};

static void
draw_swatch(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
            G_GNUC_UNUSED int height, gpointer data)
{
    const PvColor color = PV_FINDING_ROW(data)->color;

    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
    cairo_paint(cr);
}

/* With spaces that do not break, so that no line ends in the middle of an interval. */
static char *
dup_with_whole_intervals(const char *text)
{
    GString *joined = g_string_new(NULL);
    bool is_within = false;

    for (; *text != '\0'; text++) {
        is_within = *text == '[' || (is_within && *text != ']');
        if (is_within && *text == ' ')
            g_string_append(joined, "\u00a0");
        else
            g_string_append_c(joined, *text);
    }
    return g_string_free(joined, FALSE);
}

/* Setting a label lays out the panel again, even if the text is the same. */
static void
update_label(GtkLabel *label, const char *text)
{
    g_autofree char *shown = dup_with_whole_intervals(text != NULL ? text : "");

    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
    if (!g_str_equal(gtk_label_get_text(label), shown))
        gtk_label_set_text(label, shown);
}

static void
update_swatch(PvFindingRow *self, PvColor color)
{
    if (color.red != self->color.red || color.green != self->color.green ||
        color.blue != self->color.blue || color.alpha != self->color.alpha) {
        self->color = color;
        gtk_widget_queue_draw(GTK_WIDGET(self->swatch));
    }
}

void
pv_finding_row_show(PvFindingRow *self, const PvFinding *finding, const PvFigure *figure)
{
    const char *css_class = looks[finding->kind].css_class;
    const char *icon = looks[finding->kind].icon;

    if (!gtk_widget_has_css_class(GTK_WIDGET(self), css_class)) {
        gtk_widget_set_css_classes(GTK_WIDGET(self), (const char *[]){css_class, NULL});
        gtk_image_set_from_icon_name(self->icon, icon);
        gtk_widget_set_visible(GTK_WIDGET(self->icon), icon != NULL);
        gtk_widget_set_visible(GTK_WIDGET(self->swatch), finding->kind == PV_FINDING_COUNT);
    }
    if (finding->kind == PV_FINDING_COUNT)
        update_swatch(self, pv_figure_get_class_color(figure, finding->layer, finding->class));
    update_label(self->statement, finding->statement);
    update_label(self->explanation, finding->explanation);
}

static void
pv_finding_row_class_init(PvFindingRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_css_name(widget_class, "finding");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/finding-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFindingRow, swatch);
    gtk_widget_class_bind_template_child(widget_class, PvFindingRow, icon);
    gtk_widget_class_bind_template_child(widget_class, PvFindingRow, statement);
    gtk_widget_class_bind_template_child(widget_class, PvFindingRow, explanation);
}

static void
pv_finding_row_init(PvFindingRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->swatch, draw_swatch, self, NULL);
}
