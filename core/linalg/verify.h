/* Verified solutions of square systems A x = b whose entries are numbers or thin intervals.
 *
 * Let R be near the inverse of A, and C at least |I - R A|. If C v < v for some v > 0, then A is
 * regular, and the error e of any guess g obeys |e - R (b - A g)| <= C |e|, which bounds it. R is
 * found in binary64 and, where that fails or leaves the solution wide, in ever more bits.
 */
#pragma once

#include "core/interval/precise.h"
#include "core/linalg/rational.h"

typedef struct {
    guint order;
    const PvInterval *a; /* row after row; no entry is empty */
    const PvInterval *b;

    /* Either may be NULL. They know an entry better than binary64 does, and are called on the
     * caller's thread. Column `order` is b. The first is false for an entry that is no rational
     * number; the second encloses it in the precision of `out`, or is false. */
    bool (*get_rational)(gpointer data, guint row, guint column, mpq_ptr out);
    bool (*enclose)(gpointer data, guint row, guint column, mpfi_ptr out);
    gpointer data;
} PvThinSystem;

typedef enum {
    PV_THIN_UNVERIFIED, /* singular or nearly so, or too wide; or the crew was stopped */
    PV_THIN_VERIFIED,   /* every matrix in A is regular, and x holds every solution */
    PV_THIN_SINGULAR,   /* proved in exact arithmetic */
} PvThinStatus;

typedef struct {
    PvThinStatus status;
    guint bits;         /* of the R that gave x, 53 for binary64; unverified, of the last tried */
    double contraction; /* verified: C v <= this times v */
    bool is_tight;      /* verified: x is right to about 14 digits */
    PvRanks ranks;      /* singular: there is no solution if the two differ, else a whole space */
} PvThinOutcome;

/* x has `order` entries, and is the whole space unless verified. */
PvThinOutcome pv_thin_system_verify(const PvCrew *crew, const PvThinSystem *system, PvInterval *x);

/* The same in binary64 alone, with residuals in twice its precision; it asks no callback. */
PvThinOutcome pv_thin_system_verify_quickly(const PvCrew *crew, const PvThinSystem *system,
                                            PvInterval *x);
