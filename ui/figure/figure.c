#include "ui/figure/figure.h"

#include "ui/figure/axis.h"
#include "ui/figure/frame.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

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
draw_axes(const PvFigure *figure, PvPen *pen, cairo_rectangle_t plot)
{
    const guint count = pv_figure_is_band(figure) ? 1 : 2;
    PvPlotAxis axes[2];

    for (PvAxisKind kind = 0; kind < count; kind++)
        axes[kind] = pv_plot_axis_make(figure, kind, plot);

    if (figure->result != NULL && figure->result->problem->options.grid) {
        pv_pen_begin_group(pen, "grid");
        for (guint i = 0; i < count; i++)
            pv_plot_axis_trace_grid(&axes[i], pen);
        pv_pen_stroke(pen, (PvStroke){.color = pv_figure_get_inks(figure).grid,
                                      .width = pv_figure_get_line_width(figure)});
        pv_pen_end_group(pen);
    }

    pv_pen_begin_group(pen, "axes");
    draw_border(figure, pen, plot);
    for (guint i = 0; i < count; i++)
        pv_plot_axis_draw(&axes[i], pen);
    pv_pen_end_group(pen);
}

void
pv_frame_draw(const PvFigure *figure, PvPen *pen)
{
    g_auto(PvLayout) layout = pv_layout_make(figure);

    draw_axes(figure, pen, layout.plot);
    if (layout.legend != NULL)
        pv_legend_draw(layout.legend, pen, layout.legend_x, layout.legend_y);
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
