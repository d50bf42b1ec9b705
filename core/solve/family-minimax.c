/* The least largest eigenvalue is a semidefinite program: the least t with t I - A positive
 * semidefinite. A barrier method solves it in floating point. Its member bounds the answer from
 * above; and for any Y = V' V, each member's largest eigenvalue is at least <A, Y> / trace Y, which
 * bounds it from below. At the solution the two meet. */
#include <float.h>

#include "core/linalg/dense.h"
#include "core/linalg/symmetric.h"
#include "core/solve/family.h"

enum {
    MOST_ORDER = 100,
    MOST_NEWTON_STEPS = 30,
    MOST_HALVINGS = 30
};

#define LAST_WEIGHT 1e-11
#define WEIGHT_FACTOR 8

/* An entry above the diagonal that varies: centre + radius u, for u between -1 and 1. */
typedef struct {
    gsize row, column;
    double radius;
} Freedom;

/* It minimises t / weight - log det(t I - A) - sum log(1 - u^2). A point is all u, and then t. */
typedef struct {
    PvFamily *family;
    gsize order, count;
    double scale; /* of the matrix, by which all here is divided */
    Freedom *freedoms;
    double weight;
    double *centres, *matrix, *roots, *inverse, *square, *values; /* V' V = (t I - A)^-1 */
    double *point, *trial, *step, *hessian;
} Program;

static void
fill_matrix(const Program *program, const double *point, double factor)
{
    const gsize n = program->order;
    for (gsize i = 0; i < n * n; i++)
        program->matrix[i] = factor * program->centres[i];
    for (gsize k = 0; k < program->count; k++) {
        const Freedom entry = program->freedoms[k];
        program->matrix[entry.row * n + entry.column] += factor * entry.radius * point[k];
        program->matrix[entry.column * n + entry.row] =
            program->matrix[entry.row * n + entry.column];
    }
}

static bool
decompose(const Program *program, const double *point)
{
    fill_matrix(program, point, 1);
    return pv_symmetric_decompose(program->family->crew, (guint)program->order, program->matrix,
                                  program->values, program->roots);
}

/* Infinite outside its domain. */
static double
evaluate_barrier(const Program *program, const double *point)
{
    const gsize n = program->order;
    double sum = point[program->count] / program->weight;
    for (gsize k = 0; k < program->count; k++)
        sum -= fabs(point[k]) < 1 ? log((1 - point[k]) * (1 + point[k])) : -INFINITY;
    fill_matrix(program, point, -1);
    for (gsize i = 0; i < n && isfinite(sum); i++) {
        program->matrix[i * n + i] += point[program->count];
        sum -= pv_cholesky_extend(n, program->matrix, i) ? 2 * log(program->matrix[i * n + i])
                                                         : -INFINITY;
    }
    return sum;
}

/* `roots` has `rank` rows, and any numbers will do. */
static void
certify(PvFamily *family, guint rank, const double *roots)
{
    const guint n = family->order;
    g_autofree double *transpose = g_new(double, (gsize)rank *n);
    g_autofree PvInterval *dual = g_new(PvInterval, (gsize)(n + rank) * n);
    PvInterval *points = dual + (gsize)n * n;
    pv_dense_transpose(rank, n, roots, transpose);
    for (gsize i = 0; i < (gsize)rank * n; i++)
        points[i] = pv_point(roots[i]);
    if (!pv_dense_enclose_product(family->crew, (PvProductShape){n, rank, n}, transpose, points,
                                  dual))
        return;

    PvInterval sum = pv_point(0), trace = pv_point(0);
    for (gsize i = 0; i < (gsize)n * n; i++) {
        PvInterval entry = pv_family_get_hull(family, i);
        if (i % (n + 1) == 0) {
            entry = pv_point(entry.lo);
            trace = pv_interval_add(trace, dual[i]);
        }
        sum = pv_interval_add(sum, pv_interval_mul(entry, dual[i]));
    }
    if (trace.lo > 0)
        pv_family_lower_ceiling(family->opposite, n - 1, -pv_interval_div(sum, trace).lo);
}

static bool
invert_slack(const Program *program)
{
    const guint n = (guint)program->order;
    const PvProductShape shape = {n, n, n};
    if (!decompose(program, program->point) || program->values[0] >= program->point[program->count])
        return false;
    for (guint i = 0; i < n * n; i++)
        program->roots[i] /= sqrt(program->point[program->count] - program->values[i / n]);
    pv_dense_transpose(n, n, program->roots, program->square);
    return pv_dense_multiply(NULL, shape, program->square, program->roots, program->inverse) &&
           pv_dense_multiply(NULL, shape, program->inverse, program->inverse, program->square);
}

/* The lower triangle of the Hessian, and in `step` minus the gradient. */
static void
differentiate(const Program *program)
{
    const gsize n = program->order, m = program->count;
    const double *w = program->inverse;
    double *last = program->hessian + m * (m + 1);
    program->step[m] = -1 / program->weight;
    last[m] = 0;
    for (gsize i = 0; i < n * n; i += n + 1) {
        program->step[m] += w[i];
        last[m] += program->square[i];
    }
    for (gsize k = 0; k < m; k++) {
        const Freedom a = program->freedoms[k];
        const double u = program->point[k], room = (1 - u) * (1 + u);
        const double *first = w + a.row * n, *second = w + a.column * n;
        double *row = program->hessian + k * (m + 1);
        for (gsize l = 0; l <= k; l++) {
            const Freedom b = program->freedoms[l];
            row[l] = 2 * a.radius * b.radius *
                     (first[b.row] * second[b.column] + first[b.column] * second[b.row]);
        }
        row[k] += 2 * (1 + u * u) / (room * room);
        last[k] = -2 * a.radius * program->square[a.row * n + a.column];
        program->step[k] = -2 * (a.radius * first[a.column] + u / room);
    }
}

