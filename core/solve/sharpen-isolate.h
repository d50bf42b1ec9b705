/* The search of one box at the bench's bits. */
#pragma once

#include "core/solve/sharpen-finds.h"

/* Finds that do not touch, and hold every solution in the box; their statuses are about the case as
 * a whole. One that is proved may reach a little beyond the box. It splits no box below a width of
 * 2^log_floor. NULL where the bench is spent, or the solutions seem not to be isolated. */
GPtrArray *pv_bench_isolate(PvBench *bench, mpfi_srcptr box, double log_floor);

/* Whether a simple point of the box is exactly a zero, and Krawczyk's test fails even on the least
 * box around it. */
bool pv_bench_has_singular_zero(PvBench *bench, mpfi_srcptr box);
