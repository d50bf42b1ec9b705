#include "core/solve/ranger.h"

#include "core/expr/polynomial.h"
#include "core/solve/domain.h"
#include "core/solve/optimiser.h"
#include "core/solve/range-probe.h"
#include "core/solve/range-summands.h"

/* The boxes that the optimiser gets for each end, while it has found no bound. */
#define SHORT_PATIENCE 20000

/* The boxes that the search for gaps gets: so many additions' worth, within these. A brief ranger
 * gets a share of that, and allows the optimiser no more. */
#define WORK 1e7
#define LEAST_BOXES 512
#define MOST_BOXES 60000
#define BRIEF_SHARE 0.125

/* Towards infinity, values are followed this far, and for this share of the boxes. */
#define HORIZON 1e15
#define TAIL_SHARE 0.25

/* From so many independent summands on, each is optimised by itself, to its share of the tolerance
 * but no closer than this. */
#define LEAST_SUMMANDS 8
#define LEAST_SUMMAND_TOL 1e-14

typedef enum {
    STAGE_LEAST,
    STAGE_GREATEST,
    STAGE_GAPS,
    STAGE_DONE,
} Stage;

typedef struct {
    PvProbing probing;
    double lack; /* the longest stretch of its values that was not near, when last looked at */
    guint64 serial;
    PvInterval sides[];
} Lot;

struct PvRanger {
    PvRangeSetup *setup;
    PvNode term;
    PvRangerGoal goal;
    Stage stage;
    PvGraph *graph;   /* with the term's Horner form */
    PvNode objective; /* the term, or that form */
    PvOptimiser *optimiser;
    PvStats booked;         /* of the optimiser's */
    gsize bytes;            /* that were booked before it */
    PvInterval extremes[2]; /* by Stage */
    GArray *summands;       /* PvSummandTerm, or NULL */
    guint summed;           /* how many of them are done, in this stage */
    PvInterval sum;         /* of their extremes */
    double weight;          /* the sum of the sizes that their tolerances are relative to */
    double summand_tol;

    PvProbe *probe; /* NULL if it was stopped before it began */
    PvBoxes boxes;
    GSequence *waiting; /* Lot, the most lacking first */
    GArray *settled;    /* PvInterval: the values of the other boxes */
    PvLongUnion inner;
    PvLongUnion near; /* each member is within the tolerance of a value */
    guint64 serial;
    double patience;
    double tail_patience;
};

static PvInterval
get_hull(const PvRanger *ranger)
{
    return (PvInterval){ranger->extremes[STAGE_LEAST].lo, ranger->extremes[STAGE_GREATEST].hi};
}

static void
unite(PvLongUnion *whole, GArray *more)
{
    g_array_append_vals(more, whole->pieces->data, whole->pieces->len);
    pv_long_union_set_pieces(whole, (const PvInterval *)more->data, more->len);
}

/* A little less than the tolerance, so that it still holds of the bounds as they are printed. */
static double
get_slack(const PvRanger *ranger, double value)
{
    return 0.99 * ranger->goal.tol * fmax(1, fabs(value) / (1 + ranger->goal.tol));
}

static void
add_reaches(PvRanger *ranger, const PvReach *reaches, guint count)
{
    g_autoptr(GArray) inner = g_array_new(false, false, sizeof(PvInterval));
    g_autoptr(GArray) near = g_array_new(false, false, sizeof(PvInterval));
    for (guint i = 0; i < count; i++) {
        const PvReach reach = reaches[i];
        if (!isfinite(reach.low) || !isfinite(reach.high))
            continue;
        g_array_append_val(inner, ((PvInterval){reach.low, reach.high}));
        g_array_append_val(near, ((PvInterval){reach.low - get_slack(ranger, reach.low),
                                               reach.high + get_slack(ranger, reach.high)}));
    }
    unite(&ranger->inner, inner);
    unite(&ranger->near, near);
}

static double
measure(PvInterval stretch, bool follows_tails)
{
    const double size = pv_interval_abs(stretch).lo;
    if (!pv_interval_is_bounded(stretch))
        return follows_tails && size < HORIZON ? INFINITY : -1;
    return pv_interval_width(stretch) / fmax(1, size);
}

