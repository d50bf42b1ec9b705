/* What the options ask for that can be judged only against the whole problem, and where they ask
 * it: in the text or in an override. */
#pragma once

#include "core/lang/report.h"

/* A name in `axes`, or a value in `slice` or `start`. */
typedef struct {
    char *name; /* NULL for a value that goes by its position */
    double value;
    const char *override; /* in which it stands; NULL where the spans say where */
    PvSpan name_span;
    PvSpan value_span;
} PvMention;

/* Where an option was last set. */
typedef struct {
    bool is_set;
    const char *override;
    PvSpan span; /* of its value if that is a choice, or else of its key */
} PvOrigin;

typedef struct {
    GArray *axes;      /* PvMention: none, two or three, all different */
    GArray *slice;     /* PvMention */
    GArray *start;     /* PvMention */
    PvOrigin *origins; /* in the order of the table of options */
} PvWishes;

PvWishes pv_wishes_new(void);
void pv_wishes_clear(PvWishes *wishes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvWishes, pv_wishes_clear)

PvOrigin *pv_wishes_get_origin(const PvWishes *wishes, const char *key);

/* Reports a mistake in `override` or, if that is NULL, at `span`. Returns false. */
bool pv_report_wish(PvReport *report, const char *override, PvSpan span, const char *message);

/* Reports `message` where option `key` is set, if it is. Returns whether it is not. */
bool pv_wishes_forbid(const PvWishes *wishes, const char *key, PvReport *report,
                      const char *message);
