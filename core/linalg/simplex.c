/* The matrix is the tableau: it gives each basic variable by the nonbasic ones, which lie at the
 * bounds that their costs favour. */
#include "core/linalg/simplex.h"

/* For rows whose largest entry is about 1. */
#define FEASIBLE 1e-11
#define LEAST_PIVOT 1e-10

void
pv_simplex_init(PvSimplex *simplex, guint most_rows, guint columns, const atomic_bool *stop)
{
    *simplex = (PvSimplex){
        .stop = stop,
        .columns = columns,
        .matrix = g_new(double, (gsize)most_rows *columns),
        .costs = g_new(double, columns),
        .ranges = g_new(PvInterval, most_rows),
        .point = g_new(double, columns),
        .multipliers = g_new(double, most_rows),
        .basic = g_new(guint, most_rows),
        .nonbasic = g_new(guint, columns),
        .values = g_new(double, columns),
    };
}

void
pv_simplex_clear(PvSimplex *simplex)
{
    g_free(simplex->matrix);
    g_free(simplex->costs);
    g_free(simplex->ranges);
    g_free(simplex->point);
    g_free(simplex->multipliers);
    g_free(simplex->basic);
    g_free(simplex->nonbasic);
    g_free(simplex->values);
}

static PvInterval
get_range(const PvSimplex *simplex, guint variable)
{
    return variable < simplex->columns ? (PvInterval){-1, 1}
                                       : simplex->ranges[variable - simplex->columns];
}

static double *
get_row(const PvSimplex *simplex, guint row)
{
    return simplex->matrix + (gsize)row * simplex->columns;
}

static double
evaluate(const PvSimplex *simplex, guint row)
{
    const double *entries = get_row(simplex, row);
    double sum = 0;
    for (guint j = 0; j < simplex->columns; j++)
        sum += entries[j] * simplex->values[j];
    return sum;
}

/* The row that is furthest out of its range. Returns 1 above it, -1 below, and 0 for none. */
static double
find_leaving(const PvSimplex *simplex, guint *leaving)
{
    double worst = FEASIBLE;
    double direction = 0;
    for (guint i = 0; i < simplex->rows; i++) {
        const PvInterval range = get_range(simplex, simplex->basic[i]);
        const double value = evaluate(simplex, i);
        if (MAX(value - range.hi, range.lo - value) > worst) {
            worst = MAX(value - range.hi, range.lo - value);
            direction = value > range.hi ? 1 : -1;
            *leaving = i;
        }
    }
    return direction;
}

/* The variable that brings the row back most cheaply; false if none can. */
static bool
find_entering(const PvSimplex *simplex, guint row, double direction, guint *entering)
{
    const double *entries = get_row(simplex, row);
    double best = INFINITY;
    for (guint j = 0; j < simplex->columns; j++) {
        const PvInterval range = get_range(simplex, simplex->nonbasic[j]);
        const bool has_room = direction * entries[j] > 0 ? simplex->values[j] > range.lo
                                                         : simplex->values[j] < range.hi;
        /* Among equal prices, the larger pivot wins. */
        const double price = (fabs(simplex->costs[j]) + FEASIBLE) / fabs(entries[j]);
        if (has_room && fabs(entries[j]) > LEAST_PIVOT && price < best) {
            best = price;
            *entering = j;
        }
    }
    return best < INFINITY;
}

static void
substitute(double *restrict to, const double *restrict pivot_row, guint column, guint length)
{
    const double factor = to[column];
    to[column] = 0;
    for (guint j = 0; factor != 0 && j < length; j++)
        to[j] += factor * pivot_row[j];
}

static void
pivot(PvSimplex *simplex, guint row, guint column, double direction)
{
    double *entries = get_row(simplex, row);
    const double scale = -1 / entries[column];
    entries[column] = -1;
    for (guint j = 0; j < simplex->columns; j++)
        entries[j] *= scale;
    for (guint i = 0; i < simplex->rows; i++)
        if (i != row)
            substitute(get_row(simplex, i), entries, column, simplex->columns);
    substitute(simplex->costs, entries, column, simplex->columns);

    const guint leaving = simplex->basic[row];
    simplex->basic[row] = simplex->nonbasic[column];
    simplex->nonbasic[column] = leaving;
    simplex->values[column] =
        direction > 0 ? get_range(simplex, leaving).hi : get_range(simplex, leaving).lo;
}

/* The multipliers are the rows' parts in a combination of the nonbasic variables, times `scale`. */
static void
read_off(PvSimplex *simplex, const double *combination, double scale)
{
    for (guint i = 0; i < simplex->rows; i++) {
        simplex->multipliers[i] = 0;
        if (simplex->basic[i] < simplex->columns)
            simplex->point[simplex->basic[i]] = CLAMP(evaluate(simplex, i), -1, 1);
    }
    for (guint j = 0; j < simplex->columns; j++) {
        if (simplex->nonbasic[j] < simplex->columns)
            simplex->point[simplex->nonbasic[j]] = simplex->values[j];
        else
            simplex->multipliers[simplex->nonbasic[j] - simplex->columns] = scale * combination[j];
    }
}

bool
pv_simplex_solve(PvSimplex *simplex)
{
    for (guint i = 0; i < simplex->rows; i++)
        simplex->basic[i] = simplex->columns + i;
    for (guint j = 0; j < simplex->columns; j++) {
        simplex->nonbasic[j] = j;
        simplex->values[j] = simplex->costs[j] > 0 ? -1 : simplex->costs[j] < 0 ? 1 : 0;
    }

    for (guint pivots = 0; pivots < 3 * (simplex->rows + simplex->columns); pivots++) {
        guint row = 0;
        guint column = 0;
        const double direction = find_leaving(simplex, &row);
        if (direction == 0 || atomic_load_explicit(simplex->stop, memory_order_relaxed))
            break;
        if (!find_entering(simplex, row, direction, &column)) {
            read_off(simplex, get_row(simplex, row), -direction);
            if (simplex->basic[row] >= simplex->columns)
                simplex->multipliers[simplex->basic[row] - simplex->columns] = direction;
            return false;
        }
        pivot(simplex, row, column, direction);
    }
    read_off(simplex, simplex->costs, -1);
    return true;
}
