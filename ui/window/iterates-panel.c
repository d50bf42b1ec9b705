#include "ui/window/iterates-panel.h"

#include <glib/gi18n.h>

#include "core/result/table-formats.h"
#include "ui/figure/convergence.h"
#include "ui/figure/trend-plot.h"
#include "ui/window/discard.h"
#include "ui/window/iterate-row.h"
#include "ui/window/labels.h"
#include "ui/window/lazy-list.h"
#include "ui/window/table-view.h"

#define PLOT_FONT_SHARE 0.8

/* In pixels. */
#define CONVERGENCE_HEIGHT 170
#define TREND_HEIGHT 250

typedef struct {
    PvResult *result;
    guint step;

    /* NULL until they are made. There are no iterates where the task has a table of its own. */
    GPtrArray *iterates;
    PvTable *own;
    PvTrend *trend;
} Table;

struct _PvIteratesPanel {
    AdwBin parent_instance;

    GtkLabel *title;
    PvLazyList *list;
    PvTableView *table;
    GtkDrawingArea *plot;

    Table *shown;
    Table *waiting; /* for the thread to be free */
    GCancellable *making;
};

G_DEFINE_FINAL_TYPE(PvIteratesPanel, pv_iterates_panel, ADW_TYPE_BIN)

static void
table_free(gpointer data)
{
    Table *table = data;

    pv_discard_result(table->result);
    g_clear_pointer(&table->iterates, g_ptr_array_unref);
    pv_table_free(table->own);
    pv_trend_free(table->trend);
    g_free(table);
}

static const PvIterate *
get_iterate(PvIteratesPanel *self, guint index)
{
    return g_ptr_array_index(self->shown->iterates, index);
}

static GtkWidget *
make_row(void)
{
    return g_object_new(PV_TYPE_ITERATE_ROW, NULL);
}

static void
fill_row(gpointer owner, GtkWidget *row, guint index)
{
    PvIteratesPanel *self = owner;

    pv_iterate_row_show(PV_ITERATE_ROW(row), self->shown->result->problem,
                        get_iterate(self, index));
}

static void
on_chosen(PvIteratesPanel *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.go-to-step", "u",
                               get_iterate(self, pv_lazy_list_get_chosen(self->list))->step);
}

static void
draw_plot(GtkDrawingArea *plot, cairo_t *cr, int width, int height, gpointer data)
{
    const Table *table = PV_ITERATES_PANEL(data)->shown;
    const bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());

    if (table == NULL)
        return;

    /* With an aspect, a low figure keeps its font. */
    const PvFigure figure = {
        .result = table->result,
        .width = width,
        .height = height,
        .font_size = PLOT_FONT_SHARE * pv_widget_get_font_size(GTK_WIDGET(plot)),
        .theme = is_dark ? PV_THEME_DARK : PV_THEME_LIGHT,
        .step = table->step,
        .aspect = 1,
    };
    g_autoptr(PvPen) pen = pv_pen_new_for_cairo(cr);
    if (table->trend != NULL)
        pv_trend_draw(table->trend, &figure, pen);
    else
        pv_convergence_draw(&figure, pen);
}

/* The row that is marked is the newest at that step. */
static void
refresh(PvIteratesPanel *self)
{
    const guint count = self->shown != NULL ? self->shown->iterates->len : 0;
    guint current = PV_NO_ROW;

    for (guint i = 0; i < count && get_iterate(self, i)->step <= self->shown->step; i++)
        current = i;
    pv_lazy_list_show(self->list, count, current);
    gtk_widget_queue_draw(GTK_WIDGET(self->plot));
}

static void
make_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
               G_GNUC_UNUSED GCancellable *cancellable)
{
    Table *table = data;

    table->own = pv_result_dup_table(table->result, table->step);
    table->trend = pv_result_dup_trend(table->result, table->step);
    if (table->own != NULL && table->own->rows->len == 0)
        g_clear_pointer(&table->own, pv_table_free);
    if (!pv_trend_can_be_drawn(table->trend))
        g_clear_pointer(&table->trend, pv_trend_free);
    table->iterates =
        !pv_result_has_own_table(table->result) && pv_steps_get_count(table->result->steps) > 0
            ? pv_result_dup_iterates(table->result, table->step, true)
            : g_ptr_array_new();
    g_task_return_pointer(task, table, table_free);
}

/* A Result that is still growing may have nothing to show yet, which must not make the panel blink.
 */
static void
show_parts(PvIteratesPanel *self)
{
    const Table *shown = self->shown;
    const bool is_own = pv_result_has_own_table(shown->result);

    if (!is_own || shown->own != NULL || shown->trend != NULL)
        gtk_widget_show(GTK_WIDGET(self));
    else if (shown->result->outcome != PV_OUTCOME_RUNNING)
        gtk_widget_hide(GTK_WIDGET(self));
    gtk_label_set_text(self->title, shown->own != NULL ? shown->own->title
                                    : is_own           ? ""
                                                       : _("Iterates"));
    gtk_widget_set_visible(GTK_WIDGET(self->list), !is_own);
    pv_table_view_show(self->table, shown->own, self->waiting != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->plot), !is_own || shown->trend != NULL);
    gtk_drawing_area_set_content_height(self->plot, is_own ? TREND_HEIGHT : CONVERGENCE_HEIGHT);
    gtk_widget_queue_draw(GTK_WIDGET(self->plot));
}

