/* What single figures and decks of steps share. */
#pragma once

#include "ui/figure/export.h"

/* For pv_page_make(). */
double pv_format_get_lattice(PvFormat format, const PvOptions *options);

/* Fails unless the Result has the steps `first` to `last`. */
bool pv_export_check_steps(const PvResult *result, guint first, guint last, GError **error);

/* The file of a page. A PDF has further pages up to `last_step`. */
GBytes *pv_export_pages(const PvFigure *page, guint last_step, PvFormat format,
                        GCancellable *cancellable, GError **error);
