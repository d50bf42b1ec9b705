/* Writing the view on screen to a file, on another thread.
 *
 * The figure is the one that the command line makes of the same text with this view as an option,
 * so the problem is solved again at the figure's resolution. A paving that was stopped early, or
 * that does not depend on the view, is written as it is.
 */
#pragma once

#include "ui/figure/export.h"
#include "ui/window/runner.h"
#include "ui/window/viewport.h"

#define PV_TYPE_EXPORTER (pv_exporter_get_type())
G_DECLARE_FINAL_TYPE(PvExporter, pv_exporter, PV, EXPORTER, GObject)

PvExporter *pv_exporter_new(PvResult *result, const PvViewport *viewport,
                            const PvRunSettings *settings);

/* Once for each exporter. */
void pv_exporter_write_async(PvExporter *self, GFile *file, PvFormat format,
                             GAsyncReadyCallback callback, gpointer data);

/* Fails with G_IO_ERROR_CANCELLED only if the file is untouched. */
bool pv_exporter_write_finish(GAsyncResult *outcome, GError **error);

void pv_exporter_stop(PvExporter *self);

GFile *pv_exporter_get_file(PvExporter *self);
double pv_exporter_get_progress(PvExporter *self);
double pv_exporter_get_seconds(PvExporter *self);

/* Whether the paving that was written is a finished one. */
bool pv_exporter_is_complete(PvExporter *self);
