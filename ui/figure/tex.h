/* Text as LaTeX source that needs no package, and is the same in any font encoding. */
#pragma once

#include "ui/figure/lines.h"

/* Italics, indices, powers and the numbers among them become mathematics, as does a line that is
 * just a number. NULL if the line has a character that plain LaTeX cannot set. */
char *pv_line_to_tex(const PvTextLine *line);
