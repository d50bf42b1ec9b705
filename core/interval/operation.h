/* The table of operations: what each is called, and its tightest enclosure.
 *
 * A new function is one member of PvOp, one row in operation.c, a scalar enclosure and, for
 * speed, a lane kernel.
 */
#pragma once

#include "core/interval/interval.h"

typedef enum {
    /* Written as operators. */
    PV_OP_NEG,
    PV_OP_ADD,
    PV_OP_SUB,
    PV_OP_MUL,
    PV_OP_DIV,
    PV_OP_POWN,    /* x^n; the second argument is one integer, at most PV_POWN_MAX in size */
    PV_OP_POW,     /* x^y for x > 0, and 0^y for y > 0 */
    PV_OP_POW_ODD, /* sign(x) |x|^y */
    PV_OP_POW_ANY, /* x^y by the exact value of y: for x < 0, y is a fraction with an odd
                      denominator */
    /* Written as functions. */
    PV_OP_SQR,
    PV_OP_SQRT,
    PV_OP_CBRT,
    PV_OP_EXP,
    PV_OP_LN,
    PV_OP_LOG2,
    PV_OP_LOG10,
    PV_OP_SIN,
    PV_OP_COS,
    PV_OP_TAN,
    PV_OP_COT,
    PV_OP_ASIN,
    PV_OP_ACOS,
    PV_OP_ATAN,
    PV_OP_ATAN2,
    PV_OP_SINH,
    PV_OP_COSH,
    PV_OP_TANH,
    PV_OP_ASINH,
    PV_OP_ACOSH,
    PV_OP_ATANH,
    PV_OP_ERF,
    PV_OP_ABS,
    PV_OP_SIGN,
    PV_OP_FLOOR,
    PV_OP_CEIL,
    PV_OP_MOD,
    PV_OP_MIN,
    PV_OP_MAX,
    PV_OP_HYPOT,
    PV_N_OPS,
} PvOp;

#define PV_OP_FIRST_FUNCTION PV_OP_SQR
#define PV_POWN_MAX 1024

typedef struct {
    const char *name;
    const char *alias;       /* another name, or NULL */
    const char *description; /* one sentence for the user; NULL for operators */
    unsigned arity;
    /* Arguments are not empty. A function of one argument ignores the second. */
    PvValue (*enclose)(PvInterval x, PvInterval y);
} PvOperation;

const PvOperation *pv_operation_get(PvOp op);

/* The tightest enclosure of `op` on its arguments, with the weakest of the decorations met.
 * A function of one argument ignores `y`. */
PvValue pv_operation_apply(PvOp op, PvValue x, PvValue y);
