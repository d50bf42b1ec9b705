/* The work list, the result list and the threshold. */
#include <float.h>

#include "core/solve/domain.h"
#include "core/solve/optimiser-private.h"

/* A round takes an eighth of the work list, within these. */
#define LEAST_TAKEN 64
#define MOST_TAKEN 2048
#define TAKEN_IN_DIVE 16

/* The boxes that are tested once a box is stuck below the tolerance, once one is stuck without a
 * bound, and for narrowing candidates. */
#define STUCK_PATIENCE 50000
#define UNBOUNDED_PATIENCE 5000
#define NARROWING_PATIENCE 4000
#define NARROW_ENOUGH 1e-9

/* So many waiting boxes end the search, if the bounds are this close or there is no lower one. */
#define CROWD 400000
#define CROWD_TOLERANCE 1e-3
#define FAR_OUT 1e9

/* Rounds that turn to a nearer cell while the best ones are too far out for binary64. */
#define MOST_DETOURS 256

#define MOST_NOTES 100000
#define MOST_MILESTONES 2048

bool
pv_optimiser_wants_notes(const PvOptimiser *optimiser)
{
    return !optimiser->quest.is_value_only && optimiser->dimension <= 2 &&
           optimiser->record->notes->len < MOST_NOTES;
}

static void
record(const PvOptimiser *optimiser, const PvCell *cell, PvStep step)
{
    step.box = cell->sides;
    step.ranges = &cell->values;
    step.optimum = pv_optimiser_get_bounds(optimiser);
    pv_quest_record(&optimiser->quest, step);
}

/* Notes a cell that is worse than the threshold, and frees it. */
static void
cut_off(PvOptimiser *optimiser, PvCell *cell)
{
    record(optimiser, cell,
           (PvStep){.action = PV_ACTION_CUT_OFF, .cause = PV_CAUSE_FAILS, .verdict = PV_BOX_BOUND});
    if (pv_optimiser_wants_notes(optimiser)) {
        g_array_append_val(optimiser->record->notes, ((PvBoxNote){PV_BOX_BOUND, cell->values}));
        g_array_append_vals(optimiser->record->sides, cell->sides, optimiser->dimension);
    }
    g_free(cell);
}

static void
settle(PvOptimiser *optimiser, PvCell *cell, PvCause cause)
{
    record(optimiser, cell,
           (PvStep){.action = PV_ACTION_STOP,
                    .cause = cause,
                    .verdict = PV_BOX_KEPT,
                    .part_count = 1,
                    .parts = &(PvStepPart){PV_FATE_UNDECIDED, cell->sides}});
    g_ptr_array_add(optimiser->settled, cell);
    optimiser->settled_floor = MIN(optimiser->settled_floor, cell->values.lo);
    if (cell->next == PV_NEXT_STUCK)
        optimiser->stuck_floor = MIN(optimiser->stuck_floor, cell->values.lo);
}

/* The widest side, as a share of its numbers' size. */
static double
get_coarseness(const PvOptimiser *optimiser, const PvCell *cell)
{
    double widest = 0;
    for (guint axis = 0; axis < optimiser->dimension; axis++)
        widest = MAX(widest, pv_interval_width(cell->sides[axis]) /
                                 MAX(pv_interval_abs(cell->sides[axis]).lo, 1));
    return widest;
}

static bool
is_within(double lower, double upper, double tolerance)
{
    const double gap = upper - lower;
    return gap < INFINITY && gap <= tolerance * MAX(1, MIN(fabs(lower), fabs(upper)));
}

/* A little less, so that it still holds of the bounds as they are printed. */
static bool
is_close_enough(const PvOptimiser *optimiser, double bound)
{
    return is_within(bound, optimiser->threshold, 0.99 * optimiser->quest.tol);
}

