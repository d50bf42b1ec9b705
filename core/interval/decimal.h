/* Between decimals and binary64: exact input, outward-rounded output, in any locale. */
#pragma once

#include <glib.h>
#include <gmp.h>

#include "core/interval/interval.h"

/* The largest size of the exponent after `e` that pv_decimal_parse() takes. */
#define PV_DECIMAL_MAX_EXPONENT 10000

/* Room for any number written here, with its terminator. */
#define PV_DECIMAL_SIZE 40

typedef enum {
    PV_DOWN,
    PV_UP,
} PvDirection;

typedef struct {
    char text[PV_DECIMAL_SIZE];
} PvDecimal;

/* Sets `value` to exactly what the `length` bytes say: digits, with an optional sign, point and
 * exponent. False for anything else, and for too large an exponent. */
bool pv_decimal_parse(const char *text, gsize length, mpq_ptr value);

/* The tightest interval around `value`. */
PvInterval pv_interval_from_rational(mpq_srcptr value);

/* `value` rounded to `digits` (1 to 25) significant digits. Trailing zeros are dropped only where
 * the result is exact. Infinities are "inf" and "-inf". */
PvDecimal pv_decimal_round(double value, unsigned digits, PvDirection direction);

/* Writes 0.DIGITS times 10^point: plain where that takes few padding zeros, and else with an
 * exponent. `digits` may start with a minus sign. `text` has room for them, a point and an
 * exponent, or seven more characters. */
void pv_decimal_lay_out(char *text, const char *digits, long point);

/* A short decimal that reads back as the same binary64. */
PvDecimal pv_decimal_round_trip(double value);

/* "[lo, hi]", rounded outward to `digits` digits, or "empty". */
char *pv_interval_to_string(PvInterval x, unsigned digits);

/* The digits that tell the bounds of `x` apart, and `more` beyond them; at most 17. */
unsigned pv_interval_telling_digits(PvInterval x, unsigned more);
