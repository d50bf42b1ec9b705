#include "core/run/range-view.h"
#include "core/run/solving.h"
#include "core/run/view.h"
#include "core/solve/domain.h"
#include "core/solve/range-band.h"
#include "core/solve/range-image.h"
#include "core/solve/range-survey.h"
#include "core/solve/ranger.h"

/* Of the pieces that are asked for. */
#define MOST_PIECES 1000000
#define MOST_SIDES 8000000

/* The table of excess widths doubles the pieces as far as these. */
#define MOST_TABLED_PER_SIDE 256
#define MOST_TABLED_PIECES 4096

/* The true range that forms are measured against. */
#define YARDSTICK_TOL 1e-12

/* An excess width must be this many times the doubt in the true range, or it is not told. */
#define LEAST_CLARITY 8

typedef enum {
    PHASE_PIECES,
    PHASE_TRUTHS,
    PHASE_TABLE,
    PHASE_IMAGE,
    PHASE_DONE,
} Phase;

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvRangeSetup *setup;
    Phase phase;

    PvFormSurvey *survey; /* NULL without forms to show */
    PvPieces pieces;
    GPtrArray *bands;
    PvRanger *rangers[PV_MOST_TERMS];
    PvTrueRange truths[PV_MOST_TERMS]; /* once they are final, without their arrays */
    PvView hull;
    GArray *excesses;
    guint rung; /* the pieces to a side that the survey is at */
    PvImager *imager;
    PvRangeImage image;
} Ranging;

static bool
do_pieces(Ranging *ranging)
{
    if (ranging->survey == NULL)
        return false;
    if (pv_form_survey_advance(ranging->survey))
        return true;
    if (pv_budget_is_stopped(ranging->setup->budget))
        return false;
    ranging->pieces = pv_pieces_share(pv_form_survey_get_pieces(ranging->survey));
    ranging->bands = pv_pieces_dup_bands(&ranging->pieces, ranging->setup);
    return false;
}

static bool
do_truths(Ranging *ranging)
{
    for (guint term = 0; term < ranging->problem->term_count; term++)
        if (pv_ranger_advance(ranging->rangers[term]))
            return true;
    for (guint term = 0; term < ranging->problem->term_count; term++) {
        PvTrueRange *truth = &ranging->truths[term];
        *truth = pv_ranger_dup_truth(ranging->rangers[term]);
        *(term == 0 ? &ranging->hull.x : &ranging->hull.y) = pv_parts_get_hull(truth->outer);
        g_clear_pointer(&truth->outer, g_array_unref);
        g_clear_pointer(&truth->inner, g_array_unref);
    }
    return false;
}

/* Of two terms, the greater. */
static double
measure_excess(const Ranging *ranging, const PvFormRange *form)
{
    double excess = 0;
    double doubt = 0;
    for (guint term = 0; term < ranging->problem->term_count; term++) {
        const PvTrueRange *truth = &ranging->truths[term];
        const PvInterval hull = pv_parts_get_hull(form->total[term]);
        const double size = fmax(fabs(truth->least.lo), fabs(truth->greatest.hi));
        if (pv_interval_is_empty(truth->least) || !isfinite(size))
            return NAN;
        excess = fmax(excess, (truth->least.lo - hull.lo) + (hull.hi - truth->greatest.hi));
        doubt += pv_interval_width(truth->least) + pv_interval_width(truth->greatest);
        doubt += excess > 0 ? 0x1p-51 * size : 0;
    }
    return excess >= LEAST_CLARITY * doubt ? excess : NAN;
}

static void
add_excess(Ranging *ranging, const PvPieces *pieces)
{
    PvExcess row = {.per_side = pieces->per_side};
    for (guint i = 0; i < pieces->forms->len; i++) {
        const PvFormRange *form = &g_array_index(pieces->forms, PvFormRange, i);
        row.excess[form->method] = measure_excess(ranging, form);
    }
    guint at = ranging->excesses->len;
    while (at > 0 && g_array_index(ranging->excesses, PvExcess, at - 1).per_side > row.per_side)
        at--;
    g_array_insert_val(ranging->excesses, at, row);
}

static bool
do_table(Ranging *ranging)
{
    if (ranging->survey == NULL || !pv_interval_is_bounded(ranging->hull.x) ||
        pv_interval_is_empty(ranging->hull.x))
        return false;
    if (ranging->rung > 0 && pv_form_survey_advance(ranging->survey))
        return true;
    if (pv_budget_is_stopped(ranging->setup->budget))
        return false;
    add_excess(ranging,
               ranging->rung > 0 ? pv_form_survey_get_pieces(ranging->survey) : &ranging->pieces);
    do
        ranging->rung = MAX(2 * ranging->rung, 1);
    while (ranging->rung == ranging->pieces.per_side);
    return ranging->rung <= MOST_TABLED_PER_SIDE &&
           pv_form_survey_start(ranging->survey, ranging->rung, MOST_TABLED_PIECES) ==
               ranging->rung;
}

