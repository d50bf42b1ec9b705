#include "core/solve/sharpen-entry.h"

#include <float.h>

#include "core/interval/box.h"
#include "core/solve/cluster.h"
#include "core/solve/sharpen-isolate.h"
#include "core/solve/sharpen-line.h"
#include "core/solve/sharpen-newton.h"

#define FIRST_BITS 128
#define BITS_FACTOR 4

/* After the first search, boxes are split so many times beyond eps, shared among the unknowns. */
#define DEEPER 128

/* A list and its sorted copy live side by side. */
#define COPIES 2

/* No fraction with a small denominator is near it. */
#define PROBE 0.3819660112501051

static void
keep(PvEntry *entry, PvBench *bench, GPtrArray *finds)
{
    g_clear_pointer(&entry->finds, g_ptr_array_unref);
    entry->finds = finds;
    for (guint i = 0; i < finds->len && bench->hunt->options->precision > 0; i++)
        pv_budget_spend(
            bench->hunt->budget,
            pv_precise_box_get_size(COPIES * bench->dimension, bench->hunt->options->precision));
}

static void
refine(PvBench *bench, PvSharpFind *find, PvSteps *steps)
{
    const bool has_root = pv_bench_refine(bench, find->box, bench->hunt->options->precision, steps);
    g_assert(has_root);
}

void
pv_entry_refine(PvEntry *entry, PvBench *bench, PvSteps *steps)
{
    pv_bench_take(bench, entry->root.box, INFINITY);
    if (entry->root.status != PV_ROOT_UNIQUE || !pv_bench_can_search(bench))
        return;
    PvSharpFind *find = pv_sharp_find_new_from_root(entry->root, bench->dimension);
    refine(bench, find, steps);
    const double precision = bench->hunt->options->precision;
    entry->is_wanting = pv_bench_count_shared_bits(bench, find->box) < precision / 2 + 16;

    GPtrArray *finds = pv_sharp_finds_new();
    g_ptr_array_add(finds, find);
    keep(entry, bench, finds);
}

static bool
is_settled(const PvBench *bench, const PvSharpFind *find)
{
    if (find->is_closed || find->status != PV_ROOT_UNIQUE)
        return find->is_closed;
    const double wanted = MAX(DBL_MANT_DIG + 3, bench->hunt->options->precision / 2 + 16);
    return pv_bench_count_shared_bits(bench, find->box) >= wanted;
}

/* Whether rounding hides the sign of every equation at a point that is nothing special. The bits
 * are then too few, or the box is full of zeros. */
static bool
is_blind(PvBench *bench, mpfi_srcptr box)
{
    if (pv_bench_log_width(bench, box) <= log2(bench->hunt->eps))
        return false;
    mpfi_ptr point = pv_bench_dup_point(bench, box, PROBE);
    pv_bench_evaluate(bench, point);
    pv_precise_box_free(point, bench->dimension);
    for (guint row = 0; row < bench->rows; row++)
        if (!pv_series_may_vanish(bench->values->series, row))
            return false;
    return true;
}

/* In several unknowns, splitting beyond eps is dear, and can never prove a singular root unique. */
static bool
is_hopeless(PvBench *bench, const PvSharpFind *find, double log_floor)
{
    return bench->columns > 1 && find->status == PV_ROOT_EXISTS &&
           log_floor < log2(bench->hunt->eps) && pv_bench_has_singular_zero(bench, find->box);
}

/* The finds that take the place of one, or NULL. */
static GPtrArray *
search_find(PvBench *bench, PvSharpFind *find, guint bits, double log_floor)
{
    if (is_settled(bench, find) || pv_bench_is_spent(bench))
        return NULL;
    pv_bench_set_bits(bench, bits, find->box);
    if (find->status == PV_ROOT_POSSIBLE &&
        (pv_bench_rules_out(bench, find->box) || pv_bench_rules_out_ray(bench, find->box)))
        return pv_sharp_finds_new();
    if (!pv_bench_can_search(bench))
        return NULL;
    find->is_blind = is_blind(bench, find->box);
    if (find->is_blind || is_hopeless(bench, find, log_floor))
        return NULL;

    GPtrArray *parts = pv_bench_isolate(bench, find->box, log_floor);
    find->is_closed = parts == NULL;
    if (parts != NULL)
        pv_sharp_finds_inherit(parts, find);
    return parts;
}

