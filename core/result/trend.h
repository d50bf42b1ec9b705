/* How a solver's answer improves with its effort: the numbers of a small plot. They illustrate, and
 * prove nothing. */
#pragma once

#include "core/lang/options.h"

typedef struct {
    double x, y;
} PvTrendPoint;

typedef struct {
    char *name;
    GArray *points; /* PvTrendPoint, by rising x. Those that the axes cannot show are skipped */
    bool is_form;   /* of a range, whose colour in the picture it then has */
    PvMethod form;
} PvTrendLine;

typedef struct {
    const char *x_label, *y_label; /* static */
    bool is_x_logarithmic, is_y_logarithmic;
    bool is_staircase; /* a value holds until the next point */
    bool shows_orders; /* guides of slope -1 and -2 help to read it; both axes are logarithmic */
    bool has_mark;
    double mark;   /* the x of what the picture shows */
    GArray *lines; /* PvTrendLine */
} PvTrend;

/* With the settings of `looks`, and no lines. */
PvTrend *pv_trend_new(PvTrend looks);
void pv_trend_free(PvTrend *trend);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTrend, pv_trend_free)

/* The line stays where it is until the next is added. */
PvTrendLine *pv_trend_add_line(PvTrend *trend, const char *name);

/* To the newest line. */
void pv_trend_add_point(PvTrend *trend, double x, double y);