void
pv_optimiser_file(PvOptimiser *optimiser, PvCell *cell)
{
    const bool is_narrowing = optimiser->phase == PV_PHASE_NARROWING;
    cell->serial = optimiser->serial++;
    cell->key = is_narrowing ? -get_coarseness(optimiser, cell) : cell->values.lo;
    if (cell->values.lo > optimiser->threshold)
        cut_off(optimiser, cell);
    else if (cell->next >= PV_NEXT_SMALL)
        settle(optimiser, cell, cell->next == PV_NEXT_SMALL ? PV_CAUSE_SMALL : PV_CAUSE_ROUNDING);
    else if (is_narrowing && -cell->key <= NARROW_ENOUGH)
        settle(optimiser, cell, PV_CAUSE_CONVERGED);
    else
        pv_cells_push(optimiser->waiting, cell);
}

/* The cut-off test, on a whole list. */
static void
purge(PvOptimiser *optimiser, GPtrArray *cells)
{
    guint kept = 0;
    for (guint i = 0; i < cells->len; i++) {
        PvCell *cell = g_ptr_array_index(cells, i);
        if (cell->values.lo > optimiser->threshold)
            cut_off(optimiser, cell);
        else
            cells->pdata[kept++] = cell;
    }
    g_ptr_array_set_size(cells, (gint)kept);
}

static void
purge_all(PvOptimiser *optimiser)
{
    purge(optimiser, optimiser->waiting);
    pv_cells_reorder(optimiser->waiting);
    purge(optimiser, optimiser->settled);
    optimiser->purge_due = MAX(optimiser->waiting->len + optimiser->waiting->len / 2, 1024);
}

static const PvCell *
peek(const PvOptimiser *optimiser)
{
    return optimiser->waiting->len > 0 ? g_ptr_array_index(optimiser->waiting, 0) : NULL;
}

static void
add_milestone(PvOptimiser *optimiser)
{
    GArray *history = optimiser->record->history;
    const PvMilestone now = {optimiser->tested, pv_optimiser_get_value(optimiser)};
    if (history->len > 0 &&
        pv_interval_equal(g_array_index(history, PvMilestone, history->len - 1).value, now.value))
        return;
    if (history->len == MOST_MILESTONES) {
        for (gsize i = 0; i < MOST_MILESTONES / 2; i++)
            g_array_index(history, PvMilestone, i) = g_array_index(history, PvMilestone, 2 * i);
        g_array_set_size(history, MOST_MILESTONES / 2);
    }
    g_array_append_val(history, now);
}

static void
take_stock(PvOptimiser *optimiser)
{
    double floor = optimiser->settled_floor;
    const guint looked_at = optimiser->phase == PV_PHASE_BOUNDING ? 1 : G_MAXUINT;
    for (guint i = 0; i < MIN(optimiser->waiting->len, looked_at); i++)
        floor = MIN(floor, ((PvCell *)g_ptr_array_index(optimiser->waiting, i))->values.lo);
    optimiser->proved_floor = MAX(optimiser->proved_floor, floor);
    add_milestone(optimiser);

    /* A snapshot copies each cell about twice. */
    const gsize bytes = 3 * pv_cell_get_size(optimiser->dimension) *
                        ((gsize)optimiser->waiting->len + optimiser->settled->len);
    if (bytes > optimiser->booked)
        pv_budget_spend(optimiser->quest.budget, bytes - optimiser->booked);
    optimiser->booked = MAX(optimiser->booked, bytes);

    const PvInterval bounds = pv_optimiser_get_bounds(optimiser);
    const double gap = pv_interval_width(bounds) / MAX(1, fabs(bounds.hi));
    if (gap < 1 && optimiser->quest.tol < 1)
        pv_budget_advance(optimiser->quest.budget,
                          MIN(0.95 * log(gap) / log(optimiser->quest.tol), 0.95));
}

