/* The sentences for the optimiser's steps. The objective is called f, and is as it was typed. */
#include "core/interval/decimal.h"
#include "core/result/optimum-words.h"

/* A step, with the phrases that most sentences need. */
typedef struct {
    PvTeller *teller;
    const PvStep *step;
    const PvProblem *problem;
    const PvSense *sense;
    const char *box;       /* "X = [1, 2]" */
    const char *where;     /* "On X = [1, 2]", or "At the feasible points of X = [1, 2]" */
    const char *point;     /* "feasible point" */
    const char *values;    /* of f on X */
    const char *bound;     /* their best end, rounded outward */
    const char *threshold; /* "t = 1" or "t ≈ 0.3334"; NULL while there is none */
} Story;

static const char *
phrase_number(PvTeller *teller, double number, guint digits, bool is_up)
{
    return pv_phrase(teller, "%s", pv_decimal_round(number, digits, is_up ? PV_UP : PV_DOWN).text);
}

static const char *
get_axis_name(const Story *story)
{
    return pv_problem_get_variable(story->problem, story->step->axis)->name;
}

static const char *
phrase_rest(const Story *story)
{
    return pv_phrase_changes(story->teller, story->step->parts[0].box);
}

static void
tell_start(const Story *story)
{
    pv_tell(story->teller,
            "The work list starts with %s. The threshold t will be the best value found at a %s: a "
            "box that is worse throughout holds no %s.",
            story->box, story->point, story->sense->optimiser);
}

static void
tell_infeasible(const Story *story)
{
    pv_tell(story->teller,
            pv_problem_is_constrained(story->problem)
                ? "No point of %s both meets the constraints and gives f a value. X is discarded."
                : "f has no value on %s. X is discarded.",
            story->box);
}

/* What comes of comparing the bound with the threshold. */
static void
tell_comparison(const Story *story, const char *bound)
{
    const char *worse = story->sense->worse;
    if (story->step->part_count == 0)
        pv_tell(story->teller, "%s is %s the threshold %s, so X is discarded.", bound, worse,
                story->threshold);
    else if (story->threshold != NULL)
        pv_tell(story->teller, "%s is not %s the threshold %s, so X stays.", bound, worse,
                story->threshold);
    else
        pv_tell(story->teller, "There is no threshold yet, so X stays.");
}

static void
tell_test(const Story *story)
{
    if (story->step->verdict == PV_BOX_INFEASIBLE) {
        tell_infeasible(story);
        return;
    }
    pv_tell(story->teller, "%s, f lies in %s.", story->where, story->values);
    tell_comparison(story, pv_phrase(story->teller, "The %s end", story->sense->floor));
}

static void
tell_cut_off(const Story *story)
{
    pv_tell(story->teller, "%s, f is %s %s.", story->where, story->sense->at_best, story->bound);
    pv_tell(story->teller, "The threshold %s is better than that now, so X is discarded.",
            story->threshold);
}

static void
tell_contraction(const Story *story)
{
    PvTeller *teller = story->teller;
    const bool is_constrained = pv_problem_is_constrained(story->problem);
    const char *demand = is_constrained ? "the constraints" : "where f is defined";
    if (story->step->verdict != PV_BOX_INFEASIBLE)
        demand = pv_phrase(teller, "f %s %s%s", story->problem->is_maximum ? "≥" : "≤",
                           story->threshold, is_constrained ? " and the constraints" : "");

    if (story->step->action == PV_ACTION_SHAVE)
        pv_tell(teller, "Thin slices of %s are tested against %s.", story->box, demand);
    else
        pv_tell(teller, "On %s, the formulas are worked backwards from %s.", story->box, demand);
    if (story->step->part_count == 0)
        pv_tell(teller, "No point is left, so X is discarded.");
    else
        pv_tell(teller, "That leaves %s.", phrase_rest(story));
}

static void
tell_split(const Story *story)
{
    const double bound = pv_problem_get_best(story->problem, *story->step->ranges);
    if (isfinite(bound) && bound == pv_problem_get_best(story->problem, story->step->optimum))
        pv_tell(story->teller, "No box has a better bound than %s, where f is %s %s.", story->box,
                story->sense->at_best, story->bound);
    else
        pv_tell(story->teller, "%s may still hold a %s.", story->box, story->sense->optimiser);
    pv_tell(story->teller, "It is split %s, as smaller boxes have tighter bounds.",
            pv_phrase_cut(story->teller));
}

