#include "core/solve/range-probe.h"

#include "core/expr/derivative.h"
#include "core/expr/union-evaluator.h"
#include "core/solve/domain.h"

/* Samples are taken this share beyond a box, so that the reaches of neighbours overlap and leave no
 * gap of rounding errors. */
#define OVERLAP 0.125
#define FAR_SAMPLE 0x1p+60
#define CONTINUITY_BOXES 512

/* Its own four, and the one that it is run on. */
#define BOX_LISTS 5

typedef enum {
    SAMPLE_LOW,
    SAMPLE_HIGH,
    SAMPLE_MIDDLE,
    SAMPLE_SIMPLEST, /* where a jump is likely to have a value of its own */
    N_SAMPLES,
} Sample;

struct PvProbe {
    PvRangeSetup *setup;
    guint dimension;
    PvGraph *graph;
    PvTape *tape; /* the term, then its gradient */
    PvEvaluator *evaluator;
    PvUnionEvaluator *branches; /* made when first needed */

    const PvBoxes *boxes;
    PvBoxes gradients;
    PvBoxes grounds; /* where the samples lie */
    PvBoxes faces;
    PvBoxes points;
    PvMask continuous;
    PvMask smooth; /* the gradient holds the slopes */
    PvVerdict verdict;
};

PvProbe *
pv_probe_new(PvRangeSetup *setup, PvNode term)
{
    if (pv_budget_is_stopped(setup->budget))
        return NULL;
    PvProbe *probe = g_new0(PvProbe, 1);
    probe->setup = setup;
    probe->dimension = setup->variables->len;
    probe->graph = pv_graph_new_extension(setup->problem->graph);

    g_autoptr(GArray) gradient = pv_graph_differentiate(probe->graph, term);
    g_autoptr(GArray) nodes = g_array_append_val(g_array_new(false, false, sizeof(PvNode)), term);
    for (guint axis = 0; axis < probe->dimension; axis++) {
        const PvNode partial =
            pv_gradient_get(probe->graph, gradient, g_array_index(setup->inputs, PvNode, axis));
        g_array_append_val(nodes, partial);
    }
    probe->tape = pv_tape_new_for_nodes(probe->graph, setup->inputs, nodes);
    const gsize boxes = sizeof(PvInterval) * (PV_LANES + PV_LANES_PADDING) * probe->dimension;
    pv_budget_spend(setup->budget, pv_tape_get_size(probe->tape) +
                                       pv_evaluator_get_size(probe->tape) + BOX_LISTS * boxes);
    if (pv_budget_is_stopped(setup->budget)) {
        pv_probe_free(probe);
        return NULL;
    }
    probe->evaluator = pv_evaluator_new(probe->tape, setup->kernels, &setup->budget->stop);
    pv_boxes_init(&probe->gradients, probe->dimension, PV_LANES);
    pv_boxes_init(&probe->grounds, probe->dimension, PV_LANES);
    pv_boxes_init(&probe->faces, probe->dimension, PV_LANES);
    pv_boxes_init(&probe->points, probe->dimension, PV_LANES);
    return probe;
}

void
pv_probe_free(PvProbe *probe)
{
    pv_boxes_clear(&probe->gradients);
    pv_boxes_clear(&probe->grounds);
    pv_boxes_clear(&probe->faces);
    pv_boxes_clear(&probe->points);
    g_clear_pointer(&probe->branches, pv_union_evaluator_free);
    pv_evaluator_free(probe->evaluator);
    pv_tape_free(probe->tape);
    pv_graph_free(probe->graph);
    g_free(probe);
}

double
pv_probe_estimate_cost(const PvProbe *probe)
{
    const PvTest *test = probe->setup->test;
    return pv_tape_estimate_cost(probe->tape) + 40.0 * probe->dimension +
           (test != NULL ? pv_test_estimate_cost(test, PV_PROOF_MEAN_VALUE) : 0);
}

static const PvLanes *
evaluate(PvProbe *probe, const PvBoxes *boxes)
{
    probe->setup->stats.evaluations += boxes->count;
    pv_evaluator_start(probe->evaluator, pv_boxes_get_batch(boxes, 0));
    return pv_evaluator_run(probe->evaluator, 0).left;
}

static PvMask
get_continuous(const PvLanes *lanes)
{
    return ~(lanes->partial | lanes->jumps);
}

static bool
has(PvMask mask, guint lane)
{
    return (mask & pv_mask_of(lane)) != 0;
}

