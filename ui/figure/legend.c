#include "ui/figure/legend.h"

#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define TEXT_SIZE 0.9
#define SWATCH_WIDTH 1.1
#define SWATCH_HEIGHT 0.8
#define SWATCH_GAP 0.4
#define ENTRY_GAP 1.1
#define ROW_HEIGHT 1.35

/* Beyond these, the colours repeat. */
#define MOST_STRIPES 6

typedef struct {
    PangoLayout *text;
    PvShade shade; /* PV_SHADE_NONE for a note, which has no swatch */
    guint layer;   /* the swatch has a stripe for each of `layers` layers from this one on */
    guint layers;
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
add_entry(PvLegend *legend, const char *text, PvShade shade, guint layer, guint layers)
{
    const double indent = shade == PV_SHADE_NONE ? 0 : (SWATCH_WIDTH + SWATCH_GAP) * legend->em;
    Entry entry = {pv_text_new(legend->figure, TEXT_SIZE, text), shade, layer, layers, 0};

    pv_text_limit(entry.text, legend->most_width - indent, 1);
    entry.width = indent + pv_text_get_extents(entry.text).width;
    g_array_append_val(legend->entries, entry);
}

static void
add_layers(PvLegend *legend, const PvProblem *problem)
{
    for (guint layer = 0; layer < problem->layers->len; layer++) {
        const char *name = pv_problem_get_layer(problem, layer)->name;
        g_autofree char *number = g_strdup_printf("layer %u", layer + 1);

        if (name == NULL)
            name = problem->layers->len > 1 ? number : pv_class_get_name(PV_CLASS_INSIDE);
        add_entry(legend, name, PV_SHADE_INSIDE, layer, 1);
    }
}

static void
add_class(PvLegend *legend, PvClass class, guint layers)
{
    add_entry(legend, pv_class_get_name(class), pv_class_get_shade(class), 0,
              MIN(layers, MOST_STRIPES));
}

static void
add_projection_note(PvLegend *legend, const PvProblem *problem)
{
    const guint hidden = problem->variables->len - 2;
    g_autofree char *name = pv_text_mark_up_variable(pv_problem_get_variable(problem, 2)->name);
    g_autofree char *note = hidden == 1 ? g_strdup_printf("projected along %s", name)
                                        : g_strdup_printf("projected along %u variables", hidden);

    add_entry(legend, "", PV_SHADE_NONE, 0, 0);

    Entry *entry = &g_array_index(legend->entries, Entry, legend->entries->len - 1);
    pango_layout_set_markup(entry->text, note, -1);
    entry->width = pv_text_get_extents(entry->text).width;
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

    while (legend->reserved_rows > 1 && width > legend->em) {
        break_into_rows(legend, width - legend->em);
        if (legend->rows->len > legend->reserved_rows)
            break;
        width -= legend->em;
    }
    break_into_rows(legend, width);
}

static bool
has_crossed_boxes(const PvResult *result)
{
    for (guint layer = 0; layer < result->pavings->len; layer++)
        if (pv_paving_get_count(pv_result_get_paving(result, layer), PV_CLASS_CROSSED) > 0)
            return true;
    return false;
}

PvLegend *
pv_legend_new(const PvFigure *figure, double width)
{
    const PvProblem *problem = figure->result->problem;
    PvLegend *legend = g_new0(PvLegend, 1);

    legend->figure = figure;
    legend->em = pv_figure_get_em(figure);
    legend->most_width = width;
    legend->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    legend->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    g_array_set_clear_func(legend->entries, entry_clear);

    add_layers(legend, problem);
    const guint crossed = legend->entries->len;
    add_class(legend, PV_CLASS_CROSSED, problem->layers->len);
    add_class(legend, PV_CLASS_UNDECIDED, problem->layers->len);
    add_class(legend, PV_CLASS_OUTSIDE, 1);
    if (problem->variables->len > 2)
        add_projection_note(legend, problem);

    break_into_rows(legend, width);
    legend->reserved_rows = legend->rows->len;
    if (!has_crossed_boxes(figure->result))
        g_array_remove_index(legend->entries, crossed);
    balance_rows(legend);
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
draw_swatch(const PvLegend *legend, const Entry *entry, PvPen *pen, double x, double middle)
{
    const PvFigure *figure = legend->figure;
    const double line = pv_figure_get_line_width(figure);
    const double width = pv_figure_snap(figure, SWATCH_WIDTH * legend->em);
    const double height = pv_figure_snap(figure, SWATCH_HEIGHT * legend->em);
    const double left = pv_figure_snap(figure, x);
    const double top = pv_figure_snap(figure, middle - height / 2);

    for (guint i = 0; i < entry->layers; i++) {
        const double start = pv_figure_snap(figure, width * i / entry->layers);
        pv_pen_add_rectangle(pen, left + start, top, width - start, height);
        pv_pen_fill(pen, pv_figure_get_palette(figure, entry->layer + i).fill[entry->shade]);
    }

    /* The paler colours need a rim to stand out from the paper. */
    if (entry->shade <= PV_SHADE_INSIDE) {
        const PvPalette palette = pv_figure_get_palette(figure, entry->layer);
        pv_pen_add_rectangle(pen, left + line / 2, top + line / 2, width - line, height - line);
        pv_pen_stroke(pen, (PvStroke){.color = palette.edge[entry->shade], .width = line});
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

            if (entry->shade != PV_SHADE_NONE)
                draw_swatch(legend, entry, pen, left, middle);
            pv_pen_write(pen, entry->text, (PvPlacement){left + indent, middle, {0, 0.5}, 0}, ink);
            left += entry->width + ENTRY_GAP * legend->em;
        }
    }
    pv_pen_end_group(pen);
}
