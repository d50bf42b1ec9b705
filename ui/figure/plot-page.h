/* The plot beside a picture as a figure of its own: the task's trend, or else the convergence of
 * its iterates. Size and font come from the problem's options, and so does the step. */
#pragma once

#include "ui/figure/pen.h"

/* Fails, and says why, for a Result without a plot. */
bool pv_result_check_plot(const PvResult *result, GError **error);

/* These are as their namesakes in page.h. */
PvFigure pv_plot_page_make(PvResult *result, double lattice);
void pv_plot_page_draw(const PvFigure *page, PvPen *pen);
cairo_surface_t *pv_plot_page_render(const PvFigure *page);
cairo_surface_t *pv_plot_page_render_preview(PvResult *result, int width, int height);
