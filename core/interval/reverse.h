/* The reverse of each operation: what z = op(x, y) says about x and y. */
#pragma once

#include "core/interval/calculator.h"

typedef enum {
    PV_FIRST_ARGUMENT,
    PV_SECOND_ARGUMENT,
} PvArgument;

/* A subset of the chosen argument that keeps every value of it at which op is defined and lies in
 * z, for some value of the other. The result is in the calculator. For a function of one argument
 * `y` is `x`; the exponent of PV_OP_POWN cannot be chosen. */
PvLanes pv_reverse(PvCalculator *calculator, PvOp op, PvArgument argument, PvLanes z, PvLanes x,
                   PvLanes y);
