#include "ui/window/table-view.h"

#include <glib/gi18n.h>

#include "core/result/table-formats.h"
#include "ui/figure/text.h"
#include "ui/window/control-kit.h"
#include "ui/window/lazy-list.h"

/* In pixels. */
#define COLUMN_GAP 10
#define ROW_PADDING 20 /* both sides together, as the style sheet has it */
#define WIDEST_COLUMN 330
#define TIGHTEST_COLUMN 132
#define WIDTH_STRIDE 20

/* Of the window's width. Long columns are shortened to fit, and what is still left is scrolled to.
 */
#define MOST_SHARE 0.27

/* A column is as wide as the widest of its first cells, or as that with the most characters. */
#define MEASURED_ROWS 24

#define LONGEST_WRAPPED 48 /* in bytes */

typedef struct {
    int width;
    bool is_numeric;
    bool is_shortened; /* it takes any room that the user adds */
} Column;

struct _PvTableView {
    AdwBin parent_instance;

    GtkScrolledWindow *scroller;
    GtkBox *headings;
    PvLazyList *list;

    const PvTable *table;
    GArray *columns; /* Column */
    int width;       /* that it asks for */
};

G_DEFINE_FINAL_TYPE(PvTableView, pv_table_view, ADW_TYPE_BIN)

static GtkWidget *
make_row(void)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, COLUMN_GAP);

    gtk_widget_add_css_class(row, "cells");
    return row;
}

/* Its width is the one that is requested, whatever it says. */
static GtkWidget *
make_cell(G_GNUC_UNUSED GtkWidget *owner)
{
    return g_object_new(GTK_TYPE_LABEL, "max-width-chars", 1, "yalign", 0.0, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, NULL);
}

/* Only the spaces before the signs of a sum are left to break at. */
static char *
dup_breakable(const char *sum)
{
    GString *text = g_string_new(NULL);
    int depth = 0;

    for (const char *at = sum; *at != '\0'; at++) {
        const bool is_before_sign = g_str_has_prefix(at, " + ") || g_str_has_prefix(at, " − ");

        depth += (*at == '(') - (*at == ')');
        if (*at == ' ' && (depth > 0 || !is_before_sign))
            g_string_append(text, "\u00a0");
        else
            g_string_append_c(text, *at);
    }
    return g_string_free(text, FALSE);
}

/* In a cell an infinite bound also stands by itself. */
static char *
dup_with_signs(const char *cell)
{
    if (g_str_equal(cell + (*cell == '-'), "inf"))
        return g_strdup(*cell == '-' ? "−∞" : "∞");
    return pv_text_dup_with_signs(cell);
}

/* "[1.23456, 1.23478]" as "1.234[56, 78]", which would otherwise lose digits to an ellipsis. */
static char *
dup_compact(const char *text)
{
    static GRegex *twins;

    if (twins == NULL)
        twins = g_regex_new("^\\[((?:-|−)?\\d+\\.\\d{3,})(\\d+(?:e\\S+)?), \\1(\\d+(?:e\\S+)?)\\]$",
                            0, 0, NULL);

    return strlen(text) < WIDEST_COLUMN
               ? g_regex_replace(twins, text, -1, 0, "\\1[\\2, \\3]", 0, NULL)
               : g_strdup(text);
}

static int
measure(PangoLayout *layout, const char *plain)
{
    g_autofree char *text = dup_with_signs(plain);
    int width = 0;

    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width + 1;
}

static PangoLayout *
create_layout(PvTableView *self)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    g_autoptr(PangoAttrList) figures = pango_attr_list_new();

    pango_attr_list_insert(figures, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, figures);
    return layout;
}

static void
show_text(GtkLabel *cell, const char *text, bool wraps)
{
    gtk_label_set_text(cell, text);
    g_object_set(cell, "wrap", wraps, "single-line-mode", !wraps, "ellipsize",
                 wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_MIDDLE, NULL);
}

/* An ellipsis would join the head of one bound to the tail of the other, so it comes last. */
static void
show_shortened(PvTableView *self, GtkLabel *cell, const char *text, int width)
{
    g_autoptr(PangoLayout) layout = create_layout(self);
    g_autofree char *shown = self->table->has_sums ? dup_breakable(text) : dup_compact(text);

    if (!self->table->has_sums && strlen(text) <= LONGEST_WRAPPED && measure(layout, shown) > width)
        show_text(cell, text, true);
    else
        show_text(cell, shown, self->table->has_sums);
}

static void
fill_cells(PvTableView *self, GtkBox *row, GStrv cells)
{
    GtkWidget *cell = pv_box_set_row_count(row, self->columns->len, make_cell, GTK_WIDGET(self));

    for (guint i = 0; cell != NULL; i++, cell = gtk_widget_get_next_sibling(cell)) {
        const Column *column = &g_array_index(self->columns, Column, i);
        g_autofree char *text = dup_with_signs(cells[i]);

        if (column->is_shortened)
            show_shortened(self, GTK_LABEL(cell), text, column->width);
        else
            show_text(GTK_LABEL(cell), text, false);
        gtk_label_set_xalign(GTK_LABEL(cell), column->is_numeric ? 1 : 0);
        gtk_widget_set_size_request(cell, column->width, -1);
        gtk_widget_set_hexpand(cell, column->is_shortened);
        gtk_widget_set_tooltip_text(cell, column->is_shortened ? cells[i] : NULL);
    }
}

