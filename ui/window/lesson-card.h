/* A lesson's button in the gallery: its thumbnail, its title and the start of its explanation. */
#pragma once

#include <gtk/gtk.h>

#include "ui/window/thumbnail.h"

#define PV_TYPE_LESSON_CARD (pv_lesson_card_get_type())
G_DECLARE_FINAL_TYPE(PvLessonCard, pv_lesson_card, PV, LESSON_CARD, GtkButton)

/* A click activates win.open-lesson with `index`. */
GtkWidget *pv_lesson_card_new(const PvLesson *lesson, guint index);

/* Shows the thumbnail, or for NULL why there is none. */
void pv_lesson_card_show(PvLessonCard *self, PvThumbnailLook look, GdkTexture *thumbnail,
                         const GError *error);
bool pv_lesson_card_has_look(PvLessonCard *self, PvThumbnailLook look);

/* NULL while it has none. */
GdkTexture *pv_lesson_card_get_thumbnail(PvLessonCard *self);
