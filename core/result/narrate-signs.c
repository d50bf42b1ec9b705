/* The steps of a search for roots that go by the signs of f. */
#include <glib/gi18n.h>

#include "core/result/narrate-roots.h"

/* Of a box with one root, on which f is monotone. */
static void
tell_halving(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const PvInterval value = step->values[2];
    const bool is_hidden = pv_interval_contains(value, 0) && value.lo < value.hi;
    pv_tell(teller,
            /* Translators: "At m = 1.5, f(m) = 0.25." */
            is_hidden ? _("At m %s, %s, which hides its sign, so the quarter points are tried.")
                      : _("At m %s, %s."),
            pv_phrase_point(teller, step->centre), pv_phrase_value(teller, "f(m)", value));
    pv_tell(teller, step->slope == NULL   ? _("f is monotone all along X.")
                    : step->slope->lo > 0 ? _("f rises all along X.")
                                          : _("f falls all along X."));
    pv_tell(teller,
            PV_BY_NOUN(roots, _("So the root can only be in %s."),
                       _("So the zero of f can only be in %s."),
                       _("So the solution can only be in %s.")),
            pv_phrase_parts(roots));
}

static void
tell_ends(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const bool is_monotone =
        step->cause == PV_CAUSE_MONOTONE_CROSS || step->cause == PV_CAUSE_MONOTONE_APART;
    if (step->values != NULL)
        pv_tell(teller,
                /* Translators: a box, and two clauses such as "f(a) = -1". */
                _("On %s, %s and %s."),
                pv_phrase_box(teller, teller->dimension == 1 ? "X = [a, b]" : "X", step->box),
                pv_phrase_value(teller, "f(a)", step->values[0]),
                pv_phrase_value(teller, "f(b)", step->values[1]));
    if (is_monotone && step->slope != NULL)
        pv_tell(teller,
                step->slope->lo >= 0 ? _("Its slopes lie in %s, so f never falls.")
                                     : _("Its slopes lie in %s, so f never rises."),
                pv_phrase_interval(teller, *step->slope, PV_VALUE_DIGITS));
    else if (is_monotone)
        pv_tell(teller, _("f is monotone on X."));

    if (step->part_count == 0)
        pv_tell(teller, _("It cannot reach 0 between the ends, so X is discarded."));
    else if (pv_step_is_proof(step))
        pv_tell(teller,
                /* Translators: ends with a clause such as "X holds exactly one root". */
                _("It is continuous and must meet 0, so %s."), pv_phrase_claim(roots, "X"));
    else if (step->cause == PV_CAUSE_NOT_SMOOTH)
        pv_tell(teller, _("f may have a pole or a jump in X, so its signs prove nothing."));
    else
        pv_tell(teller, PV_BY_NOUN(roots, _("That neither proves a root nor rules one out."),
                                   _("That neither proves a zero of f nor rules one out."),
                                   _("That neither proves a solution nor rules one out.")));
}

void
pv_tell_signs(const PvRootTeller *roots)
{
    const PvStep *step = roots->step;
    (step->cause == PV_CAUSE_REFINED && step->centre != NULL ? tell_halving : tell_ends)(roots);
}
