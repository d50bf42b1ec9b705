#include "core/solve/root-worker.h"

#include "core/interval/box.h"
#include "core/solve/domain.h"
#include "core/solve/root-split.h"

/* A box with a side down to this share has made good progress. */
#define PROGRESS 0.7

/* An image at most this share of the box shows that Newton's method is converging. */
#define CONVERGENCE 0.5

/* In fewer unknowns, shaving costs more than the cuts that it saves. */
#define LEAST_SHAVED 3

/* The lists of a search and of its Results hold a root about so many times. */
#define COPIES 8

typedef struct {
    PvWork work;
    guint count;
    PvLineage lineages[PV_LANES];
    PvInterval sides[];
} Block;

/* What is to become of a box unless the prover settles it. */
typedef struct {
    enum {
        PLAN_SPLIT,
        PLAN_REPEAT,
        PLAN_LEAVE,
    } kind;
    PvCut cut;
    PvDoubt doubt;
    PvCause cause;
} Plan;

typedef struct {
    PvRootWorker *worker;
    const PvHunt *hunt;
    Block *block;
    gsize dimension;
    PvMask alive;
    PvMask promising; /* for the prover */
    PvMask known;     /* to hold exactly one zero */
    Plan plans[PV_LANES];
} Round;

static PvInterval *
get_box(const Round *round, guint lane)
{
    return round->block->sides + lane * round->dimension;
}

static void
record(const Round *round, PvAction action, PvCause cause, const PvInterval *box,
       const PvStepPart *parts, guint part_count)
{
    if (pv_steps_is_open(round->hunt->steps))
        pv_steps_add(round->hunt->steps, &(PvStep){.action = action,
                                                   .cause = cause,
                                                   .box = box,
                                                   .part_count = part_count,
                                                   .parts = parts});
}

static void
report(const Round *round, guint lane, PvRootStatus status, PvDoubt doubt)
{
    PvRootWorker *worker = round->worker;
    const guint origin = round->block->lineages[lane].origin;
    pv_roots_add(worker->found, (PvRoot){status, doubt, get_box(round, lane), NULL});
    g_array_append_val(worker->origins, origin);
    pv_budget_spend(round->hunt->budget, COPIES * pv_roots_get_entry_size((guint)round->dimension));
    if (worker->task->doubts != NULL && status == PV_ROOT_POSSIBLE && doubt != PV_DOUBT_UNFINISHED)
        atomic_fetch_add(&worker->task->doubts[origin], 1);
}

/* Puts the chosen boxes into the worker's lanes, in order. */
static void
load(const Round *round, PvMask chosen)
{
    round->worker->lanes.count = 0;
    while (chosen != 0)
        pv_boxes_append(&round->worker->lanes, get_box(round, pv_mask_take(&chosen)));
}

static bool
has_progressed(const Round *round, const PvInterval *before, const PvInterval *after)
{
    for (guint axis = 0; axis < round->dimension; axis++)
        if (pv_interval_width(before[axis]) > round->hunt->eps &&
            pv_interval_width(after[axis]) < PROGRESS * pv_interval_width(before[axis]))
            return true;
    return false;
}

/* Returns the chosen boxes on which it made good progress. */
static PvMask
contract(Round *round, PvMask chosen, PvAction action)
{
    PvRootWorker *worker = round->worker;
    load(round, chosen);
    const PvMask left =
        action == PV_ACTION_SHAVE
            ? pv_pruner_shave(&worker->pruner, &worker->lanes, round->hunt->equations->unknowns)
            : pv_pruner_propagate(&worker->pruner, &worker->lanes);
    PvMask progressed = 0;
    for (guint place = 0; chosen != 0; place++) {
        const guint lane = pv_mask_take(&chosen);
        PvInterval *box = get_box(round, lane);
        PvInterval *after = worker->scratch;
        for (guint axis = 0; axis < round->dimension; axis++)
            after[axis] = pv_boxes_get_side(&worker->lanes, place, axis);

        if (!(left & pv_mask_of(place)) ||
            !pv_domain_clip(round->hunt->equations->variables, after)) {
            record(round, action, PV_CAUSE_FAILS, box, NULL, 0);
            round->alive &= ~pv_mask_of(lane);
        } else if (memcmp(box, after, round->dimension * sizeof *box) != 0) {
            record(round, action, PV_CAUSE_NARROWED, box, &(PvStepPart){PV_FATE_WAITING, after}, 1);
            progressed |= has_progressed(round, box, after) ? pv_mask_of(lane) : 0;
            memcpy(box, after, round->dimension * sizeof *box);
        }
    }
    return progressed;
}

