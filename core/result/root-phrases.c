/* The phrases of narrate-roots.h. */
#include <glib/gi18n.h>

#include "core/result/iterates.h"
#include "core/result/narrate-roots.h"

bool
pv_teller_is_in_domain(const PvTeller *teller, const PvInterval *box)
{
    for (guint axis = 0; axis < teller->dimension; axis++) {
        const GArray *pieces = pv_problem_get_variable(teller->result->problem, axis)->pieces;
        bool is_within = false;
        for (guint i = 0; i < pieces->len; i++)
            is_within |= pv_interval_is_subset(box[axis], g_array_index(pieces, PvPiece, i).inner);
        if (!is_within)
            return false;
    }
    return true;
}

const char *
pv_phrase_claim(const PvRootTeller *roots, const char *box)
{
    PvTeller *teller = roots->teller;
    const PvStepPart *part = &roots->step->parts[0];
    const bool is_unique = part->fate == PV_FATE_UNIQUE;
    if (roots->has_surplus && is_unique)
        return pv_phrase(teller,
                         PV_BY_NOUN(roots,
                                    _("%s holds at most one root (with more equations than "
                                      "unknowns, there may be none)"),
                                    _("%s holds at most one zero of f (with more equations than "
                                      "unknowns, there may be none)"),
                                    _("%s holds at most one solution (with more equations than "
                                      "unknowns, there may be none)")),
                         box);
    if (roots->has_surplus)
        return pv_phrase(teller, _("%s holds a zero of some of the equations"), box);

    const char *claim =
        is_unique
            ? pv_phrase(teller,
                        /* Translators: this and the like are clauses about a box, such as "X". */
                        PV_BY_NOUN(roots, _("%s holds exactly one root"),
                                   _("%s holds exactly one zero of f"),
                                   _("%s holds exactly one solution")),
                        box)
            : pv_phrase(teller,
                        PV_BY_NOUN(roots, _("%s holds at least one root"),
                                   _("%s holds at least one zero of f"),
                                   _("%s holds at least one solution")),
                        box);
    if (!pv_teller_is_in_domain(teller, part->box))
        /* Translators: follows a clause such as "X holds exactly one root". */
        return pv_phrase(teller, _("%s, which may lie outside the domain"), claim);
    if (roots->has_conditions)
        /* Translators: follows a clause such as "X holds exactly one zero of f". */
        return pv_phrase(teller, _("%s, which must still meet the other constraints"), claim);
    return claim;
}

const char *
pv_phrase_parts(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    if (step->part_count == 0)
        return C_("what a step leaves", "nothing");
    if (step->precise != NULL && step->part_count == 1) {
        g_autofree char *width = pv_step_dup_width(step, 0, teller->dimension);
        return pv_phrase(teller, _("a box %s wide"), width);
    }
    if (step->part_count > (teller->dimension == 1 ? PV_MOST_PIECES_SHOWN : 1))
        return pv_phrase(teller,
                         /* Translators: what a step leaves. */
                         ngettext("%u box", "%u boxes", step->part_count), step->part_count);
    if (teller->dimension > 1)
        return pv_phrase_changes(teller, step->parts[0].box);
    const char *first = pv_phrase_side(teller, step->parts[0].box[0]);
    return step->part_count == 1 ? first
                                 : pv_phrase(teller, C_("two formulas", "%s and %s"), first,
                                             pv_phrase_side(teller, step->parts[1].box[0]));
}

const char *
pv_phrase_target(const PvRootTeller *roots, guint digits)
{
    return pv_step_has_target(roots->step)
               ? pv_phrase_interval(roots->teller, roots->step->target, digits)
               : "0";
}

const char *
pv_phrase_obstacle(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    switch (roots->step->cause) {
    case PV_CAUSE_NOT_SMOOTH:
        return _("f may have a pole, a jump or a gap in X, so its slopes prove nothing there.");
    case PV_CAUSE_SINGULAR:
        return teller->dimension == 1
                   ? _("The slopes of f on X may be 0, so the method cannot divide by them.")
                   : _("The matrix of the slopes of f on X may be singular, so the method cannot "
                       "invert it.");
    case PV_CAUSE_SMALL:
        return pv_phrase(teller, _("X has width %s, and is not split again."),
                         pv_phrase_width(teller, roots->step->box));
    case PV_CAUSE_ROUNDING:
        return _("Rounding errors hide the sign of f on X, so smaller boxes would tell no more.");
    case PV_CAUSE_CROWDED:
        return _(
            "So many small boxes nearby are undecided that the solutions seem not to be isolated.");
    case PV_CAUSE_CONVERGED:
        return _("The box has stopped shrinking.");
    case PV_CAUSE_NO_PROGRESS:
        return _("The last step cut too little off X.");
    default:
        return NULL;
    }
}
