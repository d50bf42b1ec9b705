#include "ui/figure/legend.h"

#include "ui/figure/keys.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define TEXT_SIZE 0.9
#define SWATCH_WIDTH 1.1
#define SWATCH_HEIGHT 0.8
#define SWATCH_GAP 0.4
#define ENTRY_GAP 1.1
#define ROW_HEIGHT 1.35

typedef struct {
    PvKey key;
    PangoLayout *text;
    double width;
} Entry;

/* The entries first <= i < end. */
typedef struct {
    guint first;
    guint end;
    double width;
} Row;

struct PvLegend {
    const PvFigure *figure;
    double em;
    double most_width;
    GArray *entries;
    GArray *rows;
    guint reserved_rows;
};

static void
entry_clear(gpointer entry)
{
    g_object_unref(((Entry *)entry)->text);
}

static void
add_entry(PvLegend *legend, const PvKey *key)
{
    const double indent = key->look == PV_KEY_NOTE ? 0 : (SWATCH_WIDTH + SWATCH_GAP) * legend->em;
    Entry entry = {*key, pv_text_new(legend->figure, TEXT_SIZE, key->text), 0};

    if (key->look == PV_KEY_NOTE)
        pango_layout_set_markup(entry.text, key->text, -1);
    pv_text_limit(entry.text, legend->most_width - indent, 1);
    entry.key.text = NULL;
    entry.width = indent + pv_text_get_extents(entry.text).width;
    g_array_append_val(legend->entries, entry);
}

static void
break_into_rows(PvLegend *legend, double most_width)
{
    Row *row = NULL;

    g_array_set_size(legend->rows, 0);
    for (guint i = 0; i < legend->entries->len; i++) {
        const double width = g_array_index(legend->entries, Entry, i).width;
        const double longer = row ? row->width + ENTRY_GAP * legend->em + width : INFINITY;

        if (longer <= most_width && row != NULL) {
            *row = (Row){row->first, i + 1, longer};
        } else {
            g_array_append_vals(legend->rows, &(Row){i, i + 1, width}, 1);
            row = &g_array_index(legend->rows, Row, legend->rows->len - 1);
        }
    }
}

/* Narrows the rows for as long as that takes no more of them, so that none is left a stub. */
static void
balance_rows(PvLegend *legend)
{
    double width = legend->most_width;

    break_into_rows(legend, width);
    const guint rows = legend->rows->len;
    while (rows > 1 && width > legend->em) {
        break_into_rows(legend, width - legend->em);
        if (legend->rows->len > rows)
            break;
        width -= legend->em;
    }
    break_into_rows(legend, width);
}

PvLegend *
pv_legend_new(const PvFigure *figure, double width)
{
    g_autoptr(GArray) keys = pv_figure_list_keys(figure);
    if (keys->len == 0)
        return NULL;

    PvLegend *legend = g_new0(PvLegend, 1);
    legend->figure = figure;
    legend->em = pv_figure_get_em(figure);
    legend->most_width = width;
    legend->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    legend->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    g_array_set_clear_func(legend->entries, entry_clear);

    for (guint i = 0; i < keys->len; i++)
        add_entry(legend, &g_array_index(keys, PvKey, i));
    break_into_rows(legend, width);
    legend->reserved_rows = legend->rows->len;

    for (guint i = keys->len; i-- > 0;)
        if (!g_array_index(keys, PvKey, i).is_listed)
            g_array_remove_index(legend->entries, i);
    balance_rows(legend);
    /* Figures of pavings keep it all the same, so that those of a series are equally large. */
    if (figure->is_alone && !pv_figure_shows_pavings(figure))
        legend->reserved_rows = legend->rows->len;
    return legend;
}

void
pv_legend_free(PvLegend *legend)
{
    g_array_unref(legend->entries);
    g_array_unref(legend->rows);
    g_free(legend);
}

double
pv_legend_get_width(const PvLegend *legend)
{
    double width = 0;

    for (guint i = 0; i < legend->rows->len; i++)
        width = fmax(width, g_array_index(legend->rows, Row, i).width);
    return width;
}

double
pv_legend_get_height(const PvLegend *legend)
{
    return legend->reserved_rows * ROW_HEIGHT * legend->em;
}

static void
draw_swatch(const PvLegend *legend, const PvKey *key, PvPen *pen, double x, double middle)
{
    const PvFigure *figure = legend->figure;
    const double line = pv_figure_get_line_width(figure);
    const double width = pv_figure_snap(figure, SWATCH_WIDTH * legend->em);
    const double height =
        key->look == PV_KEY_LINE ? 2 * line : pv_figure_snap(figure, SWATCH_HEIGHT * legend->em);
    const double left = pv_figure_snap(figure, x);
    const double top = pv_figure_snap(figure, middle - height / 2);

    if (key->look == PV_KEY_STROKE) {
        pv_pen_move_to(pen, left, middle);
        pv_pen_line_to(pen, left + width, middle);
        pv_pen_stroke(pen, key->stroke);
        return;
    }
    for (guint i = 0; i < key->count; i++) {
        const double start = pv_figure_snap(figure, width * i / key->count);
        pv_pen_add_rectangle(pen, left + start, top, width - start, height);
        pv_pen_fill(pen, key->colors[i]);
    }
    if (key->look == PV_KEY_MARKER)
        pv_marker_draw(figure, pen, key->marker, left + width / 2, middle);
    if (key->look == PV_KEY_HATCHED) {
        const PvSheet sheet = pv_sheet_make(figure, pen);
        pv_sheet_hatch(&sheet, (PvPatch){{left, left + width}, {top, top + height}});
    }
    if (key->look == PV_KEY_BACK_HATCHED) {
        for (int i = -1; i <= 2; i++) {
            const double shift = (i - 0.25) * width / 2.5;
            const double from = fmax(shift, 0);
            const double to = fmin(shift + height, width);
            pv_pen_move_to(pen, left + from, top + from - shift);
            pv_pen_line_to(pen, left + to, top + to - shift);
        }
        pv_pen_stroke(pen, (PvStroke){.color = key->rim, .width = line});
    }
    if (key->rim.alpha > 0) {
        pv_pen_add_rectangle(pen, left + line / 2, top + line / 2, width - line, height - line);
        pv_pen_stroke(pen, (PvStroke){.color = key->rim, .width = line});
    }
}

void
pv_legend_draw(const PvLegend *legend, PvPen *pen, double x, double y)
{
    const double row_height = ROW_HEIGHT * legend->em;
    const double top = y + pv_legend_get_height(legend) - legend->rows->len * row_height;
    const PvColor ink = pv_figure_get_inks(legend->figure).text;

    pv_pen_begin_group(pen, "legend");
    for (guint i = 0; i < legend->rows->len; i++) {
        const Row row = g_array_index(legend->rows, Row, i);
        const double middle = top + (i + 0.5) * row_height;
        double left = x - row.width / 2;

        for (guint j = row.first; j < row.end; j++) {
            const Entry *entry = &g_array_index(legend->entries, Entry, j);
            const double indent = entry->width - pv_text_get_extents(entry->text).width;

            draw_swatch(legend, &entry->key, pen, left, middle);
            pv_pen_write(pen, entry->text, (PvPlacement){left + indent, middle, {0, 0.5}, 0}, ink);
            left += entry->width + ENTRY_GAP * legend->em;
        }
    }
    pv_pen_end_group(pen);
}
