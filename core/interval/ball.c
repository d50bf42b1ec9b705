#include "core/interval/ball.h"

#include "core/interval/rounding.h"
#include "core/interval/stop.h"

#define LEAST_SPARSE 16

typedef struct {
    guint row, column;
    double middle, radius;
} Entry;

void
pv_balls_init(PvBalls *balls, guint rows, guint columns)
{
    const gsize size = (gsize)rows * columns;
    *balls = (PvBalls){rows, columns, g_new0(double, size), g_new0(double, size)};
}

void
pv_balls_clear(PvBalls *balls)
{
    g_clear_pointer(&balls->middles, g_free);
    g_clear_pointer(&balls->radii, g_free);
}

void
pv_balls_set(PvBalls *balls, guint row, guint column, PvInterval x)
{
    const gsize at = (gsize)row * balls->columns + column;
    const double middle = pv_interval_middle(x);
    balls->middles[at] = middle;
    balls->radii[at] = pv_max(pv_add_up(middle, -x.lo), pv_add_up(x.hi, -middle));
}

PvInterval
pv_balls_get(const PvBalls *balls, guint row, guint column)
{
    const gsize at = (gsize)row * balls->columns + column;
    const double middle = balls->middles[at];
    const double radius = balls->radii[at];
    return isfinite(middle) && isfinite(radius)
               ? (PvInterval){pv_add_down(middle, -radius), pv_add_up(middle, radius)}
               : PV_ENTIRE;
}

/* At least the exact value of a sum of so many products that are not negative, with up to four more
 * roundings in each. The least normal number covers all that underflowed. */
static double
bound_sum(double computed, guint terms)
{
    return computed * (1 + (terms + 8.0) * DBL_EPSILON) + DBL_MIN;
}

/* Large Jacobians are mostly zeros, and then the work follows the entries that are not. Returns
 * false, having done nothing, for a small or a full matrix. */
static bool
multiply_sparse(PvBalls *out, const double *factor, const PvBalls *x, const atomic_bool *stop)
{
    const gsize size = (gsize)x->rows * x->columns;
    if (x->rows < LEAST_SPARSE)
        return false;
    g_autoptr(GArray) entries = g_array_new(false, false, sizeof(Entry));
    for (guint k = 0; k < x->rows && entries->len <= size / 3; k++) {
        for (guint j = 0; j < x->columns; j++) {
            const gsize at = (gsize)k * x->columns + j;
            if (x->middles[at] != 0 || x->radii[at] != 0)
                g_array_append_val(entries, ((Entry){k, j, x->middles[at], x->radii[at]}));
        }
    }
    if (entries->len > size / 3)
        return false;

    for (gsize i = 0; i < out->rows && !pv_is_stopped(stop); i++) {
        double *middles = memset(out->middles + i * x->columns, 0, x->columns * sizeof(double));
        double *radii = memset(out->radii + i * x->columns, 0, x->columns * sizeof(double));
        for (guint n = 0; n < entries->len; n++) {
            const Entry entry = g_array_index(entries, Entry, n);
            middles[entry.column] += factor[i * x->rows + entry.row] * entry.middle;
            radii[entry.column] += fabs(factor[i * x->rows + entry.row]) * entry.radius;
        }
        for (gsize j = 0; j < x->columns; j++)
            radii[j] = bound_sum(radii[j], x->rows);
    }
    return true;
}

void
pv_balls_multiply(PvBalls *out, const double *factor, PvBalls *x, const atomic_bool *stop)
{
    const gsize inner = x->rows;
    const gsize columns = x->columns;
    /* Rounding must not lose the allowance for a tiny entry, which the factor may scale up. */
    const double share = (double)(inner + 1) * DBL_EPSILON;
    for (gsize i = 0; i < inner * columns; i++)
        x->radii[i] += x->middles[i] != 0 ? pv_max(share * fabs(x->middles[i]), DBL_MIN) : 0;

    if (multiply_sparse(out, factor, x, stop))
        return;
    for (gsize i = 0; i < out->rows && !pv_is_stopped(stop); i++) {
        double *restrict middles = out->middles + i * columns;
        double *restrict radii = out->radii + i * columns;
        for (gsize j = 0; j < columns; j++)
            middles[j] = radii[j] = 0;
        for (gsize k = 0; k < inner; k++) {
            const double scale = factor[i * inner + k];
            for (gsize j = 0; scale != 0 && j < columns; j++) {
                middles[j] += scale * x->middles[k * columns + j];
                radii[j] += fabs(scale) * x->radii[k * columns + j];
            }
        }
        for (gsize j = 0; j < columns; j++)
            radii[j] = bound_sum(radii[j], x->rows);
    }
}

double
pv_balls_bound_row(const PvBalls *balls, guint row, const double *weights, guint count)
{
    const double *middles = balls->middles + (gsize)row * balls->columns;
    const double *radii = balls->radii + (gsize)row * balls->columns;
    double sum = 0;
    for (guint j = 0; j < count; j++)
        sum += (fabs(middles[j]) + radii[j]) * weights[j];
    return isnan(sum) ? INFINITY : bound_sum(sum, count);
}
