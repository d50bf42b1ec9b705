/* What a legend says: which colours it explains, and in which words. */
#pragma once

#include "ui/figure/markers.h"

/* Beyond these, the colours repeat. */
#define PV_MOST_KEY_COLORS 6

typedef enum {
    PV_KEY_SWATCH,
    PV_KEY_HATCHED,
    PV_KEY_BACK_HATCHED, /* with lines that fall to the right */
    PV_KEY_LINE,
    PV_KEY_STROKE, /* a line with its own width and dashes */
    PV_KEY_MARKER,
    PV_KEY_NOTE, /* words alone, as Pango markup */
} PvKeyLook;

typedef struct {
    PvKeyLook look;
    char *text;
    bool is_listed; /* else this result has nothing of it, though another snapshot or step might */
    guint count;
    PvColor colors[PV_MOST_KEY_COLORS]; /* side by side */
    PvColor rim;                        /* which the paler colours need to stand out */
    PvMarker marker;
    PvStroke stroke;
} PvKey;

/* The PvKeys of a figure with a Result, in order. The array owns their texts. */
GArray *pv_figure_list_keys(const PvFigure *figure);

/* Appends a key of one colour or none, with a copy of `text`. */
void pv_keys_add(GArray *keys, const char *text, PvKey key);

/* Those of the graph in one variable. */
void pv_keys_add_curves(GArray *keys, const PvFigure *figure);

void pv_keys_add_pavings(GArray *keys, const PvFigure *figure);