static void
find_gradients(PvProbe *probe)
{
    probe->smooth = probe->continuous;
    for (guint axis = 0; axis < probe->dimension; axis++) {
        const PvLanes *partial = pv_evaluator_run(probe->evaluator, axis + 1).left;
        probe->smooth &= ~partial->partial;
        for (guint lane = 0; lane < probe->boxes->count; lane++)
            pv_boxes_set_side(&probe->gradients, lane, axis,
                              has(partial->empty, lane) ? PV_ENTIRE
                                                        : pv_lanes_get(partial, lane).range);
    }
}

/* A finite member. */
static double
get_end(PvInterval side, bool is_upper)
{
    if (is_upper)
        return isinf(side.hi) ? fmax(side.lo, FAR_SAMPLE) : side.hi;
    return isinf(side.lo) ? fmin(side.hi, -FAR_SAMPLE) : side.lo;
}

static double
get_middle(PvInterval side)
{
    return pv_interval_is_bounded(side) ? pv_interval_middle(side) : CLAMP(0, side.lo, side.hi);
}

/* The member with the fewest binary digits. */
static double
get_simplest(PvInterval side)
{
    if (pv_interval_contains(side, 0) || !isfinite(side.hi - side.lo) || side.lo == side.hi)
        return CLAMP(0, side.lo, side.hi);
    const double step = ldexp(1, ilogb(side.hi - side.lo));
    const double even = ceil(side.lo / step / 2) * step * 2;
    return fmax(side.lo, even <= side.hi ? even : fmin(ceil(side.lo / step) * step, side.hi));
}

/* Where a derivative keeps its sign, the term is least or greatest on a face of the box. On that,
 * the natural and the mean-value form bound it. */
static void
bound_on_faces(PvProbe *probe, bool is_upper, PvInterval *values)
{
    const guint count = probe->faces.count = probe->points.count = probe->boxes->count;
    PvInterval changes[PV_LANES] = {{0}};
    for (guint axis = 0; axis < probe->dimension; axis++) {
        for (guint lane = 0; lane < count; lane++) {
            const PvInterval slope = pv_boxes_get_side(&probe->gradients, lane, axis);
            PvInterval side = pv_boxes_get_side(probe->boxes, lane, axis);
            const double end = (slope.lo >= 0) == is_upper ? side.hi : side.lo;
            if ((slope.lo >= 0 || slope.hi <= 0) && isfinite(end))
                side = pv_point(end);
            const PvInterval middle = pv_point(get_middle(side));
            pv_boxes_set_side(&probe->faces, lane, axis, side);
            pv_boxes_set_side(&probe->points, lane, axis, middle);
            changes[lane] = pv_interval_add(changes[lane],
                                            pv_interval_mul(slope, pv_interval_sub(side, middle)));
        }
    }
    for (guint pass = 0; pass < 2; pass++) {
        const PvLanes *lanes = evaluate(probe, pass == 0 ? &probe->faces : &probe->points);
        for (PvMask left = probe->smooth & ~lanes->partial & pv_mask_first(count); left != 0;) {
            const guint lane = pv_mask_take(&left);
            const PvInterval bound = pv_interval_add(pv_lanes_get(lanes, lane).range,
                                                     pass == 0 ? pv_point(0) : changes[lane]);
            if (is_upper)
                values[lane].hi = fmin(values[lane].hi, bound.hi);
            else
                values[lane].lo = fmax(values[lane].lo, bound.lo);
        }
    }
}

static PvUnion
enclose_branches(PvProbe *probe, guint lane)
{
    if (probe->branches == NULL)
        probe->branches = pv_union_evaluator_new(probe->tape, probe->setup->kernels, PV_UNION_MAX,
                                                 &probe->setup->budget->stop);
    PvLongUnion *inputs = pv_union_evaluator_start(probe->branches);
    for (guint axis = 0; axis < probe->dimension; axis++) {
        pv_long_union_set_interval(&inputs[axis], pv_boxes_get_side(probe->boxes, lane, axis));
        inputs[axis].decoration = PV_CONTINUOUS;
    }
    const PvLongUnion *branches = pv_union_evaluator_run(probe->branches, 0).left;
    PvUnion values = {0};
    for (guint i = 0; i < pv_long_union_get_length(branches); i++)
        pv_union_add(&values, pv_long_union_get(branches, i));
    return values;
}

