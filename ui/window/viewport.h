/* Which part of the plane is on screen, and how it pans and zooms.
 *
 * Nothing here is part of a proof: any view is as good as another, so it is plain floating point.
 * A move that would leave what binary64 can show is cut short.
 */
#pragma once

#include <cairo.h>

#include "core/lang/options.h"

typedef struct {
    double x;
    double y;
} PvPoint;

typedef struct {
    PvView wanted;          /* always shown in full; equal scale may show more */
    cairo_rectangle_t plot; /* where it is shown, in the widget's pixels */
    bool has_equal_scale;
    PvPoint owed; /* pixels of panning that were too few to reach the next binary64 number */
} PvViewport;

bool pv_view_equal(PvView a, PvView b);

/* The view at `fraction` of a flight from one to the other. It zooms at an even rate, and goes by
 * way of a view that shows both. */
PvView pv_view_blend(PvView from, PvView to, double fraction);

/* What the plot shows, edge to edge. */
PvView pv_viewport_get_view(const PvViewport *viewport);

/* The width and height of the part of the plane that one pixel shows. */
PvPoint pv_viewport_get_pixel_size(const PvViewport *viewport);

/* The point of the plane under a pixel. */
PvPoint pv_viewport_locate(const PvViewport *viewport, PvPoint pixel);

/* The pixels that a rectangle of the plane covers. They need not be finite. */
cairo_rectangle_t pv_viewport_place(const PvViewport *viewport, PvView rectangle);

/* Moves the plane by so many pixels, right and down. */
void pv_viewport_pan(PvViewport *viewport, PvPoint offset);

/* Shows what a rectangle of pixels does now, or the narrowest view around that. */
void pv_viewport_frame(PvViewport *viewport, cairo_rectangle_t pixels);

/* Magnifies by `factor`, or by as much of it as is possible; what is under `pixel` stays there. */
void pv_viewport_zoom(PvViewport *viewport, double factor, PvPoint pixel);

/* The magnifications that are possible; it holds 1. */
PvInterval pv_viewport_get_zoom_range(const PvViewport *viewport);

/* Whether it cannot zoom in for lack of binary64 numbers, and not for their being too small. */
bool pv_viewport_is_at_resolution(const PvViewport *viewport);
