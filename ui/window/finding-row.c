#include "ui/window/finding-row.h"

#include "ui/window/labels.h"
#include "ui/window/swatch.h"

struct _PvFindingRow {
    AdwBin parent_instance;

    PvSwatch *swatch;
    GtkImage *icon;
    GtkLabel *statement;
    GtkLabel *explanation;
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
    [PV_FINDING_STATUS] = {"count", NULL},
};

void
pv_finding_row_show(PvFindingRow *self, const PvFinding *finding, const PvFigure *figure)
{
    const char *css_class = looks[finding->kind].css_class;
    const char *icon = looks[finding->kind].icon;

    if (!gtk_widget_has_css_class(GTK_WIDGET(self), css_class)) {
        gtk_widget_set_css_classes(GTK_WIDGET(self), (const char *[]){css_class, NULL});
        gtk_image_set_from_icon_name(self->icon, icon);
        gtk_widget_set_visible(GTK_WIDGET(self->icon), icon != NULL);
        gtk_widget_set_visible(GTK_WIDGET(self->swatch), finding->kind == PV_FINDING_COUNT ||
                                                             finding->kind == PV_FINDING_STATUS);
    }
    if (finding->kind == PV_FINDING_COUNT)
        pv_swatch_set_color(self->swatch,
                            pv_figure_get_class_color(figure, finding->layer, finding->class));
    if (finding->kind == PV_FINDING_STATUS)
        pv_swatch_set_color(self->swatch, pv_figure_get_root_color(figure, finding->status));
    if (finding->kind == PV_FINDING_HEADING)
        gtk_label_set_text(self->statement, finding->statement);
    else
        pv_label_show_text(self->statement, finding->statement);
    pv_label_show_text(self->explanation, finding->explanation);
}

static void
pv_finding_row_class_init(PvFindingRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(PV_TYPE_SWATCH);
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
}
