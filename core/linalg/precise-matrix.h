/* Floating-point linear algebra in any precision. Like approximate.h, it proves nothing. */
#pragma once

#include <stdatomic.h>

#include "core/interval/precise.h"

/* Picks `columns` of the rows of the midpoint matrix by partial pivoting, and inverts the square
 * matrix that they make. `inverse` gets `columns` rows of `rows` points in its own precision, with
 * zeros for the rows not picked. False where no finite inverse was found, or `stop` was set; that
 * may be NULL. */
bool pv_precise_matrix_invert(guint rows, guint columns, mpfi_srcptr matrix, mpfi_ptr inverse,
                              const atomic_bool *stop);