static void
propagate(Round *round)
{
    round->worker->tested += pv_mask_count(round->alive);
    contract(round, round->alive, PV_ACTION_CONTRACT);
}

/* A box is shaved again at once where that has paid, and otherwise after each side had its cut. */
static void
shave(Round *round)
{
    const guint unknowns = round->hunt->equations->unknowns->len;
    PvMask due = 0;
    for (PvMask rest = unknowns >= LEAST_SHAVED ? round->alive : 0; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (round->block->lineages[lane].rest > 0)
            round->block->lineages[lane].rest--;
        else
            due |= pv_mask_of(lane);
    }
    for (PvMask idle = due != 0 ? due & ~contract(round, due, PV_ACTION_SHAVE) : 0; idle != 0;)
        round->block->lineages[pv_mask_take(&idle)].rest = unknowns;
}

static bool
is_converging(const PvSweep *sweep, const PvLinearForm *form)
{
    return pv_box_width(sweep->image, form->columns) <=
           CONVERGENCE * pv_box_width(form->box, form->columns);
}

static Plan
plan_to_leave(const Round *round, const PvInterval *box, const PvLinearForm *form, PvCause cause)
{
    Plan plan = {PLAN_LEAVE, .doubt = form->is_sound ? PV_DOUBT_FLAT : PV_DOUBT_BROKEN,
                 .cause = cause};
    if (!pv_box_is_bounded(box, (guint)round->dimension))
        plan.doubt = PV_DOUBT_UNBOUNDED;
    return plan;
}

/* `before` is the box that the sweep took, and `box` what it left. */
static Plan
make_plan(const Round *round, const PvInterval *before, const PvInterval *box,
          const PvLinearForm *form)
{
    const PvSweep *sweep = &round->worker->prover.sweep;
    Plan plan = {.kind = PLAN_SPLIT};
    if (pv_linear_form_is_noise(form))
        return plan_to_leave(round, box, form, PV_CAUSE_ROUNDING);
    if (sweep->has_gap && pv_interval_width(sweep->kept[sweep->gap_column]) > round->hunt->eps) {
        plan.cut = (PvCut){pv_equations_get_axis(round->hunt->equations, sweep->gap_column),
                           sweep->pieces};
        plan.cause = PV_CAUSE_IMAGE_GAP;
        return plan;
    }
    if (has_progressed(round, before, box))
        return (Plan){.kind = PLAN_REPEAT};
    return pv_hunt_choose_cut(round->hunt, box, form, round->worker->scores, &plan.cut)
               ? plan
               : plan_to_leave(round, box, form, PV_CAUSE_SMALL);
}

static void
record_sweep(const Round *round, const PvLinearForm *form, const PvInterval *before,
             const PvInterval *after, PvSweepOutcome outcome)
{
    const bool is_same = memcmp(before, after, round->dimension * sizeof *after) == 0;
    const PvCause cause = outcome == PV_SWEEP_EMPTY    ? PV_CAUSE_IMAGE_APART
                          : outcome == PV_SWEEP_UNIQUE ? PV_CAUSE_IMAGE_INSIDE
                          : is_same                    ? PV_CAUSE_NO_PROGRESS
                                                       : PV_CAUSE_NARROWED;
    const PvStepPart part = {outcome == PV_SWEEP_UNIQUE ? PV_FATE_UNIQUE : PV_FATE_WAITING, after};
    pv_prover_record_sweep(&round->worker->prover, form, before, cause, &part,
                           outcome != PV_SWEEP_EMPTY);
}

static void
keep_halves(const Round *round, guint lane, PvCut cut, PvStepPart *parts)
{
    PvRootWorker *worker = round->worker;
    for (guint half = 0; half < 2; half++) {
        g_array_append_vals(worker->parts, get_box(round, lane), (guint)round->dimension);
        g_array_append_val(worker->lineages, round->block->lineages[lane]);
    }
    PvInterval *upper =
        &g_array_index(worker->parts, PvInterval, worker->parts->len) - round->dimension;
    PvInterval *lower = upper - round->dimension;
    lower[cut.axis] = cut.halves.first;
    upper[cut.axis] = cut.halves.second;
    parts[0] = (PvStepPart){PV_FATE_WAITING, lower};
    parts[1] = (PvStepPart){PV_FATE_WAITING, upper};
}

