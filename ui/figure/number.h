/* Short decimals for vector files, in any locale. A heavy figure has a million of them. */
#pragma once

#include <glib.h>

/* Up to this detail, rounding to hundredths of a point loses no sliver of a set. */
#define PV_MOST_DPI_IN_HUNDREDTHS 1200.0

typedef struct {
    char text[24];
} PvNumber;

/* `thousandths` / 1000, without a needless zero at either end: "-.25". */
PvNumber pv_number_from_thousandths(gint64 thousandths);

/* The nearest such number. */
PvNumber pv_number(double value);
