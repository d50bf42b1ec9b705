/* One case of a problem as a function f whose zeros are sought, with its Jacobian.
 *
 * A box has a side for every variable. The columns of the Jacobian are the unknowns alone; the
 * other variables are parameters, and what is proved holds for each of their values in the box.
 */
#pragma once

#include "core/expr/cases.h"
#include "core/expr/evaluator.h"
#include "core/linalg/sparse.h"

/* An entry of the Jacobian that is not plainly 0. */
typedef struct {
    guint row;
    guint column;
    PvNode node;
} PvPartial;

/* It never changes. */
typedef struct {
    PvGraph *graph;             /* extends the problem's */
    const GPtrArray *variables; /* PvVariable */
    const PvCase *parts;
    GArray *inputs;    /* PvNode: that of each variable */
    GArray *unknowns;  /* guint: the side of the boxes for each column */
    GArray *residuals; /* PvNode: left - right of each equation, or the one that is not 0 */
    GArray *partials;  /* PvPartial, by row and then by column */
    PvPattern pattern; /* of the partials; in one unknown it is full */
    PvTape *values;    /* a stage for each residual */
    PvTape *slopes;    /* the same, and then one for each partial */
    bool is_stand_in;  /* the residuals have the zeros of the case's, but other values */
} PvEquations;

/* Borrows its arguments. */
PvEquations *pv_equations_new(const PvGraph *graph, const GPtrArray *variables,
                              const PvCase *parts);

/* The same for any terms, without a case. */
PvEquations *pv_equations_new_of_terms(const PvGraph *graph, const GPtrArray *variables,
                                       const PvNode *terms, guint count);

/* One equation with the same zeros, all simple, for polynomials in one variable that are several or
 * have a multiple zero; otherwise NULL. It borrows `equations`. `stop` may be NULL. */
PvEquations *pv_equations_new_square_free(const PvEquations *equations, const atomic_bool *stop);

void pv_equations_free(PvEquations *equations);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvEquations, pv_equations_free)

static inline guint
pv_equations_get_axis(const PvEquations *equations, guint column)
{
    return g_array_index(equations->unknowns, guint, column);
}

/* Sets the unknowns' sides of `box` from a box by columns. */
void pv_equations_scatter(const PvEquations *equations, const PvInterval *columns, PvInterval *box);

/* left - right, or left alone where right is 0. */
PvNode pv_graph_subtract(PvGraph *graph, PvNode left, PvNode right);

/* f(X) lies in values + slopes (X - centre), if `is_sound`. */
typedef struct {
    guint rows;
    guint columns;
    PvInterval *box;    /* X, by column */
    double *centre;     /* a point of X, by column */
    PvInterval *ranges; /* the natural form on X, by row; empty where f is nowhere defined */
    PvInterval *values; /* at the centre, by row */
    PvPattern pattern;  /* full, but in the forms of a sparse linearizer */
    PvInterval *slopes; /* on X: the entries of the pattern. They may be unbounded */
    /* f is continuous and its generalised derivatives are defined on all of X, which is what the
     * mean value theorem needs. Otherwise only `ranges` and `values` mean anything. */
    bool is_sound;
    bool is_continuous;
} PvLinearForm;

/* A full one, with slopes of 0. */
void pv_linear_form_init(PvLinearForm *form, guint rows, guint columns);
void pv_linear_form_clear(PvLinearForm *form);

/* A side less the centre. */
static inline PvInterval
pv_linear_form_get_offsets(const PvLinearForm *form, guint column)
{
    return pv_interval_sub(form->box[column], pv_point(form->centre[column]));
}

/* Writes the middles of the slopes as a full matrix. */
void pv_linear_form_write_middle(const PvLinearForm *form, double *matrix);

/* Whether f is proved to be 0 on all of X, in its first so many rows. */
bool pv_linear_form_vanishes(const PvLinearForm *form, guint rows);

/* One thread's workspace. It borrows its arguments; `stop` may be NULL. */
typedef struct PvLinearizer PvLinearizer;

PvLinearizer *pv_linearizer_new(const PvEquations *equations, const PvKernels *kernels,
                                const atomic_bool *stop);

/* One whose forms have the pattern of the equations. */
PvLinearizer *pv_linearizer_new_sparse(const PvEquations *equations, const PvKernels *kernels,
                                       const atomic_bool *stop);

void pv_linearizer_free(PvLinearizer *linearizer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLinearizer, pv_linearizer_free)

/* The bytes that one takes. */
gsize pv_linearizer_get_size(const PvEquations *equations);
gsize pv_linearizer_get_sparse_size(const PvEquations *equations);

/* Evaluates at most PV_LANES boxes about their middles. */
void pv_linearizer_run(PvLinearizer *linearizer, const PvBoxes *boxes);

/* One lane of the last run. The form is the linearizer's, and valid until its next call. */
const PvLinearForm *pv_linearizer_get(PvLinearizer *linearizer, guint lane);

/* Both at once for one box. `centre` is a point of it, by side, or NULL for its middle. */
const PvLinearForm *pv_linearizer_expand(PvLinearizer *linearizer, const PvInterval *box,
                                         const double *centre);

/* Sets `values`, by row, to f on one box. It leaves the last form alone. */
void pv_linearizer_evaluate(PvLinearizer *linearizer, const PvInterval *box, PvValue *values);

/* Of f or of its Jacobian, on one box each. */
guint64 pv_linearizer_count_evaluations(const PvLinearizer *linearizer);
