/* A quick test of the definiteness of a small symmetric interval matrix, such as a Hessian on one
 * of many boxes. It speaks of the symmetric members. The task `eigen` looks harder. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* Up to this order it tries every vertex. */
#define PV_QUICK_VERTEX_ORDER 8

typedef enum {
    PV_MEMBERS_OPEN,
    PV_MEMBERS_DEFINITE,     /* all are positive definite */
    PV_MEMBERS_SEMIDEFINITE, /* all are positive semidefinite */
    PV_MEMBERS_NEGATIVE,     /* each has a negative eigenvalue */
} PvMembersSign;

/* `a` is stored whole, row after row; entries may be unbounded, but not empty. `work` is room for
 * as many intervals. It allocates only for an order above 2, once all else has failed. */
PvMembersSign pv_interval_matrix_find_sign(guint order, const PvInterval *a, PvInterval *work);
