/* A pen draws paths and text. A figure is drawn once, with a pen; the screen, PNG and PDF get one
 * that works on Cairo, and SVG and TikZ get ones that write their own languages.
 *
 * Lengths are in the figure's units, x to the right and y down. There are no images, which TikZ
 * could not hold: a vector file gets the set as paths.
 */
#pragma once

#include "ui/figure/text.h"

typedef struct PvPen PvPen;

typedef struct {
    PvColor color;
    double width;
    bool is_round; /* at its ends and corners; otherwise they are square */
    double dash;   /* the length of its dashes and of the gaps; 0 for a solid line */
} PvStroke;

/* Where a text goes: its `anchor` lies at (x, y), and it turns about that point. */
typedef struct {
    double x;
    double y;
    PvAnchor anchor;
    double angle; /* in degrees, anticlockwise */
} PvPlacement;

/* It borrows `cr`, and leaves its state as it was once freed. */
PvPen *pv_pen_new_for_cairo(cairo_t *cr);
void pv_pen_free(PvPen *pen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPen, pv_pen_free)

/* Groups nest, and give a drawing program something to select. A name is any text. */
void pv_pen_begin_group(PvPen *pen, const char *name);
void pv_pen_end_group(PvPen *pen);

/* Both hold until the present group ends. */
void pv_pen_translate(PvPen *pen, double x, double y);
void pv_pen_clip(PvPen *pen, cairo_rectangle_t rectangle);

/* These add to the path. Points should be within some thousand units of the figure: cut what
 * reaches further, for no format has room for it. A line without a start is a move. */
void pv_pen_move_to(PvPen *pen, double x, double y);
void pv_pen_line_to(PvPen *pen, double x, double y);
void pv_pen_close(PvPen *pen);
void pv_pen_add_rectangle(PvPen *pen, double x, double y, double width, double height);

/* These use up the path, and do nothing with an empty one. Fills go by the nonzero rule. */
void pv_pen_fill(PvPen *pen, PvColor color);
void pv_pen_stroke(PvPen *pen, PvStroke stroke);
void pv_pen_fill_and_stroke(PvPen *pen, PvColor color, PvStroke stroke);

/* A text from pv_text_new(), whose markup may have <i>, <sub> and <sup>. In TikZ those runs and
 * the numbers are set as mathematics. */
void pv_pen_write(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color);
