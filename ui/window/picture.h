/* A Picture: the set of a Result, rendered for one view. It is made on another thread, and then
 * drawn wherever that view has moved to. */
#pragma once

#include "ui/figure/figure.h"
#include "ui/window/viewport.h"

#define PV_MOST_PANELS 2

typedef enum {
    PV_HASTE_NONE,
    PV_HASTE_FIRST,  /* the first of a problem: a draft, where the real thing would take long */
    PV_HASTE_MOVING, /* one of many in a row: as coarse as it takes to keep them coming */
} PvHaste;

typedef struct {
    PvFigure figure; /* it holds a reference to its result; its font family is interned */
    PvViewport viewport;
    double scale; /* device pixels to a logical one */
    PvHaste haste;
    guint coarseness; /* device pixels across one of the images; above 1, it is a draft */
    GTimeSpan effort; /* the processor time that the images took */
    cairo_surface_t *images[PV_MOST_PANELS];
} PvPicture;

void pv_picture_free(PvPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPicture, pv_picture_free)

/* Renders the picture that `request` describes; its viewport is the one that the figure's view
 * comes from. */
void pv_picture_render_async(const PvPicture *request, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer data);

/* NULL if it was cancelled. */
PvPicture *pv_picture_render_finish(GAsyncResult *outcome);

/* How coarse a moving picture should be that follows this one. */
guint pv_picture_advise_coarseness(const PvPicture *picture);

/* Draws it where its view lies in the panels of `frame`, a figure of the same result. */
void pv_picture_draw(const PvPicture *picture, const PvFigure *frame, cairo_t *cr);
