/* A layer's colour, name and switch. */
#pragma once

#include <adwaita.h>

#include "ui/figure/figure.h"
#include "ui/window/document.h"

#define PV_TYPE_LAYER_ROW (pv_layer_row_get_type())
G_DECLARE_FINAL_TYPE(PvLayerRow, pv_layer_row, PV, LAYER_ROW, AdwBin)

GtkWidget *pv_layer_row_new(PvDocument *document);
void pv_layer_row_show(PvLayerRow *self, const PvProblem *problem, guint index);

/* The colour in which the layer is drawn. One that the text gives wins over it. */
void pv_layer_row_show_color(PvLayerRow *self, PvColor color);
