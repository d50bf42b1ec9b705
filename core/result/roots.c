#include "core/result/roots.h"

typedef struct {
    PvRootStatus status;
    PvDoubt doubt;
    mpfi_ptr precise;
} Entry;

struct PvRoots {
    guint dimension;
    GArray *entries; /* Entry */
    GArray *sides;   /* PvInterval */
    guint counts[PV_N_ROOT_STATUSES];
    gint references;
};

static PvRoots *
roots_new(guint dimension, guint room)
{
    PvRoots *roots = g_new0(PvRoots, 1);
    roots->dimension = dimension;
    roots->entries = g_array_sized_new(false, false, sizeof(Entry), room);
    roots->sides = g_array_sized_new(false, false, sizeof(PvInterval), room * dimension);
    roots->references = 1;
    return roots;
}

PvRoots *
pv_roots_new(guint dimension)
{
    return roots_new(dimension, 0);
}

PvRoots *
pv_roots_new_like(const PvRoots *like)
{
    return roots_new(like->dimension, like->entries->len);
}

PvRoots *
pv_roots_ref(PvRoots *roots)
{
    g_atomic_int_inc(&roots->references);
    return roots;
}

void
pv_roots_unref(PvRoots *roots)
{
    if (roots == NULL || !g_atomic_int_dec_and_test(&roots->references))
        return;
    for (guint i = 0; i < roots->entries->len; i++) {
        mpfi_ptr precise = g_array_index(roots->entries, Entry, i).precise;
        for (guint axis = 0; precise != NULL && axis < roots->dimension; axis++)
            mpfi_clear(&precise[axis]);
        g_free(precise);
    }
    g_array_unref(roots->entries);
    g_array_unref(roots->sides);
    g_free(roots);
}

static mpfi_ptr
dup_precise(mpfi_srcptr box, guint dimension)
{
    mpfi_ptr copy = g_malloc_n(dimension, sizeof *copy);
    for (guint axis = 0; axis < dimension; axis++) {
        mpfi_init2(&copy[axis], mpfi_get_prec(&box[axis]));
        mpfi_set(&copy[axis], &box[axis]);
    }
    return copy;
}

void
pv_roots_add(PvRoots *roots, PvRoot root)
{
    const Entry entry = {root.status, root.doubt,
                         root.precise != NULL ? dup_precise(root.precise, roots->dimension) : NULL};
    g_array_append_val(roots->entries, entry);
    g_array_append_vals(roots->sides, root.box, roots->dimension);
    roots->counts[root.status]++;
}

void
pv_roots_add_all(PvRoots *roots, const PvRoots *more)
{
    for (guint i = 0; i < more->entries->len; i++)
        pv_roots_add(roots, pv_roots_get(more, i));
}

static gint
compare_numbers(double a, double b)
{
    return (a > b) - (a < b);
}

static gint
compare_entries(const guint *first, const guint *second, const PvRoots *roots)
{
    const PvInterval *sides = pv_roots_get_boxes(roots);
    gint order = compare_numbers(sides[(gsize)*first * roots->dimension].lo,
                                 sides[(gsize)*second * roots->dimension].lo);
    if (order != 0)
        return order;

    const PvRoot a = pv_roots_get(roots, *first);
    const PvRoot b = pv_roots_get(roots, *second);
    for (guint axis = 0; order == 0 && axis < roots->dimension; axis++)
        order = compare_numbers(a.box[axis].lo, b.box[axis].lo);
    for (guint axis = 0; order == 0 && axis < roots->dimension; axis++)
        order = compare_numbers(a.box[axis].hi, b.box[axis].hi);
    for (guint axis = 0; order == 0 && a.precise && b.precise && axis < roots->dimension; axis++)
        order = mpfr_cmp(&a.precise[axis].left, &b.precise[axis].left);
    return order;
}

PvRoots *
pv_roots_dup_sorted(const PvRoots *roots)
{
    const guint length = roots->entries->len;
    g_autofree guint *order = g_new(guint, length);
    bool is_sorted = true;
    for (guint i = 0; i < length; i++) {
        order[i] = i;
        is_sorted = is_sorted && (i == 0 || compare_entries(&order[i - 1], &i, roots) <= 0);
    }
    if (is_sorted)
        return pv_roots_ref((PvRoots *)roots);
    g_qsort_with_data(order, (gint)length, sizeof *order, (GCompareDataFunc)compare_entries,
                      (gpointer)roots);

    PvRoots *sorted = pv_roots_new_like(roots);
    for (guint i = 0; i < length; i++)
        pv_roots_add(sorted, pv_roots_get(roots, order[i]));
    return sorted;
}

guint
pv_roots_get_dimension(const PvRoots *roots)
{
    return roots->dimension;
}

guint
pv_roots_get_length(const PvRoots *roots)
{
    return roots->entries->len;
}

guint
pv_roots_count(const PvRoots *roots, PvRootStatus status)
{
    return roots->counts[status];
}

PvRoot
pv_roots_get(const PvRoots *roots, guint index)
{
    const Entry *entry = &g_array_index(roots->entries, Entry, index);
    return (PvRoot){entry->status, entry->doubt,
                    pv_roots_get_boxes(roots) + (gsize)index * roots->dimension, entry->precise};
}

const PvInterval *
pv_roots_get_boxes(const PvRoots *roots)
{
    return &g_array_index(roots->sides, PvInterval, 0);
}

gsize
pv_roots_get_entry_size(guint dimension)
{
    return sizeof(Entry) + dimension * sizeof(PvInterval);
}

const char *
pv_root_status_get_name(PvRootStatus status)
{
    static const char *const names[PV_N_ROOT_STATUSES] = {
        [PV_ROOT_POSSIBLE] = "possible",
        [PV_ROOT_EXISTS] = "exists",
        [PV_ROOT_UNIQUE] = "unique",
    };
    return names[status];
}
