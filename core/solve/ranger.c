#include "core/solve/ranger.h"

#include "core/solve/domain.h"
#include "core/solve/range-extremes.h"
#include "core/solve/range-probe.h"

/* The boxes that the search for gaps gets: so many additions' worth, within these. A brief ranger
 * gets a share of that, and allows the optimiser no more. */
#define WORK 1e7
#define LEAST_BOXES 512
#define MOST_BOXES 60000
#define BRIEF_SHARE 0.125

/* Towards infinity, values are followed for this share of the boxes. */
#define TAIL_SHARE 0.25

typedef struct {
    PvProbing probing;
    double lack; /* the longest stretch of its values that was not near, when last looked at */
    guint64 serial;
    PvInterval sides[];
} Lot;

typedef enum {
    STAGE_EXTREMES,
    STAGE_GAPS,
    STAGE_DONE,
} Stage;

struct PvRanger {
    PvRangeSetup *setup;
    PvRangerGoal goal;
    Stage stage;
    PvExtremes *extremes;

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
    return (PvInterval){pv_extremes_get_least(ranger->extremes).lo,
                        pv_extremes_get_greatest(ranger->extremes).hi};
}

static void
unite(PvLongUnion *whole, GArray *more)
{
    g_array_append_vals(more, whole->pieces->data, whole->pieces->len);
    pv_long_union_set_pieces(whole, (const PvInterval *)more->data, more->len);
}

static void
add_reaches(PvRanger *ranger, const PvReach *reaches, guint count)
{
    const double tol = ranger->goal.tol;
    g_autoptr(GArray) inner = g_array_new(false, false, sizeof(PvInterval));
    g_autoptr(GArray) near = g_array_new(false, false, sizeof(PvInterval));
    for (guint i = 0; i < count; i++) {
        const PvReach reach = reaches[i];
        if (!isfinite(reach.low) || !isfinite(reach.high))
            continue;
        g_array_append_val(inner, ((PvInterval){reach.low, reach.high}));
        g_array_append_val(near, ((PvInterval){reach.low - pv_range_get_slack(tol, reach.low),
                                               reach.high + pv_range_get_slack(tol, reach.high)}));
    }
    unite(&ranger->inner, inner);
    unite(&ranger->near, near);
}

static double
measure(PvInterval stretch, bool follows_tails)
{
    const double size = pv_interval_abs(stretch).lo;
    if (!pv_interval_is_bounded(stretch))
        return follows_tails && size < PV_RANGE_HORIZON ? INFINITY : -1;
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
    const PvInterval least = pv_extremes_get_least(ranger->extremes);
    const PvInterval greatest = pv_extremes_get_greatest(ranger->extremes);
    ranger->stage = STAGE_DONE;
    if (pv_interval_is_empty(least) || pv_interval_is_empty(greatest))
        return;
    add_reaches(ranger, (PvReach[]){{least.hi, least.lo}, {greatest.hi, greatest.lo}}, 2);
    /* An infimum is near values, but need not be one. */
    pv_long_union_set_interval(&ranger->inner, PV_EMPTY);
    if (is_connected(ranger->setup) && pv_probe_is_continuous(ranger->probe)) {
        add_reaches(ranger, &(PvReach){least.hi, greatest.lo}, 1);
        if (isfinite(least.hi) && isfinite(greatest.lo))
            return;
    }
    ranger->stage = STAGE_GAPS;
    g_array_set_size(ranger->settled, 0);
    load_domain(ranger);
    probe_boxes(ranger);
}

bool
pv_ranger_advance(PvRanger *ranger)
{
    if (ranger->probe == NULL)
        return false;
    if (ranger->stage == STAGE_EXTREMES && !pv_extremes_advance(ranger->extremes))
        start_gaps(ranger);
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
                         .goal = goal,
                         .extremes = pv_extremes_new(setup, term, goal.tol, goal.threads),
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
    if (goal.is_brief)
        pv_extremes_limit_boxes(ranger->extremes, ranger->patience);
    if (setup->test == NULL && pv_interval_is_bounded(pv_parts_get_hull(ranger->settled)))
        pv_extremes_seek_summands(ranger->extremes);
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
    pv_extremes_free(ranger->extremes);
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
    truth.least =
        pv_interval_intersect(pv_interval_intersect(pv_extremes_get_least(ranger->extremes), outer),
                              (PvInterval){-INFINITY, inner.lo});
    truth.greatest = pv_interval_intersect(
        pv_interval_intersect(pv_extremes_get_greatest(ranger->extremes), outer),
        (PvInterval){inner.hi, INFINITY});
    truth.fit = find_fit(ranger, truth.outer);
    return truth;
}
