/* The members that are tried for the inner enclosures. They are the same on every run. */
#include <float.h>

#include "core/linalg/symmetric.h"
#include "core/solve/family.h"

enum {
    MOST_CLIMBS = 12,
    MOST_SAMPLED_ORDER = 60,
    MOST_RANDOM_ORDER = 12,
    RANDOM_STARTS = 6,
    MOST_BLENDED_ORDER = 30,
    BLENDS = 16,
};

static void
fill_vertex(const PvFamily *family, const bool *signs, double *matrix)
{
    for (gsize i = 0; i < family->order; i++)
        for (gsize j = 0; j < family->order; j++)
            matrix[i * family->order + j] = pv_family_get_vertex_entry(family, signs, i, j);
}

static void
read_signs(guint order, const double *vector, bool *signs)
{
    for (guint i = 0; i < order; i++)
        signs[i] = vector[i] < 0;
}

/* To first order an eigenvalue changes as v' A v, so the signs of its vector v pick the next
 * vertex. */
double
pv_family_climb(const PvFamily *family, guint index, bool *signs)
{
    const gsize n = family->order;
    const PvCrew alone = pv_crew_alone(family->crew);
    g_autofree double *matrix = g_new0(double, 2 * n * n + n);
    g_autofree bool *next = g_memdup2(signs, n * sizeof *signs);
    double *vectors = matrix + n * n, *values = vectors + n * n;
    double best = -INFINITY;
    for (guint climb = 0; climb < MOST_CLIMBS; climb++) {
        fill_vertex(family, next, matrix);
        if (!pv_symmetric_decompose(&alone, family->order, matrix, values, vectors) ||
            values[index] <= best)
            break;
        best = values[index];
        memcpy(signs, next, n * sizeof *signs);
        read_signs(family->order, vectors + index * n, next);
    }
    return best;
}

void
pv_family_try_vertex(PvFamily *family, const bool *signs)
{
    g_autofree double *matrix = g_new(double, (gsize)family->order * family->order);
    fill_vertex(family, signs, matrix);
    pv_family_try(family, matrix);
}

static void
climb_and_try(PvFamily *family, guint index, bool *signs)
{
    const double value = pv_family_climb(family, index, signs);
    if (value > family->records[index])
        pv_family_try_vertex(family, signs);
    if (index == 0 && value > family->best) {
        family->best = value;
        memcpy(family->signs, signs, family->order * sizeof *signs);
    }
}

/* Signs that make the midpoint essentially nonnegative, if any do. */
static void
balance_signs(const PvFamily *family, bool *signs)
{
    const gsize n = family->order;
    g_autofree gsize *queue = g_new(gsize, n);
    g_autofree bool *is_queued = g_new0(bool, n);
    gsize length = 0, unseen = 0;
    for (gsize head = 0; head < n; head++) {
        if (head == length) {
            while (is_queued[unseen])
                unseen++;
            queue[length++] = unseen;
            is_queued[unseen] = true;
            signs[unseen] = false;
        }
        for (gsize j = 0; j < n; j++) {
            const PvInterval hull = pv_family_get_hull(family, queue[head] * n + j);
            if (!is_queued[j] && -hull.lo != hull.hi) {
                queue[length++] = j;
                is_queued[j] = true;
                signs[j] = signs[queue[head]] != (-hull.lo > hull.hi);
            }
        }
    }
}

/* The diagonal is at its upper ends, and the rest at its middle or nearest to 0. */
static void
fill_plain(const PvFamily *family, bool is_shrunk, double *matrix)
{
    for (gsize i = 0; i < (gsize)family->order * family->order; i++) {
        const PvInterval hull = pv_family_get_hull(family, i);
        matrix[i] = i % (family->order + 1) == 0 ? hull.hi
                    : is_shrunk                  ? CLAMP(0, hull.lo, hull.hi)
                                                 : pv_interval_middle(hull);
    }
}

/* Climbs the first `count` eigenvalues from those of the midpoint. */
static void
climb_from_middle(PvFamily *family, guint count)
{
    const gsize n = family->order;
    g_autofree double *matrix = g_new0(double, 2 * n * n + n);
    g_autofree bool *signs = g_new(bool, n);
    double *vectors = matrix + n * n;
    fill_plain(family, false, matrix);
    if (!pv_symmetric_decompose(family->crew, family->order, matrix, vectors + n * n, vectors))
        return;
    for (guint k = 0; k < count; k++) {
        read_signs(family->order, vectors + k * n, signs);
        if (!pv_family_is_sharp(family, k))
            climb_and_try(family, k, signs);
    }
}

