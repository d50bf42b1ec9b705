#include "ui/figure/track.h"

#define ARROW_LENGTH 0.5 /* in ems */

static void
trace_corner(const PvTrack *track, double along, double across)
{
    const double aside = track->middle + across * track->thickness / 2;
    if (track->is_upright)
        pv_pen_line_to(track->sheet->pen, aside, track->start - along);
    else
        pv_pen_line_to(track->sheet->pen, track->start + along, aside);
}

void
pv_track_trace_bar(const PvTrack *track, PvInterval values, double least_length)
{
    const PvInterval shown = track->scale.range;
    if (pv_interval_is_empty(pv_interval_intersect(values, shown)))
        return;
    double from = pv_mapping_apply(&track->scale, values.lo);
    double to = pv_mapping_apply(&track->scale, values.hi);
    const double growth = fdim(least_length, to - from) / 2;
    from -= growth;
    to += growth;

    const double tip = fmin(ARROW_LENGTH * track->sheet->em, (to - from) / 2);
    const double low_tip = values.lo < shown.lo ? tip : 0;
    const double high_tip = values.hi > shown.hi ? tip : 0;
    trace_corner(track, from, 0);
    trace_corner(track, from + low_tip, -1);
    trace_corner(track, to - high_tip, -1);
    trace_corner(track, to, 0);
    trace_corner(track, to - high_tip, 1);
    trace_corner(track, from + low_tip, 1);
    pv_pen_close(track->sheet->pen);
}
