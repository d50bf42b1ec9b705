#include "core/interval/long-union.h"

#include <stdlib.h>

#include "core/interval/union.h"

#define MOST_BRANCHES 1025

void
pv_long_union_init(PvLongUnion *x, guint limit)
{
    g_assert(limit > 0);
    *x = (PvLongUnion){
        .pieces = g_array_new(false, false, sizeof(PvInterval)),
        .draft = g_array_new(false, false, sizeof(PvInterval)),
        .limit = limit,
        .decoration = PV_CONTINUOUS,
    };
}

void
pv_long_union_clear(PvLongUnion *x)
{
    g_clear_pointer(&x->pieces, g_array_unref);
    g_clear_pointer(&x->draft, g_array_unref);
}

PvLongUnion *
pv_long_unions_new(guint count, guint limit)
{
    PvLongUnion *unions = g_new(PvLongUnion, count);
    for (guint i = 0; i < count; i++)
        pv_long_union_init(&unions[i], limit);
    return unions;
}

void
pv_long_unions_free(PvLongUnion *unions, guint count)
{
    for (guint i = 0; i < count; i++)
        pv_long_union_clear(&unions[i]);
    g_free(unions);
}

static int
compare_numbers(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

static int
compare_pieces(const void *a, const void *b)
{
    return compare_numbers(&((const PvInterval *)a)->lo, &((const PvInterval *)b)->lo);
}

/* Of sorted pieces, joins those less than `gap` apart, and the first `ties` just that far apart. */
static void
join(GArray *array, double gap, guint ties)
{
    PvInterval *pieces = &g_array_index(array, PvInterval, 0);
    guint last = 0;
    for (guint i = 1; i < array->len; i++) {
        const double distance = pieces[i].lo - pieces[last].hi;
        const bool is_tie = distance == gap && ties > 0;
        ties -= is_tie;
        if (distance < gap || is_tie)
            pieces[last] = pv_interval_hull(pieces[last], pieces[i]);
        else
            pieces[++last] = pieces[i];
    }
    g_array_set_size(array, last + 1);
}

void
pv_long_union_shorten(PvLongUnion *x, guint length)
{
    const guint count = x->pieces->len;
    g_assert(length > 0);
    if (count <= length)
        return;
    g_autofree double *gaps = g_new(double, count - 1);
    for (guint i = 0; i + 1 < count; i++)
        gaps[i] = pv_long_union_get(x, i + 1).lo - pv_long_union_get(x, i).hi;
    qsort(gaps, count - 1, sizeof(double), compare_numbers);

    const double widest = gaps[count - length - 1];
    guint ties = 0;
    for (guint i = 0; i < count - length; i++)
        ties += gaps[i] == widest;
    join(x->pieces, widest, ties);
}

static void
draft(PvLongUnion *out, PvInterval piece)
{
    if (!pv_interval_is_empty(piece))
        g_array_append_val(out->draft, piece);
}

/* Makes the draft the value. Gaps are filled only now, when it is known which are the smallest. */
static void
commit(PvLongUnion *out, PvDecoration decoration)
{
    GArray *pieces = out->draft;
    out->draft = g_array_set_size(out->pieces, 0);
    out->pieces = pieces;
    out->decoration = decoration;
    if (pieces->len < 2)
        return;
    g_array_sort(pieces, compare_pieces);
    join(pieces, 0, G_MAXUINT);
    pv_long_union_shorten(out, out->limit);
}

static PvDecoration
get_weaker(const PvLongUnion *x, const PvLongUnion *y)
{
    return MIN(x->decoration, y->decoration);
}

void
pv_long_union_set(PvLongUnion *out, const PvLongUnion *x)
{
    g_array_append_vals(out->draft, x->pieces->data, x->pieces->len);
    commit(out, x->decoration);
}

void
pv_long_union_set_interval(PvLongUnion *out, PvInterval x)
{
    pv_long_union_set_pieces(out, &x, 1);
}

void
pv_long_union_set_pieces(PvLongUnion *out, const PvInterval *pieces, guint count)
{
    for (guint i = 0; i < count; i++)
        draft(out, pieces[i]);
    commit(out, PV_CONTINUOUS);
}

PvInterval
pv_long_union_get_hull(const PvLongUnion *x)
{
    if (pv_long_union_is_empty(x))
        return PV_EMPTY;
    return (PvInterval){pv_long_union_get(x, 0).lo, pv_long_union_get(x, x->pieces->len - 1).hi};
}

double
pv_long_union_get_mignitude(const PvLongUnion *x)
{
    double least = NAN;
    for (guint i = 0; i < x->pieces->len; i++)
        least = fmin(least, pv_interval_abs(pv_long_union_get(x, i)).lo);
    return least;
}

double
pv_long_union_get_magnitude(const PvLongUnion *x)
{
    return pv_long_union_is_empty(x) ? (double)NAN : pv_interval_abs(pv_long_union_get_hull(x)).hi;
}

/* The number of pieces that lie wholly below `value`. */
static guint
count_below(const PvLongUnion *x, double value)
{
    guint first = 0;
    for (guint end = x->pieces->len; first < end;) {
        const guint middle = first + (end - first) / 2;
        if (pv_long_union_get(x, middle).hi < value)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

bool
pv_long_union_meets(const PvLongUnion *x, PvInterval y)
{
    const guint i = count_below(x, y.lo);
    return !pv_interval_is_empty(y) && i < x->pieces->len && pv_long_union_get(x, i).lo <= y.hi;
}

bool
pv_long_union_contains(const PvLongUnion *x, double value)
{
    return isfinite(value) && pv_long_union_meets(x, pv_point(value));
}

bool
pv_long_union_is_subset(const PvLongUnion *x, const PvLongUnion *of)
{
    for (guint i = 0; i < x->pieces->len; i++) {
        const PvInterval piece = pv_long_union_get(x, i);
        const guint j = count_below(of, piece.lo);
        if (j == of->pieces->len || !pv_interval_is_subset(piece, pv_long_union_get(of, j)))
            return false;
    }
    return true;
}

bool
pv_long_union_equal(const PvLongUnion *x, const PvLongUnion *y)
{
    return pv_long_union_is_subset(x, y) && pv_long_union_is_subset(y, x);
}

void
pv_long_union_unite(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y)
{
    g_array_append_vals(out->draft, x->pieces->data, x->pieces->len);
    g_array_append_vals(out->draft, y->pieces->data, y->pieces->len);
    commit(out, get_weaker(x, y));
}

void
pv_long_union_intersect(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y)
{
    for (guint i = 0, j = 0; i < x->pieces->len && j < y->pieces->len;) {
        const PvInterval a = pv_long_union_get(x, i);
        const PvInterval b = pv_long_union_get(y, j);
        draft(out, pv_interval_intersect(a, b));
        i += a.hi <= b.hi;
        j += b.hi <= a.hi;
    }
    commit(out, get_weaker(x, y));
}

static void
combine(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y,
        PvInterval (*operation)(PvInterval, PvInterval))
{
    for (guint i = 0; i < x->pieces->len; i++)
        for (guint j = 0; j < y->pieces->len; j++)
            draft(out, operation(pv_long_union_get(x, i), pv_long_union_get(y, j)));
    commit(out, get_weaker(x, y));
}

void
pv_long_union_add(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y)
{
    combine(out, x, y, pv_interval_add);
}

void
pv_long_union_sub(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y)
{
    combine(out, x, y, pv_interval_sub);
}

void
pv_long_union_mul(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y)
{
    combine(out, x, y, pv_interval_mul);
}

void
pv_long_union_div_extended(PvLongUnion *out, const PvLongUnion *x, const PvLongUnion *y)
{
    for (guint i = 0; i < x->pieces->len; i++) {
        for (guint j = 0; j < y->pieces->len; j++) {
            const PvPair pair =
                pv_interval_div_extended(pv_long_union_get(x, i), pv_long_union_get(y, j));
            draft(out, pair.first);
            draft(out, pair.second);
        }
    }
    commit(out, pv_long_union_contains(y, 0) ? PV_PARTIAL : get_weaker(x, y));
}

void
pv_long_union_apply(PvLongUnion *out, const PvKernels *kernels, PvOp op, const PvLongUnion *x,
                    const PvLongUnion *y)
{
    const bool is_binary = pv_operation_get(op)->arity == 2;
    PvDecoration decoration = is_binary ? get_weaker(x, y) : x->decoration;
    PvInterval branches[MOST_BRANCHES];
    for (guint i = 0; i < x->pieces->len; i++) {
        const PvInterval a = pv_long_union_get(x, i);
        for (guint j = 0; j < (is_binary ? y->pieces->len : 1); j++) {
            const guint count =
                pv_op_enclose_branches(kernels, op, a, is_binary ? pv_long_union_get(y, j) : a,
                                       branches, MOST_BRANCHES, &decoration);
            g_array_append_vals(out->draft, branches, count);
        }
    }
    commit(out, decoration);
}
