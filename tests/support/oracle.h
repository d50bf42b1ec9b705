/* The operations at a point, straight from MPFR, sharing no code with the intervals. */
#pragma once

#include <mpfr.h>

#include "core/expr/formula.h"

/* Sets `out` to op(x, y) rounded to nearest, or to NaN where that is undefined. */
void oracle_apply(PvOp op, mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y);

bool oracle_is_within(mpfr_srcptr value, PvInterval x);

/* The value of every node of a graph at one point, to 256 bits. */
typedef struct Oracle Oracle;

Oracle *oracle_new(const PvGraph *graph);
void oracle_free(Oracle *oracle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Oracle, oracle_free)

void oracle_set(Oracle *oracle, PvNode variable, double value);

/* False where some value is beyond even MPFR's range, or is too large an angle to reduce. */
bool oracle_run(Oracle *oracle);

mpfr_srcptr oracle_get(const Oracle *oracle, PvNode node);

/* Whether a formula without quantifiers holds at the point. */
bool oracle_decide(const Oracle *oracle, const PvFormula *formula);
