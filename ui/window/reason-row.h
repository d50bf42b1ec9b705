/* One constraint of an explanation, with its enclosure and its verdict. */
#pragma once

#include <adwaita.h>

#include "core/run/explain.h"

#define PV_TYPE_REASON_ROW (pv_reason_row_get_type())
G_DECLARE_FINAL_TYPE(PvReasonRow, pv_reason_row, PV, REASON_ROW, AdwBin)

GtkWidget *pv_reason_row_new(const PvReason *reason);
