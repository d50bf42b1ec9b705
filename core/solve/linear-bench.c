#include <glib/gi18n.h>

#include "core/linalg/crew.h"
#include "core/solve/linear-methods.h"

#define MOST_CORNER_BITS 11

/* Relative to its size, a corner solution that is known less well is left out. */
#define CORNER_WIDTH 1e-6

void
pv_linear_bench_clear(PvLinearBench *bench)
{
    g_free(bench->inverse);
    pv_linear_system_free(bench->preconditioned);
}

static PvBreakdown
precondition(PvLinearBench *bench)
{
    if (!bench->system->is_bounded)
        return PV_BREAKDOWN_UNBOUNDED;
    if (bench->inverse == NULL)
        bench->inverse = pv_linear_system_dup_inverse(
            bench->system, &(PvCrew){bench->threads, &bench->budget->stop});
    if (bench->inverse == NULL)
        return pv_budget_is_stopped(bench->budget) ? PV_BREAKDOWN_STOPPED : PV_BREAKDOWN_MIDPOINT;
    if (bench->preconditioned == NULL)
        bench->preconditioned =
            pv_linear_system_dup_product(bench->system, bench->inverse, bench->budget);
    if (bench->preconditioned == NULL)
        return PV_BREAKDOWN_STOPPED;
    return bench->preconditioned->is_bounded ? PV_BREAKDOWN_NONE : PV_BREAKDOWN_UNBOUNDED;
}

const PvLinearSystem *
pv_linear_bench_prepare(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = bench->system;
    const bool takes_tall = attempt->is_preconditioned || attempt->encloser == PV_ENCLOSER_GAUSS;
    if (system->rows < system->unknowns || (system->rows > system->unknowns && !takes_tall))
        attempt->breakdown = PV_BREAKDOWN_NOT_SQUARE;
    else if (attempt->is_preconditioned)
        attempt->breakdown = precondition(bench);
    if (attempt->breakdown != PV_BREAKDOWN_NONE)
        return NULL;

    if (attempt->is_preconditioned && bench->log != NULL)
        pv_linear_log_add(bench->log, (PvLinearMove){.action = PV_ACTION_PRECONDITION},
                          _("Both sides are multiplied by C, an approximate inverse of the "
                            "midpoint of A. C A lies around the identity, and the new system keeps "
                            "every solution, though it may gain some."));
    return attempt->is_preconditioned ? bench->preconditioned : system;
}

void
pv_linear_bench_prove(PvLinearBench *bench, PvRegularity regularity)
{
    if (bench->regularity == PV_REGULARITY_OPEN && bench->system->rows == bench->system->unknowns)
        bench->regularity = regularity;
}

bool
pv_linear_bench_is_stopped(const PvLinearBench *bench, PvAttempt *attempt)
{
    if (!pv_budget_is_stopped(bench->budget))
        return false;
    pv_attempt_break_down(attempt, bench->system->unknowns, PV_BREAKDOWN_STOPPED);
    return true;
}

typedef struct {
    PvLinearSweep sweep;
    PvBudget *budget;
    atomic_bool is_given_up;
    atomic_uint finished;
} Sweeping;

static void
sweep_share(gsize share, gpointer data)
{
    Sweeping *self = data;
    const PvLinearSweep *sweep = &self->sweep;
    gpointer state = (char *)sweep->states + share * sweep->state_size;
    const guint64 end = sweep->count * (share + 1) / sweep->shares;
    for (guint64 i = sweep->count * share / sweep->shares; i < end && !self->is_given_up; i++)
        if (pv_budget_is_stopped(self->budget) || !sweep->visit(state, i))
            self->is_given_up = true;
    if (!self->is_given_up)
        pv_budget_advance(self->budget, self->finished++ / (double)sweep->shares);
}

bool
pv_linear_bench_sweep(const PvLinearBench *bench, PvLinearSweep sweep)
{
    Sweeping self = {.sweep = sweep, .budget = bench->budget};
    const PvCrew crew = {MIN(bench->threads, sweep.shares), &bench->budget->stop};
    return pv_crew_run(&crew, sweep.shares, sweep_share, &self) && !self.is_given_up;
}

static void
add_corner(const PvLinearBench *bench, const PvLinearSystem *system, const bool *is_upper)
{
    g_autofree PvInterval *solution = g_new(PvInterval, system->unknowns);
    if (!pv_linear_system_solve_corner(system, is_upper, solution))
        return;
    double size = 0;
    double width = 0;
    for (guint j = 0; j < system->unknowns; j++) {
        size = fmax(size, pv_interval_abs(solution[j]).hi);
        width = fmax(width, pv_interval_width(solution[j]));
    }
    for (guint j = 0; j < system->unknowns && isfinite(size) && width <= CORNER_WIDTH * size; j++)
        g_array_append_vals(bench->points->corners, &(double){pv_interval_middle(solution[j])}, 1);
}

void
pv_linear_find_corners(const PvLinearBench *bench)
{
    const PvLinearSystem *system = bench->system;
    const gsize size = pv_linear_system_get_size(system);
    int wide = 0;
    for (gsize k = 0; k < size; k++)
        wide += system->hulls[k].lo < system->hulls[k].hi;
    const double total = ldexp(system->choices, wide);
    const bool is_sample = total > 1 << MOST_CORNER_BITS;

    g_autoptr(GRand) chance = g_rand_new_with_seed(1);
    g_autofree bool *is_upper = g_new0(bool, size);
    const guint count = is_sample ? 1 << MOST_CORNER_BITS : (guint)total;
    for (guint i = 0; i < count && !pv_budget_is_stopped(bench->budget); i++) {
        guint rest = i;
        for (gsize k = 0; k < size; k++) {
            if (system->hulls[k].lo < system->hulls[k].hi) {
                is_upper[k] = (is_sample ? g_rand_int(chance) : rest) % 2 == 1;
                rest /= 2;
            }
        }
        g_autoptr(PvLinearSystem) chosen =
            pv_linear_system_dup_choice(system, is_sample ? g_rand_int(chance) : rest);
        add_corner(bench, chosen, is_upper);
    }
}
