#include "ui/window/findings-panel.h"

#include "ui/window/finding-row.h"

struct _PvFindingsPanel {
    AdwBin parent_instance;

    GtkBox *rows;
};

G_DEFINE_FINAL_TYPE(PvFindingsPanel, pv_findings_panel, ADW_TYPE_BIN)

/* Rows are used again, since most of their text stays from one result to the next. */
void
pv_findings_panel_show(PvFindingsPanel *self, const PvFigure *figure)
{
    g_autoptr(GPtrArray) findings =
        figure != NULL ? pv_result_dup_findings(figure->result) : g_ptr_array_new();
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows));

    for (guint i = 0; i < findings->len; i++) {
        if (row == NULL) {
            row = g_object_new(PV_TYPE_FINDING_ROW, NULL);
            gtk_box_append(self->rows, row);
        }
        pv_finding_row_show(PV_FINDING_ROW(row), g_ptr_array_index(findings, i), figure);
        gtk_widget_show(row);
        row = gtk_widget_get_next_sibling(row);
    }
    for (; row != NULL; row = gtk_widget_get_next_sibling(row))
        gtk_widget_hide(row);
}

static void
pv_findings_panel_class_init(PvFindingsPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/findings-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFindingsPanel, rows);
}

static void
pv_findings_panel_init(PvFindingsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
