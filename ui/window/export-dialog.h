/* The export dialog: a preview, the format, the choices, and the buttons to copy and to save.
 *
 * Signals:
 *   save   the user asks for a file
 */
#pragma once

#include <adwaita.h>

#include "ui/window/document.h"
#include "ui/window/exporter.h"
#include "ui/window/view-options.h"

#define PV_TYPE_EXPORT_DIALOG (pv_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(PvExportDialog, pv_export_dialog, PV, EXPORT_DIALOG, AdwWindow)

/* For the runner's problem, which must be that of the document, and its Result. It borrows
 * `view`. It starts to work once it has an output. */
PvExportDialog *pv_export_dialog_new(GtkWindow *parent, PvDocument *document, PvRunner *runner,
                                     const PvViewOptions *view);

PvSubject pv_export_dialog_get_subject(PvExportDialog *self);

/* Whether the subject comes as this output. */
bool pv_export_dialog_offers(PvExportDialog *self, PvOutput output);

PvOutput pv_export_dialog_get_output(PvExportDialog *self);
void pv_export_dialog_set_output(PvExportDialog *self, PvOutput output);

/* Starts to write `file`, as pv_exporter_start(). The dialog may then be destroyed. */
PvExporter *pv_export_dialog_save(PvExportDialog *self, GFile *file, GAsyncReadyCallback callback,
                                  gpointer data);
