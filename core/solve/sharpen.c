#include "core/solve/sharpen.h"

#include "core/search/search.h"
#include "core/solve/sharpen-entry.h"

/* The work that all searches of one list may take, and the least that is worth giving to an entry,
 * in the measure of pv_precise_estimate_cost(). */
#define ALLOWANCE 6e8
#define LEAST_SHARE 1e6

/* A high precision makes each operation dearer, and raises the allowance by at most this factor. */
#define MOST_RAISE 20

/* A box no wider than this share of its numbers has most of the digits of binary64. */
#define BLUR 0x1p-40

typedef enum {
    PHASE_REFINE,
    PHASE_SEARCH,
    PHASE_FINISH,
} Phase;

/* Some consecutive entries of a phase. */
typedef struct {
    PvWork work;
    Phase phase;
    PvEntry *const *entries;
    guint count;
} Batch;

typedef struct {
    PvWorker worker;
    const PvHunt *hunt;
    PvSteps *steps;
    PvBench *bench; /* NULL until it has work */
} Worker;

typedef struct {
    const PvHunt *hunt;
    guint count;
    Worker *workers;
    PvSearch *search;
} Crew;

static void
push(PvWorker *worker, Phase phase, PvEntry *const *entries, guint count)
{
    Batch *batch = g_new(Batch, 1);
    *batch = (Batch){.phase = phase, .entries = entries, .count = count};
    pv_worker_push(worker, &batch->work);
}

static void
process(PvWorker *base, PvWork *work)
{
    Worker *worker = (Worker *)base;
    g_autofree Batch *batch = (Batch *)work;
    if (pv_budget_is_stopped(worker->hunt->budget))
        return;
    for (guint count = batch->count; count > 1; count /= 2)
        push(base, batch->phase, batch->entries + count / 2, count - count / 2);

    if (worker->bench == NULL)
        worker->bench = pv_bench_new(worker->hunt);
    if (batch->phase == PHASE_REFINE)
        pv_entry_refine(batch->entries[0], worker->bench, worker->steps);
    else if (batch->phase == PHASE_SEARCH)
        pv_entry_search(batch->entries[0], worker->bench);
    else
        pv_entry_finish(batch->entries[0], worker->bench, worker->steps);
}

static void
crew_init(Crew *crew, const PvHunt *hunt, guint count)
{
    *crew = (Crew){hunt, count, g_new0(Worker, count), NULL};
    g_autofree PvWorker **workers = g_new(PvWorker *, count);
    for (guint i = 0; i < count; i++) {
        crew->workers[i].worker.process = process;
        crew->workers[i].hunt = hunt;
        crew->workers[i].steps = count == 1 ? hunt->steps : NULL;
        workers[i] = &crew->workers[i].worker;
    }
    crew->search = pv_search_new(workers, count);
}

static void
crew_clear(Crew *crew)
{
    PvStats *stats = crew->hunt->stats;
    stats->threads = MAX(stats->threads, pv_search_get_threads(crew->search));
    pv_search_free(crew->search);
    for (guint i = 0; i < crew->count; i++) {
        PvBench *bench = crew->workers[i].bench;
        stats->boxes += bench != NULL ? bench->boxes : 0;
        stats->evaluations += bench != NULL ? bench->evaluations : 0;
        pv_bench_free(bench);
    }
    g_free(crew->workers);
}

/* On the first `count` of the entries. */
static void
crew_run(Crew *crew, Phase phase, const GPtrArray *entries, guint count)
{
    if (count == 0)
        return;
    push(&crew->workers[0].worker, phase, (PvEntry *const *)entries->pdata, count);
    pv_search_run(crew->search);
}

static double
find_raise(const PvOptions *options)
{
    const double ratio = pv_precise_estimate_cost(PV_OP_MUL, options->precision) /
                         pv_precise_estimate_cost(PV_OP_MUL, PV_AUTOMATIC_BITS);
    return options->precision == 0 ? 1 : CLAMP(ratio, 2, MOST_RAISE);
}

/* It borrows the entries. */
static GPtrArray *
list_wanting(const GPtrArray *entries)
{
    GPtrArray *wanting = g_ptr_array_new();
    for (guint i = 0; i < entries->len; i++)
        if (((PvEntry *)entries->pdata[i])->is_wanting)
            g_ptr_array_add(wanting, entries->pdata[i]);
    return wanting;
}

/* In rounds: each shares what is left among the entries that want it, or among the first of them.
 * An entry that ran out starts afresh if it can have twice as much. */
