/* Convex polygons on a sheet, as arrays of PvPhasePoint in its units. */
#pragma once

#include "core/result/tube.h"
#include "ui/figure/sheet.h"

/* Makes the points the corners of their convex hull. */
void pv_polygon_wrap(GArray *points);

/* Adds to the path what lies of it in the plot, or just beyond. */
void pv_sheet_trace_polygon(const PvSheet *sheet, const GArray *corners);
