/* Reads `f in [a, b]` and `f in {...}` back from the comparisons that they became. */
#pragma once

#include "core/contract/equations.h"
#include "core/interval/long-union.h"

/* Wherever the conditions hold, f is defined and lies in `target`. */
typedef struct {
    PvEquations *function; /* f is its one residual */
    PvLongUnion target;

    PvGraph *graph;
    PvCase parts;
} PvMembership;

/* Of the terms that the case's conditions hold between constants, one that is more than a variable
 * if there is any; NULL if there is none at all. It borrows the equations. */
PvMembership *pv_membership_new(const PvEquations *equations);
void pv_membership_free(PvMembership *membership);
