#include "ui/figure/figure.h"

#include "ui/figure/axis.h"
#include "ui/figure/blackboard.h"
#include "ui/figure/cage.h"
#include "ui/figure/caption.h"
#include "ui/figure/drawing.h"
#include "ui/figure/frame.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

#define CAPTION_SIZE 0.9

void
pv_backdrop_draw(const PvFigure *figure, PvPen *pen)
{
    pv_pen_begin_group(pen, "background");
    pv_pen_add_rectangle(pen, 0, 0, figure->width, figure->height);
    pv_pen_fill(pen, pv_figure_get_inks(figure).paper);
    pv_pen_end_group(pen);
}

/* The border lies around the plot, and hides none of the set. */
static void
draw_border(const PvFigure *figure, PvPen *pen, cairo_rectangle_t plot)
{
    const double line = pv_figure_get_line_width(figure);

    pv_pen_add_rectangle(pen, plot.x - line / 2, plot.y - line / 2, plot.width + line,
                         plot.height + line);
    pv_pen_stroke(pen, (PvStroke){.color = pv_figure_get_inks(figure).axes, .width = line});
}

static void
draw_axes(const PvFigure *figure, PvPen *pen, guint panel)
{
    const cairo_rectangle_t plot = figure->plot;
    const cairo_rectangle_t strip = pv_figure_is_band(figure) ? pv_figure_get_strip(figure) : plot;
    const cairo_rectangle_t both = {plot.x, plot.y, plot.width, strip.y + strip.height - plot.y};
    const bool has_graph = strip.y > plot.y;
    const PvDrawing *drawing = pv_figure_get_drawing(figure);
    const bool is_bare_strip =
        pv_figure_is_band(figure) && !has_graph && drawing->count_rows != NULL;
    const guint count = is_bare_strip || drawing->count_bars != NULL ? 1 : 2;
    PvPlotAxis axes[] = {pv_plot_axis_make(figure, PV_AXIS_X, both),
                         pv_plot_axis_make(figure, PV_AXIS_Y, plot)};

    axes[PV_AXIS_Y].is_shared = panel > 0;
    if (figure->result != NULL && figure->result->problem->options.grid) {
        pv_pen_begin_group(pen, "grid");
        for (guint i = 0; i < count; i++)
            pv_plot_axis_trace_grid(&axes[i], pen);
        pv_pen_stroke(pen, (PvStroke){.color = pv_figure_get_inks(figure).grid,
                                      .width = pv_figure_get_line_width(figure)});
        pv_pen_end_group(pen);
    }

    if (drawing->draw_marks != NULL)
        drawing->draw_marks(figure, pen);

    pv_pen_begin_group(pen, "axes");
    draw_border(figure, pen, plot);
    if (has_graph)
        draw_border(figure, pen, strip);
    for (guint i = 0; i < count; i++)
        pv_plot_axis_draw(&axes[i], pen);
    pv_pen_end_group(pen);
}

static void
draw_caption(const PvFigure *part, PvPen *pen)
{
    const cairo_rectangle_t plot = part->plot;
    const double em = pv_figure_get_em(part);
    g_autofree char *caption = pv_panel_dup_caption(part->result);
    PangoLayout *text = pv_text_new(part, CAPTION_SIZE, caption);
    const double overflow = pv_text_get_extents(text).width / (plot.width + em);

    if (overflow > 1) {
        g_object_unref(text);
        text = pv_text_new(part, CAPTION_SIZE / overflow, caption);
    }
    pango_layout_set_alignment(text, PANGO_ALIGN_CENTER);
    pv_pen_begin_group(pen, "caption");
    pv_pen_write(
        pen, text,
        (PvPlacement){plot.x + plot.width / 2, plot.y - PV_CAPTION_HEIGHT * em / 2, {0.5, 0.5}, 0},
        pv_figure_get_inks(part).text);
    pv_pen_end_group(pen);
    g_object_unref(text);
}

void
pv_frame_draw(const PvFigure *figure, PvPen *pen)
{
    g_auto(PvLayout) layout = pv_layout_make(figure);

    for (guint panel = 0; panel < pv_figure_count_panels(figure); panel++) {
        const PvFigure part = pv_figure_get_part(figure, panel);

        if (pv_figure_get_show(figure) == PV_SHOW_SOLID) {
            pv_part_begin_group(&part, pen, "axes");
            pv_cage_draw_axes(&part, pen);
            pv_pen_end_group(pen);
        } else if (pv_figure_shows_calculation(figure)) {
            pv_figure_get_drawing(figure)->draw_marks(&part, pen);
        } else {
            draw_axes(&part, pen, panel);
        }
        if (layout.has_captions)
            draw_caption(&part, pen);
    }
    if (layout.legend != NULL)
        pv_legend_draw(layout.legend, pen, layout.legend_x, layout.legend_y);
    pv_caption_draw(figure, pen);
    if (layout.title != NULL) {
        pv_pen_begin_group(pen, "title");
        pv_pen_write(pen, layout.title, (PvPlacement){layout.title_x, layout.title_y, {0.5, 0}, 0},
                     pv_figure_get_inks(figure).text);
        pv_pen_end_group(pen);
    }
}

void
pv_figure_draw_backdrop(const PvFigure *figure, cairo_t *cr)
{
    g_autoptr(PvPen) pen = pv_pen_new_for_cairo(cr);
    pv_backdrop_draw(figure, pen);
}

void
pv_figure_draw_frame(const PvFigure *figure, cairo_t *cr)
{
    g_autoptr(PvPen) pen = pv_pen_new_for_cairo(cr);
    pv_frame_draw(figure, pen);
}
