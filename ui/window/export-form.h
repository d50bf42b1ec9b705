/* The choices of the export dialog that are part of the problem's text: size, labels and looks.
 *
 * Signals:
 *   changed   the user's choices have been written into the document, or refused
 */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/figure/figure.h"
#include "ui/window/document.h"

#define PV_TYPE_EXPORT_FORM (pv_export_form_get_type())
G_DECLARE_FINAL_TYPE(PvExportForm, pv_export_form, PV, EXPORT_FORM, AdwBin)

/* Shows the choices of `problem`, which is what the document says. Those that `overrides` make are
 * locked. */
void pv_export_form_attach(PvExportForm *self, PvDocument *document, const PvProblem *problem,
                           const char *const *overrides);

/* Choices are written after a short pause. This writes them now, half-typed numbers included. */
void pv_export_form_flush(PvExportForm *self);

/* Why the size that is chosen has not been written, or NULL. */
const GError *pv_export_form_get_error(PvExportForm *self);

/* Fills in the height and the font size where they are left open. */
void pv_export_form_show_page(PvExportForm *self, const PvFigure *page);

/* Turns off the choices that mean nothing to a table of boxes. */
void pv_export_form_set_has_looks(PvExportForm *self, bool has_looks);
