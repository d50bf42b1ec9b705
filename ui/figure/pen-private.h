/* What a kind of pen implements. It gets whole paths, already translated. */
#pragma once

#include "ui/figure/pen.h"

typedef enum {
    PV_STEP_MOVE,
    PV_STEP_LINE,
    PV_STEP_CLOSE, /* its point is that of the move before it */
} PvStepKind;

typedef struct {
    PvStepKind kind;
    double x;
    double y;
} PvPathStep;

/* A colour whose alpha is 0 is left out; one of the two is there. */
typedef struct {
    const PvPathStep *steps; /* the first is a move */
    guint count;
    PvColor fill;
    PvStroke stroke;
} PvShape;

typedef struct {
    void (*begin_group)(PvPen *pen, const char *name);
    void (*end_group)(PvPen *pen);
    void (*clip)(PvPen *pen, cairo_rectangle_t rectangle);
    void (*paint)(PvPen *pen, const PvShape *shape);
    void (*write)(PvPen *pen, PangoLayout *text, PvPlacement placement, PvColor color);
    void (*finish)(PvPen *pen); /* completes the drawing, and frees what the kind has added */
} PvPenClass;

/* The first member of each kind's own struct. */
struct PvPen {
    const PvPenClass *class;
    GArray *path;    /* PvPathStep */
    guint start;     /* the index of its last move */
    GArray *origins; /* one for the figure and one for each open group */
};

void pv_pen_init(PvPen *pen, const PvPenClass *class);

/* The PvPathSteps around the letters that Cairo would draw. */
GArray *pv_text_dup_outline(PangoLayout *text, PvPlacement placement);