static void
add_parts(const PvOptimiser *optimiser, PvCell *cell, GPtrArray *cells)
{
    /* Tests may have narrowed the side since the cut was chosen. */
    const guint axis = cell->cut.axis;
    PvPair halves = cell->cut.halves;
    const PvVariable *variable =
        g_ptr_array_index(optimiser->quest.variables, axis < optimiser->dimension ? axis : 0);
    const bool is_cut = cell->next == PV_NEXT_CUT &&
                        (pv_variable_cut_at_gap(variable, cell->sides[axis], &halves) ||
                         pv_side_cut(cell->sides[axis], 0.5, &halves));
    cell->next = PV_NEXT_TEST;
    g_ptr_array_add(cells, cell);
    if (!is_cut)
        return;

    const gsize size = pv_cell_get_size(optimiser->dimension);
    PvCell *upper = g_memdup2(cell, size);
    g_autofree PvCell *whole =
        pv_steps_is_open(optimiser->quest.steps) ? g_memdup2(cell, size) : NULL;
    cell->sides[axis] = halves.first;
    upper->sides[axis] = halves.second;
    g_ptr_array_add(cells, upper);
    if (whole != NULL)
        record(optimiser, whole,
               (PvStep){.action = PV_ACTION_SPLIT,
                        .cause = PV_CAUSE_OPEN,
                        .verdict = PV_BOX_WAITING,
                        .axis = axis,
                        .part_count = 2,
                        .parts = (PvStepPart[]){{PV_FATE_WAITING, cell->sides},
                                                {PV_FATE_WAITING, upper->sides}}});
}

static bool
has_work(const PvOptimiser *optimiser)
{
    return peek(optimiser) != NULL && (optimiser->phase == PV_PHASE_NARROWING ||
                                       !is_close_enough(optimiser, peek(optimiser)->values.lo));
}

/* Near a minimum, a point is off by the square of the spacing of the numbers there. */
static bool
is_beyond_resolution(const PvOptimiser *optimiser, const PvCell *cell)
{
    const double reach = sqrt(optimiser->quest.tol) / (4 * DBL_EPSILON);
    for (guint axis = 0; axis < optimiser->dimension; axis++)
        if (pv_interval_abs(cell->sides[axis]).lo > MAX(reach, FAR_OUT))
            return true;
    return false;
}

/* As for sin(x) + 1/x, the lowest bounds may lie so far out that only luck finds a good point
 * there. Then it takes the best cell that is nearer; else it returns NULL. */
static PvCell *
take_detour(PvOptimiser *optimiser)
{
    if (optimiser->phase != PV_PHASE_BOUNDING || optimiser->quest.method != PV_METHOD_AUTO ||
        optimiser->detours == MOST_DETOURS || !isfinite(peek(optimiser)->key) ||
        !is_beyond_resolution(optimiser, peek(optimiser)))
        return NULL;
    optimiser->detours++;
    PvCell *best = NULL;
    for (guint i = 0; i < optimiser->waiting->len; i++) {
        PvCell *cell = g_ptr_array_index(optimiser->waiting, i);
        if ((best == NULL || cell->key < best->key) && !is_beyond_resolution(optimiser, cell))
            best = cell;
    }
    if (best == NULL || is_close_enough(optimiser, best->values.lo))
        return NULL;
    g_ptr_array_remove_fast(optimiser->waiting, best);
    pv_cells_reorder(optimiser->waiting);
    return best;
}

