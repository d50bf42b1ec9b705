#include "core/result/steps.h"

#include <stdatomic.h>
#include <string.h>

#include "core/interval/box.h"

typedef struct {
    PvStep step;
    atomic_uint *takers; /* by part; the one thing that changes under a snapshot */
} Record;

/* A living part. */
typedef struct Claim Claim;
struct Claim {
    guint dimension;
    guint layer;
    const PvInterval *box;
    guint step;
    atomic_uint *taker;
    Claim *older; /* with the same bounds */
};

/* What a record shares with its snapshots. Its array of steps never moves. */
typedef struct {
    guint dimension;
    Record **records;
    GPtrArray *blocks;
    GPtrArray *precise; /* mpfi_ptr, of one interval per variable */
    GHashTable *living; /* Claim */
    gsize bytes;
    gint references;
} Store;

struct PvSteps {
    Store *store;
    guint count;
    bool is_full;
    gint references;
};

static guint
hash_claim(const Claim *claim)
{
    guint64 hash = claim->layer;
    for (guint axis = 0; axis < claim->dimension; axis++) {
        const double ends[] = {claim->box[axis].lo + 0.0, claim->box[axis].hi + 0.0};
        guint64 bits[2];
        memcpy(bits, ends, sizeof bits);
        for (guint end = 0; end < 2; end++)
            hash = (hash ^ hash >> 32 ^ bits[end]) * 0x9e3779b97f4a7c15U;
    }
    return (guint)(hash >> 32);
}

static gboolean
are_alike(const Claim *a, const Claim *b)
{
    bool is_equal = a->layer == b->layer;
    for (guint axis = 0; is_equal && axis < a->dimension; axis++)
        is_equal = pv_interval_equal(a->box[axis], b->box[axis]);
    return is_equal;
}

PvSteps *
pv_steps_new(guint dimension)
{
    Store *store = g_new(Store, 1);
    *store = (Store){
        .dimension = dimension,
        .records = g_new(Record *, PV_MOST_STEPS),
        .blocks = g_ptr_array_new_with_free_func(g_free),
        .precise = g_ptr_array_new(),
        .living = g_hash_table_new((GHashFunc)hash_claim, (GEqualFunc)are_alike),
        .references = 1,
    };
    return g_memdup2(&(PvSteps){.store = store, .references = 1}, sizeof(PvSteps));
}

static void
release(Store *store)
{
    if (!g_atomic_int_dec_and_test(&store->references))
        return;
    for (guint i = 0; i < store->precise->len; i++)
        for (guint axis = 0; axis < store->dimension; axis++)
            mpfi_clear((mpfi_ptr)g_ptr_array_index(store->precise, i) + axis);
    g_hash_table_unref(store->living);
    g_ptr_array_unref(store->precise);
    g_ptr_array_unref(store->blocks);
    g_free(store->records);
    g_free(store);
}

PvSteps *
pv_steps_ref(PvSteps *steps)
{
    g_atomic_int_inc(&steps->references);
    return steps;
}

void
pv_steps_unref(PvSteps *steps)
{
    if (steps == NULL || !g_atomic_int_dec_and_test(&steps->references))
        return;
    release(steps->store);
    g_free(steps);
}

bool
pv_steps_is_open(const PvSteps *steps)
{
    return steps != NULL && !steps->is_full;
}

/* Zeroed memory that lives as long as the store. */
static gpointer
allocate(Store *store, gsize count, gsize size)
{
    gpointer block = g_malloc0_n(count, size);
    g_ptr_array_add(store->blocks, block);
    store->bytes += count * size + 4 * sizeof(gpointer);
    return block;
}

static gpointer
copy(Store *store, gconstpointer from, gsize count, gsize size)
{
    return from != NULL && count > 0 ? memcpy(allocate(store, count, size), from, count * size)
                                     : NULL;
}

static const PvInterval *
copy_intervals(Store *store, const PvInterval *from, gsize count)
{
    return copy(store, from, count, sizeof *from);
}

static mpfi_srcptr
copy_precise(Store *store, mpfi_srcptr from)
{
    if (from == NULL)
        return NULL;
    mpfi_ptr box = allocate(store, store->dimension, sizeof *box);
    g_ptr_array_add(store->precise, box);
    for (guint axis = 0; axis < store->dimension; axis++) {
        mpfi_init2(&box[axis], mpfi_get_prec(&from[axis]));
        mpfi_set(&box[axis], &from[axis]);
        store->bytes += (gsize)mpfi_get_prec(&from[axis]) / 4;
    }
    return box;
}

