/* A small square of one of a figure's colours. */
#pragma once

#include <gtk/gtk.h>

#include "ui/figure/figure.h"

#define PV_TYPE_SWATCH (pv_swatch_get_type())
G_DECLARE_FINAL_TYPE(PvSwatch, pv_swatch, PV, SWATCH, GtkWidget)

void pv_swatch_set_color(PvSwatch *self, PvColor color);

static inline GdkRGBA
pv_color_to_rgba(PvColor color)
{
    return (GdkRGBA){(float)color.red, (float)color.green, (float)color.blue, (float)color.alpha};
}
