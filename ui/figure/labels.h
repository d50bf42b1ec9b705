/* Words in a plot. Each goes near its point, where it covers no other and as few lines as it can.
 */
#pragma once

#include "ui/figure/sheet.h"

/* A point that a label may belong to, and where from it the label should lie: in degrees
 * anticlockwise from the right. */
typedef struct {
    double x;
    double y;
    double direction;
} PvPeg;

typedef struct {
    const PvSheet *sheet;
    bool has_plates;   /* behind every label, and not just those that cover a line */
    GArray *taken;     /* PvPatch */
    GArray *obstacles; /* points along what is drawn */
} PvLabels;

/* Borrows the sheet. */
PvLabels pv_labels_make(const PvSheet *sheet);
void pv_labels_clear(PvLabels *labels);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvLabels, pv_labels_clear)

/* The ends are no more than a few ems beyond the plot. */
void pv_labels_avoid_line(PvLabels *labels, double x0, double y0, double x1, double y1);
void pv_labels_avoid_outline(PvLabels *labels, PvPatch patch);

/* No label will cover it. */
void pv_labels_keep_clear(PvLabels *labels, PvPatch patch);

/* Writes Pango markup at the peg that has the best room. From further off a line leads to the peg.
 * It writes nothing where no peg is in view or there is no room, so the labels that matter most
 * should come first. */
void pv_labels_write_at_best(PvLabels *labels, const char *markup, const PvPeg *pegs, guint count,
                             PvColor color);

static inline void
pv_labels_write(PvLabels *labels, const char *markup, double x, double y, double direction,
                PvColor color)
{
    pv_labels_write_at_best(labels, markup, &(PvPeg){x, y, direction}, 1, color);
}

/* Whether the plot has room for phrases, and not just for names. */
static inline bool
pv_sheet_is_roomy(const PvSheet *sheet)
{
    return sheet->width >= 24 * sheet->em && sheet->height >= 13 * sheet->em;
}

/* Markup in the size of these labels. */
PangoLayout *pv_label_new(const PvSheet *sheet, const char *markup);
