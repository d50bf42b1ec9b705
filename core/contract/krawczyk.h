/* Krawczyk's test for a few equations with parameters. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

#define PV_KRAWCZYK_MOST_EQUATIONS 4
#define PV_KRAWCZYK_MOST_UNKNOWNS 8

/* Continuous functions f(p, t), at most as many as the unknowns t. Every enclosure is over all
 * values of the parameters p. */
typedef struct {
    guint equations;
    guint unknowns;
    PvInterval box[PV_KRAWCZYK_MOST_UNKNOWNS];
    PvInterval centre[PV_KRAWCZYK_MOST_UNKNOWNS];  /* a point of the box; or a whole side, which is
                                                      then a parameter */
    PvInterval values[PV_KRAWCZYK_MOST_EQUATIONS]; /* at the centre */
    PvInterval slopes[PV_KRAWCZYK_MOST_EQUATIONS][PV_KRAWCZYK_MOST_UNKNOWNS]; /* on the box */
} PvSystem;

/* Whether for every p, f has a zero in the box. */
bool pv_system_has_zero(const PvSystem *system);