/* Sets the grounds to convex sets of the typed domain, in and about the boxes. A whole variable is
 * held at one end. Returns the lanes that have such a set. */
static PvMask
lay_grounds(PvProbe *probe, PvMask widened)
{
    PvMask inhabited = pv_mask_first(probe->grounds.count = probe->boxes->count);
    for (guint axis = 0; axis < probe->dimension; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(probe->setup, axis);
        for (guint lane = 0; lane < probe->boxes->count; lane++) {
            const PvInterval side = pv_boxes_get_side(probe->boxes, lane, axis);
            const PvPiece *piece = pv_variable_find_piece(variable, side);
            const double more = has(widened, lane) && pv_interval_is_bounded(side)
                                    ? OVERLAP * side.hi - OVERLAP * side.lo
                                    : 0;
            PvInterval ground = pv_variable_get_certain_part(
                variable,
                pv_interval_intersect(piece->outer, (PvInterval){side.lo - more, side.hi + more}));
            if (variable->is_integer)
                ground = pv_variable_get_certain_part(
                    variable, pv_point(get_middle(
                                  (PvInterval){side.lo, isinf(side.lo) ? side.hi : side.lo})));
            if (pv_interval_is_empty(ground))
                inhabited &= ~pv_mask_of(lane);
            pv_boxes_set_side(&probe->grounds, lane, axis,
                              pv_interval_is_empty(ground) ? side : ground);
        }
    }
    return inhabited;
}

static PvInterval
choose_sample(const PvVariable *variable, PvInterval ground, PvInterval slope, Sample sample)
{
    if (pv_interval_is_empty(pv_variable_find_piece(variable, ground)->inner))
        return ground;
    if (sample >= SAMPLE_MIDDLE)
        return pv_point(sample == SAMPLE_MIDDLE ? get_middle(ground) : get_simplest(ground));
    return pv_point(get_end(ground, (slope.hi >= -slope.lo) == (sample == SAMPLE_HIGH)));
}

static void
take_samples(PvProbe *probe, GArray *reaches)
{
    const guint count = probe->points.count = probe->boxes->count;
    lay_grounds(probe, G_MAXUINT64);
    PvMask joined = get_continuous(evaluate(probe, &probe->grounds));
    joined &= pv_range_setup_decide(probe->setup, pv_boxes_get_batch(&probe->grounds, 0)).holds;
    const PvMask inhabited = lay_grounds(probe, joined) & ~probe->verdict.fails;
    joined |= probe->continuous & probe->verdict.holds;

    PvReach whole[PV_LANES];
    for (guint lane = 0; lane < count; lane++)
        whole[lane] = (PvReach){INFINITY, -INFINITY};
    for (Sample sample = 0; sample < N_SAMPLES; sample++) {
        for (guint axis = 0; axis < probe->dimension; axis++)
            for (guint lane = 0; lane < count; lane++)
                pv_boxes_set_side(&probe->points, lane, axis,
                                  choose_sample(pv_range_setup_get_variable(probe->setup, axis),
                                                pv_boxes_get_side(&probe->grounds, lane, axis),
                                                pv_boxes_get_side(&probe->gradients, lane, axis),
                                                sample));
        const PvLanes *lanes = evaluate(probe, &probe->points);
        const PvVerdict verdict =
            pv_range_setup_decide(probe->setup, pv_boxes_get_batch(&probe->points, 0));
        for (PvMask left = inhabited & ~lanes->partial & (joined | verdict.holds); left != 0;) {
            const guint lane = pv_mask_take(&left);
            const PvInterval value = pv_lanes_get(lanes, lane).range;
            whole[lane] =
                (PvReach){fmin(whole[lane].low, value.hi), fmax(whole[lane].high, value.lo)};
            /* Beside a constraint's edge, lone values would only be dust. */
            if (!has(joined, lane) &&
                (has(probe->verdict.holds, lane) || sample == SAMPLE_SIMPLEST))
                g_array_append_val(reaches, ((PvReach){value.hi, value.lo}));
        }
    }
    for (PvMask left = inhabited & joined; left != 0;)
        g_array_append_vals(reaches, &whole[pv_mask_take(&left)], 1);
}

/* A pole or a jump is likeliest at a simple number. */
static bool
cut(const PvProbe *probe, guint lane, PvInterval side, PvPair *halves)
{
    const double margin = side.hi / 8 - side.lo / 8;
    if (has(probe->smooth, lane) || !isfinite(margin))
        return pv_side_cut(side, 0.5, halves);
    const double at = get_simplest((PvInterval){side.lo + margin, side.hi - margin});
    *halves = (PvPair){{side.lo, at}, {at, side.hi}};
    return side.lo < at && at < side.hi;
}