/* The longest stretch of `values` that is not near, for the size of its numbers; -1 for none. */
static double
find_lack(const PvRanger *ranger, PvInterval values, bool follows_tails)
{
    const PvLongUnion *near = &ranger->near;
    const guint count = pv_long_union_get_length(near);
    guint next = 0;
    for (guint end = count; next < end;) {
        const guint middle = (next + end) / 2;
        if (pv_long_union_get(near, middle).hi < values.lo)
            next = middle + 1;
        else
            end = middle;
    }
    double lack = -1;
    for (; next < count && pv_long_union_get(near, next).lo <= values.hi; next++) {
        const PvInterval part = pv_long_union_get(near, next);
        if (values.lo < part.lo)
            lack = fmax(lack, measure((PvInterval){values.lo, part.lo}, follows_tails));
        if (values.hi <= part.hi)
            return lack;
        values.lo = part.hi;
    }
    return fmax(lack, measure(values, follows_tails));
}

static double
find_lot_lack(const PvRanger *ranger, const Lot *lot)
{
    double lack = -1;
    for (guint i = 0; i < lot->probing.values.count; i++)
        lack =
            fmax(lack, find_lack(ranger, lot->probing.values.pieces[i], ranger->tail_patience > 0));
    return lack;
}

/* Of equals the newest, which dives towards a pole. */
static gint
compare_lots(gconstpointer first, gconstpointer second, gpointer data G_GNUC_UNUSED)
{
    const Lot *a = first;
    const Lot *b = second;
    if (a->lack != b->lack)
        return a->lack > b->lack ? -1 : 1;
    return (a->serial < b->serial) - (a->serial > b->serial);
}

static void
append_values(gpointer lot, gpointer intervals)
{
    const PvUnion *values = &((const Lot *)lot)->probing.values;
    g_array_append_vals(intervals, values->pieces, values->count);
}

static void
file(PvRanger *ranger, Lot *lot)
{
    lot->lack = find_lot_lack(ranger, lot);
    if (lot->lack >= 0 && !pv_interval_is_empty(lot->probing.halves.first)) {
        g_sequence_insert_sorted(ranger->waiting, lot, compare_lots, NULL);
        return;
    }
    append_values(lot, ranger->settled);
    g_free(lot);
}

static void
probe_boxes(PvRanger *ranger)
{
    const PvBoxes *boxes = &ranger->boxes;
    const PvUnion hull = pv_union_from_value((PvValue){get_hull(ranger), PV_CONTINUOUS});
    g_autoptr(GArray) reaches = g_array_new(false, false, sizeof(PvReach));
    PvProbing probings[PV_LANES];
    pv_probe_run(ranger->probe, boxes, probings, reaches);
    add_reaches(ranger, (const PvReach *)reaches->data, reaches->len);

    for (guint lane = 0; lane < boxes->count; lane++) {
        Lot *lot = g_malloc(sizeof(Lot) + boxes->dimension * sizeof(PvInterval));
        *lot = (Lot){probings[lane], .serial = ranger->serial++};
        lot->probing.values = pv_union_intersect(&lot->probing.values, &hull);
        for (guint axis = 0; axis < boxes->dimension; axis++)
            lot->sides[axis] = pv_boxes_get_side(boxes, lane, axis);
        file(ranger, lot);
    }
    ranger->patience -= boxes->count;
    ranger->boxes.count = 0;
}

static void
load_domain(PvRanger *ranger)
{
    g_autofree PvInterval *box = g_new(PvInterval, ranger->boxes.dimension);
    pv_domain_get_hull(ranger->setup->variables, box);
    pv_boxes_append(&ranger->boxes, box);
}

/* Lacks only shrink, so a lot whose lack is out of date goes back into the queue. */
static void
cut_most_lacking(PvRanger *ranger)
{
    while (ranger->boxes.count < PV_LANES && !g_sequence_is_empty(ranger->waiting)) {
        GSequenceIter *first = g_sequence_get_begin_iter(ranger->waiting);
        Lot *lot = g_sequence_get(first);
        g_sequence_remove(first);
        const double lack = find_lot_lack(ranger, lot);
        if (lack < lot->lack / 2) {
            file(ranger, lot);
            continue;
        }
        ranger->tail_patience -= lack == INFINITY ? 2 : 0;
        lot->sides[lot->probing.axis] = lot->probing.halves.first;
        pv_boxes_append(&ranger->boxes, lot->sides);
        lot->sides[lot->probing.axis] = lot->probing.halves.second;
        pv_boxes_append(&ranger->boxes, lot->sides);
        g_free(lot);
    }
}

