#include "core/solve/pave-worker.h"

#define REPORT_EVERY 32768

/* The boxes whose halves make up one block; at depth 0, the block's boxes themselves. */
typedef struct {
    PvWork parent;
    PvBoxes boxes;
    PvBlock *above;
    PvBlock **slot;
    guint depth;
    guint layer;
} Work;

static Work *
take_work(PvPaveWorker *worker)
{
    Work *work = (Work *)g_queue_pop_tail_link(&worker->spare_work);
    if (work == NULL) {
        const PvTree *tree = worker->task->tree;
        work = g_new0(Work, 1);
        pv_boxes_init(&work->boxes, tree->dimension, tree->group);
        pv_budget_spend(worker->task->budget, pv_boxes_get_size(&work->boxes));
    }
    work->boxes.count = 0;
    return work;
}

static void
push_work(PvPaveWorker *worker, Work *work, PvBlock *above, PvBlock **slot, guint depth,
          guint layer)
{
    *work = (Work){work->parent, work->boxes, above, slot, depth, layer};
    pv_worker_push(&worker->parent, &work->parent);
}

/* Whether this pass has work at or below a slot. */
static bool
is_wanted(const PvPaveTask *task, const PvBlock *block)
{
    return block == NULL ||
           atomic_load_explicit(&block->wanted, memory_order_relaxed) >= task->pass;
}

void
pv_pave_worker_push_roots(PvPaveWorker *worker)
{
    const PvPaveTask *task = worker->task;
    const PvTree *tree = task->tree;
    /* The first layer goes on top of the stack, and so comes first. */
    for (guint layer = task->rules->layer_count; layer-- > 0;) {
        PvBlock **slot = tree->tops + (gsize)layer * pv_tree_count_tops(tree);
        for (gsize first = 0; first < tree->root_count; first += tree->group, slot++) {
            if (!is_wanted(task, *slot))
                continue;
            Work *work = take_work(worker);
            for (gsize root = first; root < MIN(first + tree->group, tree->root_count); root++)
                pv_boxes_append(&work->boxes, tree->roots + root * tree->dimension);
            push_work(worker, work, NULL, slot, 0, layer);
        }
    }
}

static void
postpone(PvPaveWorker *worker, const Work *work)
{
    const PvPaveTask *task = worker->task;
    pv_tally_postpone(&worker->tallies[work->layer], task->rules->grid, &work->boxes);
    worker->waiting += work->boxes.count;
    for (PvBlock *block = work->above; block != NULL; block = block->parent)
        if (atomic_exchange_explicit(&block->wanted, task->pass + 1, memory_order_relaxed) ==
            task->pass + 1)
            break;
}

/* Fills `nodes` with the block's boxes, and returns the axis of the cuts. */
static guint32
make_nodes(PvPaveWorker *worker, const Work *work)
{
    const PvGrid *grid = worker->task->rules->grid;
    if (work->depth > 0)
        return grid->kernels->bisect(grid, &work->boxes, &worker->nodes, worker->axes);

    worker->nodes.count = 0;
    for (guint i = 0; i < pv_boxes_count_batches(&work->boxes); i++) {
        const PvBatch batch = pv_boxes_get_batch(&work->boxes, i);
        grid->kernels->gather(batch, pv_mask_first(batch.count), &worker->nodes);
    }
    return 0;
}

static void
report_progress(PvPaveWorker *worker)
{
    PvPaveTask *task = worker->task;
    const guint64 tested = atomic_fetch_add(&task->tested, worker->unreported) + worker->unreported;
    const double spent = (double)atomic_load(&task->budget->bytes) / (double)task->budget->limit;
    pv_budget_advance(task->budget, MIN(0.99, MAX((double)tested / task->expected, spent)));
    worker->unreported = 0;
}

static PvBlock *
test_nodes(PvPaveWorker *worker, const Work *work, guint32 axis)
{
    PvBlockDraft draft = {
        .count = worker->nodes.count,
        .axis = axis,
        .axes = worker->axes,
        .hint = work->above != NULL ? work->above->hint : 0,
    };
    if (G_UNLIKELY(worker->journal != NULL))
        pv_journal_open(worker->journal, work->layer, work->depth > 0 ? &work->boxes : NULL,
                        &worker->nodes, &draft);
    pv_classifier_run(worker->classifier, work->layer, work->depth, &worker->nodes, &draft,
                      &worker->tallies[work->layer]);
    if (G_UNLIKELY(worker->journal != NULL))
        pv_journal_close(worker->journal);

    /* An interrupted test may have left a last box undecided that it would have decided. */
    worker->was_interrupted |= pv_budget_is_stopped(worker->task->budget);
    worker->unreported += draft.count;
    if (worker->unreported >= REPORT_EVERY)
        report_progress(worker);
    return pv_block_new(&worker->arena, work->above, &draft);
}

