/* Which picture a problem gets: `show`, `axes` and `slice`, held against its variables.
 *
 * The window's controls write these options while the user edits the variables. So what has no
 * bearing on the picture is left unused, and is no mistake.
 */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/report.h"

/* A name in `axes`, or a name and its value in `slice`. */
typedef struct {
    char *name;
    double value;
    const char *override; /* in which it stands; NULL where the spans say where */
    PvSpan name_span;
    PvSpan value_span;
} PvMention;

typedef struct {
    GArray *axes;  /* PvMention: none, two or three, all different */
    GArray *slice; /* PvMention */
} PvPictureWishes;

PvPictureWishes pv_picture_wishes_new(void);
void pv_picture_wishes_clear(PvPictureWishes *wishes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvPictureWishes, pv_picture_wishes_clear)

/* Settles `show`, `axes` and `slice` in the options of `problem`. */
bool pv_picture_choose(PvProblem *problem, const PvPictureWishes *wishes, PvReport *report);
