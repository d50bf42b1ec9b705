/* A thumbnail: a lesson read, solved within a budget and drawn small, all on another thread. */
#pragma once

#include <gdk/gdk.h>

#include "ui/figure/figure.h"
#include "ui/window/course.h"

/* In logical pixels. */
#define PV_THUMBNAIL_WIDTH 224
#define PV_THUMBNAIL_HEIGHT 168

typedef struct {
    PvTheme theme;
    int scale; /* device pixels to a logical one */
} PvThumbnailLook;

/* A solver that has used up its time gives the picture of what it has proved. Whatever else takes
 * long ends in G_IO_ERROR_TIMED_OUT, so the callback comes within seconds for any file. */
void pv_thumbnail_draw_async(PvCourse *course, guint index, PvThumbnailLook look,
                             GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer data);
GdkTexture *pv_thumbnail_draw_finish(GAsyncResult *outcome, GError **error);