static void
seek_gaps(PvRanger *ranger)
{
    cut_most_lacking(ranger);
    if (ranger->boxes.count > 0)
        probe_boxes(ranger);
    if (g_sequence_is_empty(ranger->waiting) || ranger->patience <= 0 ||
        pv_long_union_get_length(&ranger->near) > 2 * PV_MOST_RANGE_PARTS)
        ranger->stage = STAGE_DONE;
}

static bool
is_connected(const PvRangeSetup *setup)
{
    for (guint axis = 0; axis < setup->variables->len; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(setup, axis);
        if (variable->pieces->len > 1 || variable->is_integer)
            return false;
    }
    return setup->test == NULL;
}

static void
start_gaps(PvRanger *ranger)
{
    const PvInterval least = ranger->extremes[STAGE_LEAST];
    const PvInterval greatest = ranger->extremes[STAGE_GREATEST];
    add_reaches(ranger, (PvReach[]){{least.hi, least.lo}, {greatest.hi, greatest.lo}}, 2);
    /* An infimum is near values, but need not be one. */
    pv_long_union_set_interval(&ranger->inner, PV_EMPTY);
    if (is_connected(ranger->setup) && pv_probe_is_continuous(ranger->probe)) {
        add_reaches(ranger, &(PvReach){least.hi, greatest.lo}, 1);
        if (isfinite(least.hi) && isfinite(greatest.lo)) {
            ranger->stage = STAGE_DONE;
            return;
        }
    }
    g_array_set_size(ranger->settled, 0);
    load_domain(ranger);
    probe_boxes(ranger);
}

static void
start_optimiser(PvRanger *ranger)
{
    const PvRangeSetup *setup = ranger->setup;
    PvQuest quest = {
        .graph = ranger->graph,
        .variables = setup->variables,
        .objective = ranger->objective,
        .is_maximum = ranger->stage == STAGE_GREATEST,
        .constraints = pv_problem_get_layer(setup->problem, 0)->formula,
        .tol = ranger->goal.tol * 0.98,
        .is_value_only = true,
        .kernels = setup->kernels,
        .threads = ranger->goal.threads,
        .budget = setup->budget,
    };
    if (ranger->summands != NULL) {
        const PvSummandTerm summand =
            g_array_index(ranger->summands, PvSummandTerm, ranger->summed);
        quest.variables = summand.variables;
        quest.objective = summand.term;
        quest.tol = ranger->summand_tol;
        quest.threads = summand.variables->len > 2 ? quest.threads : 1;
    }
    ranger->bytes = atomic_load(&setup->budget->bytes);
    ranger->booked = (PvStats){0};
    ranger->optimiser = pv_optimiser_new(&quest);
}

/* Returns whether it is worth another turn. */
static bool
advance_optimiser(PvRanger *ranger)
{
    if (ranger->optimiser == NULL)
        start_optimiser(ranger);
    const bool goes_on = pv_optimiser_advance(ranger->optimiser);
    const PvStats stats = pv_optimiser_get_stats(ranger->optimiser);
    ranger->setup->stats.boxes += stats.boxes - ranger->booked.boxes;
    ranger->setup->stats.evaluations += stats.evaluations - ranger->booked.evaluations;
    ranger->booked = stats;
    return goes_on && !(ranger->goal.is_brief && (double)stats.boxes >= ranger->patience);
}

static void
end_optimiser(PvRanger *ranger)
{
    g_clear_pointer(&ranger->optimiser, pv_optimiser_free);
    atomic_store(&ranger->setup->budget->bytes, ranger->bytes);
}

static void
end_extreme(PvRanger *ranger)
{
    ranger->stage =
        pv_interval_is_empty(ranger->extremes[ranger->stage]) ? STAGE_DONE : ranger->stage + 1;
    if (ranger->stage == STAGE_GAPS)
        start_gaps(ranger);
}

