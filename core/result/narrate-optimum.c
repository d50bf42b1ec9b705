/* The sentences for the optimiser's steps. The objective is called f, and is as it was typed. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/narrate-optimum.h"

static const char *
phrase_number(PvTeller *teller, double number, guint digits, bool is_up)
{
    return pv_phrase(teller, "%s", pv_decimal_round(number, digits, is_up ? PV_UP : PV_DOWN).text);
}

static void
tell_start(const PvStory *story)
{
    pv_tell(story->teller, _("The work list starts with %s."), story->box);
    if (story->is_constrained)
        pv_tell(story->teller,
                story->is_maximum ? _("The threshold t will be the best value found at a feasible "
                                      "point: a box that is worse throughout holds no maximiser.")
                                  : _("The threshold t will be the best value found at a feasible "
                                      "point: a box that is worse throughout holds no minimiser."));
    else
        pv_tell(story->teller, story->is_maximum
                                   ? _("The threshold t will be the best value found at a point: a "
                                       "box that is worse throughout holds no maximiser.")
                                   : _("The threshold t will be the best value found at a point: a "
                                       "box that is worse throughout holds no minimiser."));
}

static void
tell_infeasible(const PvStory *story)
{
    pv_tell(
        story->teller,
        story->is_constrained
            ? _("No point of %s both meets the constraints and gives f a value. X is discarded.")
            : _("f has no value on %s. X is discarded."),
        story->box);
}

static void
tell_values(const PvStory *story)
{
    pv_tell(story->teller,
            /* Translators: a box such as "X = [1, 2]", and an interval. */
            story->is_constrained ? _("At the feasible points of %s, f lies in %s.")
                                  : _("On %s, f lies in %s."),
            story->box, story->values);
}

static void
tell_bound(const PvStory *story)
{
    if (story->is_constrained)
        pv_tell(story->teller,
                story->is_maximum ? _("At the feasible points of %s, f is at most %s.")
                                  : _("At the feasible points of %s, f is at least %s."),
                story->box, story->bound);
    else
        pv_tell(story->teller,
                story->is_maximum ? _("On %s, f is at most %s.") : _("On %s, f is at least %s."),
                story->box, story->bound);
}

/* What comes of comparing the bound with the threshold. */
static void
tell_comparison(const PvStory *story)
{
    if (story->step->part_count == 0)
        pv_tell(story->teller,
                story->is_maximum
                    /* Translators: the threshold is written "t = 1.5". */
                    ? _("The upper bound is below the threshold %s, so X is discarded.")
                    : _("The lower bound is above the threshold %s, so X is discarded."),
                story->threshold);
    else if (story->threshold != NULL)
        pv_tell(story->teller,
                story->is_maximum ? _("The upper bound is not below the threshold %s, so X stays.")
                                  : _("The lower bound is not above the threshold %s, so X stays."),
                story->threshold);
    else
        pv_tell(story->teller, _("There is no threshold yet, so X stays."));
}

static void
tell_test(const PvStory *story)
{
    if (story->step->verdict == PV_BOX_INFEASIBLE) {
        tell_infeasible(story);
        return;
    }
    tell_values(story);
    tell_comparison(story);
}

static void
tell_cut_off(const PvStory *story)
{
    tell_bound(story);
    pv_tell(story->teller, _("The threshold %s is better than that now, so X is discarded."),
            story->threshold);
}

static void
tell_demand(const PvStory *story)
{
    PvTeller *teller = story->teller;
    const bool is_shaving = story->step->action == PV_ACTION_SHAVE;
    if (story->step->verdict == PV_BOX_INFEASIBLE) {
        if (story->is_constrained)
            pv_tell(teller,
                    is_shaving
                        ? _("Thin slices of %s are tested against the constraints.")
                        : _("On %s, the formulas are worked backwards from the constraints."),
                    story->box);
        else
            pv_tell(teller,
                    is_shaving
                        ? _("Thin slices of %s are tested for points where f is defined.")
                        : _("On %s, the formulas are worked backwards from where f is defined."),
                    story->box);
        return;
    }
    const char *demand =
        pv_phrase(teller, "f %s %s", story->is_maximum ? "≥" : "≤", story->threshold);
    if (story->is_constrained)
        pv_tell(teller,
                /* Translators: a box, and a demand such as "f ≤ t = 1.5". */
                is_shaving
                    ? _("Thin slices of %s are tested against %s and the constraints.")
                    : _("On %s, the formulas are worked backwards from %s and the constraints."),
                story->box, demand);
    else
        pv_tell(teller,
                /* Translators: a box, and a demand such as "f ≤ t = 1.5". */
                is_shaving ? _("Thin slices of %s are tested against %s.")
                           : _("On %s, the formulas are worked backwards from %s."),
                story->box, demand);
}