static PvStep
copy_step(Store *store, PvStep step)
{
    const gsize dimension = store->dimension;
    const gsize value_count =
        step.action == PV_ACTION_SIGNS ? 2U + (step.centre != NULL) : step.equation_count;
    step.box = copy_intervals(store, step.box, dimension);
    step.ranges = copy_intervals(store, step.ranges, step.equation_count);
    step.centre = copy(store, step.centre, dimension, sizeof *step.centre);
    step.values = copy_intervals(store, step.values, value_count);
    step.slope = copy_intervals(store, step.slope, 1);
    step.grounds = copy(store, step.grounds, 1, sizeof *step.grounds);
    step.images = copy_intervals(store, step.images, step.image_count * dimension);
    step.extras = copy_intervals(store, step.extras, step.extra_count);
    step.precise = copy_precise(store, step.precise);

    PvStepPart *parts = copy(store, step.parts, step.part_count, sizeof *parts);
    for (guint i = 0; parts != NULL && i < step.part_count; i++)
        parts[i].box = copy_intervals(store, parts[i].box, dimension);
    step.parts = parts;
    return step;
}

/* Returns the step that left X. */
static guint
take(Store *store, const PvStep *step, guint number)
{
    const Claim wanted = {.dimension = store->dimension, .layer = step->layer, .box = step->box};
    const Claim *claim = g_hash_table_lookup(store->living, &wanted);
    if (claim == NULL || step->action == PV_ACTION_START || step->action == PV_ACTION_GUESS)
        return 0;
    g_hash_table_remove(store->living, claim);
    if (claim->older != NULL)
        g_hash_table_add(store->living, claim->older);
    atomic_store(claim->taker, number);
    return claim->step;
}

/* Unproved boxes that touch are merged before they are searched in more bits, so that step takes
 * all those of the present search that lie in its X. Returns the last step that left one. */
static guint
take_merged(Store *store, const PvStep *step, guint number)
{
    guint parent = 0;
    for (guint i = number - 1; i > 0 && store->records[i - 1]->step.action != PV_ACTION_START;
         i--) {
        const Record *record = store->records[i - 1];
        for (guint j = 0; j < record->step.part_count; j++) {
            const PvStepPart *part = &record->step.parts[j];
            if ((part->fate != PV_FATE_UNDECIDED && part->fate != PV_FATE_EXISTS) ||
                atomic_load(&record->takers[j]) != 0 ||
                !pv_box_is_subset(part->box, step->box, store->dimension))
                continue;
            const guint left_by = take(
                store, &(PvStep){.action = step->action, .layer = step->layer, .box = part->box},
                number);
            parent = MAX(parent, left_by);
        }
    }
    return parent;
}

static bool
is_final(PvFate fate)
{
    return fate == PV_FATE_INSIDE || fate == PV_FATE_OUTSIDE || fate == PV_FATE_CROSSED;
}

static void
leave_parts(Store *store, Record *record, guint number)
{
    const PvStep *step = &record->step;
    record->takers = allocate(store, step->part_count, sizeof *record->takers);
    Claim *claims = allocate(store, step->part_count, sizeof *claims);
    for (guint i = 0; step->parts != NULL && i < step->part_count; i++) {
        if (is_final(step->parts[i].fate))
            continue;
        claims[i] = (Claim){store->dimension, step->layer,        step->parts[i].box,
                            number,           &record->takers[i], NULL};
        claims[i].older = g_hash_table_lookup(store->living, &claims[i]);
        g_hash_table_add(store->living, &claims[i]);
    }
}

void
pv_steps_add(PvSteps *steps, const PvStep *step)
{
    if (!pv_steps_is_open(steps))
        return;
    Store *store = steps->store;
    steps->is_full = steps->count == PV_MOST_STEPS || store->bytes >= PV_MOST_STEP_BYTES;
    if (steps->is_full)
        return;

    Record *record = allocate(store, 1, sizeof *record);
    store->records[steps->count++] = record;
    record->step = copy_step(store, *step);
    record->step.parent = take(store, step, steps->count);
    if (record->step.parent == 0 && step->action == PV_ACTION_SHARPEN)
        record->step.parent = take_merged(store, step, steps->count);
    leave_parts(store, record, steps->count);
}

PvSteps *
pv_steps_dup_snapshot(const PvSteps *steps)
{
    g_atomic_int_inc(&steps->store->references);
    return g_memdup2(&(PvSteps){steps->store, steps->count, steps->is_full, 1}, sizeof(PvSteps));
}

guint
pv_steps_get_count(const PvSteps *steps)
{
    return steps->count;
}

bool
pv_steps_is_cut_short(const PvSteps *steps)
{
    return steps->is_full;
}

const PvStep *
pv_steps_get(const PvSteps *steps, guint number)
{
    g_assert(number >= 1 && number <= steps->count);
    return &steps->store->records[number - 1]->step;
}

guint
pv_steps_find_taker(const PvSteps *steps, guint number, guint part)
{
    g_assert(part < pv_steps_get(steps, number)->part_count);
    const guint taker = atomic_load(&steps->store->records[number - 1]->takers[part]);
    return taker <= steps->count ? taker : 0;
}
