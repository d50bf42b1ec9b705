/* The `auto` search for roots.
 *
 * It spreads a box, level by level, into some hundred origins, and dives from these to the end. An
 * origin that yields too many boxes without a proof is spread in its turn, which tells many
 * multiple roots from a continuum; once that has failed often on narrow boxes, or has led to long
 * chains of boxes, such origins are left whole. No choice depends on the order in which the threads
 * work.
 */
#include <float.h>

#include "core/interval/box.h"
#include "core/solve/cluster.h"
#include "core/solve/domain.h"
#include "core/solve/root-worker.h"

#define ORIGINS 256
#define DIVES_A_TURN 64
#define LOOKS 10

/* An origin is narrow if it is at most so many of the last boxes wide. */
#define NARROW 65536
#define MOST_NARROW_CROWDS 128

typedef struct {
    PvHunter base;
    const PvHunt *hunt;
    guint dimension;
    PvPruning pruning;
    PvRootTask task;
    GPtrArray *workers;
    PvSearch *search;

    PvRoots *found;
    GArray *crowded;  /* PvInterval: a stack of boxes to spread */
    GArray *origins;  /* PvInterval: of the present spread, in order */
    GArray *lineages; /* PvLineage, for each of those */
    bool is_diving;
    guint dived;
    guint narrow_crowds;
    guint surveyed; /* of `found` */
    PvStats counted;
} Hunter;

static const PvInterval *
get_origin(const Hunter *hunter, guint index)
{
    return &g_array_index(hunter->origins, PvInterval, (gsize)index * hunter->dimension);
}

static PvRootWorker *
get_worker(const Hunter *hunter, guint index)
{
    return g_ptr_array_index(hunter->workers, index);
}

static bool
is_given_up(const Hunter *hunter, guint origin)
{
    return hunter->task.doubts != NULL &&
           atomic_load(&hunter->task.doubts[origin]) >= PV_MOST_DOUBTS;
}

static void
collect_roots(Hunter *hunter)
{
    PvStats now = {0};
    for (guint i = 0; i < hunter->workers->len; i++) {
        PvRootWorker *worker = get_worker(hunter, i);
        for (guint j = 0; j < worker->origins->len; j++)
            if (!is_given_up(hunter, g_array_index(worker->origins, guint, j)))
                pv_roots_add(hunter->found, pv_roots_get(worker->found, j));
        g_array_set_size(worker->origins, 0);
        pv_roots_unref(worker->found);
        worker->found = pv_roots_new(hunter->dimension);
        now.boxes += worker->tested;
        now.evaluations += pv_pruner_count_evaluations(&worker->pruner) +
                           pv_linearizer_count_evaluations(worker->prover.linearizer);
    }
    hunter->hunt->stats->boxes += now.boxes - hunter->counted.boxes;
    hunter->hunt->stats->evaluations += now.evaluations - hunter->counted.evaluations;
    hunter->counted = now;
}

/* A few boxes may each be much work, so every thread gets a block of them. */
static void
run(Hunter *hunter, guint first, guint count)
{
    const guint shares = count >= 2 * PV_LANES_PADDING ? hunter->workers->len : 1;
    for (guint share = shares; share-- > 0;) {
        const guint start = first + count * share / shares;
        pv_root_worker_push(get_worker(hunter, 0), get_origin(hunter, start),
                            &g_array_index(hunter->lineages, PvLineage, start),
                            first + count * (share + 1) / shares - start);
    }
    pv_search_run(hunter->search);
    collect_roots(hunter);
}

typedef struct {
    const PvInterval *box;
    guint dimension;
    PvLineage lineage;
} Part;

static gint
compare_parts(const Part *a, const Part *b)
{
    for (guint axis = 0; axis < a->dimension; axis++)
        if (a->box[axis].lo != b->box[axis].lo)
            return a->box[axis].lo < b->box[axis].lo ? -1 : 1;
    return memcmp(a->box, b->box, a->dimension * sizeof *a->box);
}