/* Returns whether it got through any of them. */
static bool
search_finds(PvBench *bench, GPtrArray *finds, guint bits, double log_floor)
{
    bool has_changed = false;
    for (guint i = finds->len; i-- > 0;) {
        GPtrArray *parts = search_find(bench, pv_sharp_finds_get(finds, i), bits, log_floor);
        if (parts == NULL)
            continue;
        g_ptr_array_remove_index(finds, i);
        g_ptr_array_extend_and_steal(finds, parts);
        has_changed = true;
    }
    pv_sharp_finds_merge_touching(finds);
    return has_changed;
}

static guint
find_most_bits(const PvOptions *options)
{
    return MAX(options->precision, options->method == PV_METHOD_AUTO ? PV_AUTOMATIC_BITS : 0);
}

/* Enough to see a double root to within eps. */
static guint
find_first_bits(const PvBench *bench)
{
    double size = 1;
    for (guint axis = 0; axis < bench->dimension; axis++)
        size = fmax(size, fmin(pv_interval_abs(bench->entry[axis]).hi, DBL_MAX));
    return (guint)fmax(FIRST_BITS, 64 * ceil(2 * (log2(size) - log2(bench->hunt->eps)) / 64 + 0.5));
}

/* A box that the most bits cannot see into seems to be full of zeros. Returns whether there is one.
 */
static bool
mark_continua(GPtrArray *finds)
{
    bool has_continuum = false;
    for (guint i = 0; i < finds->len; i++) {
        PvSharpFind *find = pv_sharp_finds_get(finds, i);
        if (find->is_blind && find->status != PV_ROOT_UNIQUE) {
            find->doubt = PV_DOUBT_CONTINUUM;
            has_continuum = true;
        }
    }
    return has_continuum;
}

void
pv_entry_search(PvEntry *entry, PvBench *bench)
{
    pv_bench_take(bench, entry->root.box, entry->allowance);
    const double before = pv_bench_get_work(bench);
    g_autoptr(GPtrArray) finds = pv_sharp_finds_new();
    g_ptr_array_add(finds, pv_sharp_find_new_from_root(entry->root, bench->dimension));

    const guint most = MAX(find_most_bits(bench->hunt->options),
                           pv_sharp_find_get_bits(pv_sharp_finds_get(finds, 0)));
    guint bits = MAX(find_first_bits(bench), pv_sharp_find_get_bits(pv_sharp_finds_get(finds, 0)));
    guint reached = 0;
    for (bool is_last = false; !is_last && !pv_bench_is_spent(bench); bits *= BITS_FACTOR) {
        is_last = bits >= most;
        const double deeper = reached > 0 ? DEEPER / MAX(bench->columns, 1.0) : 0;
        if (search_finds(bench, finds, MIN(bits, most), log2(bench->hunt->eps) - deeper))
            reached = MIN(bits, most);
    }

    entry->work = pv_bench_get_work(bench) - before;
    entry->is_wanting = pv_bench_is_spent(bench);
    if ((!entry->is_wanting && mark_continua(finds)) || reached > 0) {
        entry->bits = reached;
        pv_sharp_finds_merge_near(finds, bench->hunt->eps);
        keep(entry, bench, g_steal_pointer(&finds));
    }
}

static void
record_search(const PvEntry *entry, guint dimension, PvSteps *steps)
{
    static const PvFate fates[PV_N_ROOT_STATUSES] = {
        [PV_ROOT_POSSIBLE] = PV_FATE_UNDECIDED,
        [PV_ROOT_EXISTS] = PV_FATE_EXISTS,
        [PV_ROOT_UNIQUE] = PV_FATE_UNIQUE,
    };
    const guint count = entry->finds->len;
    g_autofree PvInterval *boxes = g_new(PvInterval, (gsize)count * dimension);
    g_autofree PvStepPart *parts = g_new(PvStepPart, count);
    for (guint i = 0; i < count; i++) {
        const PvSharpFind *find = pv_sharp_finds_get(entry->finds, i);
        pv_sharp_find_round(find, boxes + (gsize)i * dimension);
        parts[i] = (PvStepPart){fates[find->status], boxes + (gsize)i * dimension};
    }
    pv_steps_add(steps, &(PvStep){
                            .action = PV_ACTION_SHARPEN,
                            .cause = count > 0 ? PV_CAUSE_NARROWED : PV_CAUSE_FAILS,
                            .box = entry->root.box,
                            .part_count = count,
                            .parts = parts,
                            .bits = entry->bits,
                            .precise = count > 0 ? pv_sharp_finds_get(entry->finds, 0)->box : NULL,
                        });
}

