/* What the comments at the top of the document teach: the explanation, something to try and the
 * source, all as plain text. It hides for a text that has none of these. */
#pragma once

#include <adwaita.h>

#include "core/lang/lesson.h"

#define PV_TYPE_LESSON_PANE (pv_lesson_pane_get_type())
G_DECLARE_FINAL_TYPE(PvLessonPane, pv_lesson_pane, PV, LESSON_PANE, AdwBin)

/* `place` says where in a course the lesson is, or is NULL. Without a lesson the pane hides. */
void pv_lesson_pane_show(PvLessonPane *self, const PvLesson *lesson, const char *place);

/* Folds it to its title, or unfolds it. */
void pv_lesson_pane_toggle(PvLessonPane *self);

/* What is taller is scrolled to. */
void pv_lesson_pane_limit_height(PvLessonPane *self, int height);