/* Moves a share of the way to the vertex that most raises eigenvalue `index`, and with it those
 * that are within about `reach` above it. */
static void
blend(const PvFamily *family, guint index, double share, const double *values,
      const double *vectors, double *matrix)
{
    const gsize n = family->order;
    const double reach = share * (family->ceilings[index] - values[index]) + DBL_MIN;
    double weights[MOST_BLENDED_ORDER];
    for (gsize k = 0; k <= index; k++)
        weights[k] = exp((values[index] - values[k]) / fabs(reach));
    for (gsize i = 0; i < n * n; i++) {
        const PvInterval hull = pv_family_get_hull(family, i);
        double slope = 0;
        for (gsize k = 0; k <= index; k++)
            slope += weights[k] * (vectors[k * n + i / n] * vectors[k * n + i % n]);
        matrix[i] = (1 - share) * matrix[i] + share * (slope < 0 ? hull.lo : hull.hi);
    }
}

/* A later eigenvalue is often greatest where it meets those above it, at no vertex. The
 * conditional gradient method looks for that. */
static void
climb_within(PvFamily *family, guint index)
{
    const gsize n = family->order;
    g_autofree double *matrix = g_new0(double, 3 * n * n + n);
    double *kept = matrix + n * n, *vectors = kept + n * n, *values = vectors + n * n;
    double best = family->records[index];
    fill_plain(family, false, matrix);
    for (guint turn = 0; turn < BLENDS && pv_symmetric_decompose(family->crew, family->order,
                                                                 matrix, values, vectors);
         turn++) {
        if (values[index] > best) {
            best = values[index];
            memcpy(kept, matrix, n * n * sizeof(double));
        }
        blend(family, index, 2.0 / (turn + 2), values, vectors, matrix);
    }
    if (best > family->records[index])
        pv_family_try(family, kept);
}

/* A family without vertices still has members: those nearest to 0, and to far beyond every end. */
static void
try_far_members(PvFamily *family, double *matrix)
{
    const gsize count = (gsize)family->order * family->order;
    double far = 1;
    for (gsize i = 0; i < count; i++) {
        const PvInterval hull = pv_family_get_hull(family, i);
        far += (isinf(hull.lo) ? 0 : fabs(hull.lo)) + (isinf(hull.hi) ? 0 : fabs(hull.hi));
    }
    far = fmin(1000 * far, DBL_MAX);
    for (guint choice = 0; choice < 4; choice++) {
        for (gsize i = 0; i < count; i++)
            matrix[i] = choice >> (i % (family->order + 1) == 0) & 1 ? far : 0;
        pv_family_try(family, matrix);
    }
}

void
pv_family_sample_top(PvFamily *family)
{
    if (isinf(pv_family_measure(family)))
        return;
    g_autofree bool *signs = g_new(bool, family->order);
    balance_signs(family, signs);
    climb_and_try(family, 0, signs);
    climb_from_middle(family, 1);
}

void
pv_family_sample_all(PvFamily *family)
{
    const guint n = family->order;
    g_autofree double *matrix = g_new(double, (gsize)n *n);
    if (isinf(pv_family_measure(family))) {
        try_far_members(family, matrix);
        return;
    }
    for (guint is_shrunk = 0; is_shrunk < 2; is_shrunk++) {
        fill_plain(family, is_shrunk, matrix);
        pv_family_try(family, matrix);
    }
    if (n <= MOST_SAMPLED_ORDER)
        climb_from_middle(family, n);

    g_autoptr(GRand) chance = g_rand_new_with_seed(n);
    g_autofree bool *signs = g_new(bool, n);
    for (guint start = 0; n <= MOST_RANDOM_ORDER && start < RANDOM_STARTS * n; start++) {
        for (guint i = 0; i < n; i++)
            signs[i] = g_rand_boolean(chance);
        if (!pv_family_is_sharp(family, start % n))
            climb_and_try(family, start % n, signs);
    }
    for (guint k = 1; n <= MOST_BLENDED_ORDER && k + 1 < n; k++)
        if (!pv_family_is_sharp(family, k))
            climb_within(family, k);
}
