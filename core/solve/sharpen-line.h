/* Isolates the zeros of one unknown, however flat or close they are, by Rolle's theorem.
 *
 * Taylor forms show that some derivative has no zero on the box. Then the one before it is
 * monotone, and has at most one. Its zeros cut the box into pieces on which the next is monotone,
 * and so on down to f. So a multiple root is found as a simple zero of a derivative.
 */
#pragma once

#include "core/solve/sharpen-finds.h"

/* Adds finds that hold all zeros in the box, using derivatives up to `order`; their statuses are
 * about one of the equations. Otherwise it adds none, and returns the reason. */
PvDoubt pv_bench_isolate_on_line(PvBench *bench, mpfi_srcptr box, guint order, GPtrArray *finds);

/* Whether the one unknown goes to infinity on one side, and an equation is proved to have no zero
 * on the box. That needs no range of f, which may be the whole line, as that of x^2 - x is. */
bool pv_bench_rules_out_ray(PvBench *bench, mpfi_srcptr box);