/* The parts that the workers kept back become the origins. */
static void
collect_parts(Hunter *hunter)
{
    g_autoptr(GArray) parts = g_array_new(false, false, sizeof(Part));
    for (guint i = 0; i < hunter->workers->len; i++) {
        const PvRootWorker *worker = get_worker(hunter, i);
        for (gsize j = 0; j < worker->lineages->len; j++)
            g_array_append_val(
                parts, ((Part){&g_array_index(worker->parts, PvInterval, j * hunter->dimension),
                               hunter->dimension, g_array_index(worker->lineages, PvLineage, j)}));
    }
    g_array_sort(parts, (GCompareFunc)compare_parts);

    g_array_set_size(hunter->origins, 0);
    g_array_set_size(hunter->lineages, 0);
    for (guint i = 0; i < parts->len; i++) {
        Part *part = &g_array_index(parts, Part, i);
        part->lineage.origin = i;
        g_array_append_vals(hunter->origins, part->box, hunter->dimension);
        g_array_append_val(hunter->lineages, part->lineage);
    }
    for (guint i = 0; i < hunter->workers->len; i++) {
        g_array_set_size(get_worker(hunter, i)->parts, 0);
        g_array_set_size(get_worker(hunter, i)->lineages, 0);
    }
}

static void
spread(Hunter *hunter)
{
    run(hunter, 0, hunter->lineages->len);
    collect_parts(hunter);
    hunter->is_diving = hunter->lineages->len >= ORIGINS;
}

static bool
is_narrow(const Hunter *hunter, const PvInterval *box)
{
    for (guint axis = 0; axis < hunter->dimension; axis++) {
        const double ulp = DBL_EPSILON * pv_interval_abs(box[axis]).lo;
        if (pv_interval_width(box[axis]) > NARROW * MAX(hunter->hunt->eps, ulp))
            return false;
    }
    return true;
}

/* An unbounded box waits for all others, since spreading it only yields another. */
static void
push_crowded(Hunter *hunter, const PvInterval *box)
{
    const bool is_bounded = pv_box_is_bounded(box, hunter->dimension);
    g_array_insert_vals(hunter->crowded, is_bounded ? hunter->crowded->len : 0, box,
                        hunter->dimension);
}

static void
dive(Hunter *hunter)
{
    const guint first = hunter->dived;
    const guint count = MIN(DIVES_A_TURN, hunter->lineages->len - first);
    g_autofree atomic_uint *doubts = g_new0(atomic_uint, hunter->lineages->len);
    hunter->task.doubts = doubts;
    run(hunter, first, count);
    for (guint i = first; i < first + count; i++) {
        if (!is_given_up(hunter, i))
            continue;
        push_crowded(hunter, get_origin(hunter, i));
        hunter->narrow_crowds += is_narrow(hunter, get_origin(hunter, i));
    }
    hunter->task.doubts = NULL;
    hunter->dived += count;
    pv_budget_advance(hunter->hunt->budget, 0.9 * hunter->dived / hunter->lineages->len);
}

static void
add_boxes(PvRoots *roots, const GArray *sides, guint first, PvDoubt doubt)
{
    const gsize dimension = pv_roots_get_dimension(roots);
    for (gsize at = first * dimension; at < sides->len; at += dimension)
        pv_roots_add(
            roots, (PvRoot){PV_ROOT_POSSIBLE, doubt, &g_array_index(sides, PvInterval, at), NULL});
}

/* Where rounding errors are large, the last boxes are wide, and no crowded origin is narrow. So
 * as many boxes as make a crowd count as one too, if each lies within its own width of another. */
static void
survey_chains(Hunter *hunter)
{
    const guint count = pv_roots_get_length(hunter->found) - hunter->surveyed;
    if (count < PV_MOST_DOUBTS)
        return;
    const gsize length = (gsize)count * hunter->dimension;
    g_autofree PvInterval *sides =
        g_memdup2(pv_roots_get(hunter->found, hunter->surveyed).box, length * sizeof *sides);
    for (gsize i = 0; i < length; i++) {
        const double margin = pv_interval_is_bounded(sides[i]) ? pv_interval_width(sides[i]) : 0;
        sides[i] = (PvInterval){sides[i].lo - margin, sides[i].hi + margin};
    }
    g_autofree guint *leaders = pv_cluster_boxes(sides, count, hunter->dimension);
    g_autofree guint *sizes = g_new0(guint, count);
    for (guint i = 0; i < count; i++)
        hunter->narrow_crowds += ++sizes[leaders[i]] % PV_MOST_DOUBTS == 0;
    hunter->surveyed += count;
}

