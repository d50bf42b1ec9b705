/* What the canvas draws over a figure for the user's sake, and no export has. */
#pragma once

#include "ui/figure/tubes.h"
#include "ui/window/viewport.h"

/* All zeros marks nothing. Places are in the canvas's pixels. */
typedef struct {
    PvPick hovered;
    PvPick explained;
    bool has_moment;
    PvMoment moment;        /* on a tube */
    cairo_rectangle_t band; /* the rectangle that is being dragged out */
    bool has_sight;         /* the keyboard's stand-in for the pointer */
    PvPoint sight;
} PvMarks;

void pv_marks_clear(PvMarks *marks);

/* As pv_pick_clear(), but without the wait of freeing a large result. */
void pv_pick_discard(PvPick *pick);

/* Whether the box belongs to the set that `figure` shows, if perhaps to another view of it. */
bool pv_pick_fits(const PvPick *pick, const PvFigure *figure);

/* In a view so narrow that they lie well apart, it also rules a line at each binary64 number. */
void pv_marks_draw(const PvMarks *marks, const PvFigure *figure, cairo_t *cr);
