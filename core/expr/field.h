/* The Taylor coefficients of the solutions of y' = f(t, y), by automatic differentiation, and of
 * their derivatives V by the start, from the variational equation V' = f_y V.
 *
 * A state with v' = g - k v / s, where s is the time since the origin, k >= 0 and v(0) = 0, obeys
 * v(s) = s times the integral of u^k g(u s) over u in [0, 1]. So at this pole coefficient j + 1 of
 * v is g_j / (j + 1 + k); and on a stretch from it, (g_j - g_j k / (j + 1 + k)) / (j + 1), with the
 * second g_j taken at other times of the stretch.
 */
#pragma once

#include "core/expr/dynamics.h"

/* What is proved about f on a box, weakest first. */
typedef enum {
    PV_FIELD_UNDEFINED,
    PV_FIELD_UNBOUNDED, /* it overflows, or a derivative does */
    PV_FIELD_DEFINED,
    PV_FIELD_LIPSCHITZ, /* in the states and the parameters; it may jump with the time */
    PV_FIELD_SMOOTH,    /* as often as the degree asks */
} PvFieldQuality;

typedef enum {
    PV_PLACE_REGULAR,
    PV_PLACE_AT_POLE,
    /* The box holds the solutions from the pole throughout. The variations are symmetric, and bound
     * the effect of a V that is at most the identity in size throughout. */
    PV_PLACE_FROM_POLE,
} PvFieldPlace;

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

/* One thread's workspace, for degrees from 1 to `degree`. It borrows its arguments. */
typedef struct PvField PvField;

PvField *pv_field_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree);
void pv_field_free(PvField *field);

/* For all starts in a box of states and parameters, at all of `time`. Coefficients 0 and 1 are
 * always set, and the others where f is smooth. Without variations, PV_FIELD_LIPSCHITZ is not
 * looked into. As in series.h, coefficients at a point serve only within a box that is found
 * smooth. */
PvFieldQuality pv_field_expand(PvField *field, PvFieldPlace place, PvInterval time,
                               const PvInterval *box, guint degree, PvExpansion *out);

/* Whether these starts are at such a pole. */
bool pv_field_is_at_pole(const PvField *field, PvInterval time, const PvInterval *box);
