/* The figure as it will be exported, with a line on its size, made by a PvExporter.
 *
 * Signals:
 *   changed   a preview is ready, or has failed
 */
#pragma once

#include <adwaita.h>

#include "ui/window/exporter.h"

#define PV_TYPE_EXPORT_PREVIEW (pv_export_preview_get_type())
G_DECLARE_FINAL_TYPE(PvExportPreview, pv_export_preview, PV, EXPORT_PREVIEW, AdwBin)

/* Drops the work on any earlier order. The last picture stays until the next is ready. */
void pv_export_preview_start(PvExportPreview *self, PvExportOrder order);

/* Shows why there is no figure. */
void pv_export_preview_fail(PvExportPreview *self, const GError *error);

void pv_export_preview_stop(PvExportPreview *self);

/* What the last order has yielded; NULL while it is under way, and if it has failed. */
const PvExportYield *pv_export_preview_get_yield(PvExportPreview *self);