static void
push_children(PvPaveWorker *worker, const Work *work)
{
    const PvPaveTask *task = worker->task;
    PvBlock *block = *work->slot;
    const guint word_count = pv_boxes_count_batches(&worker->nodes);
    const guint fork = block->forks ? task->tree->group / PV_LANES : word_count;

    for (guint child = 0; child <= block->forks; child++) {
        const guint from = child == 0 ? 0 : fork;
        const guint to = child == 0 ? fork : word_count;
        const PvWord *last = &block->words[to - 1];
        if ((last->rank == 0 && last->split == 0) || !is_wanted(task, block->children[child]))
            continue;

        Work *next = take_work(worker);
        for (guint i = from; i < to; i++)
            task->rules->grid->kernels->gather(pv_boxes_get_batch(&worker->nodes, i),
                                               block->words[i].split, &next->boxes);
        push_work(worker, next, block, &block->children[child], work->depth + 1, work->layer);
    }
}

static void
advance(PvPaveWorker *worker, const Work *work)
{
    const PvPaveTask *task = worker->task;
    const bool is_retraced = work->depth < task->from_depth;
    const bool has_waited = work->depth == task->from_depth && task->pass > 1;

    if (pv_budget_is_stopped(task->budget) || work->depth == task->until_depth) {
        /* What an earlier pass left waiting is counted already. */
        if (is_retraced || has_waited)
            worker->was_interrupted = true;
        else
            postpone(worker, work);
        return;
    }

    if (has_waited)
        pv_tally_resume(&worker->tallies[work->layer], task->rules->grid, &work->boxes);
    const guint32 axis = make_nodes(worker, work);
    if (is_retraced)
        for (guint i = 0; i < (*work->slot)->trim_count; i++)
            pv_tree_trim(task->tree, &worker->nodes, &(*work->slot)->trims[i]);
    else
        *work->slot = test_nodes(worker, work, axis);
    push_children(worker, work);
}

static void
process(PvWorker *base, PvWork *work)
{
    PvPaveWorker *worker = (PvPaveWorker *)base;
    advance(worker, (const Work *)work);
    g_queue_push_tail_link(&worker->spare_work, &work->link);
}

PvPaveWorker *
pv_pave_worker_new(PvPaveTask *task)
{
    const PvTree *tree = task->tree;
    /* On cache lines of its own. */
    PvPaveWorker *worker = g_aligned_alloc0(1, sizeof(PvPaveWorker) + 128, 128);
    worker->parent.process = process;
    worker->task = task;
    worker->tallies = g_new(PvTally, task->rules->layer_count);
    for (guint layer = 0; layer < task->rules->layer_count; layer++)
        pv_tally_init(&worker->tallies[layer], tree->dimension);
    worker->arena = (PvArena){.tree = task->tree, .budget = task->budget};
    if (pv_budget_is_stopped(task->budget))
        return worker; /* it will only count the roots as waiting */
    worker->classifier = pv_classifier_new(task->rules, task->tree, task->budget);
    pv_boxes_init(&worker->nodes, tree->dimension, 2 * tree->group);
    worker->axes = pv_bounds_new(tree->group);
    pv_budget_spend(task->budget, pv_boxes_get_size(&worker->nodes));
    return worker;
}

void
pv_pave_worker_set_steps(PvPaveWorker *worker, PvSteps *steps)
{
    g_clear_pointer(&worker->journal, pv_journal_free);
    if (steps != NULL)
        worker->journal =
            pv_journal_new(steps, worker->task->tree, worker->task->rules->layer_count);
    if (worker->classifier != NULL)
        pv_classifier_set_journal(worker->classifier, worker->journal);
}

void
pv_pave_worker_free(PvPaveWorker *worker)
{
    for (Work *work; (work = (Work *)g_queue_pop_tail_link(&worker->spare_work)) != NULL;) {
        pv_boxes_clear(&work->boxes);
        g_free(work);
    }
    for (guint layer = 0; layer < worker->task->rules->layer_count; layer++)
        pv_tally_clear(&worker->tallies[layer]);
    g_free(worker->tallies);
    g_clear_pointer(&worker->journal, pv_journal_free);
    g_clear_pointer(&worker->classifier, pv_classifier_free);
    pv_boxes_clear(&worker->nodes);
    g_aligned_free(worker->axes);
    g_aligned_free(worker);
}
