/* The table of options: what each is called, how its value is written, and what it may be.
 *
 * A new option is one member of PvOptions and one row in option-table.c.
 */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/report.h"

typedef enum {
    PV_FORM_FLAG,     /* bare, or = on, off and the like; sets a bool */
    PV_FORM_CHOICE,   /* one of `words`; sets an enum */
    PV_FORM_NUMBER,   /* a constant expression; sets a double */
    PV_FORM_QUANTITY, /* a number and one of `words` as its unit */
    PV_FORM_VIEW,     /* two intervals */
    PV_FORM_TEXT,     /* a string; sets a char * */
    PV_FORM_COLOR,    /* one of `words`, or "#rrggbb" */
    PV_FORM_AXES,     /* two or three names */
    PV_FORM_SLICE,    /* names with their values */
    PV_FORM_POINT,    /* a number, a list of them, or names with their values */
    PV_FORM_SET,      /* one of `words` or a list of them; sets the bits of a guint64 */
    PV_FORM_RIVAL,    /* one of `words`, a number, or both */
} PvOptionForm;

/* A choice and its number, or a unit and its size. */
typedef struct {
    const char *word;
    double value;
    const char *description; /* NULL for another spelling of the word before it */
} PvOptionWord;

/* The size of the unit `px`, which is known only once `dpi` is. */
#define PV_UNIT_PIXEL 0.0

/* The size of the unit `digits`, which sets a member of its own. */
#define PV_UNIT_DIGIT (-1.0)

typedef struct PvOption PvOption;
struct PvOption {
    const char *key;
    const char *alias;       /* another spelling, or NULL */
    const char *description; /* one sentence for the user, yet to be translated */
    const char *example;     /* a value */
    PvOptionForm form;
    bool is_of_layer;          /* it is set for the layer under which it stands */
    bool is_whole;             /* its number is; it then sets a guint */
    bool is_also_name;         /* a line `KEY = ...` may be a relation of a variable */
    bool is_also_flag;         /* a choice that may stand bare, for its word of value 1 */
    gsize offset;              /* of its member in PvOptions, or in PvLayer */
    const PvOptionWord *words; /* up to one whose word is NULL */
    PvInterval allowed;        /* of a number or a quantity */
    const char *allowed_text;  /* the same for the user: NC_("must be", ...) */
};

guint pv_option_count(void);
const PvOption *pv_option_get(guint index);

/* By its key in any letter case, or NULL. */
const PvOption *pv_option_find(const char *key);

/* Among the words of `option`, in any letter case, or NULL. */
const PvOptionWord *pv_option_find_word(const PvOption *option, const char *word);

/* The words of `option` for a sentence: "auto, equal or free". Methods are those of `task`. */
char *pv_option_dup_word_list(const PvOption *option, PvTask task);

/* Says that there is no option `key`, and what may be meant. Returns false. */
bool pv_option_report_unknown(PvReport *report, const char *key, PvSpan span);

PvOptions pv_options_default(void);
