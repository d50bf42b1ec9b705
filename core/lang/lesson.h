/* A lesson: what the comments at the top of a problem's text tell its reader.
 *
 *     # Heart                              the title
 *     # Boxes are split down to a pixel.   the explanation; an empty comment parts paragraphs
 *     # Try: Zoom in on the tip.           each label holds until the next, or an empty comment
 *     # Source: ...
 *     # Topic: Sets and pavings
 *
 * All of it is optional, so any text is a lesson, whether it parses or not. "Title:" is a label
 * too. Without it the first comment is the title, unless it is long or runs on into the next line;
 * then the file's name serves. Lines are joined, except that one starting with "- " stays a line.
 */
#pragma once

#include <glib.h>

/* Every string is plain UTF-8 text, never markup, and is empty rather than NULL. */
typedef struct {
    char *name; /* of the file, as given */
    char *title;
    char *topic;
    char *explanation; /* paragraphs are parted by "\n\n" */
    char *exercise;    /* what to try */
    char *source;
    gsize header_length; /* the bytes of the text before its first statement's line */
} PvLesson;

/* `name` may have folders in it, as "2-roots/1-newton.pave" has: the last of them stands in for a
 * missing topic. */
PvLesson *pv_lesson_read(const char *name, const char *text);
void pv_lesson_free(PvLesson *lesson);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLesson, pv_lesson_free)

/* As strcmp, but numbers go by their value, and letter case counts last. */
int pv_lesson_compare_names(const char *a, const char *b);

/* Puts PvLessons in the order of a course: by name, with each topic gathered where it starts. */
void pv_lessons_sort(GPtrArray *lessons);

/* The end of a file's name, without folders and the numbers that order it: "ring.pave" for
 * "sets/01-2-ring.pave". */
const char *pv_lesson_get_short_name(const char *name);
