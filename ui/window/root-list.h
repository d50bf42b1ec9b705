/* The roots of a Result, to scroll through, choose and copy. Choosing one activates
 * `win.choose-root` with its number, from 1. */
#pragma once

#include <adwaita.h>

#include "ui/figure/figure.h"

#define PV_TYPE_ROOT_LIST (pv_root_list_get_type())
G_DECLARE_FINAL_TYPE(PvRootList, pv_root_list, PV, ROOT_LIST, AdwBin)

/* Shows those of the figure's result, and its chosen one. Without any, the list hides. */
void pv_root_list_show(PvRootList *self, const PvFigure *figure);
