/* Orthogonal frames, for Lohner's QR method. A frame is a square matrix of points, row after row.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* A frame, orthogonal but for rounding, whose first column points along the longest of some edges,
 * whose second along what is then longest of the rest, and so on: Householder's QR with pivoting.
 * Edge j is lengths[j] times the `order` numbers from edges[j * order] on. Both are overwritten,
 * and `edges` has room for twice that many. */
void pv_basis_follow(guint order, double *edges, double *lengths, PvInterval *frame);

/* Encloses the inverse. False unless the frame is nearly orthogonal. */
bool pv_basis_invert(guint order, const PvInterval *frame, PvInterval *inverse);
