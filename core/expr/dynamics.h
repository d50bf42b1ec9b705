/* Differential and integral equations, as a first-order system on a problem's graph.
 *
 * An equation of higher order is several states: y'' = f has y, whose slope is the node of y', and
 * y', whose slope is f. Parameters do not vary with time, and what is proved holds for all their
 * values. The variables of such a Problem are the time and then the states, in this order.
 */
#pragma once

#include "core/expr/variable.h"

/* Nodes that are not in use are PV_NO_NODE. */
typedef struct {
    char *name; /* "y", "y'" */
    PvSpan span;
    PvNode node;
    PvNode slope; /* its whole derivative, in the time, the states and the parameters */

    /* Its value at the origin: `start`, in the parameters, or without that any of `range`. */
    PvNode start;
    PvPiece range;
    bool is_sought; /* of a boundary value problem: `range` is where to search */

    /* Its values at the two ends of the domain, as variables for the residuals. */
    PvNode at_ends[2];

    /* slope = regular - singular * node / (time - origin), for a constant `singular`. */
    PvNode singular;
    PvNode regular;

    /* Volterra's equation, which has no slope or start: node = forcing + the integral of `kernel`
     * by `past` from the origin to the time. In the kernel, states stand for their values then. */
    PvNode forcing;
    PvNode kernel;

    /* The lower and upper edge of a tube given for Picard's test, in the time. */
    PvNode trial[2];
} PvState;

typedef struct PvDynamics {
    char *time_name;
    PvNode time;
    PvPiece domain;    /* bounded, with both `ends` */
    PvNode origin;     /* the constant time of the start values: an end, or between them */
    PvNode past;       /* the variable of integration of Volterra's equations, else PV_NO_NODE */
    GPtrArray *states; /* PvState */
    GPtrArray *parameters; /* PvVariable, bounded: named ones and uncertain constants */
    /* PvNode, in `at_ends` and the parameters: a boundary value problem wants them 0. There is one
     * for each sought state. */
    GArray *residuals;
} PvDynamics;

/* `time` is a variable, and `from` < `to` are constants. The origin is `from`. */
PvDynamics *pv_dynamics_new(const PvGraph *graph, const char *time_name, PvNode time, PvNode from,
                            PvNode to);
void pv_dynamics_free(PvDynamics *dynamics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvDynamics, pv_dynamics_free)

/* `node` is a variable. The caller fills in the rest of the state, which the dynamics own. */
PvState *pv_dynamics_add_state(PvDynamics *dynamics, PvGraph *graph, const char *name, PvNode node);

/* Returns its node. */
PvNode pv_dynamics_add_parameter(PvDynamics *dynamics, PvGraph *graph, const char *name,
                                 PvInterval range);

/* Sets `singular`, `regular` and `slope`, once the origin is set. */
void pv_dynamics_set_singular(const PvDynamics *dynamics, PvGraph *graph, PvState *state,
                              PvNode singular, PvNode regular);

/* PvNode: the states, the parameters and last the time. */
GArray *pv_dynamics_dup_inputs(const PvDynamics *dynamics);

/* Fills a box of the states at the origin and then the parameters. False if a start value is not
 * proved to be defined and bounded. */
bool pv_dynamics_get_start(const PvDynamics *dynamics, const PvGraph *graph, PvInterval *box);

/* Of such a box. */
static inline guint
pv_dynamics_get_dimension(const PvDynamics *dynamics)
{
    return dynamics->states->len + dynamics->parameters->len;
}

static inline const PvState *
pv_dynamics_get_state(const PvDynamics *dynamics, guint index)
{
    return g_ptr_array_index(dynamics->states, index);
}

/* The piece between two constants. */
PvPiece pv_piece_between(const PvGraph *graph, PvNode from, PvNode to);