/* Makes the newest crowded box the one origin; false if the search is over. */
static bool
take_crowded(Hunter *hunter)
{
    GArray *crowded = hunter->crowded;
    hunter->is_diving = false;
    hunter->dived = 0;
    g_array_set_size(hunter->origins, 0);
    g_array_set_size(hunter->lineages, 0);
    if (crowded->len > 0 && !pv_budget_is_stopped(hunter->hunt->budget))
        survey_chains(hunter);
    if (hunter->narrow_crowds >= MOST_NARROW_CROWDS) {
        add_boxes(hunter->found, crowded, 0, PV_DOUBT_CONTINUUM);
        g_array_set_size(crowded, 0);
    }
    if (crowded->len == 0)
        return false;

    const guint last = crowded->len - hunter->dimension;
    g_array_append_vals(hunter->origins, &g_array_index(crowded, PvInterval, last),
                        hunter->dimension);
    g_array_append_val(hunter->lineages, ((PvLineage){0}));
    g_array_set_size(crowded, last);
    return true;
}

static bool
advance(PvHunter *base)
{
    Hunter *hunter = (Hunter *)base;
    if (pv_budget_is_stopped(hunter->hunt->budget))
        return false;
    if (hunter->is_diving)
        dive(hunter);
    else
        spread(hunter);
    return (hunter->dived < hunter->lineages->len || take_crowded(hunter)) &&
           !pv_budget_is_stopped(hunter->hunt->budget);
}

static PvRoots *
dup_roots(PvHunter *base)
{
    const Hunter *hunter = (Hunter *)base;
    PvRoots *roots = pv_roots_new_like(hunter->found);
    pv_roots_add_all(roots, hunter->found);
    add_boxes(roots, hunter->origins, hunter->dived, PV_DOUBT_UNFINISHED);
    add_boxes(roots, hunter->crowded, 0, PV_DOUBT_UNFINISHED);
    return roots;
}

static void
hunter_free(PvHunter *base)
{
    Hunter *hunter = (Hunter *)base;
    pv_search_free(hunter->search);
    g_ptr_array_unref(hunter->workers);
    pv_pruning_clear(&hunter->pruning);
    pv_roots_unref(hunter->found);
    g_array_unref(hunter->crowded);
    g_array_unref(hunter->origins);
    g_array_unref(hunter->lineages);
    g_free(hunter);
}

/* As many as half the memory has room for. If not even one fits, the budget stops. */
static void
start_workers(Hunter *hunter)
{
    const PvHunt *hunt = hunter->hunt;
    const gsize size = pv_root_worker_get_size(&hunter->task);
    const gsize wanted = hunt->steps != NULL ? 1 : hunt->threads;
    const guint count = (guint)CLAMP(hunt->budget->limit / 2 / size, 1, wanted);
    /* The equations, their pruning, and the plan of a series. */
    const gsize compiled = 3 * pv_tape_get_size(hunt->equations->slopes);
    if (!pv_budget_spend(hunt->budget, compiled + count * size))
        return;
    for (guint i = 0; i < count; i++)
        g_ptr_array_add(hunter->workers, pv_root_worker_new(&hunter->task));
    hunter->search = pv_search_new((PvWorker **)hunter->workers->pdata, count);
    hunt->stats->threads = MAX(hunt->stats->threads, pv_search_get_threads(hunter->search));
}

PvHunter *
pv_hunter_new_auto(const PvHunt *hunt)
{
    const PvEquations *equations = hunt->equations;
    PvAllowance allowance = {(gssize)MIN(hunt->budget->limit / 2, G_MAXSSIZE), &hunt->budget->stop};
    Hunter *hunter = g_new(Hunter, 1);
    *hunter = (Hunter){
        .base = {advance, dup_roots, hunter_free},
        .hunt = hunt,
        .dimension = equations->inputs->len,
        .pruning = pv_pruning_make(equations->graph, equations->parts->whole, equations->inputs,
                                   &allowance),
        .workers = g_ptr_array_new_with_free_func((GDestroyNotify)pv_root_worker_free),
        .found = pv_roots_new(equations->inputs->len),
        .crowded = g_array_new(false, false, sizeof(PvInterval)),
        .origins = g_array_new(false, false, sizeof(PvInterval)),
        .lineages = g_array_new(false, false, sizeof(PvLineage)),
    };
    hunter->task = (PvRootTask){hunt, &hunter->pruning, NULL};
    start_workers(hunter);

    g_array_set_size(hunter->crowded, hunter->dimension);
    pv_domain_get_hull(equations->variables, (PvInterval *)hunter->crowded->data);
    take_crowded(hunter);
    g_array_index(hunter->lineages, PvLineage, 0).looks = LOOKS;
    pv_steps_add(hunt->steps,
                 &(PvStep){.action = PV_ACTION_START,
                           .box = get_origin(hunter, 0),
                           .part_count = 1,
                           .parts = &(PvStepPart){PV_FATE_WAITING, get_origin(hunter, 0)}});
    return &hunter->base;
}