static void
fill_row(gpointer owner, GtkWidget *widget, guint index)
{
    PvTableView *self = owner;
    const PvTableRow *row = pv_table_get_row(self->table, index);

    fill_cells(self, GTK_BOX(widget), row->cells);
    if (row->is_marked)
        gtk_widget_add_css_class(widget, "marked");
    else
        gtk_widget_remove_css_class(widget, "marked");
}

static int
measure_column(const PvTable *table, guint column, PangoLayout *layout)
{
    const char *longest = "";
    int width = measure(layout, table->headings[column]);

    for (guint i = 0; i < table->rows->len; i++) {
        const char *cell = pv_table_get_row(table, i)->cells[column];

        if (i < MEASURED_ROWS && strlen(cell) < WIDEST_COLUMN)
            width = MAX(width, measure(layout, cell));
        else if (strlen(cell) > strlen(longest))
            longest = cell;
    }
    return strlen(longest) >= WIDEST_COLUMN
               ? WIDEST_COLUMN
               : MIN(MAX(width, measure(layout, longest)), WIDEST_COLUMN);
}

static int
add_up(const GArray *columns, int widest)
{
    int total = ROW_PADDING - COLUMN_GAP;

    for (guint i = 0; i < columns->len; i++)
        total += MIN(g_array_index(columns, Column, i).width, widest) + COLUMN_GAP;
    return total;
}

static void
shorten(GArray *columns, int room)
{
    int widest = WIDEST_COLUMN - 1;

    while (widest > TIGHTEST_COLUMN && add_up(columns, widest) > room)
        widest--;
    for (guint i = 0; i < columns->len; i++) {
        Column *column = &g_array_index(columns, Column, i);

        column->is_shortened = column->width > widest;
        column->width = MIN(column->width, widest);
    }
}

/* While the columns stay as many, the view only grows, so that the canvas does not shake. */
static void
lay_out(PvTableView *self)
{
    const guint count = g_strv_length(self->table->headings);
    const int window = gtk_widget_get_width(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self))));
    g_autoptr(PangoLayout) layout = create_layout(self);

    if (count != self->columns->len)
        self->width = 0;
    g_array_set_size(self->columns, 0);
    for (guint i = 0; i < count; i++) {
        const Column column = {measure_column(self->table, i, layout),
                               pv_table_column_is_numeric(self->table, i), false};

        g_array_append_val(self->columns, column);
    }

    const int total = add_up(self->columns, WIDEST_COLUMN);
    self->width = MIN(MAX(self->width, (total / WIDTH_STRIDE + 1) * WIDTH_STRIDE),
                      (int)(MOST_SHARE * window));
    shorten(self->columns, self->width);
    gtk_scrolled_window_set_min_content_width(self->scroller, self->width);
}

static guint
find_current(const PvTable *table)
{
    guint current = PV_NO_ROW;

    for (guint i = 0; i < table->rows->len; i++)
        if (pv_table_get_row(table, i)->is_marked && pv_table_get_row(table, i)->step > 0)
            current = i;
    return current;
}

void
pv_table_view_show(PvTableView *self, const PvTable *table, bool keeps_choice)
{
    gtk_widget_set_visible(GTK_WIDGET(self), table != NULL);
    if (table == NULL) {
        pv_lazy_list_show(self->list, 0, PV_NO_ROW);
        self->table = NULL;
        self->width = 0;
        return;
    }
    self->table = table;
    lay_out(self);
    fill_cells(self, self->headings, table->headings);
    pv_lazy_list_show(self->list, table->rows->len,
                      keeps_choice ? pv_lazy_list_get_chosen(self->list) : find_current(table));
}

static void
on_chosen(PvTableView *self)
{
    const guint step = pv_table_get_row(self->table, pv_lazy_list_get_chosen(self->list))->step;

    if (step > 0)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.go-to-step", "u", step);
}

static void
pv_table_view_finalize(GObject *object)
{
    g_array_unref(PV_TABLE_VIEW(object)->columns);
    G_OBJECT_CLASS(pv_table_view_parent_class)->finalize(object);
}

static void
pv_table_view_class_init(PvTableViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_table_view_finalize;
    g_type_ensure(PV_TYPE_LAZY_LIST);
    gtk_widget_class_set_css_name(widget_class, "tableview");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/table-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTableView, scroller);
    gtk_widget_class_bind_template_child(widget_class, PvTableView, headings);
    gtk_widget_class_bind_template_child(widget_class, PvTableView, list);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void
pv_table_view_init(PvTableView *self)
{
    static const PvRowKind kind = {N_("Table"), make_row, fill_row};

    self->columns = g_array_new(false, false, sizeof(Column));
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_box_set_spacing(self->headings, COLUMN_GAP);
    pv_lazy_list_attach(self->list, &kind, self);
}
