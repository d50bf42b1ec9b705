/* What the files behind narration.h share: a sentence in the making, and phrases for its numbers.
 *
 * Intervals are rounded outward, and a number that is not exact follows "≈". Every phrase belongs
 * to the teller.
 *
 * A phrase is notation, a whole clause, or words with the same part to play in every sentence that
 * takes them. A word that changes from case to case makes a sentence for each.
 */
#pragma once

#include "core/result/result.h"

/* Enough for a value that is not a place. */
#define PV_VALUE_DIGITS 4

typedef struct {
    const PvResult *result;
    const PvStep *step;
    guint dimension;
    GString *text;
    GPtrArray *phrases;
} PvTeller;

/* Appends a sentence after a space. */
void pv_tell(PvTeller *teller, const char *format, ...) G_GNUC_PRINTF(2, 3);

const char *pv_phrase(PvTeller *teller, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *pv_phrase_interval(PvTeller *teller, PvInterval x, guint digits);

/* The clause "f(m) = 0.25", "f(m) ≈ 0.3333" or "f(m) lies in [-1e-16, 3e-16]". */
const char *pv_phrase_value(PvTeller *teller, const char *name, PvInterval value);

/* "= 1.5" or "≈ (1.414, 0.7071)". A single number has the digits that suit X. */
const char *pv_phrase_point(PvTeller *teller, const double *point);

const char *pv_phrase_side(PvTeller *teller, PvInterval side);

/* "X = [1, 2]", "X = (x in [1, 2], y in [0, 1], …)", or where that would be all digits,
 * "X (3e-12 wide, at x ≈ 1.414, y ≈ 0.7071)". */
const char *pv_phrase_box(PvTeller *teller, const char *name, const PvInterval *box);

/* "x in [1, 2]" for each side in which `box` differs from X, as far as there is room; or
 * "a box 3e-12 wide". */
const char *pv_phrase_changes(PvTeller *teller, const PvInterval *box);

/* Of the widest side, rounded up. */
const char *pv_phrase_width(PvTeller *teller, const PvInterval *box);

/* "at x = 1.5": where the first two parts meet. */
const char *pv_phrase_cut(PvTeller *teller);

/* The problem's text there, on one line and shortened. */
const char *pv_phrase_excerpt(PvTeller *teller, PvSpan span);

/* Digits enough to show on which side of each other the ends of two intervals lie. */
guint pv_choose_digits(PvInterval a, PvInterval b);

void pv_tell_paving_step(PvTeller *teller);
void pv_tell_root_step(PvTeller *teller);
