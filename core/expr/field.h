/* The Taylor coefficients of the solutions of y' = f(t, y), by automatic differentiation, and of
 * their derivatives V by the start, from the variational equation V' = f_y V.
 */
#pragma once

#include "core/expr/dynamics.h"

/* What is proved about f on a box, weakest first. */
typedef enum {
    PV_FIELD_UNDEFINED, /* or unbounded */
    PV_FIELD_DEFINED,
    PV_FIELD_LIPSCHITZ, /* in the states and the parameters; it may jump with the time */
    PV_FIELD_SMOOTH,    /* as often as the degree asks */
} PvFieldQuality;

/* Polynomials in the time since the start, each in `room` intervals. */
typedef struct {
    guint states;
    guint columns; /* the states and the parameters */
    guint room;
    PvInterval *values;
    PvInterval *variations; /* NULL where they are not wanted */
} PvExpansion;

void pv_expansion_init(PvExpansion *expansion, const PvDynamics *dynamics, guint degree,
                       bool has_variations);
void pv_expansion_clear(PvExpansion *expansion);

static inline PvInterval *
pv_expansion_get_value(const PvExpansion *expansion, guint state)
{
    return expansion->values + (gsize)state * expansion->room;
}

static inline PvInterval *
pv_expansion_get_variation(const PvExpansion *expansion, guint state, guint column)
{
    return expansion->variations + ((gsize)state * expansion->columns + column) * expansion->room;
}

/* One thread's workspace, for degrees from 1 to `degree`. It borrows the graph. */
typedef struct PvField PvField;

PvField *pv_field_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree);
void pv_field_free(PvField *field);

/* For all starts in a box of states and parameters, at all of `time`. Coefficients 0 and 1 are
 * always set, and the others where f is smooth. Without variations, PV_FIELD_LIPSCHITZ is not
 * looked into. As in series.h, coefficients at a point serve only within a box that is found
 * smooth. */
PvFieldQuality pv_field_expand(PvField *field, PvInterval time, const PvInterval *box, guint degree,
                               PvExpansion *out);