static void
run_round(PvOptimiser *optimiser)
{
    const bool is_watched = pv_steps_is_open(optimiser->quest.steps);
    /* Without any bound it dives, to learn soon whether it has met a pole. */
    const bool dives = peek(optimiser)->key == -INFINITY;
    PvCell *nearer = is_watched ? NULL : take_detour(optimiser);
    const guint wanted = is_watched || nearer != NULL ? 1
                         : dives                      ? TAKEN_IN_DIVE
                                 : CLAMP(optimiser->waiting->len / 8, LEAST_TAKEN, MOST_TAKEN);
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    if (nearer != NULL)
        add_parts(optimiser, nearer, cells);
    for (guint taken = 0; taken < wanted && has_work(optimiser); taken++) {
        PvCell *cell = pv_cells_pop(optimiser->waiting);
        if (cell->values.lo > optimiser->threshold)
            cut_off(optimiser, cell);
        else
            add_parts(optimiser, cell, cells);
    }

    const double before = optimiser->threshold;
    const bool is_stuck =
        optimiser->stuck_floor < INFINITY && !is_close_enough(optimiser, optimiser->stuck_floor);
    if (is_stuck || optimiser->phase == PV_PHASE_NARROWING)
        optimiser->patience -= MIN(optimiser->patience, cells->len);
    if (optimiser->stuck_floor == -INFINITY)
        optimiser->patience = MIN(optimiser->patience, UNBOUNDED_PATIENCE);
    pv_optimiser_sift(optimiser, cells);
    if (optimiser->waiting->len >= optimiser->purge_due ||
        (is_watched && optimiser->threshold < before))
        purge_all(optimiser);
    take_stock(optimiser);
}

/* Far out on an unbounded domain, as for sin(x) + 1/x, boxes that are as good as the best are
 * settled or cut off as fast as they come, and never run out. */
static bool
has_stalled_far_out(const PvOptimiser *optimiser)
{
    const GArray *history = optimiser->record->history;
    if (history->len == 0 ||
        optimiser->tested - g_array_index(history, PvMilestone, history->len - 1).boxes <
            STUCK_PATIENCE)
        return false;
    for (guint axis = 0; axis < optimiser->dimension; axis++)
        if (pv_interval_abs(peek(optimiser)->sides[axis]).hi > FAR_OUT)
            return true;
    return false;
}

static bool
is_crowded(const PvOptimiser *optimiser)
{
    const PvInterval bounds = pv_optimiser_get_bounds(optimiser);
    return (optimiser->waiting->len + optimiser->settled->len > CROWD ||
            has_stalled_far_out(optimiser)) &&
           (is_within(bounds.lo, bounds.hi, CROWD_TOLERANCE) || bounds.lo == -INFINITY);
}

static PvEnding
find_ending(const PvOptimiser *optimiser, bool was_crowded)
{
    if (optimiser->proved_floor == INFINITY && optimiser->threshold == INFINITY)
        return PV_ENDING_INFEASIBLE;
    if (is_within(optimiser->proved_floor, optimiser->threshold, optimiser->quest.tol))
        return PV_ENDING_TOLERANCE;
    if (was_crowded)
        return PV_ENDING_CROWDED;
    return optimiser->stuck_floor <= optimiser->proved_floor || optimiser->patience == 0 ||
                   optimiser->quest.eps == 0
               ? PV_ENDING_RESOLUTION
               : PV_ENDING_EPS;
}

static void
finish(PvOptimiser *optimiser, bool was_crowded)
{
    purge_all(optimiser);
    for (guint i = 0; i < optimiser->waiting->len; i++) {
        PvCell *cell = g_ptr_array_index(optimiser->waiting, i);
        settle(optimiser, cell,
               is_close_enough(optimiser, cell->values.lo) ? PV_CAUSE_CONVERGED : PV_CAUSE_CROWDED);
    }
    g_ptr_array_set_size(optimiser->waiting, 0);
    if (!optimiser->quest.is_value_only)
        pv_optimiser_conclude(optimiser);
    optimiser->phase = PV_PHASE_DONE;
    take_stock(optimiser);
    optimiser->ending = find_ending(optimiser, was_crowded);
}

static void
start_narrowing(PvOptimiser *optimiser)
{
    g_autoptr(GPtrArray) cells = optimiser->waiting;
    optimiser->waiting = g_ptr_array_new();
    optimiser->phase = PV_PHASE_NARROWING;
    optimiser->patience = NARROWING_PATIENCE / CLAMP(optimiser->dimension / 2, 1, 4);
    for (guint i = 0; i < cells->len; i++)
        pv_optimiser_file(optimiser, g_ptr_array_index(cells, i));
}

