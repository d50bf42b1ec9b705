/* Point systems, and very large ones, go to the dense verifier. */
#include <float.h>

#include "core/expr/precise-evaluator.h"
#include "core/linalg/verify.h"
#include "core/solve/linear-methods.h"

/* For each entry: the verifier's matrices, and the copy that it is given. */
#define ENTRY_BYTES 64

static bool
get_rational(gpointer data, guint row, guint column, mpq_ptr out)
{
    const PvLinearSystem *system = ((const PvLinearBench *)data)->system;
    const gsize index = pv_linear_system_index(system, row, column);
    return system->coefficients[index].is_number &&
           pv_linear_system_get_exact_end(system, index, false, out);
}

static bool
enclose(gpointer data, guint row, guint column, mpfi_ptr out)
{
    const PvLinearBench *bench = data;
    const PvCoefficient *entry =
        &bench->system->coefficients[pv_linear_system_index(bench->system, row, column)];
    if (!entry->is_number || entry->pieces->ends[0] == PV_NO_NODE)
        return false;
    pv_precise_enclose_constant(out, bench->system->graph, entry->pieces->ends[0],
                                &bench->budget->stop);
    return mpfi_bounded_p(out) != 0;
}

void
pv_linear_bound_by_residual(PvLinearBench *bench, PvAttempt *attempt)
{
    const PvLinearSystem *system = bench->system;
    const guint order = system->unknowns;
    if (system->rows != order) {
        attempt->breakdown = PV_BREAKDOWN_NOT_SQUARE;
        return;
    }
    pv_budget_spend(bench->budget, pv_linear_system_get_size(system) * ENTRY_BYTES);
    if (pv_linear_bench_is_stopped(bench, attempt))
        return;

    g_autofree PvInterval *a = g_new(PvInterval, (gsize)order * order);
    g_autofree PvInterval *b = g_new(PvInterval, order);
    g_autofree PvInterval *x = g_new(PvInterval, order);
    for (guint i = 0; i < order; i++) {
        memcpy(a + (gsize)i * order, system->hulls + pv_linear_system_index(system, i, 0),
               order * sizeof(PvInterval));
        b[i] = pv_linear_system_get(system, i, order);
    }
    const PvCrew crew = {bench->threads, &bench->budget->stop};
    const PvThinSystem thin = {order, a, b, get_rational, enclose, bench};
    const PvThinOutcome outcome = system->is_thin ? pv_thin_system_verify(&crew, &thin, x)
                                                  : pv_thin_system_verify_quickly(&crew, &thin, x);

    if (outcome.status == PV_THIN_VERIFIED) {
        attempt->sides = pv_sides_new(order, x);
        attempt->is_sharp = outcome.is_tight && system->is_thin && system->is_united;
        attempt->bits = outcome.bits > DBL_MANT_DIG ? outcome.bits : 0;
        pv_linear_bench_prove(bench, PV_REGULAR_BY_NORM);
        return;
    }
    if (outcome.status == PV_THIN_SINGULAR)
        pv_linear_bench_prove(bench, PV_SINGULAR_BY_RANK);
    if (outcome.status == PV_THIN_SINGULAR && outcome.ranks.of_matrix < outcome.ranks.with_side) {
        attempt->sides = pv_sides_new(order, NULL);
        pv_sides_make_empty(attempt->sides, order);
    } else if (!pv_linear_bench_is_stopped(bench, attempt)) {
        attempt->breakdown = PV_BREAKDOWN_UNVERIFIED;
    }
}
