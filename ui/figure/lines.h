/* A text taken apart into lines and runs, for the pens that leave typesetting to another program.
 */
#pragma once

#include "ui/figure/text.h"

typedef enum {
    PV_SCRIPT_NONE,
    PV_SCRIPT_LOWERED,
    PV_SCRIPT_RAISED,
} PvScriptLevel;

typedef struct {
    GString *text; /* without control characters */
    bool is_italic;
    PvScriptLevel level;
    bool has_color; /* of its own */
    guint32 color;  /* 0xRRGGBB */
} PvTextRun;

/* The point of a line by which it is placed, since another font gives it another width. */
typedef enum {
    PV_SIDE_START,
    PV_SIDE_MIDDLE,
    PV_SIDE_END,
} PvTextSide;

/* Its place is measured from the anchor of the whole text. */
typedef struct {
    PvTextSide side; /* the nearest to that anchor */
    double x;
    double baseline;
    GArray *runs; /* PvTextRun in reading order; at least one */
} PvTextLine;

/* The PvTextLines as Pango has wrapped and shortened them, but for the empty ones. */
GArray *pv_text_dup_lines(PangoLayout *text, PvAnchor anchor);

/* In the figure's units. */
double pv_text_get_size(PangoLayout *text);

/* Appends `length` bytes of UTF-8, with a space for each character that XML cannot hold or that
 * would end a line. */
void pv_append_printable(GString *out, const char *text, gsize length);
