/* The values at which a slider stops: round numbers, which are short to write. */
#pragma once

#include "core/interval/decimal.h"
#include "core/lang/problem.h"

/* The multiples of 10^exponent within `range`. */
typedef struct {
    PvInterval range; /* bounded */
    int exponent;
    bool keeps_point; /* 7 is written "7.0", or the slider would turn into one that counts */
} PvNotches;

/* There are between a hundred and a thousand, unless the slider counts in whole numbers. It does if
 * its value and its ends are whole as typed, and either its range is long or its constant looks
 * like a counter: `n`, say, or an end of a sum. */
PvNotches pv_notches_for_slider(const PvProblem *problem, const PvSlider *slider);

/* Across the variable's domain, or as much of it as a view would show, and as far as `value`. */
PvNotches pv_notches_for_variable(const PvVariable *variable, double value);

/* `value`, or the nearest end of the domain where it lies in a gap. */
PvDecimal pv_notches_keep_in_domain(PvDecimal value, const PvVariable *variable);

/* The notch nearest to `value`. Where the range has none, it is the nearest number of the range. */
PvDecimal pv_notches_snap(const PvNotches *notches, double value);

/* How far an arrow key moves: a whole number of notches. */
double pv_notches_get_stride(const PvNotches *notches);
