/* One finding: its statement and explanation, after a swatch or an icon. */
#pragma once

#include <adwaita.h>

#include "core/result/findings.h"
#include "ui/figure/figure.h"

#define PV_TYPE_FINDING_ROW (pv_finding_row_get_type())
G_DECLARE_FINAL_TYPE(PvFindingRow, pv_finding_row, PV, FINDING_ROW, AdwBin)

/* The swatch takes its colour from `figure`. */
void pv_finding_row_show(PvFindingRow *self, const PvFinding *finding, const PvFigure *figure);
