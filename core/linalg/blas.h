/* OpenBLAS, loaded when a large matrix first asks for it, so that nothing else waits for it. Its
 * own threads are ended at once: callers share out the work, in blocks that are the same for any
 * number of threads. */
#pragma once

#include <stdbool.h>

#include "core/interval/product.h"

/* If this is set, OpenBLAS counts as missing. */
#define PV_NO_BLAS_VARIABLE "PAVIOR_NO_BLAS"

/* The name of the kernels that it chose for this processor, or NULL where it is missing. */
const char *pv_blas_get_core(void);

/* These are false, and have done nothing, where it is missing. */
bool pv_blas_accumulate(const PvProduct *product);

/* As pv_symmetric_decompose(), by LAPACK's dsyevd, but in ascending order. */
bool pv_blas_decompose(guint order, const double *matrix, double *values, double *vectors);
