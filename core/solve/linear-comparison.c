/* The enclosure of Hansen, Bliek and Rohn, in the form of Ning and Kearfott.
 *
 * Let M, the comparison matrix of A, have an inverse N >= 0. With u = N |b|, a = M_ii - 1 / N_ii
 * and c = u_i / N_ii - |b_i|, every solution has x_i in (b_i + [-c, c]) / (A_ii + [-a, a]).
 */
#include "core/linalg/approximate.h"
#include "core/solve/linear-methods.h"

typedef struct {
    guint order;
    double *matrix;  /* M */
    double *inverse; /* about N */
    double *weights; /* v > 0 */
    double *images;  /* 0 < images <= M v, which proves N >= 0 and N images <= v */
} Comparison;

static PvInterval
multiply_row(const Comparison *self, guint row, const double *x, gsize stride)
{
    PvInterval sum = pv_point(0);
    for (gsize j = 0; j < self->order; j++)
        sum = pv_interval_add(sum,
                              pv_interval_mul(pv_point(self->matrix[row * (gsize)self->order + j]),
                                              pv_point(x[j * stride])));
    return sum;
}

static bool
compare(Comparison *self, const PvLinearSystem *system)
{
    const gsize order = self->order;
    for (guint i = 0; i < order; i++) {
        for (guint j = 0; j < order; j++) {
            const PvInterval size = pv_interval_abs(pv_linear_system_get(system, i, j));
            self->matrix[i * order + j] = i == j ? size.lo : -size.hi;
        }
    }
    g_autofree double *copy = g_memdup2(self->matrix, order * order * sizeof(double));
    g_autofree guint *rows = g_new(guint, order);
    if (!pv_matrix_invert(self->order, self->order, copy, self->inverse, rows))
        return false;

    for (gsize i = 0; i < order; i++) {
        for (gsize j = 0; j < order; j++)
            self->weights[i] += self->inverse[i * order + j];
        if (!(self->weights[i] > 0 && isfinite(self->weights[i])))
            return false;
    }
    for (guint i = 0; i < order; i++) {
        self->images[i] = multiply_row(self, i, self->weights, 1).lo;
        if (!(self->images[i] > 0))
            return false;
    }
    return true;
}

/* The error of a column of the inverse is N times its residual, so at most this times v. */
static double
bound_error(const Comparison *self, guint column)
{
    double most = 0;
    for (guint i = 0; i < self->order; i++) {
        const PvInterval residual = pv_interval_sub(
            pv_point(i == column), multiply_row(self, i, self->inverse + column, self->order));
        most = fmax(most, pv_interval_div(pv_interval_abs(residual), pv_point(self->images[i])).hi);
    }
    return most;
}

static PvInterval
bound_unknown(const Comparison *self, const PvLinearSystem *system, const double *errors, guint i)
{
    const gsize order = self->order;
    PvInterval diagonal = PV_ENTIRE;
    PvInterval others = pv_point(0); /* u_i without its own term */
    for (guint j = 0; j < order; j++) {
        const PvInterval entry = pv_interval_add(
            pv_point(self->inverse[i * order + j]),
            pv_interval_mul(pv_point(self->weights[i]), (PvInterval){-errors[j], errors[j]}));
        const PvInterval size = pv_interval_abs(pv_linear_system_get(system, j, self->order));
        if (j == i)
            diagonal = entry;
        else
            others = pv_interval_add(others, pv_interval_mul(entry, pv_point(size.hi)));
    }
    if (!(diagonal.lo > 0))
        return PV_ENTIRE;
    const double a = pv_interval_sub(pv_point(self->matrix[i * order + i]),
                                     pv_interval_div(pv_point(1), diagonal))
                         .hi;
    const double c = pv_interval_div(others, diagonal).hi;
    return pv_interval_div(
        pv_interval_add(pv_linear_system_get(system, i, self->order), (PvInterval){-c, c}),
        pv_interval_add(pv_linear_system_get(system, i, i), (PvInterval){-a, a}));
}

void
pv_linear_bound_by_comparison(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = pv_linear_bench_prepare(bench, attempt);
    if (system == NULL)
        return;
    const gsize order = system->unknowns;
    g_autofree double *room = g_new0(double, (2 * order + 3) * order);
    double *vectors = room + 2 * order * order;
    Comparison self = {system->unknowns, room, room + order * order, vectors, vectors + order};
    if (!system->is_bounded || !compare(&self, system)) {
        attempt->breakdown = PV_BREAKDOWN_COMPARISON;
        return;
    }
    pv_linear_bench_prove(bench, PV_REGULAR_BY_NORM);

    double *errors = vectors + 2 * order;
    for (guint j = 0; j < order; j++) {
        if (pv_linear_bench_is_stopped(bench, attempt))
            return;
        errors[j] = bound_error(&self, j);
    }
    attempt->sides = pv_sides_new(system->unknowns, NULL);
    for (guint i = 0; i < order; i++)
        pv_long_union_set_interval(&attempt->sides[i], bound_unknown(&self, system, errors, i));
}
