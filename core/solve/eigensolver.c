#include "core/solve/eigensolver.h"

#include "core/linalg/symmetric.h"
#include "core/solve/family.h"

/* Roughly, at the height of the work. */
enum {
    BYTES_PER_ENTRY = 256
};

struct PvEigensolver {
    const PvProblem *problem;
    PvBudget *budget;
    PvCrew crew;
    PvEntryEnds *entries;
    PvFamily families[2];
    PvSpectrum *spectrum;
    guint turn;
    double seconds;
};

static void
enclose(PvEigensolver *solver, const PvInterval *values)
{
    const guint n = solver->spectrum->order;
    for (guint k = 0; k < n; k++) {
        pv_family_lower_ceiling(&solver->families[0], k, values[k].hi);
        pv_family_lower_ceiling(&solver->families[1], n - 1 - k, -values[k].lo);
    }
}

static void
bound_by_weyl(PvEigensolver *solver)
{
    const PvMatrix *matrix = solver->problem->matrix;
    g_autofree PvInterval *values = g_new(PvInterval, matrix->rows);
    if (matrix->is_point)
        pv_symmetric_enclose(&solver->crew, matrix->rows, matrix->hulls, values);
    else
        pv_symmetric_enclose_by_weyl(&solver->crew, matrix->rows, matrix->hulls, values);
    for (guint k = 0; k < matrix->rows; k++)
        solver->spectrum->sets[k].weyl = values[k];
    enclose(solver, values);
    solver->families[0].tests += matrix->is_point ? 1 : 2;
}

static void
bound_cheaply(PvEigensolver *solver)
{
    const PvMatrix *matrix = solver->problem->matrix;
    if (!matrix->is_bounded) {
        g_autofree PvInterval *values = g_new(PvInterval, matrix->rows);
        pv_symmetric_enclose(&solver->crew, matrix->rows, matrix->hulls, values);
        enclose(solver, values);
    }
    for (guint side = 0; side < 2; side++)
        pv_family_bound(&solver->families[side]);
}

static void
sample_ends(PvEigensolver *solver)
{
    for (guint side = 0; side < 2; side++)
        pv_family_sample_top(&solver->families[side]);
}

/* Eigenvalues are continuous, so over a connected family each takes all values between two of its
 * own. */
static void
read_inner_sets(const PvFamily *connected, PvSpectrum *spectrum)
{
    for (guint k = 0; k < spectrum->order; k++) {
        const PvInterval between = {-connected[1].records[spectrum->order - 1 - k],
                                    connected[0].records[k]};
        spectrum->sets[k].inner = pv_interval_is_empty(between) ? PV_EMPTY : between;
    }
}

static void
sample_widest_pieces(PvEigensolver *solver)
{
    bool is_inhabited;
    g_autofree PvEntryEnds *entries =
        pv_matrix_dup_ends(solver->problem->matrix, true, &is_inhabited);
    PvFamily connected[2];
    pv_families_init(connected, &solver->crew, solver->spectrum->order, entries, is_inhabited);
    for (guint side = 0; side < 2; side++) {
        pv_family_sample_top(&connected[side]);
        pv_family_sample_all(&connected[side]);
    }
    for (guint side = 0; side < 2; side++) {
        double *records = solver->families[side].records;
        for (guint k = 0; k < solver->spectrum->order; k++)
            records[k] = fmax(records[k], connected[side].records[k]);
        solver->families[side].tests += connected[side].tests;
    }
    read_inner_sets(connected, solver->spectrum);
    pv_families_clear(connected);
}

static void
sample_all(PvEigensolver *solver)
{
    for (guint side = 0; side < 2; side++)
        pv_family_sample_all(&solver->families[side]);
    if (solver->problem->matrix->has_unions)
        sample_widest_pieces(solver);
}

static void
judge_quickly(PvEigensolver *solver)
{
    pv_family_judge_quickly(solver->families, solver->spectrum);
}

static void
search_vertices(PvEigensolver *solver, PvFamily *family)
{
    const guint limit = solver->problem->options.method == PV_METHOD_HERTZ ? PV_HERTZ_VERTEX_ORDER
                                                                           : PV_AUTO_VERTEX_ORDER;
    if (pv_family_is_sharp(family, 0))
        return;
    if (family->order > limit)
        solver->spectrum->vertex_limit = limit;
    else
        pv_family_search_vertices(family);
}

static void
search_lowest(PvEigensolver *solver)
{
    search_vertices(solver, &solver->families[1]);
    pv_family_judge_bounds(solver->families, PV_WARRANT_VERTICES, solver->spectrum);
}

static void
search_highest(PvEigensolver *solver)
{
    search_vertices(solver, &solver->families[0]);
}

