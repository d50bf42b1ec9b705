/* The page of an exported figure: its size and font from the problem's options, its view from the
 * Result, and all that is drawn on it. */
#pragma once

#include "ui/figure/pen.h"

/* A figure in points, with its lines on `lattice` steps a point. It borrows the Result, and shows
 * the option `step`. */
PvFigure pv_page_make(PvResult *result, double lattice);

/* The same for the steps `first` to `last`, turned to the first. It has room for each caption. */
PvFigure pv_page_make_for_steps(PvResult *result, double lattice, guint first, guint last);

/* Sets the step of such a page, and its view. */
void pv_page_turn(PvFigure *page, guint step);

/* The option `font_size`, or what suits the width. */
double pv_page_get_font_size(const PvOptions *options);

/* With the set as shapes, in the detail of `dpi`. Once cancelled, it leaves them unfinished. */
void pv_page_draw(const PvFigure *page, PvPen *pen, double dpi, GCancellable *cancellable);

/* With a pixel for each step of the lattice, and alpha only if it is transparent. Likewise. */
cairo_surface_t *pv_page_render(const PvFigure *page, GCancellable *cancellable);

/* The PNG figure, shrunk or enlarged to fit so many pixels, as ARGB32. Likewise. */
cairo_surface_t *pv_page_render_preview(PvResult *result, int width, int height,
                                        GCancellable *cancellable);
