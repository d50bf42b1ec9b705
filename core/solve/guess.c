#include "core/solve/guess.h"

#include <float.h>

#include "core/solve/domain.h"
#include "core/solve/harvest.h"
#include "core/solve/prover.h"

#define MOST_ITERATIONS 100
#define MOST_HALVINGS 30

typedef struct {
    const PvHunt *hunt;
    PvProver prover;
    guint dimension;
    PvInterval *point;
    PvInterval *next;
    double *step; /* by column */
    PvValue *values;
} Iteration;

/* The sum of the sizes of the equations' values; infinite where one has none. */
static double
measure(Iteration *iteration, const PvInterval *point)
{
    pv_linearizer_evaluate(iteration->prover.linearizer, point, iteration->values);
    double size = 0;
    for (guint row = 0; row < iteration->hunt->equations->residuals->len; row++)
        size += iteration->values[row].decoration == PV_PARTIAL
                    ? INFINITY
                    : pv_interval_abs(iteration->values[row].range).lo;
    return size;
}

static void
record(const Iteration *iteration, const PvLinearForm *form)
{
    g_autofree double *centre = g_new(double, iteration->dimension);
    for (guint axis = 0; axis < iteration->dimension; axis++)
        centre[axis] = iteration->point[axis].lo;
    pv_steps_add(
        iteration->hunt->steps,
        &(PvStep){.action = PV_ACTION_GUESS,
                  .box = iteration->point,
                  .equation_count = form->rows,
                  .centre = centre,
                  .values = form->values,
                  .slope = iteration->dimension == 1 && form->rows == 1 ? form->slopes : NULL,
                  .image_count = 1,
                  .images = iteration->next});
}

/* Halves the step until it brings the values closer to 0; false if none does. */
static bool
advance(Iteration *iteration)
{
    const PvEquations *equations = iteration->hunt->equations;
    const double size = measure(iteration, iteration->point);
    const PvLinearForm *form =
        pv_linearizer_expand(iteration->prover.linearizer, iteration->point, NULL);
    if (size == 0 || !pv_sweep_find_step(&iteration->prover.sweep, form, iteration->step))
        return false;

    memcpy(iteration->next, iteration->point, iteration->dimension * sizeof(PvInterval));
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        for (guint j = 0; j < form->columns; j++)
            iteration->next[pv_equations_get_axis(equations, j)] = pv_point(
                CLAMP(form->centre[j] + ldexp(iteration->step[j], -halvings), -DBL_MAX, DBL_MAX));
        if (measure(iteration, iteration->next) < size) {
            record(iteration, form);
            memcpy(iteration->point, iteration->next, iteration->dimension * sizeof(PvInterval));
            return true;
        }
    }
    return false;
}

/* A parameter takes the value of its domain next to the start. */
static void
place_start(const PvHunt *hunt, PvInterval *point)
{
    for (guint axis = 0; axis < hunt->equations->variables->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(hunt->equations->variables, axis);
        const double start = hunt->options->start[axis];
        point[axis] = variable->is_integer ? pv_point(round(start))
                      : pv_variable_is_unknown(variable)
                          ? pv_point(start)
                          : pv_variable_find_piece(variable, pv_point(start))->outer;
    }
}

PvRoots *
pv_verify_guess(const PvHunt *hunt)
{
    const guint dimension = hunt->equations->inputs->len;
    g_autofree PvInterval *points = g_new(PvInterval, 2 * (gsize)dimension);
    g_autofree double *step = g_new(double, dimension);
    g_autofree PvValue *values = g_new(PvValue, hunt->equations->residuals->len);
    Iteration iteration = {hunt, {0}, dimension, points, points + dimension, step, values};
    pv_prover_init(&iteration.prover, hunt);

    place_start(hunt, iteration.point);
    for (guint i = 0; i < MOST_ITERATIONS && advance(&iteration); i++)
        continue;
    g_autoptr(PvRoots) raw = pv_roots_new(dimension);
    if (pv_prover_run(&iteration.prover, iteration.point, 1, 0).holds)
        pv_roots_add(raw, (PvRoot){PV_ROOT_UNIQUE, PV_DOUBT_NONE, iteration.point, NULL});
    hunt->stats->evaluations += pv_linearizer_count_evaluations(iteration.prover.linearizer);
    pv_prover_clear(&iteration.prover);

    g_autoptr(PvRoots) roots = pv_harvest(hunt, raw);
    return pv_roots_count(roots, PV_ROOT_UNIQUE) == 1 ? g_steal_pointer(&roots)
                                                      : pv_roots_new(dimension);
}