/* A named method with too many vertices still gets the easy cases. */
static void
bound_if_large(PvEigensolver *solver)
{
    if (solver->spectrum->order > PV_AUTO_VERTEX_ORDER)
        bound_cheaply(solver);
}

static void
solve_programs(PvEigensolver *solver)
{
    for (guint side = 0; side < 2; side++)
        if (!pv_family_minimise_top(&solver->families[side]))
            solver->spectrum->program_limit = PV_MOST_PROGRAM_ENTRIES;
}

static void
judge_closely(PvEigensolver *solver)
{
    pv_family_find_witness(solver->families, solver->spectrum);
    pv_family_judge_exactly(solver->families, solver->problem, solver->spectrum);
}

typedef void (*Turn)(PvEigensolver *solver);

/* Each ends with NULL. */
static const Turn *
get_turns(const PvProblem *problem)
{
    static const Turn of_weyl[] = {bound_by_weyl, NULL};
    static const Turn of_point[] = {bound_by_weyl, judge_quickly, judge_closely, NULL};
    static const Turn of_hertz[] = {bound_by_weyl,  bound_if_large, sample_ends, search_lowest,
                                    search_highest, judge_closely,  NULL};
    static const Turn of_auto[] = {bound_by_weyl, bound_cheaply, sample_ends,    sample_all,
                                   judge_quickly, search_lowest, search_highest, solve_programs,
                                   judge_closely, NULL};
    if (problem->options.method == PV_METHOD_WEYL)
        return of_weyl;
    if (problem->matrix->is_point)
        return of_point;
    return problem->options.method == PV_METHOD_HERTZ ? of_hertz : of_auto;
}

/* Definiteness that was proved in another way bounds the eigenvalues too. */
static void
sum_up(PvEigensolver *solver)
{
    PvSpectrum *spectrum = solver->spectrum;
    PvFamily *members = &solver->families[0], *negatives = &solver->families[1];
    pv_family_judge_bounds(members, PV_WARRANT_BOUNDS, spectrum);
    if (spectrum->semidefinite.reply == PV_REPLY_YES)
        pv_family_lower_ceiling(negatives, 0, 0);
    if (solver->problem->matrix->is_point)
        spectrum->some_definite = spectrum->definite.reply;
    if (!solver->problem->matrix->has_unions)
        read_inner_sets(solver->families, spectrum);

    for (guint k = 0; k < spectrum->order; k++) {
        PvEigenvalueSet *set = &spectrum->sets[k];
        const guint mirror = spectrum->order - 1 - k;
        set->outer = (PvInterval){0 - negatives->ceilings[mirror], members->ceilings[k]};
        set->least = (PvInterval){set->outer.lo, fmin(set->outer.hi, -negatives->records[mirror])};
        set->greatest = (PvInterval){fmax(set->outer.lo, members->records[k]), set->outer.hi};
    }
}

PvEigensolver *
pv_eigensolver_new(const PvProblem *problem, guint threads, PvBudget *budget)
{
    const guint n = problem->matrix->rows;
    PvEigensolver *solver = g_new(PvEigensolver, 1);
    *solver =
        (PvEigensolver){problem, budget, {threads, &budget->stop}, .spectrum = pv_spectrum_new(n)};
    bool is_inhabited = false;
    if (!pv_budget_is_stopped(budget) && pv_budget_spend(budget, (gsize)n * n * BYTES_PER_ENTRY))
        solver->entries = pv_matrix_dup_ends(problem->matrix, false, &is_inhabited);
    pv_families_init(solver->families, &solver->crew, n, solver->entries, is_inhabited);
    return solver;
}

void
pv_eigensolver_free(PvEigensolver *solver)
{
    pv_families_clear(solver->families);
    pv_answer_unref(&solver->spectrum->base);
    g_free(solver->entries);
    g_free(solver);
}

bool
pv_eigensolver_advance(PvEigensolver *solver)
{
    const Turn *turns = get_turns(solver->problem);
    if (pv_budget_is_stopped(solver->budget))
        return false;
    const gint64 start = g_get_monotonic_time();
    turns[solver->turn++](solver);
    sum_up(solver);
    solver->seconds += (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;

    guint count = solver->turn;
    while (turns[count] != NULL)
        count++;
    pv_budget_advance(solver->budget, (double)solver->turn / count);
    return solver->turn < count && !pv_budget_is_stopped(solver->budget);
}

PvSpectrum *
pv_eigensolver_dup_spectrum(const PvEigensolver *solver)
{
    return pv_spectrum_dup(solver->spectrum);
}

PvStats
pv_eigensolver_get_stats(const PvEigensolver *solver)
{
    const guint64 tests = solver->families[0].tests + solver->families[1].tests;
    return (PvStats){tests, tests, solver->seconds, solver->crew.threads, solver->budget->bytes};
}
