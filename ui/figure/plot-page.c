#include "ui/figure/plot-page.h"

#include <glib/gi18n.h>

#include "core/lang/task-options.h"
#include "core/result/table-formats.h"
#include "ui/figure/convergence.h"
#include "ui/figure/layout.h"
#include "ui/figure/page.h"
#include "ui/figure/palette.h"
#include "ui/figure/trend-plot.h"

#define ASPECT 0.66
#define MARGIN 0.6 /* in ems */

bool
pv_result_check_plot(const PvResult *result, GError **error)
{
    const bool is_own = pv_result_has_own_table(result);
    g_autoptr(PvTrend) trend = pv_result_dup_trend(result, result->problem->options.step);

    if (is_own ? pv_trend_can_be_drawn(trend)
               : result->steps != NULL && pv_steps_get_count(result->steps) > 0)
        return true;
    const bool is_final = is_own || !pv_task_takes_option(result->problem->task, "steps");
    g_set_error_literal(
        error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
        is_final ? _("This result has nothing to plot")
                 : _("The plot of this task is that of its iterates: add the option 'steps'"));
    return false;
}

PvFigure
pv_plot_page_make(PvResult *result, double lattice)
{
    const PvOptions *options = &result->problem->options;
    PvFigure page = {
        .result = result,
        .font_size = pv_page_get_font_size(options),
        .step = options->step,
        .aspect = 1,
        .lattice = lattice,
    };
    const double height = options->height > 0 ? options->height : ceil(ASPECT * options->width);

    page.width = fmax(pv_figure_snap(&page, options->width), 1 / lattice);
    page.height = fmax(pv_figure_snap(&page, height), 1 / lattice);
    return page;
}

void
pv_plot_page_draw(const PvFigure *page, PvPen *pen)
{
    const double margin = pv_figure_snap(page, MARGIN * pv_figure_get_em(page));
    g_autoptr(PvTrend) trend = pv_result_dup_trend(page->result, page->step);
    PvFigure inner = *page;

    if (!page->result->problem->options.transparent) {
        pv_pen_add_rectangle(pen, 0, 0, page->width, page->height);
        pv_pen_fill(pen, pv_figure_get_inks(page).paper);
    }
    inner.width -= 2 * margin;
    inner.height -= 2 * margin;
    pv_pen_begin_group(pen, "plot");
    pv_pen_translate(pen, margin, margin);
    if (pv_result_has_own_table(page->result))
        pv_trend_draw(trend, &inner, pen);
    else
        pv_convergence_draw(&inner, pen);
    pv_pen_end_group(pen);
}

cairo_surface_t *
pv_plot_page_render(const PvFigure *page)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)lround(page->width * page->lattice),
                                   (int)lround(page->height * page->lattice));
    cairo_t *cr = cairo_create(surface);

    cairo_scale(cr, page->lattice, page->lattice);

    PvPen *pen = pv_pen_new_for_cairo(cr);
    pv_plot_page_draw(page, pen);
    pv_pen_free(pen);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

cairo_surface_t *
pv_plot_page_render_preview(PvResult *result, int width, int height)
{
    const PvFigure print = pv_plot_page_make(result, 1);
    const PvFigure page =
        pv_plot_page_make(result, fmin(width / print.width, height / print.height));

    return pv_plot_page_render(&page);
}
