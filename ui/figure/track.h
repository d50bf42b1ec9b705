/* Intervals as bars. */
#pragma once

#include "ui/figure/sheet.h"

/* A line along which values lie. */
typedef struct {
    const PvSheet *sheet;
    bool is_upright;
    PvMapping scale;
    double start;  /* where its least value is */
    double middle; /* across it */
    double thickness;
} PvTrack;

/* Adds to the path. A bar that goes on beyond the scale ends in a point. */
void pv_track_trace_bar(const PvTrack *track, PvInterval values, double least_length);
