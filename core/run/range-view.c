#include "core/run/range-view.h"

#include "core/result/curves.h"
#include "core/run/view.h"
#include "core/solve/range-probe.h"
#include "core/solve/range-survey.h"
#include "core/solve/tiling.h"

#define MARGIN 0.06

/* An enclosure is shown as far as this many times the width of the range beyond it. */
#define MOST_EXCESS 4

/* A guess must be quick. It looks at so many boxes, and in a larger graph at the terms alone. */
#define GUESS_PIECES 64
#define GUESS_BOXES 256
#define GUESS_BOXES_WITH_RELATIONS 2048
#define MOST_NODES 600
#define MOST_SAMPLED_NODES 3000
#define MOST_ORDER 3 /* of a Taylor form in several variables */

/* Samples beyond this come from a pole or from infinity. */
#define WILD 1e15

PvRangePicture
pv_problem_get_range_picture(const PvProblem *problem)
{
    if (problem->term_count == 2)
        return PV_RANGE_IMAGE;
    if (problem->variables->len == 2 && problem->uncertain->len == 0)
        return PV_RANGE_MAP;
    g_autoptr(PvCurves) curves = pv_curves_new(problem);
    return curves != NULL ? PV_RANGE_GRAPH : PV_RANGE_BARS;
}

bool
pv_problem_shows_values(const PvProblem *problem)
{
    return problem->task == PV_TASK_RANGE && pv_problem_get_range_picture(problem) >= PV_RANGE_BARS;
}

bool
pv_problem_defies_guess(const PvProblem *problem)
{
    return pv_graph_get_size(problem->graph) > MOST_SAMPLED_NODES &&
           pv_problem_shows_values(problem);
}

static PvInterval
frame(PvInterval range, const PvPieces *pieces, guint term)
{
    PvInterval shown = pv_interval_is_empty(range) ? (PvInterval){-1, 1} : range;
    const double reach = MOST_EXCESS * pv_interval_width(pv_side_make_showable(shown));
    const PvInterval most = {shown.lo - reach, shown.hi + reach};
    for (guint i = 0; pieces->forms != NULL && i < pieces->forms->len; i++) {
        const PvInterval hull =
            pv_parts_get_hull(g_array_index(pieces->forms, PvFormRange, i).total[term]);
        if (pv_interval_is_bounded(hull))
            shown = pv_interval_hull(shown, pv_interval_intersect(hull, most));
    }
    shown = pv_side_make_showable(shown);
    const double margin = MARGIN * pv_interval_width(shown);
    return pv_side_make_showable((PvInterval){shown.lo - margin, shown.hi + margin});
}

static PvInterval
sample_term(PvRangeSetup *setup, guint term, guint most)
{
    g_autoptr(PvTiling) tiling = pv_tiling_new(setup, most, most);
    g_autoptr(GArray) reaches = g_array_new(false, false, sizeof(PvReach));
    g_auto(PvBoxes) boxes;
    pv_boxes_init(&boxes, tiling->dimension, PV_LANES);
    PvProbe *probe = pv_probe_new(setup, setup->problem->terms[term].node);
    if (probe == NULL)
        return PV_EMPTY;
    for (guint first = 0; first < tiling->count; first += PV_LANES)
        pv_probe_run(probe, pv_tiling_load(tiling, first, &boxes).boxes, (PvProbing[PV_LANES]){0},
                     reaches);
    pv_probe_free(probe);

    PvInterval hull = PV_EMPTY;
    for (guint i = 0; i < reaches->len; i++) {
        const PvReach reach = g_array_index(reaches, PvReach, i);
        hull = pv_interval_hull(
            hull, (PvInterval){fmin(reach.low, reach.high), fmax(reach.low, reach.high)});
    }
    if (hull.lo < -WILD && hull.hi > -WILD)
        hull.lo = -INFINITY;
    if (hull.hi > WILD && hull.lo < WILD)
        hull.hi = INFINITY;
    return pv_interval_is_empty(hull) ? hull : pv_side_make_showable(hull);
}

PvView
pv_problem_guess_range_view(const PvProblem *problem, PvView domain)
{
    const PvRangePicture picture = pv_problem_get_range_picture(problem);
    if (picture == PV_RANGE_MAP)
        return domain;
    if (pv_problem_defies_guess(problem))
        return (PvView){{-1, 1}, {picture == PV_RANGE_IMAGE ? -1 : 0, 1}};

    const bool is_small = pv_graph_get_size(problem->graph) <= MOST_NODES;
    const bool has_quick_forms =
        is_small && (problem->variables->len == 1 || problem->options.order <= MOST_ORDER);
    PvBudget budget = {.limit = problem->options.memory};
    g_autoptr(PvRangeSetup) setup =
        pv_range_setup_new(problem, pv_kernels_get(PV_ISA_BASELINE, false), &budget, is_small);
    g_autoptr(GArray) methods = pv_problem_list_forms(problem);
    g_autoptr(PvFormSurvey) survey =
        pv_form_survey_new(setup, g_array_set_size(methods, has_quick_forms ? methods->len : 0));
    pv_form_survey_start(survey, MAX(problem->options.pieces, 1), GUESS_PIECES);
    while (pv_form_survey_advance(survey))
        continue;
    const PvPieces *pieces = pv_form_survey_get_pieces(survey);

    if (picture == PV_RANGE_GRAPH) {
        g_autoptr(PvCurves) curves = pv_curves_new(problem);
        return (PvView){domain.x, frame(pv_curves_guess_whole_range(curves, domain.x), pieces, 0)};
    }
    const guint most = !is_small             ? 1
                       : setup->test != NULL ? GUESS_BOXES_WITH_RELATIONS
                                             : GUESS_BOXES;
    return (PvView){frame(sample_term(setup, 0, most), pieces, 0),
                    picture == PV_RANGE_IMAGE ? frame(sample_term(setup, 1, most), pieces, 1)
                                              : (PvInterval){0, 1}};
}

PvInterval
pv_result_frame_values(const PvResult *result, guint term, PvInterval guess)
{
    const PvRange *range = pv_result_get_range(result);
    PvInterval hull = pv_parts_get_hull(range->truths[term].outer);
    if (!pv_interval_is_empty(hull) && !pv_interval_is_bounded(hull)) {
        const PvInterval cut = {isinf(hull.lo) ? guess.lo : hull.lo,
                                isinf(hull.hi) ? guess.hi : hull.hi};
        hull = pv_side_make_showable(cut.lo < cut.hi ? cut : hull);
    }
    return frame(hull, &range->pieces, term);
}

PvView
pv_result_get_range_view(const PvResult *result, PvView home)
{
    switch (pv_problem_get_range_picture(result->problem)) {
    case PV_RANGE_GRAPH:
        return (PvView){home.x, pv_result_frame_values(result, 0, home.y)};
    case PV_RANGE_BARS:
        return (PvView){pv_result_frame_values(result, 0, home.x), home.y};
    case PV_RANGE_IMAGE:
        return (PvView){pv_result_frame_values(result, 0, home.x),
                        pv_result_frame_values(result, 1, home.y)};
    default:
        return home;
    }
}