/* Gaps come first, then sides of unbounded slope, then those along which the term may turn. */
static void
choose_cut(const PvProbe *probe, guint lane, PvProbing *probing)
{
    const bool is_plain = has(probe->smooth & probe->verdict.holds, lane);
    int best_rank = -1;
    double best_size = 0;
    probing->halves = (PvPair){PV_EMPTY, PV_EMPTY};
    for (guint axis = 0; axis < probe->dimension; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(probe->setup, axis);
        const PvInterval side = pv_boxes_get_side(probe->boxes, lane, axis);
        const PvInterval slope = pv_boxes_get_side(&probe->gradients, lane, axis);
        PvPair halves;
        const bool has_gap = pv_variable_cut_at_gap(variable, side, &halves);
        if (!has_gap && (variable->is_integer || !cut(probe, lane, side, &halves) ||
                         pv_interval_is_empty(pv_variable_find_piece(variable, side)->inner)))
            continue;
        const bool is_steep = !pv_interval_is_bounded(slope);
        const int rank = has_gap ? 3 : is_steep ? 2 : is_plain && slope.lo < 0 && slope.hi > 0;
        const double weight = is_plain && rank < 2 ? pv_interval_abs(slope).hi : 1;
        const double size = weight > 0 ? weight * pv_interval_width(side) : 0;
        if (rank > best_rank || (rank == best_rank && size > best_size)) {
            *probing = (PvProbing){probing->values, axis, halves};
            best_rank = rank;
            best_size = size;
        }
    }
}

void
pv_probe_run(PvProbe *probe, const PvBoxes *boxes, PvProbing *probings, GArray *reaches)
{
    PvInterval values[PV_LANES];
    probe->boxes = boxes;
    probe->setup->stats.boxes += boxes->count;
    probe->verdict = pv_range_setup_decide(probe->setup, pv_boxes_get_batch(boxes, 0));
    const PvLanes *natural = evaluate(probe, boxes);
    probe->continuous = get_continuous(natural);
    for (guint lane = 0; lane < boxes->count; lane++)
        values[lane] = pv_lanes_get(natural, lane).range;
    find_gradients(probe);
    bound_on_faces(probe, false, values);
    bound_on_faces(probe, true, values);
    take_samples(probe, reaches);

    for (guint lane = 0; lane < boxes->count; lane++) {
        if (has(probe->verdict.fails, lane))
            probings[lane].values = (PvUnion){0};
        else if (has(probe->continuous, lane))
            probings[lane].values = pv_union_from_value((PvValue){values[lane], PV_CONTINUOUS});
        else
            probings[lane].values = enclose_branches(probe, lane);
        choose_cut(probe, lane, &probings[lane]);
    }
}

/* Closed boxes on each of which it is continuous paste together. */
bool
pv_probe_is_continuous(PvProbe *probe)
{
    const guint dimension = probe->dimension;
    g_autoptr(GArray) stack = g_array_new(false, false, dimension * sizeof(PvInterval));
    g_autofree PvInterval *box = g_new(PvInterval, dimension);
    pv_domain_get_hull(probe->setup->variables, box);
    g_array_append_vals(stack, box, 1);
    probe->boxes = &probe->faces;
    probe->verdict = pv_verdict_certain(false);

    for (guint tested = 0; stack->len > 0; tested++) {
        memcpy(box, &g_array_index(stack, PvInterval, (gsize)(stack->len - 1) * dimension),
               dimension * sizeof *box);
        g_array_set_size(stack, stack->len - 1);
        probe->faces.count = 0;
        pv_boxes_append(&probe->faces, box);
        probe->continuous = get_continuous(evaluate(probe, &probe->faces));
        if (has(probe->continuous, 0))
            continue;

        PvProbing probing = {0};
        find_gradients(probe);
        choose_cut(probe, 0, &probing);
        if (tested > CONTINUITY_BOXES || pv_interval_is_empty(probing.halves.first))
            return false;
        box[probing.axis] = probing.halves.first;
        g_array_append_vals(stack, box, 1);
        box[probing.axis] = probing.halves.second;
        g_array_append_vals(stack, box, 1);
    }
    return true;
}
