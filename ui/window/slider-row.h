/* A slider with its name and value.
 *
 * Signals:
 *   moved   the user has taken it to another notch
 */
#pragma once

#include <adwaita.h>

#include "ui/window/document.h"
#include "ui/window/notches.h"

#define PV_TYPE_SLIDER_ROW (pv_slider_row_get_type())
G_DECLARE_FINAL_TYPE(PvSliderRow, pv_slider_row, PV, SLIDER_ROW, AdwBin)

/* The edits that `document` gets while a button, finger or key holds it are one step to undo.
 * Its name joins `names`, so that sliders line up. */
GtkWidget *pv_slider_row_new(PvDocument *document, GtkSizeGroup *names);

/* While it is held it stays where the user has it: the text that `value` comes from lags behind. */
void pv_slider_row_show(PvSliderRow *self, const char *name, double value,
                        const PvNotches *notches);

const char *pv_slider_row_get_name(PvSliderRow *self);

/* As it is to be written. */
PvDecimal pv_slider_row_get_value(PvSliderRow *self);