void
pv_entry_finish(PvEntry *entry, PvBench *bench, PvSteps *steps)
{
    if (entry->bits == 0)
        return;
    if (pv_steps_is_open(steps))
        record_search(entry, bench->dimension, steps);
    pv_bench_take(bench, entry->root.box, INFINITY);
    for (guint i = 0; i < entry->finds->len && bench->hunt->options->precision > 0; i++)
        if (pv_sharp_finds_get(entry->finds, i)->status == PV_ROOT_UNIQUE)
            refine(bench, pv_sharp_finds_get(entry->finds, i),
                   bench->hunt->equations->is_stand_in ? NULL : steps);
}

/* Cuts a find to its entry's box, and returns whether it is to stay. A root that the find was
 * proved to hold lies in some entry: in this one, unless the find meets another. The box of a
 * continuum may cover entries that speak for themselves. */
static bool
confine(PvSharpFind *find, const PvEntry *entry, const PvRoots *all)
{
    const guint dimension = find->dimension;
    g_autoptr(PvSharpFind) own = pv_sharp_find_new_from_root(entry->root, dimension);
    if (!pv_precise_box_meets(find->box, own->box, dimension))
        return false;
    const bool is_wide = entry->root.doubt >= PV_DOUBT_CONTINUUM;
    if (!is_wide && pv_precise_box_is_subset(find->box, own->box, dimension))
        return true;

    g_autofree PvInterval *rounded = g_new(PvInterval, dimension);
    pv_sharp_find_round(find, rounded);
    const PvInterval *boxes = pv_roots_get_boxes(all);
    for (guint i = 0; i < pv_roots_get_length(all); i++) {
        if (i == entry->index || !pv_box_meets(rounded, boxes + (gsize)i * dimension, dimension))
            continue;
        g_autoptr(PvSharpFind) other = pv_sharp_find_new_from_root(pv_roots_get(all, i), dimension);
        if (is_wide && other->doubt < PV_DOUBT_CONTINUUM &&
            pv_precise_box_is_subset(find->box, other->box, dimension))
            return false;
        if (pv_precise_box_meets(find->box, other->box, dimension)) {
            find->status = PV_ROOT_POSSIBLE;
            find->doubt = MAX(find->doubt, PV_DOUBT_FLAT);
        }
    }
    for (guint axis = 0; axis < dimension; axis++)
        pv_precise_intersect(&find->box[axis], &own->box[axis]);
    return true;
}

void
pv_entry_publish(PvEntry *entry, const PvHunt *hunt, const PvRoots *all, PvRoots *to)
{
    GPtrArray *finds = entry->finds;
    if (finds == NULL) {
        pv_roots_add(to, entry->root);
        return;
    }
    for (guint i = finds->len; i-- > 0;)
        if (!confine(pv_sharp_finds_get(finds, i), entry, all))
            g_ptr_array_remove_index(finds, i);

    const guint dimension = pv_roots_get_dimension(all);
    g_autofree PvInterval *boxes = g_new(PvInterval, (gsize)finds->len * dimension);
    for (guint i = 0; i < finds->len; i++)
        pv_sharp_find_round(pv_sharp_finds_get(finds, i), boxes + (gsize)i * dimension);
    for (guint i = 0; i < finds->len; i++) {
        const PvSharpFind *find = pv_sharp_finds_get(finds, i);
        const PvInterval *box = boxes + (gsize)i * dimension;
        bool needs_bits = hunt->options->precision > 0;
        for (guint j = 0; j < finds->len && !needs_bits; j++)
            needs_bits = j != i && pv_box_meets(box, boxes + (gsize)j * dimension, dimension);
        pv_roots_add(to, (PvRoot){find->status,
                                  find->status == PV_ROOT_UNIQUE ? PV_DOUBT_NONE : find->doubt, box,
                                  needs_bits ? find->box : NULL});
    }
}
