/* The size of an exported figure, as a group of controls: a preset, width, height, unit and dpi.
 *
 * Signals:
 *   changed   by the user
 */
#pragma once

#include <adwaita.h>

#include "core/lang/options.h"

#define PV_TYPE_EXPORT_SIZE (pv_export_size_get_type())
G_DECLARE_FINAL_TYPE(PvExportSize, pv_export_size, PV, EXPORT_SIZE, AdwBin)

/* In the unit in which the width is a round number. */
void pv_export_size_show_options(PvExportSize *self, const PvOptions *options);

/* The height that the figure has turned out to have, in points. It shows while that is left open.
 */
void pv_export_size_show_height(PvExportSize *self, double height);

/* The values of the options `width`, `height` and `dpi`; NULL for one that is left at its default.
 */
char *pv_export_size_dup_width(PvExportSize *self);
char *pv_export_size_dup_height(PvExportSize *self);
char *pv_export_size_dup_dpi(PvExportSize *self);