bool
pv_optimiser_advance(PvOptimiser *optimiser)
{
    const PvQuest *quest = &optimiser->quest;
    if (optimiser->phase == PV_PHASE_DONE || pv_budget_is_stopped(quest->budget))
        return false;

    const bool is_bounding = optimiser->phase == PV_PHASE_BOUNDING;
    const bool was_crowded = is_bounding && has_work(optimiser) && is_crowded(optimiser);
    if (has_work(optimiser) && optimiser->patience > 0 && !was_crowded)
        run_round(optimiser);
    else if (is_bounding && !has_work(optimiser) && quest->method != PV_METHOD_BASIC &&
             !quest->is_value_only)
        start_narrowing(optimiser);
    else
        finish(optimiser, was_crowded);
    return optimiser->phase != PV_PHASE_DONE && !pv_budget_is_stopped(quest->budget);
}

PvInterval
pv_optimiser_get_value(const PvOptimiser *optimiser)
{
    const PvInterval bounds = pv_optimiser_get_bounds(optimiser);
    if (bounds.lo == INFINITY)
        return PV_EMPTY;
    return optimiser->quest.is_maximum ? pv_interval_neg(bounds) : bounds;
}

static void
add_program(PvOptimiser *optimiser, const PvCase *parts, PvAllowance *allowance)
{
    const PvQuest *quest = &optimiser->quest;
    const PvProgramSource source = {quest->graph, quest->variables, quest->objective,
                                    quest->is_maximum, quest->relax};
    PvCell *cell = g_malloc0(pv_cell_get_size(optimiser->dimension));
    cell->values = PV_ENTIRE;
    cell->program = optimiser->programs->len;
    pv_domain_get_hull(quest->variables, cell->sides);
    if (!pv_budget_is_stopped(quest->budget))
        g_ptr_array_add(optimiser->programs, pv_program_new(&source, parts, allowance));
    record(optimiser, cell,
           (PvStep){.action = PV_ACTION_START,
                    .verdict = PV_BOX_WAITING,
                    .part_count = 1,
                    .parts = &(PvStepPart){PV_FATE_WAITING, cell->sides}});
    pv_optimiser_file(optimiser, cell);
}

PvOptimiser *
pv_optimiser_new(const PvQuest *quest)
{
    PvOptimiser *optimiser = g_new(PvOptimiser, 1);
    *optimiser = (PvOptimiser){
        .quest = *quest,
        .dimension = quest->variables->len,
        .cases = pv_formula_dup_cases(quest->graph, quest->constraints),
        .programs = g_ptr_array_new_with_free_func((GDestroyNotify)pv_program_free),
        .waiting = g_ptr_array_new(),
        .settled = g_ptr_array_new(),
        .settled_floor = INFINITY,
        .stuck_floor = INFINITY,
        .proved_floor = -INFINITY,
        .threshold = INFINITY,
        .patience = STUCK_PATIENCE,
        .record = pv_optimum_new(),
    };
    PvAllowance allowance = {(gssize)MIN(quest->budget->limit / 2, G_MAXSSIZE),
                             &quest->budget->stop};
    for (guint i = 0; i < optimiser->cases->len; i++)
        add_program(optimiser, g_ptr_array_index(optimiser->cases, i), &allowance);
    pv_optimiser_start_workers(optimiser);
    return optimiser;
}

void
pv_optimiser_free(PvOptimiser *optimiser)
{
    if (optimiser == NULL)
        return;
    pv_search_free(optimiser->search);
    g_ptr_array_unref(optimiser->workers);
    g_ptr_array_unref(optimiser->programs);
    g_ptr_array_unref(optimiser->cases);
    g_ptr_array_set_free_func(optimiser->waiting, g_free);
    g_ptr_array_unref(optimiser->waiting);
    g_ptr_array_set_free_func(optimiser->settled, g_free);
    g_ptr_array_unref(optimiser->settled);
    g_free(optimiser->witness);
    pv_roots_unref(optimiser->candidates);
    pv_optimum_unref(optimiser->record);
    g_free(optimiser);
}
