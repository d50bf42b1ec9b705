/* One round of the optimiser on its threads. The cells go into siftings in a fixed order, and what
 * comes of them is taken in that order. */
#include "core/solve/optimiser-private.h"

typedef struct {
    PvWork work;
    PvSifting sifting;
} Portion;

typedef struct {
    PvWorker base;
    const PvOptimiser *optimiser;
    PvSieve **sieves; /* by program, made when first needed */
} Worker;

static void
process(PvWorker *base, PvWork *work)
{
    Worker *worker = (Worker *)base;
    const PvOptimiser *optimiser = worker->optimiser;
    PvSifting *sifting = &((Portion *)work)->sifting;
    const guint index = sifting->cells[0]->program;
    const PvProgram *program = g_ptr_array_index(optimiser->programs, index);
    if (worker->sieves[index] == NULL &&
        pv_budget_spend(optimiser->quest.budget, pv_program_get_workspace_size(program)))
        worker->sieves[index] = pv_sieve_new(&optimiser->quest, program);
    if (worker->sieves[index] != NULL)
        pv_sieve_run(worker->sieves[index], sifting);
}

static void
worker_free(Worker *worker)
{
    for (guint i = 0; i < worker->optimiser->programs->len; i++)
        pv_sieve_free(worker->sieves[i]);
    g_free(worker->sieves);
    g_free(worker);
}

void
pv_optimiser_start_workers(PvOptimiser *optimiser)
{
    const guint count = optimiser->quest.steps != NULL ? 1 : optimiser->quest.threads;
    optimiser->workers = g_ptr_array_new_with_free_func((GDestroyNotify)worker_free);
    for (guint i = 0; i < count; i++) {
        const Worker worker = {
            {.process = process}, optimiser, g_new0(PvSieve *, optimiser->programs->len)};
        g_ptr_array_add(optimiser->workers, g_memdup2(&worker, sizeof worker));
    }
    optimiser->search = pv_search_new((PvWorker **)optimiser->workers->pdata, count);
}

PvStats
pv_optimiser_get_stats(const PvOptimiser *optimiser)
{
    PvStats stats = {.boxes = optimiser->tested,
                     .threads = pv_search_get_threads(optimiser->search),
                     .bytes = atomic_load(&optimiser->quest.budget->bytes)};
    for (guint i = 0; i < optimiser->workers->len; i++) {
        const Worker *worker = g_ptr_array_index(optimiser->workers, i);
        for (guint j = 0; j < optimiser->programs->len; j++)
            stats.evaluations +=
                worker->sieves[j] != NULL ? pv_sieve_count_evaluations(worker->sieves[j]) : 0;
    }
    return stats;
}

static gint
compare_programs(PvCell *const *a, PvCell *const *b)
{
    return ((*a)->program > (*b)->program) - ((*a)->program < (*b)->program);
}

/* At least four, where there are the cells for that, so that threads have work. A step is about one
 * cell, so while steps are recorded, a portion is too. */
static GArray *
make_portions(const PvOptimiser *optimiser, GPtrArray *cells)
{
    const guint size = pv_steps_is_open(optimiser->quest.steps)
                           ? 1
                           : CLAMP((cells->len + 3) / 4, 2 * PV_LANES_PADDING, PV_LANES);
    if (optimiser->programs->len > 1)
        g_ptr_array_sort(cells, (GCompareFunc)compare_programs);
    GArray *portions = g_array_new(false, true, sizeof(Portion));
    PvSifting *sifting = NULL;
    for (guint i = 0; i < cells->len; i++) {
        PvCell *cell = g_ptr_array_index(cells, i);
        if (sifting == NULL || sifting->count == size ||
            sifting->cells[0]->program != cell->program) {
            g_array_set_size(portions, portions->len + 1);
            sifting = &g_array_index(portions, Portion, portions->len - 1).sifting;
        }
        sifting->cells[sifting->count++] = cell;
    }
    return portions;
}

static void
hand_out(PvOptimiser *optimiser, Portion *portion)
{
    PvSifting *sifting = &portion->sifting;
    sifting->floor = optimiser->proved_floor;
    sifting->threshold = optimiser->threshold;
    if (pv_optimiser_wants_notes(optimiser)) {
        sifting->notes = g_array_new(false, false, sizeof(PvBoxNote));
        sifting->sides = g_array_new(false, false, sizeof(PvInterval));
    }
    pv_worker_push(g_ptr_array_index(optimiser->workers, 0), &portion->work);
}

static void
take_back(PvOptimiser *optimiser, PvSifting *sifting)
{
    g_autofree PvInterval *witness = sifting->witness;
    if (sifting->threshold < optimiser->threshold) {
        optimiser->threshold = sifting->threshold;
        g_free(optimiser->witness);
        optimiser->witness = g_steal_pointer(&witness);
    }
    if (sifting->notes != NULL) {
        g_array_append_vals(optimiser->record->notes, sifting->notes->data, sifting->notes->len);
        g_array_append_vals(optimiser->record->sides, sifting->sides->data, sifting->sides->len);
        g_array_unref(sifting->notes);
        g_array_unref(sifting->sides);
    }
    for (guint lane = 0; lane < sifting->count; lane++)
        if (sifting->cells[lane] != NULL)
            pv_optimiser_file(optimiser, sifting->cells[lane]);
    optimiser->tested += sifting->count;
}

void
pv_optimiser_sift(PvOptimiser *optimiser, GPtrArray *cells)
{
    g_autoptr(GArray) portions = make_portions(optimiser, cells);
    const guint together = pv_steps_is_open(optimiser->quest.steps) ? 1 : portions->len;
    for (guint first = 0; first < portions->len; first += together) {
        for (guint i = first + together; i-- > first;)
            hand_out(optimiser, &g_array_index(portions, Portion, i));
        pv_search_run(optimiser->search);
        for (guint i = first; i < first + together; i++)
            take_back(optimiser, &g_array_index(portions, Portion, i).sifting);
    }
}
