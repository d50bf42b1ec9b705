#include "core/contract/krawczyk.h"

#define MOST PV_SYSTEM_MOST_EQUATIONS

/* The unknowns that are solved for, and an approximate inverse of the slopes by them. Any choice
 * is sound; a good one makes the test succeed. */
typedef struct {
    guint chosen[MOST];
    double inverse[MOST][MOST];
} Preconditioner;

typedef double Tableau[MOST][PV_SYSTEM_MOST_UNKNOWNS + MOST];

/* The unknown that moves this row the most within the box. */
static guint
choose_pivot(const PvSystem *system, const double *row)
{
    guint best = 0;
    double best_reach = 0;
    for (guint j = 0; j < system->unknowns; j++) {
        const double room = system->centre[j].lo == system->centre[j].hi
                                ? system->box[j].hi - system->box[j].lo
                                : 0;
        if (fabs(row[j]) * room > best_reach) {
            best = j;
            best_reach = fabs(row[j]) * room;
        }
    }
    return best_reach > 0 ? best : G_MAXUINT;
}

static void
eliminate(Tableau rows, guint count, guint width, guint pivot_row, guint pivot)
{
    const double scale = rows[pivot_row][pivot];
    for (guint j = 0; j < width; j++)
        rows[pivot_row][j] /= scale;
    for (guint i = 0; i < count; i++) {
        const double factor = rows[i][pivot];
        for (guint j = 0; i != pivot_row && j < width; j++)
            rows[i][j] -= factor * rows[pivot_row][j];
    }
}

/* Gauss-Jordan elimination on the midpoints. It leaves exact zeros in a pivot's column, so that no
 * unknown is chosen twice. */
static bool
precondition(const PvSystem *system, Preconditioner *preconditioner)
{
    const guint count = system->equations;
    Tableau rows = {{0}};
    for (guint i = 0; i < count; i++) {
        for (guint j = 0; j < system->unknowns; j++)
            rows[i][j] = 0.5 * system->slopes[i][j].lo + 0.5 * system->slopes[i][j].hi;
        rows[i][system->unknowns + i] = 1;
    }

    for (guint i = 0; i < count; i++) {
        preconditioner->chosen[i] = choose_pivot(system, rows[i]);
        if (preconditioner->chosen[i] == G_MAXUINT)
            return false;
        eliminate(rows, count, system->unknowns + count, i, preconditioner->chosen[i]);
    }

    bool is_finite = true;
    for (guint i = 0; i < count; i++) {
        for (guint j = 0; j < count; j++) {
            preconditioner->inverse[i][j] = rows[i][system->unknowns + j];
            is_finite &= isfinite(preconditioner->inverse[i][j]) != 0;
        }
    }
    return is_finite;
}

static PvInterval
combine_values(const PvSystem *system, const double *row)
{
    PvInterval sum = pv_point(0);
    for (guint k = 0; k < system->equations; k++)
        sum = pv_interval_add(sum, pv_interval_mul(pv_point(row[k]), system->values[k]));
    return sum;
}

static PvInterval
combine_slopes(const PvSystem *system, const double *row, guint unknown)
{
    PvInterval sum = pv_point(0);
    for (guint k = 0; k < system->equations; k++)
        sum = pv_interval_add(sum, pv_interval_mul(pv_point(row[k]), system->slopes[k][unknown]));
    return sum;
}

static PvInterval
get_offset(const PvSystem *system, guint unknown)
{
    return pv_interval_sub(system->box[unknown], system->centre[unknown]);
}

/* Row i of K = c - C f(c) + (I - C J) (T - c), with the other unknowns held at the centre. */
static PvInterval
apply_operator(const PvSystem *system, const Preconditioner *preconditioner, guint i)
{
    const double *row = preconditioner->inverse[i];
    PvInterval image =
        pv_interval_sub(system->centre[preconditioner->chosen[i]], combine_values(system, row));
    for (guint j = 0; j < system->equations; j++) {
        const guint unknown = preconditioner->chosen[j];
        const PvInterval residual =
            pv_interval_sub(pv_point(i == j), combine_slopes(system, row, unknown));
        image = pv_interval_add(image, pv_interval_mul(residual, get_offset(system, unknown)));
    }
    return image;
}

/* If K lies in the interior of T, then C is regular and t - C f(t) maps T into itself, so it has a
 * fixed point (Brouwer), which is a zero of f (Krawczyk, Rump). */
bool
pv_system_has_zero(const PvSystem *system)
{
    Preconditioner preconditioner;
    if (!precondition(system, &preconditioner))
        return false;
    for (guint i = 0; i < system->equations; i++) {
        const PvInterval side = system->box[preconditioner.chosen[i]];
        const PvInterval image = apply_operator(system, &preconditioner, i);
        if (pv_interval_is_empty(image) || !(side.lo < image.lo && image.hi < side.hi))
            return false;
    }
    return true;
}

/* A zero of f is one of every row of C f, whose mean-value form is tight even where the equations
 * are nearly dependent, as they are at the edge of the set. */
bool
pv_system_lacks_zero(const PvSystem *system)
{
    Preconditioner preconditioner;
    if (!precondition(system, &preconditioner))
        return false;
    for (guint i = 0; i < system->equations; i++) {
        PvInterval range = combine_values(system, preconditioner.inverse[i]);
        for (guint j = 0; j < system->unknowns && !pv_interval_contains(range, 0); j++)
            range = pv_interval_add(
                range, pv_interval_mul(combine_slopes(system, preconditioner.inverse[i], j),
                                       get_offset(system, j)));
        if (!pv_interval_contains(range, 0))
            return true;
    }
    return false;
}

bool
pv_system_guess_steps(const PvSystem *system, PvInterval *steps)
{
    Preconditioner preconditioner;
    if (!precondition(system, &preconditioner))
        return false;
    bool is_finite = true;
    for (guint j = 0; j < system->unknowns; j++)
        steps[j] = pv_point(0);
    for (guint i = 0; i < system->equations; i++) {
        PvInterval *step = &steps[preconditioner.chosen[i]];
        for (guint k = 0; k < system->equations; k++) {
            const double a = -preconditioner.inverse[i][k] * system->values[k].lo;
            const double b = -preconditioner.inverse[i][k] * system->values[k].hi;
            *step = (PvInterval){step->lo + MIN(a, b), step->hi + MAX(a, b)};
        }
        is_finite &= pv_interval_is_bounded(*step);
    }
    return is_finite;
}