static void
search_entries(Crew *crew, const GPtrArray *entries)
{
    const double raise = find_raise(crew->hunt->options);
    for (double left = ALLOWANCE * raise; !pv_budget_is_stopped(crew->hunt->budget);) {
        g_autoptr(GPtrArray) round = list_wanting(entries);
        const double share = floor(fmax(left / MAX(round->len, 1), LEAST_SHARE * raise));

        guint count = 0;
        for (guint i = 0; i < round->len && (count + 1) * share <= left; i++) {
            PvEntry *entry = round->pdata[i];
            if (share >= 2 * entry->allowance) {
                entry->allowance = share;
                round->pdata[count++] = entry;
            }
        }
        if (count == 0)
            return;
        crew_run(crew, PHASE_SEARCH, round, count);
        for (guint i = 0; i < count; i++)
            left -= ((PvEntry *)round->pdata[i])->work;
    }
}

/* Rounding errors can leave a proved root in a wide box. */
static bool
is_blurred(const PvHunt *hunt, const PvInterval *box)
{
    for (guint column = 0; column < hunt->equations->unknowns->len; column++) {
        const PvInterval side = box[pv_equations_get_axis(hunt->equations, column)];
        if (pv_interval_width(side) > MAX(hunt->eps, BLUR * pv_interval_abs(side).hi))
            return true;
    }
    return false;
}

static bool
is_in_doubt(const PvHunt *hunt, PvRoot root)
{
    const PvOptions *options = hunt->options;
    if (root.status == PV_ROOT_UNIQUE)
        return options->method == PV_METHOD_AUTO && is_blurred(hunt, root.box);
    return root.doubt != PV_DOUBT_UNFINISHED &&
           (options->precision > 0 || options->method == PV_METHOD_AUTO);
}

static void
entry_free(PvEntry *entry)
{
    g_clear_pointer(&entry->finds, g_ptr_array_unref);
    g_free(entry);
}

/* PvEntry: those that there is something to do for. */
static GPtrArray *
list_entries(const PvHunt *hunt, const PvRoots *roots)
{
    GPtrArray *entries = g_ptr_array_new_with_free_func((GDestroyNotify)entry_free);
    for (guint i = 0; i < pv_roots_get_length(roots); i++) {
        const PvRoot root = pv_roots_get(roots, i);
        const PvEntry entry = {.index = i, .root = root, .is_wanting = is_in_doubt(hunt, root)};
        if (entry.is_wanting || (root.status == PV_ROOT_UNIQUE && hunt->options->precision > 0))
            g_ptr_array_add(entries, g_memdup2(&entry, sizeof entry));
    }
    return entries;
}

/* As many as the memory has room for; 0 where that is none. */
static guint
count_workers(const PvHunt *hunt, guint entries)
{
    const PvEquations *equations = hunt->equations;
    const gsize intervals = 2 * (gsize)equations->slopes->instructions->len +
                            4 * (gsize)equations->residuals->len * equations->unknowns->len + 1;
    const gsize size =
        pv_precise_box_get_size(intervals, MAX(hunt->options->precision, PV_AUTOMATIC_BITS));
    const guint wanted = pv_steps_is_open(hunt->steps) ? 1 : MAX(hunt->threads, 1);
    return (guint)MIN(MIN(wanted, entries), hunt->budget->limit / 2 / size);
}

static void
refine_all(const PvHunt *hunt, const GPtrArray *entries, guint workers)
{
    Crew crew;
    crew_init(&crew, hunt, workers);
    crew_run(&crew, PHASE_REFINE, entries, entries->len);
    crew_clear(&crew);
}

static void
search_all(const PvHunt *hunt, const GPtrArray *entries, guint workers)
{
    g_autoptr(GPtrArray) wanting = list_wanting(entries);
    if (wanting->len == 0)
        return;
    g_autoptr(PvEquations) simple =
        pv_equations_new_square_free(hunt->equations, &hunt->budget->stop);
    PvHunt own = *hunt;
    own.equations = simple != NULL ? simple : hunt->equations;

    Crew crew;
    crew_init(&crew, &own, workers);
    search_entries(&crew, entries);
    crew_run(&crew, PHASE_FINISH, entries, entries->len);
    crew_clear(&crew);
}

PvRoots *
pv_sharpen(const PvHunt *hunt, const PvRoots *roots)
{
    g_autoptr(GPtrArray) entries = list_entries(hunt, roots);
    const guint workers = count_workers(hunt, entries->len);
    if (workers == 0 && entries->len > 0 && hunt->options->precision > 0)
        pv_budget_stop(hunt->budget, PV_OUTCOME_MEMORY);
    if (workers > 0 && hunt->options->precision > 0)
        refine_all(hunt, entries, workers);
    if (workers > 0)
        search_all(hunt, entries, workers);

    PvRoots *sharp = pv_roots_new(pv_roots_get_dimension(roots));
    for (guint i = 0, next = 0; i < pv_roots_get_length(roots); i++) {
        if (next < entries->len && ((PvEntry *)entries->pdata[next])->index == i)
            pv_entry_publish(entries->pdata[next++], hunt, roots, sharp);
        else
            pv_roots_add(sharp, pv_roots_get(roots, i));
    }
    return sharp;
}
