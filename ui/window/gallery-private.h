/* What the files of the gallery share, and what its tests look at. */
#pragma once

#include "ui/window/gallery.h"
#include "ui/window/lesson-card.h"

struct _PvGallery {
    AdwBin parent_instance;

    GtkLabel *title;
    GtkLabel *count;
    GtkWidget *search;
    GtkWidget *examples_button;
    GtkScrolledWindow *scroller;
    GtkBox *topics;
    AdwStatusPage *nothing;

    PvCourse *course;
    GPtrArray *cards;  /* PvLessonCard, one for each lesson */
    GPtrArray *found;  /* those that the search leaves, as they are shown */
    GtkWidget *sought; /* the card to scroll to once it has its place, or NULL */

    guint survey_idle;
    GCancellable *drawing; /* of a thumbnail, or NULL */
    guint drawn_index;
    PvThumbnailLook drawn_look;
};

/* gallery.c. A card's bounds are those among the topics. */
graphene_rect_t pv_gallery_get_bounds(PvGallery *self, GtkWidget *card);

/* gallery-keys.c */
void pv_gallery_take_keys(PvGallery *self);