/* Returns Newton's decrement, or NaN where rounding has taken over. */
static double
find_step(const Program *program)
{
    const gsize size = program->count + 1;
    double *lower = program->hessian, *x = program->step, decrement = 0;
    differentiate(program);
    for (gsize i = 0; i < size; i++) {
        if (!pv_cholesky_extend(size, lower, i))
            return NAN;
        for (gsize j = 0; j < i; j++)
            x[i] -= lower[i * size + j] * x[j];
        x[i] /= lower[i * size + i];
        decrement += x[i] * x[i];
    }
    for (gsize i = size; i-- > 0;) {
        x[i] /= lower[i * size + i];
        for (gsize j = 0; j < i; j++)
            x[j] -= lower[i * size + j] * x[i];
    }
    return sqrt(decrement);
}

/* With a small decrement the whole step is safe, and its gain may be lost in rounding. */
static bool
take_step(const Program *program, double decrement)
{
    const double before = decrement < 0.5 ? DBL_MAX : evaluate_barrier(program, program->point);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        const double length = ldexp(1, -halvings);
        for (gsize k = 0; k <= program->count; k++)
            program->trial[k] = program->point[k] + length * program->step[k];
        if (evaluate_barrier(program, program->trial) <
            before - 0.1 * length * decrement * decrement) {
            memcpy(program->point, program->trial, (program->count + 1) * sizeof(double));
            return true;
        }
    }
    return false;
}

/* Goes on until the decrement stops falling, since a certificate is only as good as that. */
static bool
centre(const Program *program)
{
    double last = INFINITY;
    for (guint steps = 0; steps < MOST_NEWTON_STEPS; steps++) {
        if (!invert_slack(program))
            return false;
        const double decrement = find_step(program);
        if (!(decrement > 0.1))
            certify(program->family, (guint)program->order, program->roots);
        if (decrement < program->weight || (last < 0.1 && decrement > last / 2))
            return true;
        if (isnan(decrement) || !take_step(program, decrement))
            return false;
        last = decrement;
    }
    return true;
}

static void
follow_path(Program *program)
{
    const gsize size = program->count + 1;
    g_autofree double *room = g_new0(double, size *(size + 3));
    program->point = room;
    program->trial = room + size;
    program->step = room + 2 * size;
    program->hessian = room + 3 * size;
    program->point[program->count] = 2;
    program->weight = 0.1;
    while (program->weight > LAST_WEIGHT && centre(program))
        program->weight /= WEIGHT_FACTOR;
    fill_matrix(program, program->point, program->scale);
    pv_family_try(program->family, program->matrix);
}

/* Enough where the solution is a vertex with a simple eigenvalue, at any size. */
static void
descend(const Program *program)
{
    g_autofree double *point = g_new0(double, program->count + 1);
    bool has_moved = true;
    for (guint turn = 0; turn < 4 && has_moved && decompose(program, point); turn++) {
        certify(program->family, 1, program->roots);
        fill_matrix(program, point, program->scale);
        pv_family_try(program->family, program->matrix);
        has_moved = false;
        for (gsize k = 0; k < program->count; k++) {
            const double end = program->roots[program->freedoms[k].row] *
                                           program->roots[program->freedoms[k].column] >
                                       0
                                   ? -1
                                   : 1;
            has_moved |= point[k] != end;
            point[k] = end;
        }
    }
}

/* The diagonal is at its lower ends. */
static void
read_family(Program *program)
{
    const gsize n = program->order;
    for (gsize i = 0; i < n * n; i++) {
        const PvInterval hull = pv_family_get_hull(program->family, i);
        const double radius = (hull.hi / 2 - hull.lo / 2) / program->scale;
        program->centres[i] =
            (i % (n + 1) == 0 ? hull.lo : pv_interval_middle(hull)) / program->scale;
        if (i / n < i % n && radius > 4 * DBL_EPSILON)
            program->freedoms[program->count++] = (Freedom){i / n, i % n, radius};
    }
}

bool
pv_family_minimise_top(PvFamily *family)
{
    const gsize n = family->order;
    const double scale = pv_family_measure(family->opposite);
    if (!isnormal(scale) || pv_family_is_sharp(family->opposite, family->order - 1))
        return true;

    g_autofree Freedom *freedoms = g_new(Freedom, n * n / 2 + 1);
    g_autofree double *room = g_new(double, 5 * n * n + n);
    Program program = {.family = family,
                       .order = n,
                       .scale = scale,
                       .freedoms = freedoms,
                       .centres = room,
                       .matrix = room + n * n,
                       .roots = room + 2 * n * n,
                       .inverse = room + 3 * n * n,
                       .square = room + 4 * n * n,
                       .values = room + 5 * n * n};
    read_family(&program);
    descend(&program);
    if (pv_family_is_sharp(family->opposite, family->order - 1))
        return true;
    if (n > MOST_ORDER || program.count > PV_MOST_PROGRAM_ENTRIES)
        return false;
    follow_path(&program);
    return true;
}