/* Returns whether the box is still to be dealt with. */
static bool
take_newton_step(Round *round, guint lane, const PvLinearForm *form)
{
    PvRootWorker *worker = round->worker;
    PvInterval *box = get_box(round, lane);
    const PvInterval *before = memcpy(worker->scratch, box, round->dimension * sizeof *box);
    const PvSweepOutcome outcome = pv_sweep_run(&worker->prover.sweep, form);
    if (outcome != PV_SWEEP_EMPTY)
        pv_equations_scatter(round->hunt->equations, worker->prover.sweep.kept, box);

    Plan *plan = &round->plans[lane];
    *plan = outcome >= PV_SWEEP_UNIQUE ? (Plan){.kind = PLAN_REPEAT}
                                       : make_plan(round, before, box, form);
    const bool is_recorded = pv_steps_is_open(round->hunt->steps) && outcome != PV_SWEEP_UNFIT;
    if (plan->cause == PV_CAUSE_IMAGE_GAP) {
        PvStepPart parts[2];
        keep_halves(round, lane, plan->cut, parts);
        if (is_recorded)
            pv_prover_record_sweep(&worker->prover, form, before, plan->cause, parts, 2);
        return false;
    }
    if (is_recorded)
        record_sweep(round, form, before, box, outcome);

    round->known |= outcome == PV_SWEEP_UNIQUE ? pv_mask_of(lane) : 0;
    if (outcome == PV_SWEEP_UNIQUE ||
        (outcome == PV_SWEEP_REGULAR &&
         (plan->kind == PLAN_LEAVE || is_converging(&worker->prover.sweep, form))))
        round->promising |= pv_mask_of(lane);
    return outcome != PV_SWEEP_EMPTY;
}

/* On a continuum, every box would ask for a series, and none would gain by it. */
static const PvLinearForm *
tighten(Round *round, guint lane, const PvLinearForm *form)
{
    guint *looks = &round->block->lineages[lane].looks;
    if (form->rows == 1 && pv_interval_contains(form->values[0], 0)) {
        if (*looks == 0)
            return form;
        --*looks;
    }
    return pv_tightener_apply(round->worker->tightener, get_box(round, lane), form);
}

static bool
examine(Round *round, guint lane, const PvLinearForm *form)
{
    const PvInterval *box = get_box(round, lane);
    Plan *plan = &round->plans[lane];
    /* In one equation, Newton's step says all that the mean-value form does. */
    if (form->rows > 1 && pv_linear_form_excludes_zero(form)) {
        record(round, PV_ACTION_TEST, PV_CAUSE_FAILS, box, NULL, 0);
        return false;
    }
    *plan = (Plan){.kind = PLAN_SPLIT};
    if (pv_equations_is_connected(round->hunt->equations, box, &plan->cut))
        return take_newton_step(round, lane, tighten(round, lane, form));
    if (plan->cut.axis == G_MAXUINT)
        *plan = plan_to_leave(round, box, form, PV_CAUSE_SMALL);
    return true;
}

static void
linearize(Round *round)
{
    PvLinearizer *linearizer = round->worker->prover.linearizer;
    load(round, round->alive);
    pv_linearizer_run(linearizer, &round->worker->lanes);
    guint place = 0;
    for (PvMask rest = round->alive; rest != 0 && !pv_budget_is_stopped(round->hunt->budget);) {
        const guint lane = pv_mask_take(&rest);
        if (!examine(round, lane, pv_linearizer_get(linearizer, place++)))
            round->alive &= ~pv_mask_of(lane);
    }
}

static void
prove(Round *round)
{
    const PvVerdict verdict =
        pv_prover_run(&round->worker->prover, round->block->sides, round->promising, round->known);
    round->alive &= pv_verdict_get_open(verdict);
    for (PvMask rest = verdict.holds; rest != 0;)
        report(round, pv_mask_take(&rest), PV_ROOT_UNIQUE, PV_DOUBT_NONE);
}

static void
carry_out(const Round *round, guint lane)
{
    PvRootWorker *worker = round->worker;
    const Plan *plan = &round->plans[lane];
    const PvInterval *box = get_box(round, lane);
    PvStepPart parts[2] = {{PV_FATE_UNDECIDED, box}};
    switch (plan->kind) {
    case PLAN_SPLIT:
        keep_halves(round, lane, plan->cut, parts);
        record(round, PV_ACTION_SPLIT, PV_CAUSE_OPEN, box, parts, 2);
        break;
    case PLAN_REPEAT:
        g_array_append_vals(worker->parts, box, (guint)round->dimension);
        g_array_append_val(worker->lineages, round->block->lineages[lane]);
        break;
    case PLAN_LEAVE:
        record(round, PV_ACTION_STOP, plan->cause, box, parts, 1);
        report(round, lane, PV_ROOT_POSSIBLE, plan->doubt);
        break;
    }
}

