/* What a test of a formula found about one of its atoms, a comparison or a quantifier, on a box. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* A verdict may rest on more atoms, but nobody would read about them. */
#define PV_MOST_EVIDENCE 3

typedef enum {
    PV_FORM_NONE,       /* no enclosure is kept */
    PV_FORM_NATURAL,    /* `left` and `right` enclose the terms, where those are defined */
    PV_FORM_MEAN_VALUE, /* `left` encloses their difference */
    PV_FORM_BRANCHES,   /* each side of a pole, jump or hole was enclosed by itself */
} PvForm;

typedef struct {
    /* Its place in the formula, in prefix order, without the bodies of quantifiers. That outlasts
     * an edit of the text that moves the spans. */
    guint atom;
    PvForm form;
    bool holds;      /* on the whole box */
    bool fails;      /* likewise */
    bool is_partial; /* a term may be undefined somewhere on it */
    PvInterval left;
    PvInterval right;
} PvEvidence;

/* The atoms on which a verdict rests, or for none those that leave it open. */
typedef struct {
    guint count; /* of all of them */
    PvEvidence first[PV_MOST_EVIDENCE];
} PvGrounds;
