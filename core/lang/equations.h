/* What the parts that build a PvDynamics share.
 *
 * Terms are built first, with a variable in the place of each value such as y(0) and of each
 * integral. What these mean is settled afterwards, by substitution. A function that returns false
 * has reported why.
 */
#pragma once

#include "core/expr/derivative.h"
#include "core/expr/dynamics.h"
#include "core/lang/builder.h"

/* left = right, or left in `set`. */
typedef struct {
    PvNode left;
    PvNode right;
    const PvSyntax *set;
    PvEnds ends; /* of `set` */
    PvSpan span;
    bool is_used;
} PvEquation;

typedef struct {
    PvBuilder *builder;
    PvGraph *graph;
    PvReport *report;
    PvDynamics *dynamics;
    GArray *laws;       /* PvEquation: those that hold at all times */
    GArray *conditions; /* PvEquation: those about fixed times */
    GArray *trials;     /* PvEquation: the tubes given to Picard */
    bool is_coupled;    /* some equation was solved while a second unknown in it was open */
} PvEquations;

PvNode pv_build_sample(PvBuilder *builder, const PvSyntax *syntax);
PvNode pv_build_integral(PvBuilder *builder, const PvSyntax *syntax);

/* The variable that is the time, once the relations are built; or NULL. */
const PvVariable *pv_builder_choose_time(const PvBuilder *builder);

/* Solves `equation` for one of the `unknowns`, PvBinding, whose value is still PV_NO_NODE, and sets
 * that. No value holds an unknown that is solved. */
typedef enum {
    PV_SOLVED,
    PV_SOLVED_NOTHING, /* no open unknown is left in it */
    PV_SOLVED_NONLINEAR,
} PvSolved;
PvSolved pv_equation_solve(PvEquations *equations, PvEquation *equation, GArray *unknowns,
                           guint *index);

/* For pv_nodes_find(). Each such list costs a walk, so one serves many questions. */
GArray *pv_equation_list_nodes(const PvGraph *graph, const PvEquation *equation);

/* The same of all the PvEquations in `list` that are not used yet. */
GArray *pv_equations_list_nodes(const PvGraph *graph, const GArray *list);

/* How many of the `unknowns` that are open stand in it. */
guint pv_equation_count_open(const PvGraph *graph, const PvEquation *equation,
                             const GArray *unknowns);
void pv_equation_substitute(PvGraph *graph, PvEquation *equation, const GArray *bindings);

/* The state with this node, or NULL. */
PvState *pv_equations_find_state(const PvEquations *equations, PvNode node);

/* Makes the states and their slopes, or kernels, from the laws. */
bool pv_equations_settle_laws(PvEquations *equations);

/* Finds the origin and what is known, or sought, there; and the residuals. */
bool pv_equations_settle_conditions(PvEquations *equations);

/* The two ends of `membership` as a bounded piece. */
bool pv_equations_get_range(const PvEquations *equations, const PvEquation *membership,
                            PvPiece *range);

/* Refuses a start outside the domain. */
bool pv_equations_set_origin(PvEquations *equations, PvNode origin, PvSpan span);