/* All but the boxes whose origin has been given up. */
static PvMask
find_wanted(const PvRootTask *task, const Block *block)
{
    PvMask wanted = pv_mask_first(block->count);
    for (guint lane = 0; task->doubts != NULL && lane < block->count; lane++)
        if (atomic_load(&task->doubts[block->lineages[lane].origin]) >= PV_MOST_DOUBTS)
            wanted &= ~pv_mask_of(lane);
    return wanted;
}

static void
process(PvWorker *base, PvWork *work)
{
    static void (*const stages[])(Round *) = {propagate, shave, linearize, prove};
    PvRootWorker *worker = (PvRootWorker *)base;
    g_autofree Block *block = (Block *)work;
    Round round = {.worker = worker,
                   .hunt = worker->task->hunt,
                   .block = block,
                   .dimension = worker->lanes.dimension,
                   .alive = find_wanted(worker->task, block)};

    const PvBudget *budget = round.hunt->budget;
    for (guint i = 0; i < G_N_ELEMENTS(stages) && round.alive != 0 && !pv_budget_is_stopped(budget);
         i++)
        stages[i](&round);

    const bool is_stopped = pv_budget_is_stopped(budget);
    while (round.alive != 0) {
        const guint lane = pv_mask_take(&round.alive);
        if (is_stopped)
            report(&round, lane, PV_ROOT_POSSIBLE, PV_DOUBT_UNFINISHED);
        else
            carry_out(&round, lane);
    }
    if (worker->task->doubts != NULL) {
        pv_root_worker_push(worker, (PvInterval *)worker->parts->data,
                            (PvLineage *)worker->lineages->data, worker->lineages->len);
        g_array_set_size(worker->parts, 0);
        g_array_set_size(worker->lineages, 0);
    }
}

/* In blocks of equal size, with the first on top. A step is about one box, so while steps are
 * recorded, a block is too. */
void
pv_root_worker_push(PvRootWorker *worker, const PvInterval *boxes, const PvLineage *lineages,
                    guint count)
{
    const PvHunt *hunt = worker->task->hunt;
    const gsize dimension = worker->lanes.dimension;
    const guint capacity = pv_steps_is_open(hunt->steps) ? 1 : PV_LANES;
    for (guint blocks = (count + capacity - 1) / capacity; blocks > 0; blocks--) {
        const guint size = count / blocks;
        Block *block = g_malloc(sizeof *block + size * dimension * sizeof *boxes);
        count -= size;
        block->count = size;
        memcpy(block->lineages, lineages + count, size * sizeof *lineages);
        memcpy(block->sides, boxes + count * dimension, size * dimension * sizeof *boxes);
        pv_worker_push(&worker->base, &block->work);
    }
}

PvRootWorker *
pv_root_worker_new(const PvRootTask *task)
{
    const PvHunt *hunt = task->hunt;
    const guint dimension = hunt->equations->inputs->len;
    PvRootWorker *worker = g_new(PvRootWorker, 1);
    *worker = (PvRootWorker){
        .base = {.process = process},
        .task = task,
        .scratch = g_new(PvInterval, dimension),
        .scores = g_new(double, dimension),
        .found = pv_roots_new(dimension),
        .origins = g_array_new(false, false, sizeof(guint)),
        .parts = g_array_new(false, false, sizeof(PvInterval)),
        .lineages = g_array_new(false, false, sizeof(PvLineage)),
    };
    pv_pruner_init(&worker->pruner, task->pruning, hunt->kernels, &hunt->budget->stop);
    pv_prover_init(&worker->prover, hunt);
    worker->tightener =
        pv_tightener_new(hunt->equations, worker->prover.linearizer, &hunt->budget->stop);
    pv_boxes_init(&worker->lanes, dimension, PV_LANES);
    return worker;
}

void
pv_root_worker_free(PvRootWorker *worker)
{
    pv_pruner_clear(&worker->pruner);
    pv_tightener_free(worker->tightener);
    pv_prover_clear(&worker->prover);
    pv_boxes_clear(&worker->lanes);
    pv_roots_unref(worker->found);
    g_array_unref(worker->origins);
    g_array_unref(worker->parts);
    g_array_unref(worker->lineages);
    g_free(worker->scratch);
    g_free(worker->scores);
    g_free(worker);
}

gsize
pv_root_worker_get_size(const PvRootTask *task)
{
    return pv_pruning_get_pruner_size(task->pruning) + pv_prover_get_size(task->hunt);
}
