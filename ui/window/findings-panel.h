/* The findings of the picture on screen, as sentences, and below them the list that its task has.
 */
#pragma once

#include <adwaita.h>

#include "ui/figure/figure.h"

#define PV_TYPE_FINDINGS_PANEL (pv_findings_panel_get_type())
G_DECLARE_FINAL_TYPE(PvFindingsPanel, pv_findings_panel, PV, FINDINGS_PANEL, AdwBin)

/* Shows those of the figure's result, in its colours. Without a result the panel is empty. */
void pv_findings_panel_show(PvFindingsPanel *self, const PvFigure *figure);