static void
tell_contraction(const PvStory *story)
{
    tell_demand(story);
    if (story->step->part_count == 0)
        pv_tell(story->teller, _("No point is left, so X is discarded."));
    else
        pv_tell(story->teller, _("That leaves %s."), pv_phrase_rest(story));
}

static void
tell_split(const PvStory *story)
{
    const double bound = pv_problem_get_best(story->problem, *story->step->ranges);
    if (isfinite(bound) && bound == pv_problem_get_best(story->problem, story->step->optimum))
        pv_tell(story->teller,
                story->is_maximum ? _("No box has a better bound than %s, where f is at most %s.")
                                  : _("No box has a better bound than %s, where f is at least %s."),
                story->box, story->bound);
    else
        pv_tell(story->teller,
                story->is_maximum ? _("%s may still hold a maximiser.")
                                  : _("%s may still hold a minimiser."),
                story->box);
    pv_tell(story->teller,
            /* Translators: where, as in "at x = 1.5". */
            _("It is split %s, as smaller boxes have tighter bounds."),
            pv_phrase_cut(story->teller));
}

static void
tell_point(const PvStory *story)
{
    PvTeller *teller = story->teller;
    g_autofree double *middle = g_new(double, teller->dimension);
    bool is_point = true;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        middle[axis] = pv_interval_middle(story->step->images[axis]);
        is_point &= story->step->images[axis].lo == story->step->images[axis].hi;
    }
    const char *place = pv_phrase(teller, "p %s", pv_phrase_point(teller, middle));
    const char *value =
        phrase_number(teller, pv_problem_get_worst(story->problem, story->step->optimum),
                      PV_VALUE_DIGITS + 2, !story->is_maximum);

    if (story->step->action == PV_ACTION_DESCEND)
        pv_tell(teller, story->is_maximum ? _("A local search goes uphill from the last point.")
                                          : _("A local search goes downhill from the last point."));
    if (!story->is_constrained && is_point)
        pv_tell(teller,
                story->is_maximum ? _("At the point %s, f is at least %s.")
                                  : _("At the point %s, f is at most %s."),
                place, value);
    else if (!story->is_constrained)
        pv_tell(teller,
                story->is_maximum
                    ? _("At a point that is proved to lie next to %s, f is at least %s.")
                    : _("At a point that is proved to lie next to %s, f is at most %s."),
                place, value);
    else if (is_point)
        pv_tell(teller,
                story->is_maximum ? _("At the feasible point %s, f is at least %s.")
                                  : _("At the feasible point %s, f is at most %s."),
                place, value);
    else
        pv_tell(teller,
                story->is_maximum
                    ? _("At a feasible point that is proved to lie next to %s, f is at least %s.")
                    : _("At a feasible point that is proved to lie next to %s, f is at most %s."),
                place, value);
    pv_tell(teller, story->is_maximum
                        ? _("That is the best so far, so the threshold t rises to it.")
                        : _("That is the best so far, so the threshold t falls to it."));
}

/* Where the points that count are left by a form. */
static void
tell_narrowing(const PvStory *story)
{
    PvTeller *teller = story->teller;
    if (story->step->part_count == 0 && story->threshold == NULL)
        pv_tell(teller, _("That leaves no point of %s, so X is discarded."), story->box);
    else if (story->step->part_count == 0)
        pv_tell(
            teller,
            story->is_constrained
                ? _("So %s has no feasible point as good as the threshold %s, and is discarded.")
                : _("So %s has no point as good as the threshold %s, and is discarded."),
            story->box, story->threshold);
    else if (story->threshold == NULL)
        pv_tell(teller, _("That narrows %s to %s."), story->box, pv_phrase_rest(story));
    else
        pv_tell(
            teller,
            story->is_constrained
                /* Translators: a box, "t = 1.5", and bounds such as "x in [1, 2]". */
                ? _("Of %s, the feasible points as good as the threshold %s are confined to %s.")
                : _("Of %s, the points as good as the threshold %s are confined to %s."),
            story->box, story->threshold, pv_phrase_rest(story));
}

