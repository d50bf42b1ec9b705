/* The steps of Newton's method and its kin. */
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
        return pv_phrase(teller, step->part_count == 0 ? "an empty %s" : "a box %s", name);
    if (step->image_count > (teller->dimension == 1 ? PV_MOST_PIECES_SHOWN : 1))
        return pv_phrase(teller, "%s in %u pieces", name, step->image_count);
    if (step->image_count == 2)
        return pv_phrase(teller, "%s ∪ %s", pv_phrase_box(teller, name, step->images),
                         pv_phrase_side(teller, step->images[1]));

    bool is_entire = true;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        if (pv_interval_is_empty(step->images[axis]))
            return pv_phrase(teller, "an empty %s", name);
        is_entire &= pv_interval_equal(step->images[axis], PV_ENTIRE);
    }
    return is_entire ? pv_phrase(teller, "an %s without bounds", name)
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
        pv_tell(teller, "The value of f at one point of X and its slopes on X give %s.",
                step->bits > 0 ? get_image_name(step) : phrase_image(teller));
        return;
    }
    const char *centre =
        pv_phrase(teller, "%s m %s", is_about_middle(teller) ? "midpoint" : "point",
                  pv_phrase_point(teller, step->centre));
    if (step->slope == NULL || step->values == NULL) {
        pv_tell(teller, "The value of f at the %s and its slopes on X give %s.", centre,
                phrase_image(teller));
        return;
    }
    const char *aim = pv_step_has_target(step) ? pv_phrase(teller, "for a target within %s, ",
                                                           pv_phrase_target(roots, PV_VALUE_DIGITS))
                                               : "";
    pv_tell(teller, "At the %s, f(m) %s, and %sthe slopes F′(X) = %s give %s.", centre,
            pv_phrase_value(teller, step->values[0]), aim,
            pv_phrase_interval(teller, *step->slope, PV_VALUE_DIGITS), phrase_image(teller));
}

static void
tell_refinement(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *before = pv_phrase_width(teller, step->box);
    const char *after = pv_phrase_width(teller, step->parts[0].box);
    const char *gain = step->precise != NULL
                           ? pv_phrase(teller, "which leaves %s", pv_phrase_parts(roots))
                       : g_str_equal(before, after)
                           ? "so X shrinks a little"
                           : pv_phrase(teller, "so the width falls from %s to %s", before, after);
    pv_tell(teller, "%s %s in X lies in %s too, %s.", roots->has_surplus ? "Any" : "The",
            pv_phrase_noun(roots), get_image_name(step), gain);
}

static void
tell_conclusion(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *name = get_image_name(step);
    const char *noun = pv_phrase_noun(roots);
    const char *theorem = pv_phrase(teller, "Any %s in X lies in %s too", noun, name);
    if (step->part_count == 0)
        pv_tell(teller, "%s, but the two do not meet, so X is discarded.", theorem);
    else if (step->cause == PV_CAUSE_IMAGE_INSIDE && pv_step_is_proof(step))
        pv_tell(teller, "%s lies inside X, so X holds %s.", name, pv_phrase_claim(roots));
    else if (step->cause == PV_CAUSE_REFINED)
        tell_refinement(roots);
    else if (step->cause == PV_CAUSE_CONVERGED && pv_step_is_proof(step))
        pv_tell(teller, "X has stopped shrinking. It holds %s.", pv_phrase_claim(roots));
    else if (step->cause == PV_CAUSE_IMAGE_OVERLAPS)
        pv_tell(teller, "That is not inside X, so nothing is proved yet. %s, which is tried next.",
                theorem);
    else if (step->cause == PV_CAUSE_IMAGE_GAP &&
             (step->slope == NULL || pv_interval_contains(*step->slope, 0)))
        pv_tell(teller, "Slopes that include 0 leave a gap with no %s in it, and of X there %s %s.",
                noun, step->part_count == 1 ? "remains" : "remain", pv_phrase_parts(roots));
    else if (step->cause == PV_CAUSE_NO_PROGRESS || step->cause == PV_CAUSE_CONVERGED)
        pv_tell(teller, "%s, but that cuts little or nothing off X.", theorem);
    else if (teller->dimension > 1 && step->part_count == 1)
        pv_tell(teller, "%s, so only their overlap is kept.", theorem);
    else
        pv_tell(teller, "%s, so only their overlap is kept: %s.", theorem, pv_phrase_parts(roots));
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
        pv_tell(teller, "Newton’s method in ordinary floating point finds no better point.");
        return;
    }
    g_autofree double *next = g_new(double, teller->dimension);
    double distance = 0;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        next[axis] = step->images[axis].lo;
        distance = MAX(distance, fabs(next[axis] - step->centre[axis]));
    }
    pv_tell(teller,
            "In ordinary floating point, Newton’s method follows the %s from m %s to m′ %s, with "
            "|m′ - m| %s. That is a guess, and proves nothing yet.",
            teller->dimension == 1 ? "tangent" : "slopes of f",
            pv_phrase_point(teller, step->centre), pv_phrase_point(teller, next),
            pv_phrase_value(teller, pv_point(distance)));
}

void
pv_tell_inflation(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const PvInterval *box = step->part_count > 0 ? step->parts[0].box : step->box;
    if (step->cause == PV_CAUSE_NO_PROGRESS)
        pv_tell(teller, "Widening brought no proof, so the search goes back to %s.",
                pv_phrase_box(teller, "X", box));
    else if (step->precise != NULL)
        pv_tell(teller, "A proof needs N(X) to fit inside X, so X is widened to %s.",
                pv_phrase_parts(roots));
    else
        pv_tell(teller, "A proof needs N(X) to fit inside X, so X is widened from %s to %s across.",
                pv_phrase_width(teller, step->box), pv_phrase_width(teller, box));
}
