/* A Picture: the set of a Result, rendered for one view. It is made on another thread, and then
 * drawn wherever that view has moved to. */
#pragma once

#include "ui/figure/figure.h"
#include "ui/window/viewport.h"

typedef struct {
    PvFigure figure; /* it holds a reference to its result; its font family is interned */
    PvViewport viewport;
    double scale; /* device pixels to a logical one */
    cairo_surface_t *image;
    bool is_draft; /* the image has fewer pixels than the screen */
} PvPicture;

void pv_picture_free(PvPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPicture, pv_picture_free)

/* Renders the picture that `request` describes; its viewport is the one that the figure's view
 * comes from. If it allows a draft, it gets one where the real thing would take long. */
void pv_picture_render_async(const PvPicture *request, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer data);

/* NULL if it was cancelled. */
PvPicture *pv_picture_render_finish(GAsyncResult *outcome);

/* Draws it where its view lies in `viewport`, clipped to the plot. */
void pv_picture_draw(const PvPicture *picture, const PvViewport *viewport, cairo_t *cr);
