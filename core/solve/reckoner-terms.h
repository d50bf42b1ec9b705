/* Encloses the terms of a calculation, one step at a time. */
#pragma once

#include "core/solve/reckoner-truth.h"
#include "core/solve/reckoner.h"

/* An entry that is not a relation, with what is known of its arguments. */
typedef struct {
    const PvWork *work;
    const PvNodeInfo *node;
    PvOperand operands[2]; /* one that it lacks is all NULL */
    bool starts_with_e;    /* its first argument is that constant */
} PvTermWork;

PvPreciseUnion *pv_reckon_term(const PvTermWork *term, PvArithmetic arithmetic, PvReckoning manner,
                               const atomic_bool *stop);

/* The whole line, and maybe undefined. */
PvPreciseUnion *pv_reckon_unknown_term(PvArithmetic arithmetic);
