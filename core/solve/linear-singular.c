/* The search for a singular member.
 *
 * The determinant is linear in each row, with the columns of the inverse for its gradients. So
 * from a corner of A, the row is changed that brings it down most, until it passes 0 (Rohn). The
 * two last corners are then examined with proof; between them the determinant is continuous.
 */

#include "core/linalg/approximate.h"
#include "core/linalg/rational.h"
#include "core/solve/linear-methods.h"

#define MOST_STARTS 64
#define MOST_PRODUCTS 2e8
#define MOST_EXACT_ORDER 40

/* A change that keeps more than this of the determinant is not worth making. */
#define LEAST_GAIN 0.999

/* One that keeps less may have reached 0. */
#define NEARLY_ZERO 1e-9

typedef struct {
    const PvLinearSystem *system;
    const PvBudget *budget;
    guint order;
    bool *corners[2]; /* which entries of A are at their upper end */
    double products;  /* spent so far */
} Descent;

static PvInterval
get_end(const Descent *self, const bool *corner, guint i, guint j)
{
    return pv_linear_system_get_end(self->system, pv_linear_system_index(self->system, i, j),
                                    corner[(gsize)i * self->order + j]);
}

static void
enclose_corner(const Descent *self, const bool *corner, PvInterval *matrix)
{
    for (guint i = 0; i < self->order; i++)
        for (guint j = 0; j < self->order; j++)
            matrix[(gsize)i * self->order + j] = get_end(self, corner, i, j);
}

/* By elimination, which overwrites the matrix. */
static PvInterval
enclose_determinant(gsize order, PvInterval *matrix)
{
    PvInterval determinant = pv_point(1);
    for (gsize k = 0; k < order; k++) {
        PvInterval *corner = matrix + k * order + k;
        gsize best = 0;
        for (gsize i = 1; i < order - k; i++)
            if (pv_interval_abs(corner[i * order]).lo > pv_interval_abs(corner[best * order]).lo)
                best = i;
        for (gsize j = 0; j < order - k && best > 0; j++) {
            const PvInterval kept = corner[j];
            corner[j] = corner[best * order + j];
            corner[best * order + j] = kept;
        }
        if (k + 1 < order && pv_interval_contains(*corner, 0))
            return PV_ENTIRE;
        determinant = pv_interval_mul(determinant, best > 0 ? pv_interval_neg(*corner) : *corner);
        for (gsize i = 1; i < order - k; i++) {
            PvInterval *row = corner + i * order;
            const PvInterval factor = pv_interval_div(*row, *corner);
            for (gsize j = 1; j < order - k; j++)
                row[j] = pv_interval_sub(row[j], pv_interval_mul(factor, corner[j]));
        }
    }
    return determinant;
}

static bool
is_exactly_singular(const Descent *self, const bool *corner)
{
    const gsize size = pv_linear_system_get_size(self->system);
    mpq_ptr matrix = pv_rationals_new(size);
    bool is_exact = true;
    for (gsize k = 0; k < (gsize)self->order * self->order && is_exact; k++) {
        const gsize index = k + k / self->order;
        is_exact = pv_linear_system_get_exact_end(self->system, index, corner[k], matrix + index);
    }
    PvRanks ranks = {0};
    const PvCrew crew = {1, &self->budget->stop};
    is_exact = is_exact && pv_rational_system_rank(&crew, self->order, matrix, &ranks);
    pv_rationals_free(matrix, size);
    return is_exact && ranks.of_matrix < self->order;
}

static PvInterval
find_determinant(Descent *self, const bool *corner)
{
    g_autofree PvInterval *matrix = g_new(PvInterval, (gsize)self->order * self->order);
    enclose_corner(self, corner, matrix);
    const PvInterval determinant = enclose_determinant(self->order, matrix);
    self->products += 10 * pow(self->order, 3);
    if (!pv_interval_contains(determinant, 0) || self->order > MOST_EXACT_ORDER)
        return determinant;
    self->products += 1000 * pow(self->order, 3);
    return is_exactly_singular(self, corner) ? pv_point(0) : determinant;
}