/* Far out, the terms of a polynomial such as x^4 - x^2 are bounded only once they are nested. */
static bool
turn_to_horner(PvRanger *ranger)
{
    bool is_bounded = true;
    for (guint axis = 0; axis < ranger->setup->variables->len; axis++)
        is_bounded &= pv_interval_is_bounded(
            pv_variable_get_hull(pv_range_setup_get_variable(ranger->setup, axis)));
    if (is_bounded || ranger->objective != ranger->term)
        return false;
    const PvNode nested = pv_graph_write_horner(ranger->graph, ranger->term, ranger->setup->inputs);
    ranger->objective = nested != PV_NO_NODE ? nested : ranger->term;
    return ranger->objective != ranger->term;
}

static void
seek_extreme(PvRanger *ranger)
{
    const bool goes_on = advance_optimiser(ranger);
    const PvInterval value = pv_interval_intersect(pv_optimiser_get_value(ranger->optimiser),
                                                   ranger->extremes[ranger->stage]);
    ranger->extremes[ranger->stage] = value;

    const bool is_hopeless = isinf(ranger->stage == STAGE_LEAST ? value.lo : value.hi);
    const bool is_far = is_hopeless && pv_interval_abs(value).lo > HORIZON;
    const bool gives_up = is_far || (is_hopeless && ranger->booked.boxes >= SHORT_PATIENCE);
    if (pv_budget_is_stopped(ranger->setup->budget) || (goes_on && !gives_up))
        return;
    end_optimiser(ranger);
    if (is_hopeless && !is_far && !pv_interval_is_empty(value) && turn_to_horner(ranger))
        return;
    ranger->objective = ranger->term;
    end_extreme(ranger);
}

static void
start_sum(PvRanger *ranger, double tol)
{
    ranger->sum = pv_point(0);
    ranger->summed = 0;
    ranger->weight = 0;
    ranger->summand_tol = fmax(tol, LEAST_SUMMAND_TOL);
}

static double
guess_summand_tol(const PvRanger *ranger)
{
    return ranger->goal.tol / 64 / ranger->summands->len;
}

/* Where large summands cancel, they are taken again, to a tolerance that suits their sum. */
static void
end_sum(PvRanger *ranger)
{
    const PvInterval sum = pv_interval_intersect(ranger->sum, ranger->extremes[ranger->stage]);
    ranger->extremes[ranger->stage] = sum;
    const double slack = get_slack(ranger, pv_interval_abs(sum).lo);
    const double tol = fmax(slack / 2 / ranger->weight, LEAST_SUMMAND_TOL);
    if (!pv_interval_is_empty(sum) && pv_interval_is_bounded(sum) &&
        pv_interval_width(sum) > slack && tol < ranger->summand_tol / 2) {
        start_sum(ranger, tol);
        return;
    }
    start_sum(ranger, guess_summand_tol(ranger));
    end_extreme(ranger);
}

static void
seek_extreme_of_summand(PvRanger *ranger)
{
    if (advance_optimiser(ranger) || pv_budget_is_stopped(ranger->setup->budget))
        return;
    const PvInterval value = pv_optimiser_get_value(ranger->optimiser);
    ranger->sum = pv_interval_add(ranger->sum, value);
    ranger->weight += fmax(1, pv_interval_abs(value).hi);
    end_optimiser(ranger);
    if (++ranger->summed == ranger->summands->len)
        end_sum(ranger);
}

bool
pv_ranger_advance(PvRanger *ranger)
{
    if (ranger->probe == NULL)
        return false;
    if (ranger->stage < STAGE_GAPS)
        (ranger->summands != NULL ? seek_extreme_of_summand : seek_extreme)(ranger);
    else if (ranger->stage == STAGE_GAPS)
        seek_gaps(ranger);
    return ranger->stage != STAGE_DONE;
}

/* So that there is something to say before the first turn. */
static void
take_first_look(PvRanger *ranger)
{
    g_autoptr(GArray) reaches = g_array_new(false, false, sizeof(PvReach));
    PvProbing probing;
    load_domain(ranger);
    pv_probe_run(ranger->probe, &ranger->boxes, &probing, reaches);
    g_array_append_vals(ranger->settled, probing.values.pieces, probing.values.count);
    ranger->boxes.count = 0;
}

