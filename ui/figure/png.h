/* What a PNG file needs beyond what Cairo writes. */
#pragma once

#include <glib.h>

/* Records the resolution, so that the figure is placed on a page at its intended size. */
void pv_png_set_dpi(GString *png, double dpi);

/* Adds a text chunk. Both strings are ASCII. */
void pv_png_add_text(GString *png, const char *keyword, const char *text);
