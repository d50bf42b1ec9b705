/* The strip under the text that shows how the statement at the cursor was read. Its height never
 * changes; a reading that is too wide scrolls along with the cursor. */
#pragma once

#include <adwaita.h>

#include "core/lang/reading.h"

#define PV_TYPE_READING_BAR (pv_reading_bar_get_type())
G_DECLARE_FINAL_TYPE(PvReadingBar, pv_reading_bar, PV, READING_BAR, AdwBin)

void pv_reading_bar_show(PvReadingBar *self, const PvReading *reading);
