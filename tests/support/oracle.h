/* The operations at a point, straight from MPFR, sharing no code with the intervals. */
#pragma once

#include <mpfr.h>

#include "core/interval/operation.h"

/* Sets `out` to op(x, y) rounded to nearest, or to NaN where that is undefined. */
void oracle_apply(PvOp op, mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y);

bool oracle_is_within(mpfr_srcptr value, PvInterval x);
