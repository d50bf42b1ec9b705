#include "ui/window/viewport.h"

/* A side keeps some 16,000 binary64 numbers, so that even on a large screen each pixel has
 * several. The absolute limits lie within those of the option `view`, which an export needs. */
#define MIN_RELATIVE_RADIUS 0x1p-39
#define MIN_RADIUS 1e-290
#define MAX_BOUND 1e299

/* Halving first keeps these finite for any bounded side. */
static double
radius(PvInterval side)
{
    return side.hi / 2 - side.lo / 2;
}

static double
centre(PvInterval side)
{
    return side.lo / 2 + side.hi / 2;
}

static double
magnitude(PvInterval side)
{
    return fmax(fabs(side.lo), fabs(side.hi));
}

static bool
can_show(PvView view)
{
    return view.x.lo < view.x.hi && view.y.lo < view.y.hi && pv_interval_is_bounded(view.x) &&
           pv_interval_is_bounded(view.y);
}

/* The value at `fraction` of the way from the lower bound to the upper. */
static double
value_at(PvInterval side, double fraction)
{
    return centre(side) + (2 * fraction - 1) * radius(side);
}

static double
fraction_of(PvInterval side, double value)
{
    return (value / 2 - side.lo / 2) / radius(side);
}

static PvInterval
magnify(PvInterval side, double factor, double fixed)
{
    return (PvInterval){fixed + (side.lo - fixed) / factor, fixed + (side.hi - fixed) / factor};
}

static PvInterval
shift(PvInterval side, double fraction)
{
    const double distance = 2 * fraction * radius(side);
    return (PvInterval){side.lo + distance, side.hi + distance};
}

static PvInterval
zoom_range(PvInterval side)
{
    const double smallest = fmax(magnitude(side) * MIN_RELATIVE_RADIUS, MIN_RADIUS);
    return (PvInterval){fmin(1, magnitude(side) / MAX_BOUND), fmax(1, radius(side) / smallest)};
}

static void
move_to(PvViewport *viewport, PvView view)
{
    if (viewport->is_line)
        view.y = viewport->wanted.y;
    if (can_show(view))
        viewport->wanted = view;
}

bool
pv_view_equal(PvView a, PvView b)
{
    return pv_interval_equal(a.x, b.x) && pv_interval_equal(a.y, b.y);
}

PvView
pv_viewport_get_view(const PvViewport *viewport)
{
    PvView view = viewport->wanted;

    if (!viewport->has_equal_scale || viewport->is_line)
        return view;

    const double ratio =
        radius(view.x) / radius(view.y) * (viewport->plot.height / viewport->plot.width);
    if (ratio < 1)
        view.x = magnify(view.x, ratio, centre(view.x));
    else
        view.y = magnify(view.y, 1 / ratio, centre(view.y));
    return can_show(view) ? view : viewport->wanted;
}

PvPoint
pv_viewport_locate(const PvViewport *viewport, PvPoint pixel)
{
    const PvView view = pv_viewport_get_view(viewport);
    const cairo_rectangle_t plot = viewport->plot;

    return (PvPoint){value_at(view.x, (pixel.x - plot.x) / plot.width),
                     value_at(view.y, 1 - (pixel.y - plot.y) / plot.height)};
}

cairo_rectangle_t
pv_viewport_place(const PvViewport *viewport, PvView rectangle)
{
    const PvView view = pv_viewport_get_view(viewport);
    const cairo_rectangle_t plot = viewport->plot;

    return (cairo_rectangle_t){
        .x = plot.x + plot.width * fraction_of(view.x, rectangle.x.lo),
        .y = plot.y + plot.height * (1 - fraction_of(view.y, rectangle.y.hi)),
        .width = plot.width * (radius(rectangle.x) / radius(view.x)),
        .height = plot.height * (radius(rectangle.y) / radius(view.y)),
    };
}

void
pv_viewport_pan(PvViewport *viewport, PvPoint offset)
{
    const PvView view = pv_viewport_get_view(viewport);

    move_to(viewport, (PvView){shift(view.x, -offset.x / viewport->plot.width),
                               shift(view.y, offset.y / viewport->plot.height)});
}

void
pv_viewport_zoom(PvViewport *viewport, double factor, PvPoint pixel)
{
    const PvView view = pv_viewport_get_view(viewport);
    const PvPoint fixed = pv_viewport_locate(viewport, pixel);
    const PvInterval range = pv_viewport_get_zoom_range(viewport);

    factor = CLAMP(factor, range.lo, range.hi);
    if (factor != 1)
        move_to(viewport,
                (PvView){magnify(view.x, factor, fixed.x), magnify(view.y, factor, fixed.y)});
}

PvInterval
pv_viewport_get_zoom_range(const PvViewport *viewport)
{
    const PvView view = pv_viewport_get_view(viewport);

    return viewport->is_line ? zoom_range(view.x)
                             : pv_interval_intersect(zoom_range(view.x), zoom_range(view.y));
}
