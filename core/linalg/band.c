#include "core/linalg/band.h"

/* Exchanging rows widens the band above by as much as it has below. */
typedef struct {
    PvBand band;
    guint order;
    PvInterval *entries;
} Rows;

static PvInterval *
get_entry(const Rows *rows, gsize row, gsize column)
{
    return &rows->entries[row * (rows->band.below + rows->band.above) + rows->band.below + column];
}

static void
swap(PvInterval *a, PvInterval *b)
{
    const PvInterval kept = *a;
    *a = *b;
    *b = kept;
}

static PvInterval
take_product(PvInterval from, PvInterval a, PvInterval b)
{
    return b.lo == 0 && b.hi == 0 ? from : pv_interval_sub(from, pv_interval_mul(a, b));
}

static bool
clear_column(const Rows *rows, guint k, PvInterval *vector)
{
    const guint last = MIN(k + rows->band.below, rows->order - 1);
    const guint end = pv_band_get_end(rows->band, k, rows->order);
    guint best = k;
    for (guint i = k + 1; i <= last; i++)
        if (pv_interval_abs(*get_entry(rows, i, k)).lo >
            pv_interval_abs(*get_entry(rows, best, k)).lo)
            best = i;
    if (pv_interval_contains(*get_entry(rows, best, k), 0))
        return false;
    for (guint j = k; j < end; j++)
        swap(get_entry(rows, k, j), get_entry(rows, best, j));
    swap(&vector[k], &vector[best]);

    for (guint i = k + 1; i <= last; i++) {
        const PvInterval factor = pv_interval_div(*get_entry(rows, i, k), *get_entry(rows, k, k));
        for (guint j = k + 1; j < end; j++)
            *get_entry(rows, i, j) =
                take_product(*get_entry(rows, i, j), factor, *get_entry(rows, k, j));
        vector[i] = take_product(vector[i], factor, vector[k]);
    }
    return true;
}

bool
pv_band_solve(PvBand band, guint order, const PvInterval *matrix, PvInterval *vector)
{
    const PvBand wider = {band.below, band.below + band.above};
    g_autofree PvInterval *entries =
        g_new0(PvInterval, (gsize)order * (wider.below + wider.above + 1));
    const Rows rows = {wider, order, entries};
    for (guint i = 0; i < order; i++)
        for (guint j = pv_band_get_first(band, i); j < pv_band_get_end(band, i, order); j++)
            *get_entry(&rows, i, j) = matrix[(gsize)i * order + j];

    for (guint k = 0; k < order; k++)
        if (!clear_column(&rows, k, vector))
            return false;
    for (guint i = order; i-- > 0;) {
        for (guint j = i + 1; j < pv_band_get_end(wider, i, order); j++)
            vector[i] = take_product(vector[i], vector[j], *get_entry(&rows, i, j));
        vector[i] = pv_interval_div(vector[i], *get_entry(&rows, i, i));
    }
    return true;
}