static void
tell_form(const PvStory *story)
{
    const PvStep *step = story->step;
    if (step->verdict == PV_BOX_INFEASIBLE) {
        tell_infeasible(story);
        return;
    }
    pv_tell(story->teller,
            step->action == PV_ACTION_MEAN_VALUE ? _("The mean-value form bounds f.")
            : step->action == PV_ACTION_RELAX
                ? _("The mean-value form bounds f plus multiples of the constraints.")
                : _("Taylor's theorem bounds f by its second derivatives."));
    const PvInterval open = pv_interval_intersect(*step->ranges, step->optimum);
    if (step->cause == PV_CAUSE_OPEN || (step->part_count == 0 && pv_interval_is_empty(open))) {
        tell_bound(story);
        tell_comparison(story);
    } else {
        tell_narrowing(story);
    }
}

static void
tell_stop(const PvStory *story)
{
    static const char *const reasons[PV_N_CAUSES] = {
        [PV_CAUSE_SMALL] = N_("It is no wider than eps, so X goes on the result list."),
        [PV_CAUSE_ROUNDING] =
            N_("Splitting it would tell no more in binary64, so X goes on the result list."),
        [PV_CAUSE_CONVERGED] = N_("It needs no more splitting, so X goes on the result list."),
        [PV_CAUSE_CROWDED] = N_("The search gives up splitting, so X goes on the result list."),
    };
    tell_values(story);
    pv_tell(story->teller, "%s", _(reasons[story->step->cause]));
}

static void
tell_isolation(const PvStory *story)
{
    pv_tell(story->teller,
            story->is_maximum
                ? _("The kept boxes in %s are proved to have just one point that can be a "
                    "maximiser. It is a local one, and lies in %s, where f lies in %s.")
                : _("The kept boxes in %s are proved to have just one point that can be a "
                    "minimiser. It is a local one, and lies in %s, where f lies in %s."),
            story->box, pv_phrase_box(story->teller, "Y", story->step->parts[0].box),
            story->values);
}

static const char *
phrase_threshold(PvTeller *teller, double threshold, guint digits)
{
    const bool is_up = !teller->result->problem->is_maximum;
    const char *number = phrase_number(teller, threshold, digits, is_up);
    const bool is_exact = g_str_equal(number, phrase_number(teller, threshold, digits, !is_up));
    return pv_phrase(teller, "t %s %s", is_exact ? "=" : "≈", number);
}

static PvStory
make_story(PvTeller *teller)
{
    const PvProblem *problem = teller->result->problem;
    const PvStep *step = teller->step;
    const double threshold = pv_problem_get_worst(problem, step->optimum);
    const double bound = pv_problem_get_best(problem, *step->ranges);
    const guint digits = isfinite(threshold) && isfinite(bound)
                             ? pv_choose_digits(pv_point(bound), pv_point(threshold))
                             : PV_VALUE_DIGITS;
    return (PvStory){
        .teller = teller,
        .step = step,
        .problem = problem,
        .is_maximum = problem->is_maximum,
        .is_constrained = pv_problem_is_constrained(problem),
        .box = pv_phrase_box(teller, "X", step->box),
        .values = pv_phrase_interval(teller, *step->ranges, digits),
        .bound = phrase_number(teller, bound, digits, problem->is_maximum),
        .threshold = isfinite(threshold) ? phrase_threshold(teller, threshold, digits) : NULL,
    };
}

void
pv_tell_optimum_step(PvTeller *teller)
{
    static void (*const tellers[PV_N_ACTIONS])(const PvStory *story) = {
        [PV_ACTION_START] = tell_start,
        [PV_ACTION_TEST] = tell_test,
        [PV_ACTION_CONTRACT] = tell_contraction,
        [PV_ACTION_SHAVE] = tell_contraction,
        [PV_ACTION_SPLIT] = tell_split,
        [PV_ACTION_NEWTON] = pv_tell_stationarity,
        [PV_ACTION_KRAWCZYK] = pv_tell_stationarity,
        [PV_ACTION_STOP] = tell_stop,
        [PV_ACTION_PROBE] = tell_point,
        [PV_ACTION_DESCEND] = tell_point,
        [PV_ACTION_CUT_OFF] = tell_cut_off,
        [PV_ACTION_MEAN_VALUE] = tell_form,
        [PV_ACTION_RELAX] = tell_form,
        [PV_ACTION_SECOND_ORDER] = tell_form,
        [PV_ACTION_MONOTONICITY] = pv_tell_monotonicity,
        [PV_ACTION_CONCAVITY] = pv_tell_concavity,
        [PV_ACTION_ISOLATE] = tell_isolation,
    };
    const PvStory story = make_story(teller);
    tellers[teller->step->action](&story);
    const char *reminder = pv_problem_get_case_reminder(story.problem);
    if (reminder != NULL &&
        (teller->step->part_count == 0 || teller->step->cause == PV_CAUSE_NARROWED))
        pv_tell(teller, "%s", reminder);
}