static void
tell_point(const Story *story)
{
    PvTeller *teller = story->teller;
    g_autofree double *middle = g_new(double, teller->dimension);
    bool is_point = true;
    for (guint axis = 0; axis < teller->dimension; axis++) {
        middle[axis] = pv_interval_middle(story->step->images[axis]);
        is_point &= story->step->images[axis].lo == story->step->images[axis].hi;
    }
    const char *place = pv_phrase(teller, "p %s", pv_phrase_point(teller, middle));
    const char *point =
        is_point ? pv_phrase(teller, "the %s %s", story->point, place)
                 : pv_phrase(teller, "a %s that is proved to lie next to %s", story->point, place);
    if (story->step->action == PV_ACTION_DESCEND)
        pv_tell(teller, "A local search goes %s from the last point, to %s. There",
                story->problem->is_maximum ? "uphill" : "downhill", point);
    else
        pv_tell(teller, "At %s,", point);
    pv_tell(teller, "f is %s %s, the best so far: the threshold t %s to that.",
            story->sense->at_worst,
            phrase_number(teller, pv_problem_get_worst(story->problem, story->step->optimum),
                          PV_VALUE_DIGITS + 2, !story->problem->is_maximum),
            story->sense->improves);
}

static void
tell_form(const Story *story)
{
    const PvStep *step = story->step;
    const char *form = step->action == PV_ACTION_MEAN_VALUE ? "the mean-value form"
                       : step->action == PV_ACTION_RELAX
                           ? "the mean-value form of f with multiples of the constraints"
                           : "Taylor's theorem with the second derivatives";
    const PvInterval open = pv_interval_intersect(*step->ranges, step->optimum);

    if (step->verdict == PV_BOX_INFEASIBLE) {
        tell_infeasible(story);
    } else if (step->cause == PV_CAUSE_OPEN ||
               (step->part_count == 0 && pv_interval_is_empty(open))) {
        pv_tell(story->teller, "%s, f is %s %s, by %s.", story->where, story->sense->at_best,
                story->bound, form);
        tell_comparison(story, "That");
    } else {
        const char *good = story->threshold != NULL
                               ? pv_phrase(story->teller, "%s as good as the threshold %s",
                                           story->point, story->threshold)
                               : story->point;
        if (step->part_count == 0)
            pv_tell(story->teller, "By %s, %s has no %s. X is discarded.", form, story->box, good);
        else
            pv_tell(story->teller, "By %s on %s, any %s has %s.", form, story->box, good,
                    phrase_rest(story));
    }
}

static void
tell_edge(const Story *story)
{
    if (story->step->part_count == 0)
        pv_tell(story->teller, "X is discarded.");
    else
        pv_tell(story->teller, "Only the edge of the domain is kept: %s.", phrase_rest(story));
}

static void
tell_monotonicity(const Story *story)
{
    const char *name = get_axis_name(story);
    const bool is_up = (story->step->slope->hi < 0) != story->problem->is_maximum;
    pv_tell(
        story->teller,
        "On %s, %s lies in %s, without 0. So f %s as %s %s: each point has a better one beside it.",
        story->box, story->teller->dimension == 1 ? "f′" : pv_phrase(story->teller, "∂f/∂%s", name),
        pv_phrase_interval(story->teller, *story->step->slope, PV_VALUE_DIGITS),
        story->sense->improves, name, is_up ? "grows" : "shrinks");
    tell_edge(story);
}

static void
tell_concavity(const Story *story)
{
    pv_tell(story->teller, "On %s, %s lies in %s. So f curves %s, as it cannot at an inner %s.",
            story->box,
            story->teller->dimension == 1
                ? "f″"
                : pv_phrase(story->teller, "∂²f/∂%s²", get_axis_name(story)),
            pv_phrase_interval(story->teller, *story->step->slope, PV_VALUE_DIGITS),
            story->problem->is_maximum ? "up" : "down", story->sense->optimiser);
    tell_edge(story);
}

