/* What the sentences about a search for roots share.
 *
 * A step's fates are about the zeros of the equations of one case. These sentences call those roots
 * only where they are the problem's solutions.
 */
#pragma once

#include "core/result/teller.h"

/* A list of more boxes gives their number alone. */
#define PV_MOST_PIECES_SHOWN 2

typedef struct {
    PvTeller *teller;
    const PvStep *step;
    guint case_count;
    guint most_equations;
    bool has_conditions;
    bool has_surplus; /* of equations over unknowns, in some case */
} PvRootTeller;

/* It is about f in an interval, and not f = 0. */
static inline bool
pv_step_has_target(const PvStep *step)
{
    return !pv_interval_is_zero(step->target);
}

static inline bool
pv_step_is_proof(const PvStep *step)
{
    return step->part_count == 1 &&
           (step->parts[0].fate == PV_FATE_UNIQUE || step->parts[0].fate == PV_FATE_EXISTS);
}

/* Whether f = 0 is not what is asked, so that only "solution" will do. */
static inline bool
pv_seeks_solutions(const PvRootTeller *roots)
{
    return pv_step_has_target(roots->step) || roots->most_equations == 0;
}

/* One of three messages, by what is sought. As a macro, it lets the compiler check their formats.
 */
#define PV_BY_NOUN(roots, of_root, of_zero, of_solution)                  \
    (pv_seeks_solutions(roots)                            ? (of_solution) \
     : (roots)->case_count > 1 || (roots)->has_conditions ? (of_zero)     \
                                                          : (of_root))

bool pv_teller_is_in_domain(const PvTeller *teller, const PvInterval *box);

/* The clause "X holds exactly one root", with what is still in doubt; for a step that is a proof.
 */
const char *pv_phrase_claim(const PvRootTeller *roots, const char *box);

/* What the step leaves. */
const char *pv_phrase_parts(const PvRootTeller *roots);

/* "0", or the target. */
const char *pv_phrase_target(const PvRootTeller *roots, guint digits);

/* What stands in the way, as a sentence; NULL for a cause that is no obstacle. */
const char *pv_phrase_obstacle(const PvRootTeller *roots);

/* narrate-newton.c: of Newton, Krawczyk or Gauss-Seidel; of a guess; of an inflation. */
void pv_tell_operator(const PvRootTeller *roots);
void pv_tell_guess(const PvRootTeller *roots);
void pv_tell_inflation(const PvRootTeller *roots);

/* narrate-signs.c */
void pv_tell_signs(const PvRootTeller *roots);
