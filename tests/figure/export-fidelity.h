/* Whether a file shows the paving truly and alike in every format, as other programs render it. */
#pragma once

#include "tests/figure/readers.h"

#define RING "x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16\n"
#define SMALL "with width = 3 in, dpi = 144\n"

/* Where the plane lies in a rendering. */
typedef struct {
    PvView view;
    cairo_rectangle_t plot;
    double scale;
} Map;

static inline Map
make_map(const PvFigure *figure, int dpi)
{
    return (Map){figure->view, pv_figure_get_plot(figure), dpi / 72.0};
}

static inline guint32
get_pixel_at(Image *image, Map map, double x, double y)
{
    const PvView view = map.view;
    const double across = map.plot.x + map.plot.width * (x - view.x.lo) / (view.x.hi - view.x.lo);
    const double down = map.plot.y + map.plot.height * (view.y.hi - y) / (view.y.hi - view.y.lo);

    return get_pixel(image, (int)(across * map.scale), (int)(down * map.scale));
}

static inline int
get_distance_to_class(const PvFigure *figure, guint32 pixel, PvClass class)
{
    return get_distance(pixel, to_pixel(pv_figure_get_class_color(figure, 0, class)));
}

void add_fidelity_tests(void);
