/* The methods that enclose the solution set of an interval linear system.
 *
 * Each fills in an attempt that has its `encloser` and `is_preconditioned`: with sides, or with the
 * reason for its breakdown. All but the hull take every entry as existential; that set holds the
 * others.
 */
#pragma once

#include "core/solve/linear-log.h"
#include "core/solve/linear-system.h"

/* What the methods share. All zeros but for the first three is a fresh one. */
typedef struct {
    const PvLinearSystem *system;
    PvBudget *budget;
    guint threads;
    PvLinearLog *log;       /* or NULL */
    PvLinearPoints *points; /* or NULL */
    bool keeps_row_order;   /* elimination does not pivot */
    PvRegularity regularity;

    /* Made when they are first wanted. */
    double *inverse;
    PvLinearSystem *preconditioned;
} PvLinearBench;

void pv_linear_bench_clear(PvLinearBench *bench);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvLinearBench, pv_linear_bench_clear)

/* The system that the attempt is to work on; or NULL, and then the attempt has broken down. */
const PvLinearSystem *pv_linear_bench_prepare(PvLinearBench *bench, PvAttempt *attempt);

/* Keeps the first proof. It does nothing unless A is square. */
void pv_linear_bench_prove(PvLinearBench *bench, PvRegularity regularity);

/* Breaks the attempt down if the solver is to stop. */
bool pv_linear_bench_is_stopped(const PvLinearBench *bench, PvAttempt *attempt);

/* Visits the numbers below a count, in equal shares that any thread may take. */
typedef struct {
    guint64 count;
    guint shares;
    bool (*visit)(gpointer state, guint64 index); /* false gives the whole sweep up */
    gpointer states;                              /* one for each share */
    gsize state_size;
} PvLinearSweep;

/* Whether every number was visited. */
bool pv_linear_bench_sweep(const PvLinearBench *bench, PvLinearSweep sweep);

typedef void PvLinearMethod(PvLinearBench *bench, PvAttempt *attempt);

/* Gaussian elimination in unions, on the pivot of greatest mignitude. */
PvLinearMethod pv_linear_eliminate;

/* These two start from the attempt's sides if it has any, and else find a first enclosure. */
PvLinearMethod pv_linear_iterate_gauss_seidel;
PvLinearMethod pv_linear_iterate_krawczyk;

PvLinearMethod pv_linear_inflate;
PvLinearMethod pv_linear_bound_by_comparison; /* Hansen, Bliek and Rohn */

PvLinearMethod pv_linear_bound_by_residual;

/* By one of the next two, or both. Unless it `insists`, only as far as that takes about a second.
 */
void pv_linear_find_hull(PvLinearBench *bench, PvAttempt *attempt, bool insists);
bool pv_linear_hull_is_affordable(const PvLinearSystem *system);

/* The hull of the united set by sign accord, for a square A that this proves regular. With
 * `splits_unions` it takes each choice of pieces by itself. */
void pv_linear_accord_signs(PvLinearBench *bench, PvAttempt *attempt, bool splits_unions);

/* The projections of any set, quantifiers and all, by exact linear programs in each orthant.
 * `splits_unions` is for united sets only. */
void pv_linear_search_orthants(PvLinearBench *bench, PvAttempt *attempt, bool splits_unions);

/* Looks for two members of a square A, in the same pieces, whose determinants prove a singular one
 * between them. It gives those, and returns enclosures of both members one after the other; or
 * NULL. */
PvInterval *pv_linear_find_singular(const PvLinearBench *bench, PvInterval determinants[2]);

/* Adds the corner solutions to the bench's points: all, or a fixed sample of very many. */
void pv_linear_find_corners(const PvLinearBench *bench);
