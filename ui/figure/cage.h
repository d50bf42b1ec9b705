/* The box around a solid. Its far walls go behind the set, and its axes, which lie on its outline,
 * belong to the frame. Every figure here is one panel, from pv_figure_get_part(). */
#pragma once

#include "ui/figure/pen.h"
#include "ui/figure/space.h"

/* These two draw into a panel whose top left is at the origin. */
void pv_cage_draw_walls(const PvFigure *part, PvPen *pen);
void pv_cage_draw_axes(const PvFigure *part, PvPen *pen);

/* Adds a convex polygon or a line to the path, cut a little beyond the panel. */
void pv_cage_trace_polygon(const PvFigure *part, const PvSpot *corners, guint count, PvPen *pen);

/* Adds the face of a brick that has `corner` and lies across `axis` to the path, cut a little
 * beyond the panel. The space has a cell to a unit. */
void pv_cage_trace_face(const PvFigure *part, const PvSpace *space, const PvBrick *brick,
                        guint corner, guint axis, PvPen *pen);
