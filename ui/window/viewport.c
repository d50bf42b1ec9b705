#include "ui/window/viewport.h"

/* A side keeps 16 to 32 binary64 numbers, so that the gaps between them are plain to see. The
 * absolute limits lie within those of the option `view`, which an export needs. */
#define MIN_RELATIVE_RADIUS 0x1p-49
#define MIN_RADIUS 1e-290
#define MAX_BOUND 1e299

/* At the limits, rounding may undo a zoom that is less than this. */
#define LEAST_ZOOM 1.15

/* Halving first keeps these finite for any bounded side. */
static double
radius(PvInterval side)
{
    return side.hi / 2 - side.lo / 2;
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
    return side.lo + 2 * fraction * radius(side);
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

/* About its centre, which need not be a binary64 number. */
static PvInterval
widen(PvInterval side, double new_radius)
{
    const double margin = fmax(new_radius - radius(side), 0);
    return (PvInterval){side.lo - margin, side.hi + margin};
}

/* Moves by whole gaps between binary64 numbers, so that the side keeps its length, and leaves in
 * `pixels` what remains. */
static PvInterval
shift(PvInterval side, double pixel, double *pixels)
{
    const double gap = nextafter(magnitude(side), INFINITY) - magnitude(side);
    const double distance = *pixels * pixel;
    const double rest = remainder(distance, gap);

    *pixels = rest / pixel;
    return (PvInterval){side.lo + (distance - rest), side.hi + (distance - rest)};
}

static double
least_radius(PvInterval side)
{
    return fmax(magnitude(side) * MIN_RELATIVE_RADIUS, MIN_RADIUS);
}

static PvInterval
zoom_range(PvInterval side)
{
    const double least = magnitude(side) / MAX_BOUND;
    const double most = radius(side) / least_radius(side);

    return (PvInterval){least * LEAST_ZOOM < 1 ? least : 1, most > LEAST_ZOOM ? most : 1};
}

static void
move_to(PvViewport *viewport, PvView view)
{
    if (can_show(view))
        viewport->wanted = view;
}

bool
pv_view_equal(PvView a, PvView b)
{
    return pv_interval_equal(a.x, b.x) && pv_interval_equal(a.y, b.y);
}

/* From a side to one within it. Counting from the narrow one keeps the digits that it needs. */
static PvInterval
close_in(PvInterval wide, PvInterval narrow, double fraction)
{
    const double excess = radius(wide) - radius(narrow);
    const double now = pow(radius(wide), 1 - fraction) * pow(radius(narrow), fraction);
    const double rest = excess > 0 ? CLAMP((now - radius(narrow)) / excess, 0, 1) : 0;

    return (PvInterval){narrow.lo + rest * (wide.lo - narrow.lo),
                        narrow.hi + rest * (wide.hi - narrow.hi)};
}

static double
measure_zoom(PvView wide, PvView narrow)
{
    return fmax(log(radius(wide.x)) - log(radius(narrow.x)),
                log(radius(wide.y)) - log(radius(narrow.y)));
}

PvView
pv_view_blend(PvView from, PvView to, double fraction)
{
    const PvView both = {pv_interval_hull(from.x, to.x), pv_interval_hull(from.y, to.y)};
    const double out = measure_zoom(both, from);
    const double in = measure_zoom(both, to);
    const double gone = fraction * (out + in) - out;
    const PvView narrow = gone < 0 ? from : to;
    const double share = gone < 0 ? -gone / out : gone / in;
    const PvView view = {close_in(both.x, narrow.x, share), close_in(both.y, narrow.y, share)};

    return fraction < 1 && isfinite(share) && can_show(view) ? view : to;
}

PvView
pv_viewport_get_view(const PvViewport *viewport)
{
    PvView view = viewport->wanted;

    if (!viewport->has_equal_scale)
        return view;

    const double ratio =
        radius(view.x) / radius(view.y) * (viewport->plot.height / viewport->plot.width);
    if (ratio < 1)
        view.x = widen(view.x, radius(view.x) / ratio);
    else
        view.y = widen(view.y, radius(view.y) * ratio);
    return can_show(view) ? view : viewport->wanted;
}

PvPoint
pv_viewport_get_pixel_size(const PvViewport *viewport)
{
    const PvView view = pv_viewport_get_view(viewport);

    return (PvPoint){radius(view.x) / viewport->plot.width * 2,
                     radius(view.y) / viewport->plot.height * 2};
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
    const PvPoint pixel = pv_viewport_get_pixel_size(viewport);
    PvPoint *owed = &viewport->owed;

    *owed = (PvPoint){owed->x + offset.x, owed->y + offset.y};
    move_to(viewport, (PvView){shift(viewport->wanted.x, -pixel.x, &owed->x),
                               shift(viewport->wanted.y, pixel.y, &owed->y)});
    if (!isfinite(owed->x + owed->y))
        *owed = (PvPoint){0, 0};
}

void
pv_viewport_frame(PvViewport *viewport, cairo_rectangle_t pixels)
{
    const PvPoint low = pv_viewport_locate(viewport, (PvPoint){pixels.x, pixels.y + pixels.height});
    const PvPoint high = pv_viewport_locate(viewport, (PvPoint){pixels.x + pixels.width, pixels.y});
    const PvView view = {{low.x, high.x}, {low.y, high.y}};

    move_to(viewport,
            (PvView){widen(view.x, least_radius(view.x)), widen(view.y, least_radius(view.y))});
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

    return pv_interval_intersect(zoom_range(view.x), zoom_range(view.y));
}

static bool
is_at_resolution(PvInterval side)
{
    return zoom_range(side).hi == 1 && least_radius(side) > MIN_RADIUS;
}

bool
pv_viewport_is_at_resolution(const PvViewport *viewport)
{
    const PvView view = pv_viewport_get_view(viewport);

    return is_at_resolution(view.x) || is_at_resolution(view.y);
}
