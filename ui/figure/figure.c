#include "ui/figure/figure.h"

#include "ui/figure/axis.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

void
pv_figure_draw_backdrop(const PvFigure *figure, cairo_t *cr)
{
    cairo_save(cr);
    pv_set_source_color(cr, pv_figure_get_inks(figure).paper);
    cairo_rectangle(cr, 0, 0, figure->width, figure->height);
    cairo_fill(cr);
    cairo_restore(cr);
}

/* The border lies around the plot, and hides none of the set. */
static void
draw_border(cairo_t *cr, cairo_rectangle_t plot)
{
    const double line = cairo_get_line_width(cr);

    cairo_rectangle(cr, plot.x - line / 2, plot.y - line / 2, plot.width + line,
                    plot.height + line);
    cairo_stroke(cr);
}

static void
draw_axes(const PvFigure *figure, cairo_t *cr, cairo_rectangle_t plot)
{
    const PvInks inks = pv_figure_get_inks(figure);
    const guint count = pv_figure_is_band(figure) ? 1 : 2;
    PvPlotAxis axes[2];

    for (PvAxisKind kind = 0; kind < count; kind++)
        axes[kind] = pv_plot_axis_make(figure, kind, plot);

    cairo_set_line_width(cr, pv_figure_get_line_width(figure));
    if (figure->result != NULL && figure->result->problem->options.grid) {
        for (guint i = 0; i < count; i++)
            pv_plot_axis_trace_grid(&axes[i], cr);
        pv_set_source_color(cr, inks.grid);
        cairo_stroke(cr);
    }

    pv_set_source_color(cr, inks.axes);
    draw_border(cr, plot);
    for (guint i = 0; i < count; i++)
        pv_plot_axis_draw(&axes[i], cr);
}

void
pv_figure_draw_frame(const PvFigure *figure, cairo_t *cr)
{
    g_auto(PvLayout) layout = pv_layout_make(figure);

    cairo_save(cr);
    cairo_new_path(cr);
    draw_axes(figure, cr, layout.plot);
    if (layout.legend != NULL)
        pv_legend_draw(layout.legend, cr, layout.legend_x, layout.legend_y);
    if (layout.title != NULL) {
        pv_set_source_color(cr, pv_figure_get_inks(figure).text);
        pv_text_draw(layout.title, cr, layout.title_x, layout.title_y, (PvAnchor){0.5, 0});
    }
    cairo_restore(cr);
}
