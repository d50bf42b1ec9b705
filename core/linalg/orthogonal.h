/* Orthogonal frames, for Lohner's QR method. A frame is a square matrix of points, row after row.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* A frame, orthogonal but for rounding, whose first k columns span the first k edges: Householder's
 * QR. The edges are `order` numbers each, one after another; they are overwritten, and there is
 * room for as many again.
 *
 * It does not pivot. Thus the errors pass from frame to frame by triangular matrices, whose product
 * grows no faster than the flow. With pivoting they circulate, and y'' = -25 y loses all digits. */
void pv_basis_follow(guint order, double *edges, PvInterval *frame);

/* Encloses the inverse. False unless the frame is nearly orthogonal. */
bool pv_basis_invert(guint order, const PvInterval *frame, PvInterval *inverse);
