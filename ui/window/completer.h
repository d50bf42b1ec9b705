/* Proposes words while the user types, and takes no key from plain typing: Enter makes a new line
 * until a proposal has been chosen. */
#pragma once

#include "ui/window/outliner.h"

#define PV_TYPE_COMPLETER (pv_completer_get_type())
G_DECLARE_FINAL_TYPE(PvCompleter, pv_completer, PV, COMPLETER, GObject)

/* Its list is a child of `parent`, an ancestor of `view` with a layout manager. It must be
 * released before they are disposed of. */
PvCompleter *pv_completer_new(GtkTextView *view, PvOutliner *outliner, GtkWidget *parent);
