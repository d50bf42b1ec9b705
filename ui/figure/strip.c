#include "ui/figure/strip.h"

#include "ui/figure/layout.h"
#include "ui/figure/outlines.h"
#include "ui/figure/raster.h"

/* As shares of a row's height. */
#define BAR_HEIGHT 0.42
#define BOUNDARY_HEIGHT 0.66
#define DOT_HEIGHT 0.44

#define LEAST_DOT_SPACING 0.75 /* in ems */
#define CELLS_PER_EM 40

GArray *
pv_strip_collect_runs(const PvFigure *part, guint layer)
{
    const double width = part->plot.width;
    const PvScene scene = pv_figure_get_scene(part, layer, NULL);
    const double cells = width * fmin(CELLS_PER_EM / pv_figure_get_em(part), 4);
    g_autoptr(PvRaster) raster = pv_raster_new(&scene, (int)ceil(cells), 1, PV_SPACING_FITTED);
    GArray *runs = g_array_new(false, false, sizeof(PvRun));

    for (int first = 0, end = 1; end <= raster->x.count; end++) {
        if (end < raster->x.count && raster->shades[end] == raster->shades[first])
            continue;

        const PvRun run = {width * pv_ruler_get_position(&raster->x, first),
                           width * pv_ruler_get_position(&raster->x, end), raster->shades[first]};
        g_array_append_val(runs, run);
        first = end;
    }
    return runs;
}

void
pv_strip_trace_runs(const PvFigure *part, PvPen *pen, const GArray *runs, PvShade shade,
                    cairo_rectangle_t bar)
{
    const double line = pv_figure_get_line_width(part);
    const double step = pv_figure_get_step(part);

    for (guint i = 0; i < runs->len; i++) {
        const PvRun run = g_array_index(runs, PvRun, i);
        const double growth = fdim(line - step, run.right - run.left) / 2;
        /* Outward, so that a run has every pixel that it touches. */
        const double left = fmax(floor((run.left - growth) / step) * step, 0);
        const double right = fmin(ceil((run.right + growth) / step) * step, bar.width);

        if (run.shade == shade)
            pv_pen_add_rectangle(pen, bar.x + left, bar.y, right - left, bar.height);
    }
}

guint
pv_strip_count_wholes(const PvFigure *part, double spacing)
{
    const PvInterval x = part->view.x;

    if (!pv_problem_get_variable(part->result->problem, 0)->is_integer ||
        (x.hi - x.lo) * spacing * pv_figure_get_em(part) > part->plot.width ||
        pv_interval_abs(x).hi >= 0x1p+52)
        return 0;
    return (guint)(floor(x.hi) - ceil(x.lo) + 1);
}

cairo_rectangle_t
pv_strip_get_row(const PvFigure *part, guint layer)
{
    cairo_rectangle_t row = pv_figure_get_strip(part);

    row.height /= pv_figure_count_shown_layers(part);
    for (guint above = 0; above < layer; above++)
        row.y += pv_figure_shows_layer(part, above) ? row.height : 0;
    return row;
}

typedef struct {
    const PvFigure *part;
    PvPen *pen;
    cairo_rectangle_t row;
    const GArray *runs;
    PvPalette palette;
} Line;

static cairo_rectangle_t
get_bar(const Line *line, double share)
{
    const double height = pv_figure_snap(line->part, share * line->row.height / 2) * 2;
    const double middle = pv_figure_snap(line->part, line->row.y + line->row.height / 2);

    return (cairo_rectangle_t){line->row.x, middle - height / 2, line->row.width, height};
}

static void
draw_dot(const Line *line, double x, PvShade shade)
{
    const cairo_rectangle_t bar = get_bar(line, DOT_HEIGHT);
    const double rim = pv_figure_get_line_width(line->part);
    const double size = bar.height * (shade == PV_SHADE_OUTSIDE ? 0.6 : 1);
    const PvStroke discs[] = {
        {shade <= PV_SHADE_INSIDE ? line->palette.edge[shade] : line->palette.fill[shade],
         size + rim, true, 0},
        {line->palette.fill[shade], size - rim, true, 0},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(discs) && discs[i].width > 0; i++) {
        pv_pen_move_to(line->pen, bar.x + x, bar.y + bar.height / 2);
        pv_pen_line_to(line->pen, bar.x + x, bar.y + bar.height / 2);
        pv_pen_stroke(line->pen, discs[i]);
    }
}

