#include "core/linalg/polyhedron.h"

#include "core/interval/decimal.h"
#include "core/linalg/rational.h"

#define NONE G_MAXUINT

/* After so many greedy pivots, Bland's rule takes over, which cannot cycle. */
#define GREEDY_PIVOTS 64

static void
subtract_multiple(mpq_ptr from, mpq_srcptr row, mpq_srcptr factor, guint length)
{
    mpq_t product;
    mpq_init(product);
    for (guint j = 0; j < length && mpq_sgn(factor) != 0; j++) {
        mpq_mul(product, factor, row + j);
        mpq_sub(from + j, from + j, product);
    }
    mpq_clear(product);
}

void
pv_polyhedron_init(PvPolyhedron *self, guint rows, guint columns, const atomic_bool *stop)
{
    *self = (PvPolyhedron){
        .stop = stop,
        .rows = rows,
        .columns = columns,
        .table = pv_rationals_new((gsize)rows * (columns + 1)),
        .basic = g_new(guint, rows),
        .nonbasic = g_new(guint, columns),
    };
}

void
pv_polyhedron_clear(PvPolyhedron *self)
{
    pv_rationals_free(self->table, (gsize)self->rows * (self->columns + 1));
    g_free(self->basic);
    g_free(self->nonbasic);
}

/* Of the row's basic variable. */
static mpq_ptr
get_value(const PvPolyhedron *self, guint row)
{
    return pv_polyhedron_at(self, row, self->columns);
}

static void
exchange(PvPolyhedron *self, guint row, guint column)
{
    mpq_ptr pivot_row = pv_polyhedron_at(self, row, 0);
    mpq_t factor;
    mpq_init(factor);
    mpq_inv(factor, pivot_row + column);
    mpq_set_ui(pivot_row + column, 1, 1);
    for (guint j = 0; j <= self->columns; j++)
        mpq_mul(pivot_row + j, pivot_row + j, factor);
    for (guint i = 0; i < self->rows && !*self->stop; i++) {
        if (i == row)
            continue;
        mpq_set_ui(factor, 0, 1);
        mpq_swap(factor, pv_polyhedron_at(self, i, column));
        subtract_multiple(pv_polyhedron_at(self, i, 0), pivot_row, factor, self->columns + 1);
    }
    mpq_clear(factor);

    const guint leaving = self->basic[row];
    self->basic[row] = self->nonbasic[column];
    self->nonbasic[column] = leaving;
}

/* A column whose entry in the row is negative: the most negative, or the least variable's. */
static guint
find_entering(const PvPolyhedron *self, mpq_srcptr row, bool is_greedy)
{
    guint found = NONE;
    for (guint j = 0; j < self->columns; j++)
        if (mpq_sgn(row + j) < 0 &&
            (found == NONE || (is_greedy ? mpq_cmp(row + j, row + found) < 0
                                         : self->nonbasic[j] < self->nonbasic[found])))
            found = j;
    return found;
}

static guint
find_violated(const PvPolyhedron *self, bool is_greedy)
{
    guint found = NONE;
    for (guint i = 0; i < self->rows; i++)
        if (mpq_sgn(get_value(self, i)) < 0 &&
            (found == NONE || (is_greedy ? mpq_cmp(get_value(self, i), get_value(self, found)) < 0
                                         : self->basic[i] < self->basic[found])))
            found = i;
    return found;
}

bool
pv_polyhedron_find_vertex(PvPolyhedron *self)
{
    for (guint i = 0; i < self->rows; i++)
        self->basic[i] = self->columns + i;
    for (guint j = 0; j < self->columns; j++)
        self->nonbasic[j] = j;

    for (guint pivots = 0; !*self->stop; pivots++) {
        const guint row = find_violated(self, pivots < GREEDY_PIVOTS);
        if (row == NONE)
            return true;
        const guint column =
            find_entering(self, pv_polyhedron_at(self, row, 0), pivots < GREEDY_PIVOTS);
        if (column == NONE)
            return false;
        exchange(self, row, column);
    }
    return false;
}

/* The row that first bars the growth of a column's variable; of several, the least variable's. */
static guint
find_leaving(const PvPolyhedron *self, guint column)
{
    guint found = NONE;
    mpq_t ratio, least;
    mpq_inits(ratio, least, NULL);
    for (guint i = 0; i < self->rows; i++) {
        if (mpq_sgn(pv_polyhedron_at(self, i, column)) <= 0)
            continue;
        mpq_div(ratio, get_value(self, i), pv_polyhedron_at(self, i, column));
        const int order = found == NONE ? -1 : mpq_cmp(ratio, least);
        if (order < 0 || (order == 0 && self->basic[i] < self->basic[found])) {
            mpq_swap(least, ratio);
            found = i;
        }
    }
    mpq_clears(ratio, least, NULL);
    return found;
}

/* Adds `sign` times a variable, as the dictionary has it, to a row of the same form. */
static void
add_variable(const PvPolyhedron *self, mpq_ptr row, guint variable, int sign)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_si(factor, -sign, 1);
    for (guint i = 0; i < self->rows; i++)
        if (self->basic[i] == variable)
            subtract_multiple(row, pv_polyhedron_at(self, i, 0), factor, self->columns + 1);
    for (guint j = 0; j < self->columns; j++)
        if (self->nonbasic[j] == variable)
            mpq_add(row + j, row + j, factor);
    mpq_clear(factor);
}

/* At least the greatest value of one variable minus another. */
static double
maximise(PvPolyhedron *self, guint plus, guint minus)
{
    double greatest = INFINITY;
    mpq_ptr objective = pv_rationals_new(self->columns + 1);
    for (guint pivots = 0; !*self->stop; pivots++) {
        for (guint j = 0; j <= self->columns; j++)
            mpq_set_ui(objective + j, 0, 1);
        add_variable(self, objective, plus, 1);
        add_variable(self, objective, minus, -1);
        const guint column = find_entering(self, objective, pivots < GREEDY_PIVOTS);
        if (column == NONE)
            greatest = pv_interval_from_rational(objective + self->columns).hi;
        const guint row = column == NONE ? NONE : find_leaving(self, column);
        if (row == NONE)
            break;
        exchange(self, row, column);
    }
    pv_rationals_free(objective, self->columns + 1);
    return greatest;
}

PvInterval
pv_polyhedron_project(PvPolyhedron *self, guint plus, guint minus)
{
    const double least = 0 - maximise(self, minus, plus);
    return (PvInterval){least, maximise(self, plus, minus)};
}
