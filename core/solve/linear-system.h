/* An interval linear system as the methods take it: the matrix (A | b), row after row. */
#pragma once

#include "core/interval/long-union.h"
#include "core/lang/problem.h"
#include "core/linalg/crew.h"
#include "core/search/budget.h"

/* An entry as it was typed. */
typedef struct {
    const PvPiece *pieces; /* ascending */
    guint count;
    bool is_number;
    bool is_universal; /* never so for a number */
} PvCoefficient;

typedef struct {
    guint rows;
    guint unknowns;
    PvInterval *hulls;           /* of the entries, rounded outward */
    PvCoefficient *coefficients; /* NULL in a system that was computed */
    const PvGraph *graph;        /* of the pieces' ends */

    bool is_bounded;
    bool is_united;    /* no entry is universal */
    bool is_tolerable; /* not united: all wide entries of A are universal, and none of b */
    bool has_gaps;     /* an existential entry has several pieces */
    bool is_thin;      /* every entry is a number */
    double choices;    /* the ways to take one piece of each entry */
} PvLinearSystem;

/* It borrows from the problem. The option `solutions` becomes the quantifiers of the entries. */
PvLinearSystem *pv_linear_system_new_from_problem(const PvProblem *problem);

/* The same, but a stop leaves the entries unread, and the system then only tells its kind. */
PvLinearSystem *pv_linear_system_new_within(const PvProblem *problem, PvBudget *budget);

void pv_linear_system_free(PvLinearSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLinearSystem, pv_linear_system_free)

static inline gsize
pv_linear_system_get_size(const PvLinearSystem *system)
{
    return (gsize)system->rows * (system->unknowns + 1);
}

/* The column `unknowns` is b. */
static inline gsize
pv_linear_system_index(const PvLinearSystem *system, guint row, guint column)
{
    return (gsize)row * (system->unknowns + 1) + column;
}

static inline PvInterval
pv_linear_system_get(const PvLinearSystem *system, guint row, guint column)
{
    return system->hulls[pv_linear_system_index(system, row, column)];
}

/* A union for each entry. */
PvLongUnion *pv_linear_system_dup_unions(const PvLinearSystem *system, guint limit);

/* The system of one piece of each entry. Choices count from 0. */
PvLinearSystem *pv_linear_system_dup_choice(const PvLinearSystem *system, guint64 choice);

/* The same A, with [-1, 1] for each entry of b. */
PvLinearSystem *pv_linear_system_dup_with_unit_side(const PvLinearSystem *system);

/* Holds the lower or the upper end of an entry, which is a member of it. The whole line where it
 * has no such end. */
PvInterval pv_linear_system_get_end(const PvLinearSystem *system, gsize index, bool is_upper);

/* False unless the end is a known fraction. */
bool pv_linear_system_get_exact_end(const PvLinearSystem *system, gsize index, bool is_upper,
                                    mpq_ptr end);

/* Of the midpoint of a bounded A, approximately; of a tall one, a left inverse. NULL for none, and
 * after a stop. */
double *pv_linear_system_dup_inverse(const PvLinearSystem *system, const PvCrew *crew);

/* The square system C A x = C b, which every solution satisfies. NULL after a stop. */
PvLinearSystem *pv_linear_system_dup_product(const PvLinearSystem *system, const double *c,
                                             const PvBudget *budget);

/* Row `row` of A x - b. */
PvInterval pv_linear_system_get_residual(const PvLinearSystem *system, guint row, const double *x);

/* Encloses the solution of the square system whose entries are at the upper or lower ends, as
 * `is_upper` says. False where that was not proved to have one. */
bool pv_linear_system_solve_corner(const PvLinearSystem *system, const bool *is_upper,
                                   PvInterval *solution);
