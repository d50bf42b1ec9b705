/* Floating-point products of matrices in lanes. Each entry is a sum of products in some order,
 * rounded to nearest, so the error bounds of ball.h hold. */
#pragma once

#include <glib.h>

#include "core/interval/isa.h"

/* out += left right. Each matrix is stored row after row, with rows `stride` numbers apart. */
typedef struct {
    gsize rows, inner, columns;
    const double *left;
    gsize left_stride;
    const double *right;
    gsize right_stride;
    double *out;
    gsize out_stride;
} PvProduct;

typedef struct {
    void (*accumulate)(const PvProduct *product);
} PvProductKernels;

PV_ISA_DECLARE(PvProductKernels, pv_product_kernels);
