#include "ui/window/findings-panel.h"

#include "ui/window/discard.h"
#include "ui/window/finding-row.h"
#include "ui/window/root-list.h"

/* A drag may bring a result on every frame. Nobody reads that fast, and laying out the text would
 * take longer than drawing the picture. */
#define REST_MILLISECONDS 250

struct _PvFindingsPanel {
    AdwBin parent_instance;

    GtkWidget *summary;
    GtkBox *rows;
    PvRootList *roots;

    PvFigure figure; /* it holds a reference to its result */
    guint rest_timer;
    bool is_behind;
};

G_DEFINE_FINAL_TYPE(PvFindingsPanel, pv_findings_panel, ADW_TYPE_BIN)

/* It answers a click, so it must not lie out of sight. */
static void
put_guess_first(GPtrArray *findings)
{
    for (guint i = 0; i < findings->len; i++)
        if (((const PvFinding *)g_ptr_array_index(findings, i))->is_of_guess)
            g_ptr_array_insert(findings, 0, g_ptr_array_steal_index(findings, i));
}

/* Rows are used again, since most of their text stays from one result to the next. */
static void
fill_rows(PvFindingsPanel *self)
{
    const PvFigure *figure = &self->figure;
    g_autoptr(GPtrArray) findings =
        figure->result != NULL ? pv_result_dup_findings(figure->result) : g_ptr_array_new();
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows));

    put_guess_first(findings);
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
    pv_root_list_show(self->roots, figure);
    gtk_widget_set_vexpand(self->summary, !gtk_widget_get_visible(GTK_WIDGET(self->roots)));
    self->is_behind = false;
}

static gboolean
on_rested(gpointer data)
{
    PvFindingsPanel *self = data;

    if (self->is_behind) {
        fill_rows(self);
        return G_SOURCE_CONTINUE;
    }
    self->rest_timer = 0;
    return G_SOURCE_REMOVE;
}

/* Whether the two differ in nothing but their numbers. */
static bool
are_alike(const PvFigure *a, const PvFigure *b)
{
    return a->result != NULL && b->result != NULL && a->result->problem == b->result->problem &&
           a->result->outcome == b->result->outcome && a->theme == b->theme &&
           a->chosen_root == b->chosen_root;
}

void
pv_findings_panel_show(PvFindingsPanel *self, const PvFigure *figure)
{
    const PvFigure before = self->figure;

    self->figure = *figure;
    if (figure->result != NULL)
        pv_result_ref(figure->result);
    self->is_behind |= figure->result != before.result || figure->theme != before.theme ||
                       figure->chosen_root != before.chosen_root;
    if (self->is_behind && (self->rest_timer == 0 || !are_alike(figure, &before))) {
        fill_rows(self);
        g_clear_handle_id(&self->rest_timer, g_source_remove);
        self->rest_timer = g_timeout_add(REST_MILLISECONDS, on_rested, self);
    }
    pv_discard_result(before.result);
}

static gboolean
pv_findings_panel_grab_focus(GtkWidget *widget)
{
    PvFindingsPanel *self = PV_FINDINGS_PANEL(widget);

    return gtk_widget_grab_focus(GTK_WIDGET(self->roots)) || gtk_widget_grab_focus(self->summary);
}

static void
pv_findings_panel_dispose(GObject *object)
{
    PvFindingsPanel *self = PV_FINDINGS_PANEL(object);

    g_clear_handle_id(&self->rest_timer, g_source_remove);
    g_clear_pointer(&self->figure.result, pv_discard_result);
    G_OBJECT_CLASS(pv_findings_panel_parent_class)->dispose(object);
}

static void
pv_findings_panel_class_init(PvFindingsPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_findings_panel_dispose;
    widget_class->grab_focus = pv_findings_panel_grab_focus;
    g_type_ensure(PV_TYPE_ROOT_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/findings-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFindingsPanel, rows);
    gtk_widget_class_bind_template_child(widget_class, PvFindingsPanel, summary);
    gtk_widget_class_bind_template_child(widget_class, PvFindingsPanel, roots);
}

static void
pv_findings_panel_init(PvFindingsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
