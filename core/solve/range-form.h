/* The textbook forms that enclose the range of a term on a box.
 *
 * All but the natural and the Horner form expand about the box's midpoint, and need a bounded box
 * on which the term is continuous, with the derivatives that they use. Where that is not proved,
 * the natural form stands in. Uncertain constants stay intervals throughout.
 */
#pragma once

#include "core/solve/range-setup.h"

typedef struct PvRangeForm PvRangeForm;

/* For a named method of `range`. It borrows the setup. */
PvRangeForm *pv_range_form_new(const PvRangeSetup *setup, PvNode term, PvMethod method);
void pv_range_form_free(PvRangeForm *form);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRangeForm, pv_range_form_free)

/* That of the Taylor form's remainder, which in many variables may be less than was asked for. */
guint pv_range_form_get_order(const PvRangeForm *form);

/* Whether it could not be written down, so that the natural form stands in everywhere. */
bool pv_range_form_is_too_large(const PvRangeForm *form);

typedef struct {
    PvInterval values[PV_LANES];
    PvMask fallen_back;
    PvMask continuous; /* the term is proved so */
} PvFormLanes;

void pv_range_form_enclose(PvRangeForm *form, PvBatch batch, PvFormLanes *out);
