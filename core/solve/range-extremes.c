#include "core/solve/range-extremes.h"

#include "core/expr/polynomial.h"
#include "core/solve/optimiser.h"
#include "core/solve/range-summands.h"

/* The boxes that the optimiser gets for each end, while it has found no bound. */
#define SHORT_PATIENCE 20000

/* From so many independent summands on, each is optimised by itself, to its share of the tolerance
 * but no closer than this. */
#define LEAST_SUMMANDS 8
#define LEAST_SUMMAND_TOL 1e-14

typedef enum {
    STAGE_LEAST,
    STAGE_GREATEST,
    STAGE_DONE,
} Stage;

struct PvExtremes {
    PvRangeSetup *setup;
    PvNode term;
    double tol;
    guint threads;
    double most_boxes;
    Stage stage;
    PvGraph *graph;   /* with the term's Horner form */
    PvNode objective; /* the term, or that form */
    PvOptimiser *optimiser;
    PvStats booked;       /* of the optimiser's */
    gsize bytes;          /* that were booked before it */
    PvInterval values[2]; /* by Stage */
    GArray *summands;     /* PvSummandTerm, or NULL */
    guint summed;         /* how many of them are done, in this stage */
    PvInterval sum;       /* of their extremes */
    double weight;        /* the sum of the sizes that their tolerances are relative to */
    double summand_tol;
};

static void
start_optimiser(PvExtremes *extremes)
{
    const PvRangeSetup *setup = extremes->setup;
    PvQuest quest = {
        .graph = extremes->graph,
        .variables = setup->variables,
        .objective = extremes->objective,
        .is_maximum = extremes->stage == STAGE_GREATEST,
        .constraints = pv_problem_get_layer(setup->problem, 0)->formula,
        .tol = extremes->tol * 0.98,
        .is_value_only = true,
        .kernels = setup->kernels,
        .threads = extremes->threads,
        .budget = setup->budget,
    };
    if (extremes->summands != NULL) {
        const PvSummandTerm summand =
            g_array_index(extremes->summands, PvSummandTerm, extremes->summed);
        quest.variables = summand.variables;
        quest.objective = summand.term;
        quest.tol = extremes->summand_tol;
        quest.threads = summand.variables->len > 2 ? quest.threads : 1;
    }
    extremes->bytes = atomic_load(&setup->budget->bytes);
    extremes->booked = (PvStats){0};
    extremes->optimiser = pv_optimiser_new(&quest);
}

/* Returns whether it is worth another turn. */
static bool
advance_optimiser(PvExtremes *extremes)
{
    if (extremes->optimiser == NULL)
        start_optimiser(extremes);
    const bool goes_on = pv_optimiser_advance(extremes->optimiser);
    const PvStats stats = pv_optimiser_get_stats(extremes->optimiser);
    extremes->setup->stats.boxes += stats.boxes - extremes->booked.boxes;
    extremes->setup->stats.evaluations += stats.evaluations - extremes->booked.evaluations;
    extremes->booked = stats;
    return goes_on && (double)stats.boxes < extremes->most_boxes;
}

static void
end_optimiser(PvExtremes *extremes)
{
    g_clear_pointer(&extremes->optimiser, pv_optimiser_free);
    atomic_store(&extremes->setup->budget->bytes, extremes->bytes);
}

static void
end_extreme(PvExtremes *extremes)
{
    extremes->stage =
        pv_interval_is_empty(extremes->values[extremes->stage]) ? STAGE_DONE : extremes->stage + 1;
}

/* Far out, the terms of a polynomial such as x^4 - x^2 are bounded only once they are nested. */
static bool
turn_to_horner(PvExtremes *extremes)
{
    bool is_bounded = true;
    for (guint axis = 0; axis < extremes->setup->variables->len; axis++)
        is_bounded &= pv_interval_is_bounded(
            pv_variable_get_hull(pv_range_setup_get_variable(extremes->setup, axis)));
    if (is_bounded || extremes->objective != extremes->term)
        return false;
    const PvNode nested =
        pv_graph_write_horner(extremes->graph, extremes->term, extremes->setup->inputs);
    extremes->objective = nested != PV_NO_NODE ? nested : extremes->term;
    return extremes->objective != extremes->term;
}

