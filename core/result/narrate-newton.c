/* The steps of Newton's method and its kin. */
#include <glib/gi18n.h>

#include "core/result/narrate-roots.h"

static const char *
get_image_name(const PvStep *step)
{
    return step->action == PV_ACTION_KRAWCZYK ? "K(X)" : "N(X)";
}

static const char *
phrase_image(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *name = get_image_name(step);
    if (step->image_count == 0)
        return pv_phrase(
            teller,
            step->part_count == 0

                /* Translators: this and the like are what a step gives; %s is "N(X)" or "K(X)". */
                ? _("an empty %s")
                : _("a box %s"),
            name);
    if (step->image_count > (teller->dimension == 1 ? PV_MOST_PIECES_SHOWN : 1))
        return pv_phrase(teller, ngettext("%s in %u piece", "%s in %u pieces", step->image_count),
                         name, step->image_count);
    if (step->image_count == 2)
        return pv_phrase(teller, "%s ∪ %s", pv_phrase_box(teller, name, step->images),
                         pv_phrase_side(teller, step->images[1]));

    bool is_entire = true;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        if (pv_interval_is_empty(step->images[axis]))
            return pv_phrase(teller, _("an empty %s"), name);
        is_entire &= pv_interval_equal(step->images[axis], PV_ENTIRE);
    }
    return is_entire ? pv_phrase(teller, _("an unbounded %s"), name)
                     : pv_phrase_box(teller, name, step->images);
}

static bool
is_about_middle(const PvTeller *teller)
{
    for (guint axis = 0; axis < teller->dimension; axis++) {
        const PvInterval side = teller->step->box[axis];
        if (!pv_interval_is_bounded(side) || teller->step->centre[axis] != pv_interval_middle(side))
            return false;
    }
    return true;
}

/* How N(X) or K(X) came about. Beyond binary64, the record's rounded numbers would mislead. */
static void
tell_image(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    if (step->bits > 0 || step->centre == NULL) {
        pv_tell(teller, _("The value of f at one point of X and its slopes on X give %s."),
                step->bits > 0 ? get_image_name(step) : phrase_image(teller));
        return;
    }
    const bool is_middle = is_about_middle(teller);
    const char *centre = pv_phrase_point(teller, step->centre);
    if (step->slope == NULL || step->values == NULL) {
        pv_tell(teller,
                /* Translators: "m = 1.5", and "N(X) = [1, 2]". */
                is_middle ? _("The value of f at the midpoint m %s and its slopes on X give %s.")
                          : _("The value of f at the point m %s and its slopes on X give %s."),
                centre, phrase_image(teller));
        return;
    }
    const char *value = pv_phrase_value(teller, "f(m)", step->values[0]);
    const char *slopes = pv_phrase_interval(teller, *step->slope, PV_VALUE_DIGITS);
    if (pv_step_has_target(step))
        pv_tell(teller,
                is_middle ? _("At the midpoint m %s, %s, and for a target within %s, the slopes "
                              "F′(X) = %s give %s.")
                          : _("At the point m %s, %s, and for a target within %s, the slopes F′(X) "
                              "= %s give %s."),
                centre, value, pv_phrase_target(roots, PV_VALUE_DIGITS), slopes,
                phrase_image(teller));
    else
        pv_tell(teller,
                /* Translators: "m = 1.5", "f(m) = 0.25", an interval, and "N(X) = [1, 2]". */
                is_middle ? _("At the midpoint m %s, %s, and the slopes F′(X) = %s give %s.")
                          : _("At the point m %s, %s, and the slopes F′(X) = %s give %s."),
                centre, value, slopes, phrase_image(teller));
}

/* The clause on which every step rests. */
static const char *
phrase_theorem(const PvRootTeller *roots, bool is_proved)
{
    const char *name = get_image_name(roots->step);
    if (is_proved)
        return pv_phrase(roots->teller,
                         PV_BY_NOUN(roots, _("The root in X lies in %s too"),
                                    _("The zero of f in X lies in %s too"),
                                    _("The solution in X lies in %s too")),
                         name);
    return pv_phrase(roots->teller,
                     /* Translators: the first clause of a sentence; %s is "N(X)" or "K(X)". */
                     PV_BY_NOUN(roots, _("Any root in X lies in %s too"),
                                _("Any zero of f in X lies in %s too"),
                                _("Any solution in X lies in %s too")),
                     name);
}

static void
tell_refinement(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *theorem = phrase_theorem(roots, !roots->has_surplus);
    const char *before = pv_phrase_width(teller, step->box);
    const char *after = pv_phrase_width(teller, step->parts[0].box);
    if (step->precise != NULL)
        pv_tell(teller,
                /* Translators: this and the like follow "The root in X lies in N(X) too". */
                _("%s, which leaves %s."), theorem, pv_phrase_parts(roots));
    else if (g_str_equal(before, after))
        pv_tell(teller, _("%s, so X shrinks a little."), theorem);
    else
        pv_tell(teller, _("%s, so the width falls from %s to %s."), theorem, before, after);
}

