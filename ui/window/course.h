/* A course: the lessons that a gallery shows and a presentation goes through, in their order. They
 * are the examples that come with the program, or the problems in a folder. It never changes. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#include "core/lang/lesson.h"

#define PV_COURSE_MOST_LESSONS 500

#define PV_TYPE_COURSE (pv_course_get_type())
G_DECLARE_FINAL_TYPE(PvCourse, pv_course, PV, COURSE, GObject)

PvCourse *pv_course_get_examples(void);

/* Reads the regular .pave, .bch and .mbx files of a folder and of two levels below it, on another
 * thread. Hidden ones are left out. One that cannot be read is a lesson with only its name. */
void pv_course_read_async(GFile *folder, GCancellable *cancellable, GAsyncReadyCallback callback,
                          gpointer data);
PvCourse *pv_course_read_finish(GAsyncResult *outcome, GError **error);

/* NULL for the examples. */
GFile *pv_course_get_folder(PvCourse *self);

/* Whether the folder has more than was read. */
bool pv_course_is_cut_short(PvCourse *self);

guint pv_course_get_length(PvCourse *self);
const PvLesson *pv_course_get_lesson(PvCourse *self, guint index);

/* NULL for an example. */
GFile *pv_course_dup_file(PvCourse *self, guint index);

/* Whether its file could be read when the course was. */
bool pv_course_is_readable(PvCourse *self, guint index);

/* The indices (guint) of the lessons whose name or text has each word of `query`, whatever its case
 * and accents. The best come first: a title counts more than a topic, that more than the text, and
 * in each a whole word more than the start of one. Equals stay in their order. */
GArray *pv_course_search(PvCourse *self, const char *query);

/* The lesson that a document is. `file` is NULL for one that has only a name. */
bool pv_course_find(PvCourse *self, GFile *file, const char *name, guint *index);
