/* The set in a plane, as pixels. */
#pragma once

#include "ui/figure/figure.h"

/* Fills a blank ARGB32 image of the plot, which has `scale` pixels a unit. */
void pv_image_render_plane(const PvFigure *figure, double scale, cairo_surface_t *image,
                           GCancellable *cancellable);

/* As a pixel of such an image. */
static inline guint32
pv_color_pack(PvColor color)
{
    const double scale = 255 * color.alpha;

    return (guint32)(lround(scale) << 24 | lround(color.red * scale) << 16 |
                     lround(color.green * scale) << 8 | lround(color.blue * scale));
}