PvRanger *
pv_ranger_new(PvRangeSetup *setup, PvNode term, PvRangerGoal goal)
{
    PvRanger *ranger = g_new(PvRanger, 1);
    *ranger = (PvRanger){.setup = setup,
                         .term = term,
                         .goal = goal,
                         .graph = pv_graph_new_extension(setup->problem->graph),
                         .objective = term,
                         .extremes = {PV_ENTIRE, PV_ENTIRE},
                         .probe = pv_probe_new(setup, term),
                         .waiting = g_sequence_new(NULL),
                         .settled = g_array_new(false, false, sizeof(PvInterval))};
    pv_long_union_init(&ranger->inner, PV_NO_LIMIT);
    pv_long_union_init(&ranger->near, PV_NO_LIMIT);
    if (ranger->probe == NULL) {
        g_array_append_vals(ranger->settled, (PvInterval[]){PV_ENTIRE}, 1);
        return ranger;
    }
    const double boxes = WORK / pv_probe_estimate_cost(ranger->probe);
    ranger->patience = CLAMP(boxes, LEAST_BOXES, MOST_BOXES) * (goal.is_brief ? BRIEF_SHARE : 1);
    ranger->tail_patience = TAIL_SHARE * ranger->patience;
    pv_boxes_init(&ranger->boxes, setup->variables->len, PV_LANES);
    take_first_look(ranger);
    if (setup->test == NULL && pv_interval_is_bounded(pv_parts_get_hull(ranger->settled)))
        ranger->summands = pv_range_setup_dup_summands(setup, ranger->graph, term, LEAST_SUMMANDS);
    if (ranger->summands != NULL)
        start_sum(ranger, guess_summand_tol(ranger));
    return ranger;
}

static void
free_lot(gpointer lot, gpointer data G_GNUC_UNUSED)
{
    g_free(lot);
}

void
pv_ranger_free(PvRanger *ranger)
{
    pv_optimiser_free(ranger->optimiser);
    g_clear_pointer(&ranger->summands, g_array_unref);
    pv_graph_free(ranger->graph);
    g_clear_pointer(&ranger->probe, pv_probe_free);
    pv_boxes_clear(&ranger->boxes);
    g_sequence_foreach(ranger->waiting, free_lot, NULL);
    g_sequence_free(ranger->waiting);
    g_array_unref(ranger->settled);
    pv_long_union_clear(&ranger->inner);
    pv_long_union_clear(&ranger->near);
    g_free(ranger);
}

static PvFit
find_fit(const PvRanger *ranger, const GArray *outer)
{
    if (outer->len == 0)
        return PV_FIT_EMPTY;
    if (ranger->stage != STAGE_DONE)
        return PV_FIT_OPEN;
    for (guint i = 0; i < outer->len; i++)
        if (find_lack(ranger, g_array_index(outer, PvInterval, i), false) >= 0)
            return g_sequence_is_empty(ranger->waiting) && outer->len < PV_MOST_RANGE_PARTS &&
                           (ranger->serial > 0 || !ranger->goal.is_brief)
                       ? PV_FIT_RESOLUTION
                       : PV_FIT_EFFORT;
    return pv_interval_is_bounded(pv_parts_get_hull(outer)) ? PV_FIT_TOLERANCE : PV_FIT_UNBOUNDED;
}

PvTrueRange
pv_ranger_dup_truth(const PvRanger *ranger)
{
    g_autoptr(GArray) values = g_array_copy(ranger->settled);
    g_sequence_foreach(ranger->waiting, append_values, values);
    for (guint i = 0; i < values->len; i++)
        g_array_index(values, PvInterval, i) =
            pv_interval_intersect(g_array_index(values, PvInterval, i), get_hull(ranger));

    PvTrueRange truth = {pv_intervals_dup_union(values, PV_MOST_RANGE_PARTS),
                         g_array_copy(ranger->inner.pieces), .least = PV_EMPTY};
    const PvInterval outer = pv_parts_get_hull(truth.outer);
    const PvInterval inner = pv_parts_get_hull(truth.inner);
    truth.least = pv_interval_intersect(pv_interval_intersect(ranger->extremes[STAGE_LEAST], outer),
                                        (PvInterval){-INFINITY, inner.lo});
    truth.greatest =
        pv_interval_intersect(pv_interval_intersect(ranger->extremes[STAGE_GREATEST], outer),
                              (PvInterval){inner.hi, INFINITY});
    truth.fit = find_fit(ranger, truth.outer);
    return truth;
}
