/* A Result and a view, drawn with Cairo and Pango. The canvas and every export draw through here.
 *
 * A figure has three coats: the backdrop, the set, and the frame (axes, ticks, labels, grid,
 * legend, title). Backdrop and frame are cheap enough for every frame of a drag. The set is not:
 * the canvas renders it to an image on another thread, and moves that image while the view moves.
 */
#pragma once

#include <cairo.h>
#include <gio/gio.h>

#include "core/run/view.h"

typedef struct {
    double red, green, blue, alpha;
} PvColor;

typedef enum {
    PV_THEME_LIGHT,
    PV_THEME_DARK,
} PvTheme;

/* Lengths are in the units of the Cairo context: logical pixels on screen, points in a file. */
typedef struct {
    PvResult *result; /* borrowed. NULL draws bare axes. Its problem's options apply */
    PvView view;      /* what the plot shows, edge to edge */
    double width;
    double height;
    double font_size;
    const char *font_family; /* NULL for the default sans */
    PvTheme theme;
    PvCamera camera; /* of a solid; all zeros for that of the options */

    /* The step that is shown, or 0 for the result; so is a step that the result lacks. All steps
     * have one plot, which need not be that of the result. */
    guint step;
    guint chosen_root; /* is marked: its index in the result's roots plus 1, or 0 for none */

    /* An export sets these; the canvas leaves them 0. */
    bool is_alone;  /* no other step or snapshot will take its place, so it keeps no room for theirs
                     */
    double footer;  /* the room at the bottom for a step's caption */
    double aspect;  /* the plot shrinks until its height is this many times its width */
    double lattice; /* the plot and the lines lie on this many steps a unit, not on whole units */

    cairo_rectangle_t plot; /* all zeros, but where a panel is drawn as a figure of its own */
} PvFigure;

/* 2 where the result has a rival, which the second panel shows; else 1. */
guint pv_figure_count_panels(const PvFigure *figure);

/* The rectangle within a panel's axes, on whole units. All are equally large and show `view`. It
 * does not depend on the view, so it holds still while the view moves. */
cairo_rectangle_t pv_figure_get_panel(const PvFigure *figure, guint panel);

/* That of the first panel. */
cairo_rectangle_t pv_figure_get_plot(const PvFigure *figure);

void pv_figure_draw_backdrop(const PvFigure *figure, cairo_t *cr);
void pv_figure_draw_frame(const PvFigure *figure, cairo_t *cr);

/* The set as an ARGB32 image of a panel, at `scale` pixels a unit, transparent beyond the domain.
 * A pixel that an undecided box touches never shows as inside or outside. NULL once cancelled.
 * Any thread may call it. */
cairo_surface_t *pv_figure_render_set(const PvFigure *figure, guint panel, double scale,
                                      GCancellable *cancellable);

/* The colour in which boxes of a class are drawn, for swatches beside the findings. */
PvColor pv_figure_get_class_color(const PvFigure *figure, guint layer, PvClass class);

/* Likewise for the marks of roots. */
PvColor pv_figure_get_root_color(const PvFigure *figure, PvRootStatus status);

/* And for the optimiser's boxes. */
PvColor pv_figure_get_verdict_color(const PvFigure *figure, PvBoxVerdict verdict);

/* The index, from 0, of the root whose mark or box is at a point of the figure. False where there
 * is none, and in a picture of a step or a paving. Quick enough for every move of the mouse. */
bool pv_figure_pick_root(const PvFigure *figure, double x, double y, guint *index);

/* A leaf of one of a figure's pavings, or one of the optimiser's boxes. */
typedef struct {
    PvResult *result; /* the panel's; a reference of its own */
    guint panel;
    guint layer;
    PvClass class;
    PvInterval *box; /* one interval per variable */

    /* Of the optimiser, in place of the class. */
    PvBoxNote note;
    guint step;        /* of the figure */
    PvInterval bounds; /* on the optimum, at that step */
} PvPick;

/* The leaf that gives the picture its colour at a point of the figure; a boundary or a curve within
 * about 2 units wins over the plain around it. Where there is none, it returns false and `pick` is
 * all zeros, as always in a picture of roots, or of a step but the optimiser's. It does not clear
 * what `pick` held. Quick enough for every move of the mouse. */
bool pv_figure_pick(const PvFigure *figure, double x, double y, PvPick *pick);

/* Leaves it all zeros, which it may be already. */
void pv_pick_clear(PvPick *pick);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvPick, pv_pick_clear)

/* Marks the box in its panel, visibly however small it is. */
void pv_figure_draw_pick(const PvFigure *figure, const PvPick *pick, cairo_t *cr);
