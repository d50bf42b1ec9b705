/* Lohner's representation of a set of states, which a linear map does not wrap:
 *
 *     centre + C offsets + B errors.
 *
 * The offsets are those of the start values and the parameters from their centres, and never
 * change. C follows the flow's derivative. What rounding, remainders and curvature add is gathered
 * in the errors, in an orthogonal frame B that turns with the flow (the QR method).
 * Matrices are stored row after row, and C has the identity's rows for the parameters.
 */
#pragma once

#include "core/solve/stepper.h"

typedef struct {
    guint states;
    guint columns;
    PvInterval *centre; /* points, with the parameters */
    PvInterval *box;    /* holds the set, with the parameters */
    PvInterval *offsets, *errors;
    PvInterval *carrier; /* C, of points */
    PvInterval *frame;   /* B, of points */
    PvInterval *defects; /* NULL, or the flow's Jacobian lies in C + B defects */

    struct PvDoubletonScratch *scratch;
} PvDoubleton;

PvDoubleton *pv_doubleton_new(guint states, guint columns, bool has_jacobian);
void pv_doubleton_free(PvDoubleton *set);

/* A bounded box, which may be its own. */
void pv_doubleton_set_box(PvDoubleton *set, const PvInterval *box);

/* Right after that: the state is also known to lie in value + slopes (parameters - their centre).
 * That is ignored where it says less than the box does. */
void pv_doubleton_tie(PvDoubleton *set, guint state, PvInterval value, const PvInterval *slopes);

/* The piece of tube that a step from the set makes, for a part of its time. */
PvTubePiece *pv_doubleton_dup_piece(PvDoubleton *set, const PvStride *stride, PvInterval time);

/* Becomes its image under the step. After an overflow it is false, and the set is as it was. */
bool pv_doubleton_advance(PvDoubleton *set, const PvStride *stride);

void pv_doubleton_get_jacobian(const PvDoubleton *set, PvInterval *jacobian);

/* Roughly how far the errors reach, and how far from 0 the rest. */
double pv_doubleton_measure_errors(const PvDoubleton *set);
double pv_doubleton_measure_body(const PvDoubleton *set);
