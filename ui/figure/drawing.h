/* What a figure draws in its plot. Each kind of picture is a row of a table: a new task adds its
 * rows in drawing.c, and the canvas, the legend and every export then have it. */
#pragma once

#include "ui/figure/pen.h"

typedef struct {
    double right;
    double bottom;
} PvMargins;

/* Each `part` is one panel, from pv_figure_get_part(), and `scale` is in dots a unit. */
typedef struct {
    /* The set, with the plot's top left for the origin. It may be slow, and is cancellable. */
    void (*draw_set)(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable);

    /* These two are NULL unless they know better than draw_set(): for the blank image that the pen
     * draws on, and for a vector file, in the coordinates of the figure. */
    void (*render_set)(const PvFigure *part, PvPen *pen, double scale, cairo_surface_t *image,
                       GCancellable *cancellable);
    void (*print_set)(const PvFigure *part, PvPen *pen, double dpi, GCancellable *cancellable);

    /* NULL, or what lies over the set and keeps its size while the view moves, in the coordinates
     * of the figure. It is drawn on every frame. */
    void (*draw_marks)(const PvFigure *part, PvPen *pen);

    /* Appends PvKeys. */
    void (*add_keys)(GArray *keys, const PvFigure *figure);

    /* With one variable: the rows of the strip under the graph. NULL for no strip. */
    guint (*count_rows)(const PvFigure *figure);

    /* NULL, or the room that its marks need beside the plot and below the x axis. */
    PvMargins (*get_margins)(const PvFigure *figure);

    /* NULL where the axes are those of variables. Else what axis 0 or 1 measures, as plain text. */
    char *(*dup_value_name)(const PvFigure *figure, guint axis);

    /* NULL, or the rows of bars that take the place of a y axis. */
    guint (*count_bars)(const PvFigure *figure);

    bool counts_across; /* the x axis has whole numbers alone */

    /* NULL, or what is at a point from the plot's top left: it sets the name, and returns the
     * numbers or NULL. Quick enough for every move of the mouse. */
    char *(*describe)(const PvFigure *part, double x, double y, GString *name);
} PvDrawing;

/* The draw_set() of a picture that is all marks. */
void pv_draw_no_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable);

/* Without a Result, all its members are NULL. */
const PvDrawing *pv_figure_get_drawing(const PvFigure *figure);