static void
draw_wholes(const Line *line, guint count)
{
    const PvMapping mapping = pv_mapping_make(line->part->view.x, line->row.width);
    const PvRun *run = &g_array_index(line->runs, PvRun, 0);
    const PvRun *last = run + line->runs->len - 1;

    for (guint i = 0; i < count; i++) {
        const double x = pv_mapping_apply(&mapping, ceil(mapping.range.lo) + i);

        while (run < last && run->right <= x)
            run++;
        if (run->shade != PV_SHADE_NONE)
            draw_dot(line, x, run->shade);
    }
}

static void
draw_outlines(const Line *line, guint layer)
{
    const double width = pv_figure_get_line_width(line->part);
    const cairo_rectangle_t bar = get_bar(line, BAR_HEIGHT);
    g_autoptr(GArray) outlines =
        pv_outlines_collect(line->part, layer, bar.width, line->part->height, width, NULL);

    for (guint i = 0; i < outlines->len; i++) {
        const PvOutline *box = &g_array_index(outlines, PvOutline, i);
        const cairo_rectangle_t own =
            box->shade > PV_SHADE_INSIDE ? get_bar(line, BOUNDARY_HEIGHT) : bar;
        const double left = pv_figure_snap(line->part, box->left);

        pv_pen_add_rectangle(line->pen, bar.x + left + width / 2, own.y + width / 2,
                             pv_figure_snap(line->part, box->right) - left, own.height - width);
        pv_pen_stroke(line->pen,
                      (PvStroke){pv_outline_get_color(&line->palette, box->shade, box->strength),
                                 width, false, 0});
    }
}

static void
draw_intervals(const Line *line, guint layer)
{
    for (PvShade shade = PV_SHADE_OUTSIDE; shade < PV_N_SHADES; shade++) {
        pv_strip_trace_runs(line->part, line->pen, line->runs, shade,
                            get_bar(line, shade > PV_SHADE_INSIDE ? BOUNDARY_HEIGHT : BAR_HEIGHT));
        pv_pen_fill(line->pen, line->palette.fill[shade]);
    }
    draw_outlines(line, layer);

    /* A proved root is a point of the set, and is drawn as one. */
    for (guint i = 0; i < line->runs->len; i++) {
        const PvRun run = g_array_index(line->runs, PvRun, i);
        if (run.shade == PV_SHADE_CROSSED && run.right - run.left < DOT_HEIGHT * line->row.height)
            draw_dot(line, (run.left + run.right) / 2, run.shade);
    }
}

/* The lines do not overlap, so each can be opaque and have an outside. */
static PvPalette
get_palette(const PvFigure *part, guint layer)
{
    const PvPalette first = pv_figure_get_palette(part, 0);
    PvPalette palette = pv_figure_get_palette(part, layer);
    PvColor inside = palette.fill[PV_SHADE_INSIDE];

    inside.alpha = 1;
    palette.fill[PV_SHADE_INSIDE] =
        pv_color_mix(pv_figure_get_inks(part).paper, inside, palette.fill[PV_SHADE_INSIDE].alpha);
    palette.edge[PV_SHADE_INSIDE].alpha = 1;
    palette.fill[PV_SHADE_OUTSIDE] = first.fill[PV_SHADE_OUTSIDE];
    palette.edge[PV_SHADE_OUTSIDE] = first.edge[PV_SHADE_OUTSIDE];
    return palette;
}

void
pv_strip_draw(const PvFigure *part, PvPen *pen)
{
    const guint wholes = pv_strip_count_wholes(part, LEAST_DOT_SPACING);

    pv_pen_begin_group(pen, "intervals");
    for (guint layer = 0; layer < pv_figure_count_layers(part); layer++) {
        if (!pv_figure_shows_layer(part, layer))
            continue;

        g_autoptr(GArray) runs = pv_strip_collect_runs(part, layer);
        const Line line = {part, pen, pv_strip_get_row(part, layer), runs,
                           get_palette(part, layer)};
        if (wholes > 0)
            draw_wholes(&line, wholes);
        else
            draw_intervals(&line, layer);
    }
    pv_pen_end_group(pen);
}
