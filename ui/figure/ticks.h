/* The ticks of an axis: steps of 1, 2 or 5 times a power of ten, with short and exact labels.
 *
 * A tick stands at the real number `offset + label * 10^exponent`. Nothing here is rounded but the
 * positions, and nothing depends on the locale.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

#define PV_TICKS_MOST_STEPS 24

/* Room for a number with its signs, which take several bytes each, and its terminator. */
#define PV_NUMBER_SIZE 48

/* The number `digits * 10^exponent`. */
typedef struct {
    gint64 digits;
    int exponent;
} PvScaled;

typedef struct {
    double position; /* from 0 to 1 */
    char label[PV_NUMBER_SIZE];
} PvTick;

typedef struct {
    guint count;
    PvTick ticks[PV_TICKS_MOST_STEPS + 1];
    double spacing;     /* between the positions of two ticks */
    guint subdivisions; /* of a step, for minor ticks */
    PvScaled offset;
    int exponent;
} PvTicks;

/* The finest ticks that cut `range` into at most `steps` steps, which is from 1 to
 * PV_TICKS_MOST_STEPS. A label has at most five characters besides its point. A range that is
 * unbounded or no longer than 0 has no ticks. */
PvTicks pv_ticks_choose(PvInterval range, double steps);

/* What the labels measure, as Pango markup: `name` (markup itself), or "(name − 3.1) / 10⁻¹⁵". */
char *pv_ticks_describe(const PvTicks *ticks, const char *name);
