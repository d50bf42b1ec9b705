/* The pictures of differential equations: tubes against time, and sets in the phase plane.
 *
 * Both are traced from the tubes' polynomials for the view at hand, so they are sharp at any zoom,
 * and a tube is never drawn thinner than a line.
 */
#pragma once

#include "core/run/flow-view.h"
#include "ui/figure/drawing.h"
#include "ui/figure/keys.h"

/* Against time, and in the phase plane. */
extern const PvDrawing pv_tube_drawings[2];

static inline bool
pv_figure_shows_tubes(const PvFigure *figure)
{
    return figure->result != NULL && figure->result->problem->dynamics != NULL;
}

/* A time on one bundle of a figure's Result. */
typedef struct {
    guint bundle;
    double time;
    double grain; /* the time that a unit of the figure stands for there */
} PvMoment;

/* That of the nearest bundle: at the time of a point of the figure, or in the phase plane where it
 * passes closest. False where there is none. Quick enough for every move of the mouse. */
bool pv_figure_pick_moment(const PvFigure *figure, double x, double y, PvMoment *moment);

/* Moves it to a short decimal time. Returns the states' enclosures then, with more digits the
 * closer the view is, and names it in `name`. */
char *pv_moment_describe(PvMoment *moment, const PvFigure *figure, GString *name);

/* Marks it, if the figure has it. */
void pv_figure_draw_moment(const PvFigure *figure, const PvMoment *moment, cairo_t *cr);
