/* Hertz: the largest eigenvalue is greatest at one of the vertices that a vector of signs picks.
 *
 * A level is proved to be above that of a vertex V by factoring level I - V. Row k of the factor
 * depends on the first k signs only, so on average a vertex costs two rows. Where the factoring
 * fails, the level rises, and the vertices before stay below it.
 */
#include <float.h>

#include "core/interval/dot.h"
#include "core/linalg/symmetric.h"
#include "core/solve/family.h"

/* So many signs are fixed for each share of the work, in a matrix of more than so many rows. */
enum {
    SHARED_SIGNS = 6,
    MOST_UNSHARED_ORDER = 12
};

typedef struct {
    double level;
    double best;
    bool signs[64]; /* of the best vertex */
} Share;

typedef struct {
    const PvFamily *family;
    const PvInterval *hulls;
    double margin; /* about what rounding may cost a factoring */
    guint free_signs;
    Share *shares;
} Search;

static void
lower_diagonal(const Search *search, double level, double *diagonal)
{
    for (gsize i = 0; i < search->family->order; i++)
        diagonal[i] = pv_interval_sub(pv_point(level),
                                      pv_point(search->hulls[i * (search->family->order + 1)].hi))
                          .lo;
}

/* The last row has the lowest bit of `vertex`. Rows before `first` are factored already. */
static bool
factor_vertex(const Search *search, guint64 vertex, const double *diagonal, gsize first,
              double *lower)
{
    const gsize n = search->family->order;
    for (gsize i = first; i < n; i++) {
        const guint64 unlike = vertex >> (n - 1 - i) & 1 ? ~vertex : vertex;
        for (gsize j = 0; j < i; j++) {
            const double ends[] = {search->hulls[i * n + j].hi, search->hulls[i * n + j].lo};
            lower[i * n + j] = -ends[unlike >> (n - 1 - j) & 1];
        }
        lower[i * n + i] = diagonal[i];
        if (!pv_cholesky_extend(n, lower, i))
            return false;
    }
    return true;
}

static void
raise_level(const Search *search, Share *share, guint64 vertex, double margin)
{
    const guint n = search->family->order;
    bool signs[G_N_ELEMENTS(share->signs)] = {0};
    for (guint i = 0; i < n; i++)
        signs[i] = vertex >> (n - 1 - i) & 1;
    const double value = pv_family_climb(search->family, 0, signs);
    if (value > share->best) {
        share->best = value;
        memcpy(share->signs, signs, sizeof signs);
    }
    share->level = fmax(share->level, value) + margin;
}

static void
search_share(gsize index, gpointer data)
{
    const Search *search = data;
    const gsize n = search->family->order;
    Share *share = &search->shares[index];
    g_autofree double *lower = g_new(double, n *n + n);
    double *diagonal = lower + n * n;
    lower_diagonal(search, share->level, diagonal);
    for (guint64 count = 0; count >> search->free_signs == 0; count++) {
        const guint64 vertex = (guint64)index << search->free_signs | count;
        gsize first = count == 0 ? 0 : n - 1 - (gsize)__builtin_ctzll(count);
        for (int failures = 0; !factor_vertex(search, vertex, diagonal, first, lower); failures++) {
            raise_level(search, share, vertex, ldexp(search->margin, failures));
            if (isinf(share->level) || pv_crew_is_stopped(search->family->crew))
                return;
            lower_diagonal(search, share->level, diagonal);
            first = 0;
        }
        if (pv_crew_is_stopped(search->family->crew))
            return;
    }
}

static double
bound_above(const Search *search, double level)
{
    const guint n = search->family->order;
    if (isinf(level))
        return level;
    g_autofree double *diagonal = g_new(double, n);
    lower_diagonal(search, level, diagonal);
    return pv_interval_around(level, pv_cholesky_bound_error(n, diagonal)).hi;
}

void
pv_family_search_vertices(PvFamily *family)
{
    const guint n = family->order;
    if (!isfinite(family->best))
        return;
    const guint fixed = n > MOST_UNSHARED_ORDER ? SHARED_SIGNS : 0;
    const gsize count = (gsize)1 << fixed;
    g_autofree PvInterval *hulls = pv_family_dup_hulls(family);
    g_autofree Share *shares = g_new(Share, count);
    Search search = {family, hulls, n * DBL_EPSILON * pv_family_measure(family) + DBL_MIN,
                     n - 1 - fixed, shares};
    for (gsize i = 0; i < count; i++)
        shares[i] = (Share){.level = family->best + search.margin, .best = family->best};
    if (!pv_crew_run(family->crew, count, search_share, &search))
        return;

    double level = -INFINITY;
    for (gsize i = 0; i < count; i++) {
        level = fmax(level, shares[i].level);
        if (shares[i].best > family->best) {
            family->best = shares[i].best;
            memcpy(family->signs, shares[i].signs, n * sizeof(bool));
        }
    }
    pv_family_lower_ceiling(family, 0, bound_above(&search, level));
    pv_family_try_vertex(family, family->signs);
    family->tests += (guint64)1 << (n - 1);
}