static void
seek_extreme(PvExtremes *extremes)
{
    const bool goes_on = advance_optimiser(extremes);
    const PvInterval value = pv_interval_intersect(pv_optimiser_get_value(extremes->optimiser),
                                                   extremes->values[extremes->stage]);
    extremes->values[extremes->stage] = value;

    const bool is_hopeless = isinf(extremes->stage == STAGE_LEAST ? value.lo : value.hi);
    const bool is_far = is_hopeless && pv_interval_abs(value).lo > PV_RANGE_HORIZON;
    const bool gives_up = is_far || (is_hopeless && extremes->booked.boxes >= SHORT_PATIENCE);
    if (pv_budget_is_stopped(extremes->setup->budget) || (goes_on && !gives_up))
        return;
    end_optimiser(extremes);
    if (is_hopeless && !is_far && !pv_interval_is_empty(value) && turn_to_horner(extremes))
        return;
    extremes->objective = extremes->term;
    end_extreme(extremes);
}

static void
start_sum(PvExtremes *extremes, double tol)
{
    extremes->sum = pv_point(0);
    extremes->summed = 0;
    extremes->weight = 0;
    extremes->summand_tol = fmax(tol, LEAST_SUMMAND_TOL);
}

static double
guess_summand_tol(const PvExtremes *extremes)
{
    return extremes->tol / 64 / extremes->summands->len;
}

/* Where large summands cancel, they are taken again, to a tolerance that suits their sum. */
static void
end_sum(PvExtremes *extremes)
{
    const PvInterval sum = pv_interval_intersect(extremes->sum, extremes->values[extremes->stage]);
    extremes->values[extremes->stage] = sum;
    const double slack = pv_range_get_slack(extremes->tol, pv_interval_abs(sum).lo);
    const double tol = fmax(slack / 2 / extremes->weight, LEAST_SUMMAND_TOL);
    if (!pv_interval_is_empty(sum) && pv_interval_is_bounded(sum) &&
        pv_interval_width(sum) > slack && tol < extremes->summand_tol / 2) {
        start_sum(extremes, tol);
        return;
    }
    start_sum(extremes, guess_summand_tol(extremes));
    end_extreme(extremes);
}

static void
seek_extreme_of_summand(PvExtremes *extremes)
{
    if (advance_optimiser(extremes) || pv_budget_is_stopped(extremes->setup->budget))
        return;
    const PvInterval value = pv_optimiser_get_value(extremes->optimiser);
    extremes->sum = pv_interval_add(extremes->sum, value);
    extremes->weight += fmax(1, pv_interval_abs(value).hi);
    end_optimiser(extremes);
    if (++extremes->summed == extremes->summands->len)
        end_sum(extremes);
}

PvExtremes *
pv_extremes_new(PvRangeSetup *setup, PvNode term, double tol, guint threads)
{
    PvExtremes *extremes = g_new(PvExtremes, 1);
    *extremes = (PvExtremes){
        .setup = setup,
        .term = term,
        .tol = tol,
        .threads = threads,
        .most_boxes = INFINITY,
        .graph = pv_graph_new_extension(setup->problem->graph),
        .objective = term,
        .values = {PV_ENTIRE, PV_ENTIRE},
    };
    return extremes;
}

void
pv_extremes_free(PvExtremes *extremes)
{
    pv_optimiser_free(extremes->optimiser);
    g_clear_pointer(&extremes->summands, g_array_unref);
    pv_graph_free(extremes->graph);
    g_free(extremes);
}

void
pv_extremes_limit_boxes(PvExtremes *extremes, double most)
{
    extremes->most_boxes = most;
}

void
pv_extremes_seek_summands(PvExtremes *extremes)
{
    extremes->summands = pv_range_setup_dup_summands(extremes->setup, extremes->graph,
                                                     extremes->term, LEAST_SUMMANDS);
    if (extremes->summands != NULL)
        start_sum(extremes, guess_summand_tol(extremes));
}

bool
pv_extremes_advance(PvExtremes *extremes)
{
    (extremes->summands != NULL ? seek_extreme_of_summand : seek_extreme)(extremes);
    return extremes->stage != STAGE_DONE;
}

PvInterval
pv_extremes_get_least(const PvExtremes *extremes)
{
    return extremes->values[STAGE_LEAST];
}

PvInterval
pv_extremes_get_greatest(const PvExtremes *extremes)
{
    return extremes->values[STAGE_GREATEST];
}
