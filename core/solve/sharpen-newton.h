/* Interval Newton in many bits: Moore's operator for one equation, and Krawczyk's for several. */
#pragma once

#include "core/solve/sharpen-bench.h"

typedef enum {
    PV_IMAGE_NOT_SMOOTH,
    PV_IMAGE_SINGULAR,
    PV_IMAGE_NO_ZERO, /* the mean-value form of some equation misses 0 */
    PV_IMAGE_FOUND,
} PvImageKind;

/* Where it is found, `image` holds every zero in the bounded `box`. If its unknowns lie in the
 * interior of the box's, as many equations as there are unknowns have exactly one zero there. */
PvImageKind pv_bench_find_image(PvBench *bench, mpfi_srcptr box, mpfi_ptr image);

/* Narrows a box around its zeros until it stops shrinking at `bits`, working in about twice as many
 * as the box has right so far. `steps` may be NULL, and is only for a box with exactly one root.
 * Returns false where no zero is left. */
bool pv_bench_refine(PvBench *bench, mpfi_ptr box, guint bits, PvSteps *steps);
