/* The tasks as a Job runs them: each works in turns, and has a true Result after any of them. */
#pragma once

#include "core/run/job.h"

/* A task embeds this as the first member of its own type. */
typedef struct PvSolving PvSolving;
struct PvSolving {
    /* Returns whether there is another turn. */
    bool (*advance)(PvSolving *solving);
    PvResult *(*dup_result)(PvSolving *solving);
    void (*free)(PvSolving *solving);
    /* Its turns are short and its Results dear, so most turns go unpublished. */
    bool is_paced;
};

/* They borrow their arguments. The first picks the problem's among the others. Given a budget
 * that is stopped already, they compile nothing and make no workspaces. */
typedef PvSolving *PvSolvingMaker(PvProblem *problem, const PvJobSettings *settings,
                                  PvBudget *budget);
PvSolvingMaker pv_solving_new;
PvSolvingMaker pv_solving_new_paving;
PvSolvingMaker pv_solving_new_roots;
PvSolvingMaker pv_solving_new_optimum;
PvSolvingMaker pv_solving_new_range;
PvSolvingMaker pv_solving_new_calculation;
PvSolvingMaker pv_solving_new_convexity;
PvSolvingMaker pv_solving_new_integral;
PvSolvingMaker pv_solving_new_spectrum;
PvSolvingMaker pv_solving_new_linear;

/* The Result of a solver that is stopped, for `reason`, before it begins. */
PvResult *pv_solving_dup_blank(PvProblem *problem, const PvJobSettings *settings, PvOutcome reason);

/* Fills in the view, the extent and the section of a Result that has its domain and no paving. */
void pv_solving_frame(PvResult *result, const PvJobSettings *settings);