/* Makes the second corner from the first by the best change of a row. Returns the ratio of their
 * determinants, roughly; 0 where the first seems singular itself. */
static double
descend(Descent *self)
{
    const gsize order = self->order;
    g_autofree double *matrix = g_new(double, order *order);
    g_autofree double *inverse = g_new(double, order *order);
    g_autofree guint *rows = g_new(guint, order);
    memcpy(self->corners[1], self->corners[0], order * order * sizeof(bool));
    for (guint i = 0; i < order; i++)
        for (guint j = 0; j < order; j++)
            matrix[i * order + j] = get_end(self, self->corners[0], i, j).lo;
    self->products += pow(self->order, 3);
    if (!pv_matrix_invert(self->order, self->order, matrix, inverse, rows))
        return 0;

    double least = INFINITY;
    gsize best = 0;
    for (guint i = 0; i < order; i++) {
        double ratio = 0;
        for (guint j = 0; j < order; j++) {
            const PvInterval entry = pv_linear_system_get(self->system, i, j);
            const double slope = inverse[j * order + i];
            ratio += slope * (slope < 0 ? entry.hi : entry.lo);
        }
        if (ratio < least) {
            least = ratio;
            best = i;
        }
    }
    for (gsize j = 0; j < order; j++)
        self->corners[1][best * order + j] = inverse[j * order + best] < 0;
    return least;
}

static bool
examine(Descent *self, PvInterval determinants[2])
{
    for (guint k = 0; k < 2; k++) {
        determinants[k] = find_determinant(self, self->corners[k]);
        if (pv_interval_is_zero(determinants[k])) {
            determinants[1 - k] = determinants[k];
            memcpy(self->corners[1 - k], self->corners[k],
                   (gsize)self->order * self->order * sizeof(bool));
            return true;
        }
    }
    return (determinants[0].lo >= 0 && determinants[1].hi <= 0) ||
           (determinants[0].hi <= 0 && determinants[1].lo >= 0);
}

static bool
can_go_on(const Descent *self)
{
    return self->products < MOST_PRODUCTS && !pv_budget_is_stopped(self->budget);
}

static bool
search_from_corner(Descent *self, PvInterval determinants[2])
{
    for (guint round = 0; round < 8 * self->order && can_go_on(self); round++) {
        const double ratio = descend(self);
        if (ratio < NEARLY_ZERO && examine(self, determinants))
            return true;
        if (!(ratio > 0 && ratio < LEAST_GAIN))
            break;
        memcpy(self->corners[0], self->corners[1], (gsize)self->order * self->order * sizeof(bool));
    }
    /* Rounding may have hidden that this corner is singular. */
    return can_go_on(self) && examine(self, determinants);
}

PvInterval *
pv_linear_find_singular(const PvLinearBench *bench, PvInterval determinants[2])
{
    const guint order = bench->system->unknowns;
    const gsize size = (gsize)order * order;
    g_autofree bool *corners = g_new0(bool, 2 * size);
    g_autoptr(GRand) chance = g_rand_new_with_seed(1);
    Descent self = {NULL, bench->budget, order, {corners, corners + size}, 0};
    const guint starts = bench->system->is_thin ? 1 : MOST_STARTS;

    for (guint start = 0; start < starts && can_go_on(&self); start++) {
        g_autoptr(PvLinearSystem) chosen =
            pv_linear_system_dup_choice(bench->system, g_rand_int(chance));
        self.system = chosen;
        for (gsize k = 0; k < size; k++)
            corners[k] = g_rand_boolean(chance);
        if (search_from_corner(&self, determinants)) {
            PvInterval *members = g_new(PvInterval, 2 * size);
            enclose_corner(&self, self.corners[0], members);
            enclose_corner(&self, self.corners[1], members + size);
            return members;
        }
    }
    return NULL;
}
