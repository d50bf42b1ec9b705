/* The caption of an exported step: its number, its title and its sentence, in the figure's footer.
 */
#pragma once

#include "ui/figure/pen.h"

/* The footer that the captions need, from the figure's step to `last`; 0 if it shows no step. A
 * height of 0 stands for whatever suits the figure. */
double pv_captions_measure(const PvFigure *figure, guint last);

/* Without a footer it draws nothing. */
void pv_caption_draw(const PvFigure *figure, PvPen *pen);
