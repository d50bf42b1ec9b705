/* Encloses the terms of a range in some forms, on each of equal pieces. */
#pragma once

#include "core/solve/range-setup.h"

typedef struct PvFormSurvey PvFormSurvey;

/* `methods` holds PvMethod. It borrows the setup. */
PvFormSurvey *pv_form_survey_new(PvRangeSetup *setup, const GArray *methods);
void pv_form_survey_free(PvFormSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFormSurvey, pv_form_survey_free)

/* Starts afresh, and returns the pieces to a side, which make at most `most` boxes. */
guint pv_form_survey_start(PvFormSurvey *survey, guint per_side, guint most);

/* Does a few pieces, and returns whether there are more. */
bool pv_form_survey_advance(PvFormSurvey *survey);

/* Once there are no more. They stay until the next start. */
const PvPieces *pv_form_survey_get_pieces(const PvFormSurvey *survey);