/* With a margin, so that no bound lies on the edge of the cells that reach to infinity. */
static PvInterval
frame_side(PvInterval hull, PvInterval shown)
{
    const PvInterval seen =
        pv_interval_is_bounded(hull) ? hull : pv_interval_intersect(hull, shown);
    const PvInterval side = pv_side_make_showable(pv_interval_is_empty(seen) ? shown : seen);
    const double margin = pv_interval_width(side) / 256;
    return (PvInterval){side.lo - margin, side.hi + margin};
}

static bool
do_image(Ranging *ranging)
{
    if (ranging->problem->term_count < 2)
        return false;
    if (ranging->imager == NULL) {
        const PvView home = pv_problem_get_home_view(ranging->problem);
        ranging->imager =
            pv_imager_new(ranging->setup, (PvView){frame_side(ranging->hull.x, home.x),
                                                   frame_side(ranging->hull.y, home.y)});
    }
    if (pv_imager_advance(ranging->imager))
        return true;
    ranging->image = pv_imager_dup_image(ranging->imager, ranging->hull);
    return false;
}

static bool
advance(PvSolving *base)
{
    static bool (*const phases[])(Ranging * ranging) = {
        [PHASE_PIECES] = do_pieces,
        [PHASE_TRUTHS] = do_truths,
        [PHASE_TABLE] = do_table,
        [PHASE_IMAGE] = do_image,
    };
    Ranging *ranging = (Ranging *)base;
    const bool goes_on =
        !pv_budget_is_stopped(ranging->setup->budget) && phases[ranging->phase](ranging);
    ranging->phase =
        pv_budget_is_stopped(ranging->setup->budget) ? PHASE_DONE : ranging->phase + !goes_on;
    return ranging->phase != PHASE_DONE;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Ranging *ranging = (Ranging *)base;
    PvRange *range = pv_range_new();
    for (guint term = 0; term < ranging->problem->term_count; term++)
        range->truths[term] = pv_ranger_dup_truth(ranging->rangers[term]);
    if (ranging->pieces.forms != NULL)
        range->pieces = pv_pieces_share(&ranging->pieces);
    range->bands = ranging->bands != NULL ? g_ptr_array_ref(ranging->bands) : NULL;
    range->excesses = g_array_copy(ranging->excesses);
    if (ranging->image.patches != NULL)
        range->image = (PvRangeImage){g_array_ref(ranging->image.patches), ranging->image.area};

    PvResult *result = pv_result_new(ranging->problem);
    result->answer = &range->base;
    result->outcome = pv_budget_get_outcome(ranging->setup->budget, ranging->phase != PHASE_DONE);
    result->stats = ranging->setup->stats;
    result->stats.threads = ranging->settings->threads;
    result->method = ranging->problem->options.method;
    pv_domain_get_hull(ranging->problem->variables, result->domain);
    pv_solving_frame(result, ranging->settings);
    if (ranging->settings->pixels_x == 0 && !ranging->problem->options.has_view &&
        !pv_problem_leaves_view_to_result(ranging->problem))
        result->view = pv_result_get_range_view(result, result->view);
    return result;
}

static void
ranging_free(PvSolving *base)
{
    Ranging *ranging = (Ranging *)base;
    g_clear_pointer(&ranging->survey, pv_form_survey_free);
    g_clear_pointer(&ranging->imager, pv_imager_free);
    g_clear_pointer(&ranging->image.patches, g_array_unref);
    for (guint term = 0; term < ranging->problem->term_count; term++)
        pv_ranger_free(ranging->rangers[term]);
    pv_pieces_clear(&ranging->pieces);
    g_clear_pointer(&ranging->bands, g_ptr_array_unref);
    g_array_unref(ranging->excesses);
    pv_range_setup_free(ranging->setup);
    g_free(ranging);
}

PvSolving *
pv_solving_new_range(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const PvOptions *options = &problem->options;
    Ranging *ranging = g_new(Ranging, 1);
    *ranging = (Ranging){
        .base = {advance, dup_result, ranging_free, true},
        .problem = problem,
        .settings = settings,
        .setup = pv_range_setup_new(problem, pv_kernels_get(settings->isa, options->strict), budget,
                                    true),
        .excesses = g_array_new(false, false, sizeof(PvExcess)),
    };

    g_autoptr(GArray) methods = pv_problem_list_forms(problem);
    if (methods->len > 0 && !pv_budget_is_stopped(budget)) {
        ranging->survey = pv_form_survey_new(ranging->setup, methods);
        pv_form_survey_start(ranging->survey, MAX(options->pieces, 1),
                             MIN(MOST_PIECES, MOST_SIDES / problem->variables->len));
    }
    const bool is_yardstick = pv_problem_asks_for_form(problem);
    const PvRangerGoal goal = {is_yardstick ? fmin(options->tol, YARDSTICK_TOL) : options->tol,
                               settings->threads, is_yardstick};
    for (guint term = 0; term < problem->term_count; term++)
        ranging->rangers[term] = pv_ranger_new(ranging->setup, problem->terms[term].node, goal);
    return &ranging->base;
}
