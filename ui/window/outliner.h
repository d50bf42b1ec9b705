/* Keeps an outline of a document's text. That of a long text is made on another thread, once the
 * typing pauses.
 *
 * Signals:
 *   caught-up   the outline of a long text is current again
 */
#pragma once

#include "core/lang/outline.h"
#include "ui/window/document.h"

#define PV_TYPE_OUTLINER (pv_outliner_get_type())
G_DECLARE_FINAL_TYPE(PvOutliner, pv_outliner, PV, OUTLINER, GObject)

PvOutliner *pv_outliner_new(PvDocument *document);

/* The outline of the text as it stands, or NULL while it is being made. Like the next, it is lent
 * until the text changes or the main loop runs. */
PvOutline *pv_outliner_get_current(PvOutliner *self);

/* The newest there is, or NULL. */
PvOutline *pv_outliner_get_latest(PvOutliner *self);

/* The offset of `place` in the text of `outline`. */
guint pv_outliner_find_offset(const PvOutline *outline, const GtkTextIter *place);
