/* Forward-backward propagation as a flat list of gates on registers of PV_LANES intervals.
 *
 * Running the gates keeps every point of the input registers at which the constraints hold. Nothing
 * tracks where a term is defined, which is what makes it fast; so it proves only that points are no
 * solutions. A lane's outcome does not depend on the other lanes.
 */
#pragma once

#include "core/interval/calculator.h"

typedef enum {
    PV_GATE_SUM,     /* z = constant + the summands */
    PV_GATE_PRODUCT, /* z = x y */
    PV_GATE_QUOTIENT,
    PV_GATE_SQUARE,
    PV_GATE_ODD_POWER, /* z = x^count, from 3 on */
    PV_GATE_CONSTANT,
    PV_GATE_OTHER, /* z = op(x, y), but for PV_OP_POWN; the register after z keeps the forward value
                    */
    PV_GATE_ROW,   /* the summands add up to a number in `constant`; backward only */
} PvGateKind;

/* A register times a factor that is bounded, and is not 0. */
typedef struct {
    guint32 x;
    bool is_negative;
    bool is_unit;
    PvInterval size; /* of the factor */
    PvInterval inverse;
} PvSummand;

typedef struct {
    PvGateKind kind;
    bool is_backward; /* it narrows its arguments by z, where a forward gate sets z */
    PvOp op;
    guint32 z, x, y;
    guint32 count;
    const PvSummand *summands;
    PvInterval constant;
} PvGate;

struct PvCircuit {
    const PvGate *gates;
    guint gate_count;
    guint input_count; /* the first registers */

    /* The rest is one thread's. */
    double *registers; /* for each: PV_LANES lower bounds, and as many upper ones */
    double *partials;  /* 2 PV_LANES_PADDING numbers for each summand of the longest sum */
    double *widths;    /* PV_LANES for each input */
    PvCalculator calculator;
};

static inline double *
pv_circuit_get_register(const PvCircuit *circuit, gsize index)
{
    return circuit->registers + 2 * index * PV_LANES;
}

/* Runs a PV_GATE_OTHER in the `alive` lanes, and returns those that it refutes. */
PvMask pv_circuit_run_other(PvCircuit *circuit, const PvGate *gate, PvMask alive);
