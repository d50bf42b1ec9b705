/* Short decimals for vector files, in any locale. A heavy figure has a million of them. */
#pragma once

#include <glib.h>

typedef struct {
    char text[24];
} PvNumber;

/* `thousandths` / 1000, without a needless zero at either end: "-.25". */
PvNumber pv_number_from_thousandths(gint64 thousandths);

/* The nearest such number. */
PvNumber pv_number(double value);
