/* What the tests of figures share: Results from text, and ways to read pictures. */
#pragma once

#include "ui/figure/palette.h"

/* Beyond the domain, outside, inside, crossed, undecided, and a blend. */
#define SHADE_LETTERS " .#x?~"

typedef cairo_surface_t Image;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Image, cairo_surface_destroy)

/* Solves `text` for its exported figure. */
PvResult *solve(const char *text);

/* As the canvas would draw it, with a plot of exactly this size (a band keeps its height). */
PvFigure make_figure(PvResult *result, PvView view, int plot_width, int plot_height);

/* As the canvas would draw it at first, in a window of this size. */
PvFigure make_canvas(PvResult *result, double width, double height);

/* Backdrop and frame, without the set. */
Image *render_frame(const PvFigure *figure);

/* All three coats, at a pixel a unit. */
Image *render_canvas(const PvFigure *figure);

/* The pixel at a point of the view, in the first panel. */
guint32 get_pixel_in_view(Image *image, const PvFigure *figure, double x, double y);

guint32 get_pixel(Image *image, int x, int y);

#define assert_color(pixel, color) g_assert_cmpint(get_distance(pixel, to_pixel(color)), <=, 2)

/* As premultiplied ARGB. */
guint32 to_pixel(PvColor color);

/* The largest difference in red, green or blue. */
int get_distance(guint32 a, guint32 b);
