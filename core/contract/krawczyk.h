/* Preconditioned tests for a few equations with parameters. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

#define PV_SYSTEM_MOST_EQUATIONS 4
#define PV_SYSTEM_MOST_UNKNOWNS 8

/* Continuous functions f(p, t), at most as many as the unknowns t. Every enclosure is over all
 * values of the parameters p. */
typedef struct {
    guint equations;
    guint unknowns;
    PvInterval box[PV_SYSTEM_MOST_UNKNOWNS];
    /* A point of the box. Where it is the whole side, that unknown counts as a parameter. */
    PvInterval centre[PV_SYSTEM_MOST_UNKNOWNS];
    PvInterval values[PV_SYSTEM_MOST_EQUATIONS];                          /* at the centre */
    PvInterval slopes[PV_SYSTEM_MOST_EQUATIONS][PV_SYSTEM_MOST_UNKNOWNS]; /* on the box */
} PvSystem;

/* Whether for every p, f is proved to have a zero in the box. */
bool pv_system_has_zero(const PvSystem *system);

/* Whether for every p, f is proved to have none. */
bool pv_system_lacks_zero(const PvSystem *system);

/* For each unknown, roughly the Newton steps from the centre, over all p. It proves nothing, and is
 * false where the slopes are singular. */
bool pv_system_guess_steps(const PvSystem *system, PvInterval *steps);
