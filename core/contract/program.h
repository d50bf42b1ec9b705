/* One case of an optimisation problem, compiled: minimise f where the constraints hold. It never
 * changes. */
#pragma once

#include "core/contract/equations.h"
#include "core/contract/pruner.h"

typedef struct {
    const GPtrArray *variables; /* PvVariable */
    PvGraph *graph;
    PvNode objective;

    PvEquations *aim;      /* f alone */
    PvEquations *gradient; /* its partial derivatives; NULL where the Hessian is too large */

    PvTest *near_limits; /* of f <= 0, where f has a limit such as that of sin(x)/x; else NULL */

    /* The constraints that are single comparisons: first those that are 0 at a feasible point, and
     * then those that are at most 0 there. */
    PvEquations *limits;
    GArray *is_strict; /* bool, for each of them: it must be below 0 */
    guint equation_count;
    bool has_other_conditions;
    bool is_constrained;
    bool *is_idle; /* by column: nothing depends on that unknown */

    PvTest *conditions; /* all that is asked of a point but the equations */
    /* Of all constraints and f <= t, on boxes that have t as one more side. */
    PvPruning pruning;

    GPtrArray *formulas;
    GArray *inputs;
} PvProgram;

typedef struct {
    const PvGraph *graph;
    const GPtrArray *variables;
    PvNode objective;
    bool is_negated;
    double relax; /* above 0, an equation becomes two inequalities */
} PvProgramSource;

/* Borrows the graph, the variables and the case. */
PvProgram *pv_program_new(const PvProgramSource *source, const PvCase *parts,
                          PvAllowance *allowance);
void pv_program_free(PvProgram *program);

/* Roughly the bytes that one thread needs to work on it. */
gsize pv_program_get_workspace_size(const PvProgram *program);

/* How many constraints a search for a feasible point holds to at once. */
guint pv_program_count_most_active(const PvProgram *program);

/* The entries of the largest matrix that such a search inverts. */
gsize pv_program_count_most_entries(const PvProgram *program);

static inline guint
pv_program_count_unknowns(const PvProgram *program)
{
    return program->aim->unknowns->len;
}
