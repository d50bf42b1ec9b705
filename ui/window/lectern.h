/* The lectern: the column beside the picture of a presentation. It has the title, the problem, the
 * sliders, and the sentence of the step or what is proved. */
#pragma once

#include <adwaita.h>

#include "core/lang/lesson.h"
#include "core/result/result.h"
#include "ui/window/document.h"

#define PV_TYPE_LECTERN (pv_lectern_get_type())
G_DECLARE_FINAL_TYPE(PvLectern, pv_lectern, PV, LECTERN, AdwBin)

/* As pv_controls_attach(). */
void pv_lectern_attach(PvLectern *self, PvDocument *document, const char *const *overrides);

/* `place` says where in a course it is, or is NULL. */
void pv_lectern_show_lesson(PvLectern *self, const PvLesson *lesson, const char *place);

/* Its statements, without comments and what only says how to draw, and its sliders. May be NULL. */
void pv_lectern_show_problem(PvLectern *self, PvProblem *problem);

/* Step 0 is the result itself, which is NULL while there is none. */
void pv_lectern_narrate(PvLectern *self, const PvResult *result, guint step);
void pv_lectern_show_error(PvLectern *self, const GError *error);
