/* Numbers of any precision as decimals: rounded outward, and the same in any locale. */
#pragma once

#include <mpfi.h>

#include "core/interval/decimal.h"

/* `value`, which is no NaN, rounded to `digits` (at least 1) significant digits. Trailing zeros are
 * dropped only where the result is exact. Infinities are "inf" and "-inf". */
char *pv_precise_round(mpfr_srcptr value, guint digits, PvDirection direction);

/* The digits that tell the bounds of `x` apart, and `more` beyond them; at most those that tell any
 * two numbers of its precision apart. */
guint pv_precise_telling_digits(mpfi_srcptr x, guint more);
