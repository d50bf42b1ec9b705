#include "core/solve/family.h"

#include <float.h>

#include "core/linalg/symmetric.h"

static PvEntryEnds
get_piece_ends(const PvPiece *piece)
{
    if (pv_interval_is_empty(piece->inner))
        return (PvEntryEnds){piece->outer, piece->outer, PV_EMPTY};
    const PvInterval certain = {fmax(piece->inner.lo, -DBL_MAX), fmin(piece->inner.hi, DBL_MAX)};
    return (PvEntryEnds){{piece->outer.lo, certain.lo}, {certain.hi, piece->outer.hi}, certain};
}

PvEntryEnds *
pv_matrix_dup_ends(const PvMatrix *matrix, bool is_connected, bool *is_inhabited)
{
    const guint n = matrix->rows;
    PvEntryEnds *entries = g_new(PvEntryEnds, (gsize)n * n);
    *is_inhabited = true;
    for (guint i = 0; i < n * n; i++) {
        const guint count = pv_matrix_get_entry(matrix, i / n, i % n)->count;
        const PvPiece *pieces = pv_matrix_get_pieces(matrix, i / n, i % n), *widest = pieces;
        for (guint k = 0; k < count; k++) {
            *is_inhabited &= pieces[k].is_inhabited;
            if (pv_interval_width(pieces[k].outer) > pv_interval_width(widest->outer))
                widest = &pieces[k];
        }
        entries[i] = get_piece_ends(widest);
        if (!is_connected) {
            entries[i].low = get_piece_ends(&pieces[0]).low;
            entries[i].high = get_piece_ends(&pieces[count - 1]).high;
        }
    }
    return entries;
}

void
pv_families_init(PvFamily *pair, const PvCrew *crew, guint order, const PvEntryEnds *entries,
                 bool is_inhabited)
{
    for (guint side = 0; side < 2; side++) {
        pair[side] = (PvFamily){crew,
                                order,
                                entries,
                                side == 1,
                                is_inhabited,
                                &pair[1 - side],
                                g_new(double, order),
                                g_new(double, order),
                                g_new0(bool, order),
                                -INFINITY,
                                0};
        for (guint k = 0; k < order; k++) {
            pair[side].ceilings[k] = INFINITY;
            pair[side].records[k] = -INFINITY;
        }
    }
}

void
pv_families_clear(PvFamily *pair)
{
    for (guint side = 0; side < 2; side++) {
        g_free(pair[side].ceilings);
        g_free(pair[side].records);
        g_free(pair[side].signs);
    }
}

PvInterval *
pv_family_dup_hulls(const PvFamily *family)
{
    const gsize count = (gsize)family->order * family->order;
    PvInterval *hulls = g_new(PvInterval, count);
    for (gsize i = 0; i < count; i++)
        hulls[i] = pv_family_get_hull(family, i);
    return hulls;
}

double
pv_family_measure(const PvFamily *family)
{
    double largest = 0;
    for (gsize i = 0; i < family->order; i++) {
        double sum = 0;
        for (gsize j = 0; j < family->order; j++) {
            const PvInterval hull = pv_family_get_hull(family, i * family->order + j);
            sum += i == j ? fabs(hull.hi) : pv_interval_abs(hull).hi;
        }
        largest = fmax(largest, sum);
    }
    return largest;
}

void
pv_family_lower_ceiling(PvFamily *family, guint index, double ceiling)
{
    for (guint k = index; k < family->order && ceiling < family->ceilings[k]; k++)
        family->ceilings[k] = ceiling;
}

bool
pv_family_is_sharp(const PvFamily *family, guint index)
{
    const double share = 4 * DBL_EPSILON * (family->order + 4) * (family->order + 4);
    return family->ceilings[index] - family->records[index] <= share * pv_family_measure(family);
}

/* Encloses the member of an entry that is nearest to x, of those that are known. */
static PvInterval
find_member(PvEntryEnds ends, double x)
{
    const PvInterval inside = pv_interval_is_empty(ends.certain)
                                  ? ends.low
                                  : pv_point(CLAMP(x, ends.certain.lo, ends.certain.hi));
    const PvInterval end = x < inside.lo ? ends.low : ends.high;
    return pv_interval_is_bounded(end) && fabs(pv_interval_middle(end) - x) < fabs(inside.lo - x)
               ? end
               : inside;
}

void
pv_family_try(PvFamily *family, const double *matrix)
{
    const gsize n = family->order;
    if (!family->is_inhabited || pv_crew_is_stopped(family->crew))
        return;
    g_autofree PvInterval *member = g_new0(PvInterval, n * n + n);
    PvInterval *values = member + n * n;
    for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j <= i; j++)
            member[i * n + j] = member[j * n + i] =
                find_member(pv_family_get_ends(family, i * n + j), matrix[i * n + j]);
    pv_symmetric_enclose(family->crew, family->order, member, values);
    for (gsize k = 0; k < n; k++) {
        double *mirrored = &family->opposite->records[n - 1 - k];
        family->records[k] = fmax(family->records[k], values[k].lo);
        *mirrored = fmax(*mirrored, -values[k].hi);
    }
    family->tests++;
}
