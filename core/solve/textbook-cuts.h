/* Where the named methods cut a box, and when they leave it as it is. */
#pragma once

#include "core/contract/equations.h"

#define PV_NO_AXIS G_MAXUINT

typedef struct {
    guint axis; /* PV_NO_AXIS where there is no cut to make */
    PvPair halves;
} PvCut;

/* At a gap of the domain that the box spans. */
PvCut pv_cut_at_gap(const PvEquations *equations, const PvInterval *box);

/* In the middle of the widest side, of those wider than `eps`. Whole variables are cut down to
 * points, and go first unless they have many values. */
PvCut pv_cut_widest(const PvEquations *equations, const PvInterval *box, double eps);

/* The same cut of a real side, a little to the left. */
PvCut pv_cut_move_aside(PvCut cut);

/* The middle of a side; of an unbounded one, where it would be cut. */
double pv_side_get_centre(PvInterval side);

/* The widest gap along an axis: at most 0 for boxes that touch. */
double pv_boxes_measure_distance(const PvInterval *a, const PvInterval *b, guint dimension);

/* Watches the boxes that are given up. A curve of solutions would take boxes of width eps without
 * end, so each time that thousands have come close together, the next ones may be twice as wide. */
typedef struct {
    guint dimension;
    PvInterval *last;
    double width; /* of a box that is left whole beside the last one; 0 at first */
    guint size;
    guint widenings;
} PvCrowd;

void pv_crowd_init(PvCrowd *crowd, guint dimension);
void pv_crowd_clear(PvCrowd *crowd);
void pv_crowd_add(PvCrowd *crowd, const PvInterval *box, double eps);

/* Whether the box is to be given up, though it could be cut. */
bool pv_crowd_covers(const PvCrowd *crowd, const PvInterval *box);