static void
tell_gap(const PvRootTeller *roots)
{
    pv_tell(roots->teller,
            PV_BY_NOUN(roots, _("Slopes that include 0 leave a gap with no root in it."),
                       _("Slopes that include 0 leave a gap with no zero of f in it."),
                       _("Slopes that include 0 leave a gap with no solution in it.")));
    pv_tell(roots->teller,
            /* Translators: the number is that of the intervals that remain. */
            ngettext("Of X there remains %s.", "Of X there remain %s.", roots->step->part_count),
            pv_phrase_parts(roots));
}

static void
tell_conclusion(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *name = get_image_name(step);
    const char *theorem = phrase_theorem(roots, false);
    if (step->part_count == 0)
        pv_tell(teller,
                /* Translators: this and the like follow "Any root in X lies in N(X) too". */
                _("%s, but the two do not meet, so X is discarded."), theorem);
    else if (step->cause == PV_CAUSE_IMAGE_INSIDE && pv_step_is_proof(step))
        pv_tell(teller,
                /* Translators: "N(X) lies inside X, so X holds exactly one root." */
                _("%s lies inside X, so %s."), name, pv_phrase_claim(roots, "X"));
    else if (step->cause == PV_CAUSE_REFINED)
        tell_refinement(roots);
    else if (step->cause == PV_CAUSE_CONVERGED && pv_step_is_proof(step))
        pv_tell(teller,
                /* Translators: ends with a clause such as "X holds exactly one root". */
                _("The box has stopped shrinking, and %s."), pv_phrase_claim(roots, "X"));
    else if (step->cause == PV_CAUSE_IMAGE_OVERLAPS)
        pv_tell(teller,
                _("That is not inside X, so nothing is proved yet. %s, which is tried next."),
                theorem);
    else if (step->cause == PV_CAUSE_IMAGE_GAP &&
             (step->slope == NULL || pv_interval_contains(*step->slope, 0)))
        tell_gap(roots);
    else if (step->cause == PV_CAUSE_NO_PROGRESS || step->cause == PV_CAUSE_CONVERGED)
        pv_tell(teller, _("%s, but that cuts little or nothing off X."), theorem);
    else if (teller->dimension > 1 && step->part_count == 1)
        pv_tell(teller, _("%s, so only their overlap is kept."), theorem);
    else
        pv_tell(teller, _("%s, so only their overlap is kept: %s."), theorem,
                pv_phrase_parts(roots));
}

void
pv_tell_operator(const PvRootTeller *roots)
{
    const PvStep *step = roots->step;
    if (step->image_count == 0 &&
        (step->cause == PV_CAUSE_NOT_SMOOTH || step->cause == PV_CAUSE_SINGULAR)) {
        pv_tell(roots->teller, "%s", pv_phrase_obstacle(roots));
        return;
    }
    tell_image(roots);
    tell_conclusion(roots);
}

void
pv_tell_guess(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    if (step->centre == NULL || step->image_count == 0) {
        pv_tell(teller, _("Newton’s method in ordinary floating point finds no better point."));
        return;
    }
    g_autofree double *next = g_new(double, teller->dimension);
    double distance = 0;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        next[axis] = step->images[axis].lo;
        distance = MAX(distance, fabs(next[axis] - step->centre[axis]));
    }
    pv_tell(teller,
            /* Translators: "from m = 1 to m′ = 1.5, with |m′ - m| = 0.5". */
            teller->dimension == 1 ? _("In ordinary floating point, Newton’s method follows the "
                                       "tangent from m %s to m′ %s, with %s.")
                                   : _("In ordinary floating point, Newton’s method follows the "
                                       "slopes of f from m %s to m′ %s, with %s."),
            pv_phrase_point(teller, step->centre), pv_phrase_point(teller, next),
            pv_phrase_value(teller, "|m′ - m|", pv_point(distance)));
    pv_tell(teller, _("That is a guess, and proves nothing yet."));
}

void
pv_tell_inflation(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const PvInterval *box = step->part_count > 0 ? step->parts[0].box : step->box;
    if (step->cause == PV_CAUSE_NO_PROGRESS)
        pv_tell(teller, _("Widening brought no proof, so the search goes back to %s."),
                pv_phrase_box(teller, "X", box));
    else if (step->precise != NULL)
        pv_tell(teller, _("A proof needs N(X) to fit inside X, so X is widened to %s."),
                pv_phrase_parts(roots));
    else
        pv_tell(teller,
                _("A proof needs N(X) to fit inside X, so X is widened from %s to %s across."),
                pv_phrase_width(teller, step->box), pv_phrase_width(teller, box));
}
