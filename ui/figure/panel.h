/* A panel as a figure of its own, so that what draws a set need not know of comparisons; and what
 * every part of a figure asks about its kind and its layers. */
#pragma once

#include "ui/figure/pen.h"

#define PV_MOST_PANELS 2

/* The figure with the panel's result, and with the panel's rectangle for its only plot. */
PvFigure pv_figure_get_part(const PvFigure *figure, guint panel);

/* Begins a group that is clipped to the plot, and has its top left for the origin. */
void pv_part_begin_group(const PvFigure *part, PvPen *pen, const char *name);

/* The step that it shows, or NULL. */
const PvStep *pv_figure_find_step(const PvFigure *figure);

/* Whether it shows the pavings of a result, and not a step or a list of roots. */
bool pv_figure_shows_pavings(const PvFigure *figure);

/* Whether it shows the optimiser's result, or one of its steps. */
static inline bool
pv_figure_shows_optimum(const PvFigure *figure)
{
    return figure->result != NULL && figure->result->optimum != NULL;
}

/* Whether it has boxes that can be picked. */
static inline bool
pv_figure_shows_boxes(const PvFigure *figure)
{
    return pv_figure_shows_pavings(figure) || pv_figure_shows_optimum(figure);
}

/* A plane where there is no result. Only pavings are sliced or solid; all else is projected. */
PvShow pv_figure_get_show(const PvFigure *figure);

static inline guint
pv_figure_count_layers(const PvFigure *figure)
{
    return figure->result != NULL ? figure->result->pavings->len : 0;
}

static inline bool
pv_figure_shows_layer(const PvFigure *figure, guint layer)
{
    return !pv_problem_get_layer(figure->result->problem, layer)->is_hidden;
}

guint pv_figure_count_shown_layers(const PvFigure *figure);

/* The boxes of a class in a layer, in all panels. */
guint64 pv_figure_count_boxes(const PvFigure *figure, guint layer, PvClass class);

/* Two lines for a compared result: what sets it apart, then its boxes and its time. */
char *pv_panel_dup_caption(const PvResult *result);
