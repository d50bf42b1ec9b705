#include "core/linalg/symmetric.h"

#include <stdlib.h>

#include "core/interval/dot.h"
#include "core/interval/rounding.h"
#include "core/linalg/blas.h"
#include "core/linalg/dense.h"

enum {
    MAX_SWEEPS = 40,
    LEAST_LAPACK_ORDER = 40
};

static void
rotate_rows(double *restrict p, double *restrict q, gsize length, double cosine, double sine)
{
    for (gsize k = 0; k < length; k++) {
        const double kept = p[k];
        p[k] = cosine * kept - sine * q[k];
        q[k] = sine * kept + cosine * q[k];
    }
}

/* Jacobi's rotation, which makes entry (p, q) zero. */
static void
annul(gsize n, double *a, double *vectors, gsize p, gsize q)
{
    const double first = a[p * n + p], second = a[q * n + q], between = a[p * n + q];
    const double theta = (second - first) / (2 * between);
    const double tangent = copysign(1, theta) / (fabs(theta) + sqrt(theta * theta + 1));
    const double cosine = 1 / sqrt(tangent * tangent + 1);
    rotate_rows(a + p * n, a + q * n, n, cosine, tangent * cosine);
    rotate_rows(vectors + p * n, vectors + q * n, n, cosine, tangent * cosine);
    a[p * n + p] = first - tangent * between;
    a[q * n + q] = second + tangent * between;
    a[p * n + q] = a[q * n + p] = 0;
    for (gsize k = 0; k < n; k++) {
        a[k * n + p] = a[p * n + k];
        a[k * n + q] = a[q * n + k];
    }
}

static bool
decompose_by_jacobi(const PvCrew *crew, gsize n, const double *matrix, double largest,
                    double *values, double *vectors)
{
    g_autofree double *a = g_new(double, n *n);
    int exponent;
    frexp(largest, &exponent);
    for (gsize i = 0; i < n * n; i++) {
        a[i] = ldexp(matrix[i], -exponent);
        vectors[i] = i % (n + 1) == 0;
    }
    bool has_turned = true;
    for (guint sweep = 0; sweep < MAX_SWEEPS && has_turned; sweep++) {
        has_turned = false;
        for (gsize p = 0; p < n; p++) {
            if (pv_crew_is_stopped(crew))
                return false;
            for (gsize q = p + 1; q < n; q++) {
                if (fabs(a[p * n + q]) > DBL_EPSILON / 16) {
                    annul(n, a, vectors, p, q);
                    has_turned = true;
                }
            }
        }
    }
    for (gsize i = 0; i < n; i++)
        values[i] = ldexp(a[i * n + i], exponent);
    return true;
}

static void
swap(double *a, double *b)
{
    const double kept = *a;
    *a = *b;
    *b = kept;
}

bool
pv_symmetric_decompose(const PvCrew *crew, guint order, const double *matrix, double *values,
                       double *vectors)
{
    const gsize n = order;
    double largest = 0;
    for (gsize i = 0; i < n * n; i++)
        largest = isfinite(matrix[i]) ? pv_max(largest, fabs(matrix[i])) : INFINITY;
    if (isinf(largest) || pv_crew_is_stopped(crew))
        return false;
    if (!(n >= LEAST_LAPACK_ORDER && pv_blas_decompose(order, matrix, values, vectors)) &&
        !decompose_by_jacobi(crew, n, matrix, largest, values, vectors))
        return false;

    for (gsize i = 0; i < n; i++) {
        gsize best = i;
        for (gsize j = i + 1; j < n; j++)
            best = values[j] > values[best] ? j : best;
        swap(&values[i], &values[best]);
        for (gsize j = 0; j < n; j++)
            swap(&vectors[i * n + j], &vectors[best * n + j]);
        if (!isfinite(values[i]))
            return false;
    }
    return true;
}

/* The 2-norm is at most the geometric mean of the largest sums of a row and of a column. */
static double
bound_norm(gsize n, const PvInterval *matrix)
{
    g_autofree double *columns = g_new0(double, n);
    double by_rows = 0, by_columns = 0;
    for (gsize i = 0; i < n; i++) {
        double sum = 0;
        for (gsize j = 0; j < n; j++) {
            const double size = pv_max(-matrix[i * n + j].lo, matrix[i * n + j].hi);
            sum += size;
            columns[j] += size;
            by_columns = pv_max(by_columns, columns[j]);
        }
        by_rows = pv_max(by_rows, sum);
    }
    return pv_mul_up(pv_sqrt_up(pv_dot_bound_sum(by_rows, n)),
                     pv_sqrt_up(pv_dot_bound_sum(by_columns, n)));
}

/* For any square X and diagonal D, the sorted eigenvalues of A and D differ by at most the 2-norm
 * of X A - D X over the least singular value of X (Bhatia, Davis and Kittaneh). That is at least
 * 1 less the norm of X X' - I. */