static void make_waiting_table(PvIteratesPanel *self);

static void
on_made(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvIteratesPanel) self = data;
    Table *table = g_task_propagate_pointer(G_TASK(outcome), NULL);

    if (table == NULL)
        return;
    g_clear_object(&self->making);

    Table *before = self->shown;
    self->shown = table;
    show_parts(self);

    /* A table that is out of date would take the mark from the row that was just chosen. */
    if (self->waiting == NULL)
        refresh(self);
    else
        pv_lazy_list_show(self->list, table->iterates->len, pv_lazy_list_get_chosen(self->list));
    g_clear_pointer(&before, table_free);
    make_waiting_table(self);
}

static void
make_waiting_table(PvIteratesPanel *self)
{
    if (self->waiting == NULL || self->making != NULL)
        return;
    self->making = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(NULL, self->making, on_made, g_object_ref(self));
    g_task_set_task_data(task, g_steal_pointer(&self->waiting), NULL);
    g_task_run_in_thread(task, make_in_thread);
}

static void
stop_making(PvIteratesPanel *self)
{
    g_cancellable_cancel(self->making);
    g_clear_object(&self->making);
    g_clear_pointer(&self->waiting, table_free);
}

void
pv_iterates_panel_show(PvIteratesPanel *self, PvResult *result, guint step)
{
    if (result == NULL || !pv_result_has_own_table(result))
        gtk_widget_set_visible(GTK_WIDGET(self), result != NULL);
    if (result == NULL) {
        stop_making(self);
        pv_table_view_show(self->table, NULL, false);
        pv_lazy_list_show(self->list, 0, PV_NO_ROW);
        g_clear_pointer(&self->shown, table_free);
        return;
    }
    g_clear_pointer(&self->waiting, table_free);
    self->waiting =
        g_memdup2(&(Table){.result = pv_result_ref(result), .step = step}, sizeof(Table));
    make_waiting_table(self);
}

bool
pv_iterates_panel_is_busy(PvIteratesPanel *self)
{
    return self->making != NULL;
}

static void
pv_iterates_panel_dispose(GObject *object)
{
    stop_making(PV_ITERATES_PANEL(object));
    G_OBJECT_CLASS(pv_iterates_panel_parent_class)->dispose(object);
}

static void
pv_iterates_panel_finalize(GObject *object)
{
    g_clear_pointer(&PV_ITERATES_PANEL(object)->shown, table_free);
    G_OBJECT_CLASS(pv_iterates_panel_parent_class)->finalize(object);
}

/* The panel stays narrow however wide the window is, but GTK counts on enough width to unwrap any
 * title, and warns. So it asks for the height that it needs at its narrowest. */
static void
pv_iterates_panel_measure(GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size,
                          int *minimum, int *natural, G_GNUC_UNUSED int *minimum_baseline,
                          G_GNUC_UNUSED int *natural_baseline)
{
    GtkWidget *child = gtk_widget_get_first_child(widget);

    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, minimum, natural, NULL, NULL);
    if (orientation == GTK_ORIENTATION_VERTICAL)
        gtk_widget_measure(child, orientation, *minimum, minimum, natural, NULL, NULL);
}

static void
pv_iterates_panel_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    gtk_widget_allocate(gtk_widget_get_first_child(widget), width, height, baseline, NULL);
}

static GtkSizeRequestMode
pv_iterates_panel_get_request_mode(G_GNUC_UNUSED GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void
pv_iterates_panel_class_init(PvIteratesPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_iterates_panel_dispose;
    G_OBJECT_CLASS(class)->finalize = pv_iterates_panel_finalize;
    widget_class->measure = pv_iterates_panel_measure;
    widget_class->size_allocate = pv_iterates_panel_size_allocate;
    widget_class->get_request_mode = pv_iterates_panel_get_request_mode;
    g_type_ensure(PV_TYPE_LAZY_LIST);
    g_type_ensure(PV_TYPE_TABLE_VIEW);
    gtk_widget_class_set_css_name(widget_class, "iterates");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/iterates-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvIteratesPanel, list);
    gtk_widget_class_bind_template_child(widget_class, PvIteratesPanel, title);
    gtk_widget_class_bind_template_child(widget_class, PvIteratesPanel, table);
    gtk_widget_class_bind_template_child(widget_class, PvIteratesPanel, plot);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void
pv_iterates_panel_init(PvIteratesPanel *self)
{
    static const PvRowKind kind = {N_("Iterates"), make_row, fill_row};

    gtk_widget_set_layout_manager(GTK_WIDGET(self), NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_lazy_list_attach(self->list, &kind, self);
    gtk_drawing_area_set_draw_func(self->plot, draw_plot, self, NULL);
    g_signal_connect(self, "unrealize", G_CALLBACK(stop_making), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(refresh),
                            self, G_CONNECT_SWAPPED);
}
