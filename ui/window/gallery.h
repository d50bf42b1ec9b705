/* The gallery: a course as pictures by topic, with a search. Only the pictures in sight, or nearly
 * so, are drawn, one at a time. */
#pragma once

#include <adwaita.h>

#include "ui/window/course.h"

#define PV_TYPE_GALLERY (pv_gallery_get_type())
G_DECLARE_FINAL_TYPE(PvGallery, pv_gallery, PV, GALLERY, AdwBin)

/* Another course clears the search. The focus goes to the search. */
void pv_gallery_show(PvGallery *self, PvCourse *course);

/* Marks the lesson that is open, and scrolls to it. An index beyond the course marks none. */
void pv_gallery_mark(PvGallery *self, guint index);

/* The lesson with the focus, or else the first that the search leaves. False without any. */
bool pv_gallery_find_choice(PvGallery *self, guint *index);