static double
bound_deviation(const PvCrew *crew, guint order, const PvInterval *matrix, const double *values,
                const double *vectors)
{
    const gsize n = order;
    const PvProductShape shape = {order, order, order};
    g_autofree PvInterval *product = g_new(PvInterval, 2 * n * n);
    PvInterval *transpose = product + n * n;
    if (!pv_dense_enclose_product(crew, shape, vectors, matrix, product))
        return INFINITY;
    for (gsize i = 0; i < n; i++) {
        for (gsize j = 0; j < n; j++) {
            const PvInterval entry = pv_point(vectors[i * n + j]);
            product[i * n + j] =
                pv_interval_sub(product[i * n + j], pv_interval_mul(pv_point(values[i]), entry));
            transpose[j * n + i] = entry;
        }
    }
    const double residual = bound_norm(n, product);

    if (!pv_dense_enclose_product(crew, shape, vectors, transpose, product))
        return INFINITY;
    for (gsize i = 0; i < n * n; i += n + 1)
        product[i] = pv_interval_sub(product[i], pv_point(1));
    const double skew = bound_norm(n, product);
    return skew < 1 ? pv_div_up(residual, pv_add_down(1, -skew)) : INFINITY;
}

static int
compare_descending(const void *a, const void *b)
{
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

/* By Weyl's inequality, with all but the diagonal as the perturbation. Returns its norm. */
static double
enclose_by_diagonal(gsize n, const PvInterval *matrix, PvInterval *values)
{
    g_autofree double *ends = g_new(double, 2 * n);
    double norm = 0;
    for (gsize i = 0; i < n; i++) {
        double sum = 0;
        for (gsize j = 0; j < n; j++)
            sum = i == j ? sum : pv_add_up(sum, pv_interval_abs(matrix[i * n + j]).hi);
        norm = pv_max(norm, sum);
        ends[i] = matrix[i * n + i].lo;
        ends[n + i] = matrix[i * n + i].hi;
    }
    qsort(ends, n, sizeof(double), compare_descending);
    qsort(ends + n, n, sizeof(double), compare_descending);
    for (gsize i = 0; i < n; i++)
        values[i] =
            pv_interval_add((PvInterval){ends[i], ends[n + i]}, pv_interval_around(0, norm));
    return norm;
}

static double
bound_row_sums(gsize n, const double *matrix)
{
    double largest = 0;
    for (gsize i = 0; i < n; i++) {
        double sum = 0;
        for (gsize j = 0; j < n; j++)
            sum = pv_add_up(sum, matrix[i * n + j]);
        largest = pv_max(largest, sum);
    }
    return largest;
}

static PvInterval *
dup_points(gsize count, const double *numbers)
{
    PvInterval *points = g_new(PvInterval, count);
    for (gsize i = 0; i < count; i++)
        points[i] = pv_point(numbers[i]);
    return points;
}

void
pv_symmetric_enclose(const PvCrew *crew, guint order, const PvInterval *matrix, PvInterval *values)
{
    const gsize n = order;
    if (enclose_by_diagonal(n, matrix, values) == 0)
        return;
    g_autofree double *middles = g_new(double, 2 * n * n + n);
    double *vectors = middles + n * n, *guesses = vectors + n * n;
    pv_dense_split(n * n, matrix, middles, vectors);
    const double radius = bound_row_sums(n, vectors);
    if (isinf(radius) || !pv_symmetric_decompose(crew, order, middles, guesses, vectors))
        return;
    g_autofree PvInterval *points = dup_points(n * n, middles);
    const double error = pv_add_up(radius, bound_deviation(crew, order, points, guesses, vectors));
    for (gsize i = 0; i < n; i++)
        values[i] = pv_interval_intersect(values[i], pv_interval_around(guesses[i], error));
}

void
pv_symmetric_enclose_by_weyl(const PvCrew *crew, guint order, const PvInterval *matrix,
                             PvInterval *values)
{
    const gsize count = (gsize)order * order;
    g_autofree double *balls = g_new(double, 2 * count);
    pv_dense_split(count, matrix, balls, balls + count);
    g_autofree PvInterval *points = dup_points(2 * count, balls);
    double radius = bound_row_sums(order, balls + count);
    if (isfinite(radius)) {
        pv_symmetric_enclose(crew, order, points + count, values);
        radius = pv_min(radius, values[0].hi);
    }
    pv_symmetric_enclose(crew, order, points, values);
    for (guint i = 0; i < order; i++)
        values[i] = pv_interval_add(values[i], pv_interval_around(0, radius));
}

PvInterval
pv_symmetric_enclose_form(guint order, const PvInterval *matrix, const double *x)
{
    PvInterval sum = pv_point(0);
    for (gsize i = 0; i < order; i++) {
        PvInterval row = pv_point(0);
        for (gsize j = 0; j < order; j++)
            row = pv_interval_add(row, pv_interval_mul(matrix[i * order + j], pv_point(x[j])));
        sum = pv_interval_add(sum, pv_interval_mul(row, pv_point(x[i])));
    }
    return sum;
}

static inline double
subtract_products(double from, const double *a, const double *b, gsize count)
{
    double sums[2] = {0};
    gsize k = 0;
    for (; k + 2 <= count; k += 2)
        for (gsize lane = 0; lane < 2; lane++)
            sums[lane] += a[k + lane] * b[k + lane];
    return from - (sums[0] + sums[1]) - (k < count ? a[k] * b[k] : 0);
}

bool
pv_cholesky_extend(gsize order, double *lower, gsize row)
{
    double *own = lower + row * order;
    for (gsize j = 0; j < row; j++)
        own[j] = subtract_products(own[j], own, lower + j * order, j) / lower[j * order + j];
    const double pivot = subtract_products(own[row], own, own, row);
    if (!(pivot > 0 && pivot < INFINITY))
        return false;
    own[row] = sqrt(pivot);
    return true;
}
