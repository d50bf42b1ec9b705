/* A quantifier is decided by a search over its variables, for each box of the free ones.
 *
 * `exists` holds on a box if there is a witness: one value at which the body holds on the whole
 * box, or a region in which, for each point of the box, a theorem gives a solution. It fails if the
 * body fails on every piece of the domain. `forall` seeks a witness against its body in the same
 * way, and negates the answer. Quantifiers of one kind in a row share a search.
 */
#pragma once

#include "core/contract/krawczyk.h"
#include "core/contract/test-private.h"

struct PvQuantifier {
    bool seeks_true;  /* `exists` */
    guint free_count; /* the body's inputs are the free variables, and then the bound ones */
    GPtrArray *bound; /* PvVariable, borrowed */
    PvTest *body;
    PvProofs proofs;

    /* guint: the equations in the bound variables that every witness must solve, if Krawczyk's test
     * can take them; or else one comparison, whose slopes show which corners of a piece to try. */
    GArray *leading;
    bool leads_alone; /* no other part of the body has a bound variable */
    PvTape
        *slopes; /* for each of those and each bound variable: the derivative, and the function */
};

/* Boxes of the bound variables, each for one lane of the free ones. */
typedef struct {
    guint count;
    guint room;
    guint8 *owners;
    PvInterval *sides;
} PvPieces;

struct PvSeeker {
    const PvQuantifier *quantifier;
    PvTester *body;
    PvEvaluator *slopes;
    PvBoxes boxes; /* what the body is asked about */
    PvBoxes
        regions;   /* the bound sides of the pieces in hand, widened and cut to the typed domain */
    PvMask *falls; /* for each bound variable, the owners in which the leading comparison does */
    PvSystem *systems; /* by piece in hand, where several equations lead */
    PvPieces pieces;
    PvPieces next;
};

static inline const PvVariable *
pv_quantifier_get_bound(const PvQuantifier *quantifier, guint index)
{
    return g_ptr_array_index(quantifier->bound, index);
}

static inline PvVerdict
pv_quantifier_orient(const PvQuantifier *quantifier, PvVerdict verdict)
{
    return quantifier->seeks_true ? verdict : pv_verdict_not(verdict);
}

static inline bool
pv_quantifier_has_system(const PvQuantifier *quantifier)
{
    return quantifier->leading->len > 1;
}

/* What became of up to PV_LANES pieces. */
typedef struct {
    PvMask witnessed;
    PvMask refuted;
    PvMask blurred;  /* the body is undecided even at one value of the bound variables */
    PvMask hopeless; /* blurred, and no smaller piece of it would have a witness */
} PvSampling;

/* witness.c. `boxes` has the free sides and the pieces, on which the body has just been decided;
 * their bound sides are overwritten. */
PvSampling pv_seeker_find_witnesses(PvSeeker *seeker, const guint8 *owners, PvMask wanted,
                                    bool is_first_level);

/* witness.c: a point of the region; or all of it, where none is known to be in the domain. */
PvInterval pv_region_get_centre(const PvVariable *variable, PvInterval region);

/* system.c: stands in for the samples where several equations lead, once `regions` is set. */
PvSampling pv_seeker_solve_systems(PvSeeker *seeker, PvMask wanted);
