#include "core/run/sketch.h"

#include <float.h>

#include "core/expr/cases.h"
#include "core/solve/paver.h"

/* A few tens of milliseconds. A curve that needs more all but fills the picture. */
#define MOST_EVALUATIONS 500000
#define MOST_BYTES ((gsize)256 << 20)

struct PvSketch {
    PvProblem problem; /* borrows all but its list of layers, and is never unreferenced to 0 */
    PvLayer layer;
    PvBudget budget;
    PvResult *result;
};

static bool
is_listed(const GPtrArray *curves, const PvFormula *comparison)
{
    for (guint i = 0; i < curves->len; i++) {
        const PvFormula *other = g_ptr_array_index(curves, i);
        if ((other->left == comparison->left && other->right == comparison->right) ||
            (other->left == comparison->right && other->right == comparison->left))
            return true;
    }
    return false;
}

/* A comparison under a quantifier is no curve of the plane. */
static void
add_curves(GPtrArray *curves, const PvFormula *formula)
{
    if (formula->bound != NULL || curves->len > PV_MOST_GUIDES)
        return;
    if (formula->kind != PV_FORMULA_COMPARE) {
        for (guint i = 0; i < formula->parts->len; i++)
            add_curves(curves, pv_formula_get_part(formula, i));
    } else if (!is_listed(curves, formula)) {
        PvFormula *equation = g_memdup2(formula, sizeof *formula);
        equation->comparison = PV_EQUAL;
        g_ptr_array_add(curves, equation);
    }
}

static void
add_cases(PvGuides *guides, const PvProblem *problem)
{
    g_autoptr(PvFormula) any = pv_formula_new_junction(PV_FORMULA_OR);
    bool is_telling = true;

    g_ptr_array_set_free_func(any->parts, NULL);
    guides->cases = pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    for (guint i = 0; i < guides->cases->len; i++) {
        const PvCase *own = g_ptr_array_index(guides->cases, i);

        add_curves(guides->curves, own->equations);
        pv_formula_add(any, own->conditions);
        is_telling &= own->conditions->parts->len > 0;
    }
    if (is_telling)
        guides->conditions = g_steal_pointer(&any);
}

PvGuides
pv_guides_make(const PvProblem *problem)
{
    PvGuides guides = {.curves = g_ptr_array_new_with_free_func((GDestroyNotify)pv_formula_free)};

    if (problem->variables->len > 2 || problem->task == PV_TASK_CONVEX)
        return guides;
    if (!problem->is_paved)
        add_cases(&guides, problem);
    for (guint i = 0;
         (problem->is_paved || problem->task == PV_TASK_MINIMIZE) && i < problem->layers->len; i++)
        if (!pv_problem_get_layer(problem, i)->is_hidden)
            add_curves(guides.curves, pv_problem_get_layer(problem, i)->formula);
    if (problem->variables->len < 2 || guides.curves->len > PV_MOST_GUIDES)
        g_ptr_array_set_size(guides.curves, 0);
    return guides;
}

void
pv_guides_clear(PvGuides *guides)
{
    g_clear_pointer(&guides->curves, g_ptr_array_unref);
    g_clear_pointer(&guides->conditions, pv_formula_free);
    g_clear_pointer(&guides->cases, g_ptr_array_unref);
}

static PvAxis
make_axis(const PvVariable *variable, PvInterval shown, guint cells)
{
    const PvInterval reach =
        variable->is_integer ? (PvInterval){floor(shown.lo), ceil(shown.hi)} : shown;

    return (PvAxis){
        .domain = pv_interval_intersect(pv_variable_get_hull(variable), reach),
        .focus = reach,
        .fine =
            fmax(shown.hi / cells - shown.lo / cells, variable->is_integer ? 0.5 : DBL_TRUE_MIN),
        .coarse = DBL_MAX,
        .relative = 1,
        .is_integer = variable->is_integer,
    };
}

static void
stop(GCancellable *cancellable G_GNUC_UNUSED, gpointer budget)
{
    pv_budget_stop(budget, PV_OUTCOME_CANCELLED);
}

static void
pave(PvSketch *sketch, const PvAxis *axes, GCancellable *cancellable)
{
    const PvPaverSettings settings = {
        .axes = axes, .method = PV_METHOD_AUTO, .ends_at_pixels = true, .threads = 1};
    const gulong handler =
        cancellable != NULL
            ? g_cancellable_connect(cancellable, G_CALLBACK(stop), &sketch->budget, NULL)
            : 0;
    g_autoptr(PvPaver) paver = pv_paver_new(&sketch->problem, &settings, &sketch->budget);

    for (bool goes_on = true; goes_on;) {
        goes_on = pv_paver_step(paver);
        pv_result_unref(sketch->result);
        sketch->result = pv_paver_dup_result(paver);
        goes_on &= sketch->result->stats.evaluations < MOST_EVALUATIONS;
    }
    g_cancellable_disconnect(cancellable, handler);
}

PvSketch *
pv_sketch_new(const PvProblem *problem, PvFormula *formula, PvView view, guint columns, guint rows,
              GCancellable *cancellable)
{
    PvAxis axes[2];

    g_assert(problem->variables->len <= G_N_ELEMENTS(axes));
    for (guint i = 0; i < problem->variables->len; i++) {
        const bool is_across = i == problem->options.axes[0];

        axes[i] = make_axis(pv_problem_get_variable(problem, i), is_across ? view.x : view.y,
                            is_across ? columns : rows);
        if (pv_interval_is_empty(axes[i].domain))
            return NULL;
    }

    PvSketch *sketch = g_new(PvSketch, 1);
    *sketch = (PvSketch){
        .problem = {.text = problem->text,
                    .task = PV_TASK_PAVE,
                    .is_paved = true,
                    .graph = problem->graph,
                    .variables = problem->variables,
                    .layers = g_ptr_array_new(),
                    .options = {.show = problem->options.show,
                                .axes = {problem->options.axes[0], problem->options.axes[1]}},
                    .references = 1},
        .layer = {.formula = formula},
        .budget = {.limit = MOST_BYTES},
    };
    g_ptr_array_add(sketch->problem.layers, &sketch->layer);
    pave(sketch, axes, cancellable);
    return sketch;
}

void
pv_sketch_free(PvSketch *sketch)
{
    pv_result_unref(sketch->result);
    g_ptr_array_unref(sketch->problem.layers);
    g_free(sketch);
}

PvResult *
pv_sketch_get_result(const PvSketch *sketch)
{
    return sketch->result;
}
