/* Solves an interval linear system: it picks the methods, runs one in each turn, and then settles
 * whether A is regular. Its answer is true after any turn. */
#pragma once

#include "core/result/linear.h"
#include "core/solve/linear-system.h"

typedef struct {
    bool is_named; /* `method` alone gives the answer */
    PvEncloser method;
    bool has_overlay; /* else `auto` adds the instructive methods for a small system */
    guint overlay;    /* a bit for each PvEncloser that is to run as well */
    PvPreconditioning preconditioning;
    bool wants_set;
    bool wants_points;
    bool keeps_row_order;
    guint threads;
    const GPtrArray *variables; /* PvVariable, to record steps with their names; or NULL */
} PvLinearWishes;

typedef struct PvLinearSolver PvLinearSolver;

/* It borrows its arguments. */
PvLinearSolver *pv_linear_solver_new(const PvLinearSystem *system, PvLinearWishes wishes,
                                     PvBudget *budget);
void pv_linear_solver_free(PvLinearSolver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLinearSolver, pv_linear_solver_free)

/* Returns whether there is another turn. */
bool pv_linear_solver_advance(PvLinearSolver *self);

PvLinear *pv_linear_solver_dup_answer(const PvLinearSolver *self);

/* NULL unless they are recorded. */
PvSteps *pv_linear_solver_dup_steps(const PvLinearSolver *self);
