/* What an SVG file needs beyond what Cairo writes. */
#pragma once

#include <glib.h>

/* Rewrites the paths that have only straight lines with relative steps, in thousandths of a point.
 * Cairo spends 24 bytes on each corner of a staircase; this leaves 5 or 6. */
void pv_svg_shorten_paths(GString *svg);

/* Names the figure for browsers and screen readers. */
void pv_svg_set_title(GString *svg, const char *title);
