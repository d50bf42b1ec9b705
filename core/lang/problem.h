/* A Problem: what a text asks for. Once read it never changes, so threads may share it. */
#pragma once

#include "core/expr/formula.h"
#include "core/expr/matrix.h"
#include "core/lang/options.h"

typedef enum {
    PV_TASK_PAVE,
    PV_TASK_SOLVE,
    PV_TASK_MINIMIZE, /* and `maximize` */
    PV_TASK_RANGE,
    PV_TASK_CALCULATE, /* `range` without variables */
    PV_TASK_INTEGRATE,
    PV_TASK_LINEAR,
    PV_TASK_EIGEN,
    PV_TASK_CONVEX,
    PV_TASK_ODE,
    PV_TASK_BVP,
    PV_N_TASKS,
} PvTask;

/* An expression that a task is about. */
typedef struct {
    PvNode node;
    PvSpan span;
} PvExpression;

/* One set of a figure. */
typedef struct {
    char *name;     /* NULL for the relations before the first `layer` */
    bool is_hidden; /* `hidden`: it is solved and reported, but not drawn */
    bool has_color;
    guint32 color;      /* `color`, as 0xRRGGBB */
    PvFormula *formula; /* the conjunction of its relation lines */
} PvLayer;

/* A constant that the window offers to drag: `let r = 4 in [3, 5]`. The numbers are approximate. */
typedef struct {
    char *name;
    double value;
    PvInterval range; /* bounded, longer than 0, and holds `value` */
    PvSpan span;      /* of the value's text */
} PvSlider;

typedef struct {
    char *text;      /* UTF-8; spans point into it */
    char *minibex;   /* what was given, where `text` is its conversion; else NULL */
    GStrv overrides; /* as they were given, or NULL */
    PvTask task;
    /* The paver answers it: it is a paving, or `solve` by `auto` with too few equations. */
    bool is_paved;
    PvExpression terms[2]; /* the objective, the integrand, f of `convex`, or f and g of `range` */
    guint term_count;
    bool is_maximum;
    /* PvVariable: the uncertain constants in `terms`, one for each occurrence. They are further
     * inputs of the terms, and no variables of the problem. An objective has none. */
    GPtrArray *uncertain;
    struct PvWorksheet *worksheet; /* of a calculation, else NULL */
    /* Of `linear`; or of `eigen`, where it is square and symmetric, and has no `forall`. */
    PvMatrix *matrix;
    PvMatrix *right_side;            /* of `linear`: one column, with as many rows as `matrix` */
    struct PvDynamics *dynamics;     /* of a differential equation, else NULL */
    struct PvInclusions *inclusions; /* the files that the text names, or NULL */
    PvGraph *graph;
    GPtrArray
        *variables;    /* PvVariable, in order; none only in a calculation and in `eigen`. Those of
                          `linear` are its unknowns, unbounded. Bound ones are not among them */
    GPtrArray *layers; /* PvLayer; at least one */
    char *title;       /* or NULL */
    PvOptions options;
    GArray *sliders; /* PvSlider, in the order of the text */

    gint references;
} PvProblem;

/* Reads `text`, of `length` bytes or (for -1) up to its terminator. `overrides` is NULL or a
 * NULL-terminated list of "KEY=VALUE" or "KEY", which win over the text's options. Fails with a
 * PV_TEXT_ERROR. Any thread may call it. The text may be Minibex. */
PvProblem *pv_problem_parse(const char *text, gssize length, const char *const *overrides,
                            GError **error);

/* The same for a text that may name files, which are looked for from `folder`. Where that is NULL,
 * only a whole path finds one. */
PvProblem *pv_problem_parse_in(const char *folder, const char *text, gssize length,
                               const char *const *overrides, GError **error);

PvProblem *pv_problem_ref(PvProblem *problem);
void pv_problem_unref(PvProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvProblem, pv_problem_unref)

/* Its text with its overrides and files written in, which alone gives the same Problem. */
char *pv_problem_dup_standalone_text(const PvProblem *problem);

/* The text as it was given, in either language. */
static inline const char *
pv_problem_get_given_text(const PvProblem *problem)
{
    return problem->minibex != NULL ? problem->minibex : problem->text;
}

/* PvNode: those of the variables, in order. */
GArray *pv_problem_dup_inputs(const PvProblem *problem);

static inline const PvVariable *
pv_problem_get_variable(const PvProblem *problem, guint index)
{
    return g_ptr_array_index(problem->variables, index);
}

static inline const PvLayer *
pv_problem_get_layer(const PvProblem *problem, guint index)
{
    return g_ptr_array_index(problem->layers, index);
}
