/* A run of steps as slides: a page a step, each with its number and sentence, and with the plot in
 * the same place on all. Size and looks come from the problem's options.
 *
 * `first` and `last` count from 1, and it is an error if the Result lacks either. Any thread may
 * call these.
 */
#pragma once

#include "ui/figure/figure.h"

GBytes *pv_export_steps_pdf(PvResult *result, guint first, guint last, GCancellable *cancellable,
                            GError **error);

/* For a `path` of NAME.png it writes NAME-001.png and so on, numbered by step. A failure leaves the
 * files written before it. */
bool pv_export_steps_save_pngs(PvResult *result, const char *path, guint first, guint last,
                               GCancellable *cancellable, GError **error);

/* The file that it writes for `step`. */
char *pv_export_steps_dup_png_path(const char *path, guint step, guint last);