static void
tell_stationarity(const Story *story)
{
    PvTeller *teller = story->teller;
    const PvStep *step = story->step;
    pv_tell(teller, "A %s in %s has %s.", story->sense->optimiser, story->box,
            teller->dimension == 1 ? "f′ = 0"
                                   : "a slope of 0 along each side that is off the domain's edge");
    if (step->image_count > 0)
        pv_tell(teller, "Such points lie in %s,", pv_phrase_box(teller, "K(X)", step->images));
    else
        pv_tell(teller, "Newton's method encloses such points,");
    if (step->part_count == 0)
        pv_tell(teller, "which leaves nothing of X.");
    else
        pv_tell(teller, "which leaves %s.", phrase_rest(story));
}

static void
tell_stop(const Story *story)
{
    static const char *const reasons[PV_N_CAUSES] = {
        [PV_CAUSE_SMALL] = "It is no wider than eps",
        [PV_CAUSE_ROUNDING] = "Splitting it would tell no more in binary64",
        [PV_CAUSE_CONVERGED] = "It needs no more splitting",
        [PV_CAUSE_CROWDED] = "The search gives up splitting",
    };
    pv_tell(story->teller, "%s, f lies in %s. %s, so X goes on the result list.", story->where,
            story->values, reasons[story->step->cause]);
}

static void
tell_isolation(const Story *story)
{
    pv_tell(story->teller,
            "The kept boxes in %s are proved to have just one point that can be a %s. It is a "
            "local one, and lies in %s, where f lies in %s.",
            story->box, story->sense->optimiser,
            pv_phrase_box(story->teller, "Y", story->step->parts[0].box), story->values);
}

static const char *
phrase_threshold(PvTeller *teller, double threshold, guint digits)
{
    const bool is_up = !teller->result->problem->is_maximum;
    const char *number = phrase_number(teller, threshold, digits, is_up);
    const bool is_exact = g_str_equal(number, phrase_number(teller, threshold, digits, !is_up));
    return pv_phrase(teller, "t %s %s", is_exact ? "=" : "≈", number);
}

static Story
make_story(PvTeller *teller)
{
    const PvProblem *problem = teller->result->problem;
    const PvStep *step = teller->step;
    const double threshold = pv_problem_get_worst(problem, step->optimum);
    const double bound = pv_problem_get_best(problem, *step->ranges);
    const guint digits = isfinite(threshold) && isfinite(bound)
                             ? pv_choose_digits(pv_point(bound), pv_point(threshold))
                             : PV_VALUE_DIGITS;
    const char *box = pv_phrase_box(teller, "X", step->box);
    return (Story){
        .teller = teller,
        .step = step,
        .problem = problem,
        .sense = pv_problem_get_sense(problem),
        .box = box,
        .where =
            pv_phrase(teller, "%s %s",
                      pv_problem_is_constrained(problem) ? "At the feasible points of" : "On", box),
        .point = pv_problem_get_point_name(problem),
        .values = pv_phrase_interval(teller, *step->ranges, digits),
        .bound = phrase_number(teller, bound, digits, problem->is_maximum),
        .threshold = isfinite(threshold) ? phrase_threshold(teller, threshold, digits) : NULL,
    };
}

void
pv_tell_optimum_step(PvTeller *teller)
{
    static void (*const tellers[PV_N_ACTIONS])(const Story *story) = {
        [PV_ACTION_START] = tell_start,
        [PV_ACTION_TEST] = tell_test,
        [PV_ACTION_CONTRACT] = tell_contraction,
        [PV_ACTION_SHAVE] = tell_contraction,
        [PV_ACTION_SPLIT] = tell_split,
        [PV_ACTION_NEWTON] = tell_stationarity,
        [PV_ACTION_KRAWCZYK] = tell_stationarity,
        [PV_ACTION_STOP] = tell_stop,
        [PV_ACTION_PROBE] = tell_point,
        [PV_ACTION_DESCEND] = tell_point,
        [PV_ACTION_CUT_OFF] = tell_cut_off,
        [PV_ACTION_MEAN_VALUE] = tell_form,
        [PV_ACTION_RELAX] = tell_form,
        [PV_ACTION_SECOND_ORDER] = tell_form,
        [PV_ACTION_MONOTONICITY] = tell_monotonicity,
        [PV_ACTION_CONCAVITY] = tell_concavity,
        [PV_ACTION_ISOLATE] = tell_isolation,
    };
    const Story story = make_story(teller);
    tellers[teller->step->action](&story);
    if (teller->step->part_count == 0 || teller->step->cause == PV_CAUSE_NARROWED)
        g_string_append(teller->text, pv_problem_get_case_reminder(story.problem));
}
