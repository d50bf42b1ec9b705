#include "core/lang/task-options.h"

#include <glib/gi18n.h>

enum {
    PAVE = 1 << PV_TASK_PAVE,
    SOLVE = 1 << PV_TASK_SOLVE,
    MINIMIZE = 1 << PV_TASK_MINIMIZE,
    RANGE = 1 << PV_TASK_RANGE,
    CALCULATE = 1 << PV_TASK_CALCULATE,
    INTEGRATE = 1 << PV_TASK_INTEGRATE,
    LINEAR = 1 << PV_TASK_LINEAR,
    EIGEN = 1 << PV_TASK_EIGEN,
    CONVEX = 1 << PV_TASK_CONVEX,
    BVP = 1 << PV_TASK_BVP,
    FLOWS = 1 << PV_TASK_ODE | BVP,
    MATRICES = LINEAR | EIGEN | CONVEX,
    ENCLOSING = MINIMIZE | RANGE | CALCULATE | INTEGRATE | MATRICES | FLOWS,
};

#define NO_STEPS \
    N_("'range' records no steps: its picture and its table show the work. Take this out.")

/* The first row that fits is the one reported. */
static const struct {
    const char *key;
    guint refusers;
    const char *message;
} refusals[] = {
    {"precision", PAVE,
     N_("'precision' belongs to 'solve' and to calculations; a paving is computed in binary64. For "
        "finer boxes, set 'eps'.")},
    {"precision", RANGE,
     N_("'precision' belongs to 'range' without variables; with them it computes in binary64. "
        "Write intervals in their place, as in 'range [1, 2]^2'.")},
    {"precision", MINIMIZE | INTEGRATE | FLOWS,
     N_("'precision' belongs to 'solve' and to calculations; this task computes in binary64. For a "
        "sharper answer, set 'tol'.")},
    {"precision", MATRICES,
     N_("'precision' belongs to 'solve' and to calculations. Take it out: this task chooses its "
        "own.")},
    {"start", FLOWS, N_("'start' is a guess at a root. A start value is a statement: 'y(0) = 1'.")},
    {"lohner", ~(guint)FLOWS, N_("'lohner' belongs to differential equations. Take it out.")},
    {"start", PAVE, N_("'start' is a guess at a root. Add a line 'solve' to look for roots.")},
    {"start", ENCLOSING,
     N_("'start' is a guess at a root, and belongs to 'solve'. This task needs no guess.")},
    {"precondition", (PAVE | ENCLOSING) & ~(guint)LINEAR,
     N_("'precondition' belongs to the method gauss-seidel of 'solve', and to 'linear'.")},
    {"tol", PAVE | SOLVE,
     N_("'tol' belongs to 'minimize', 'range' and 'integrate'. For finer boxes, set 'eps'.")},
    {"eps", RANGE | CALCULATE | INTEGRATE | 1 << PV_TASK_ODE,
     N_("'eps' is the width of the boxes of a paving or a search. For the error of this answer, "
        "set 'tol'.")},
    {"tol", MATRICES, N_("'tol' belongs to 'minimize', 'range' and 'integrate'. Take it out.")},
    {"eps", LINEAR | EIGEN,
     N_("'eps' is the width of the boxes of a paving or a search, and this task has none. Take it "
        "out.")},
    {"pieces", MATRICES | FLOWS, N_("'pieces' belongs to 'range' and 'integrate'. Take it out.")},
    {"solutions", ~(guint)LINEAR,
     N_("'solutions' chooses the solution set of 'linear'. Take it out.")},
    {"pivoting", ~(guint)LINEAR,
     N_("'pivoting' belongs to the method gauss of 'linear'. Take it out.")},
    {"points", ~(guint)LINEAR, N_("'points' belongs to 'linear'. Take it out.")},
    {"steps", EIGEN | CONVEX | BVP, N_("This task has no steps to show. Take 'steps' out.")},
    {"step", EIGEN | CONVEX | BVP, N_("This task has no steps to show. Take 'step' out.")},
    {"relax", ~(guint)MINIMIZE,
     N_("'relax' loosens the equations that constrain 'minimize' or 'maximize'. Take it out.")},
    {"pieces", PAVE | SOLVE,
     N_("'pieces' belongs to 'range' and 'integrate'. For finer boxes, set 'eps'.")},
    {"pieces", MINIMIZE,
     N_("'pieces' belongs to 'range' and 'integrate'. For a sharper optimum, set 'tol'.")},
    {"pieces", CALCULATE,
     N_("There is no variable, and so no domain to cut into pieces. Add one, such as 'x in [0, "
        "1]'.")},
    {"order", ~(guint)(RANGE | INTEGRATE | FLOWS),
     N_("'order' belongs to the method taylor of 'range' and 'integrate', and to differential "
        "equations.")},
    {"overlay", CALCULATE,
     N_("The forms of 'overlay' need a variable. Add one, such as 'x in [0, 1]'.")},
    {"overlay", EIGEN,
     N_("'eigen' always draws Weyl's bound beside its own, and has no other to add. Take this "
        "out.")},
    {"overlay", ~(guint)(RANGE | LINEAR),
     N_("'overlay' shows several forms of 'range' together, or methods of 'linear'. Take it out.")},
    {"compare", RANGE,
     N_("'compare' shows two pavings. To compare the forms of a range, write 'overlay = (natural, "
        "slope)'.")},
    {"compare", LINEAR,
     N_("'compare' shows two pavings. To compare methods, write 'overlay = all'.")},
    {"compare", ENCLOSING,
     N_("'compare' shows two pavings, and this problem has another task. Take it out.")},
    {"steps", RANGE | CALCULATE, NO_STEPS},
    {"step", RANGE | CALCULATE, NO_STEPS},
    {"axes", CALCULATE | EIGEN,
     N_("There are no variables for 'axes' to choose from. Take it out.")},
    {"slice", RANGE | CALCULATE | INTEGRATE | MATRICES | FLOWS,
     N_("'slice' belongs to pavings in three or more variables. Take it out.")},
};

static const char *
find_refusal(PvTask task, const char *key)
{
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        if ((refusals[i].refusers >> task & 1) != 0 && g_str_equal(refusals[i].key, key))
            return refusals[i].message;
    }
    return NULL;
}

bool
pv_task_takes_option(PvTask task, const char *key)
{
    return find_refusal(task, key) == NULL;
}

bool
pv_task_check_options(PvTask task, const PvWishes *wishes, PvReport *report)
{
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        const char *refusal = find_refusal(task, refusals[i].key);
        if (refusal != NULL && !pv_wishes_forbid(wishes, refusals[i].key, report, _(refusal)))
            return false;
    }
    return true;
}
