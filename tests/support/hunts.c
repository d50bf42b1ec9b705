#include "tests/support/hunts.h"

#include "tests/support/problems.h"

Hunt *
hunt_new(const char *text, PvMethod method)
{
    Hunt *hunt = g_new0(Hunt, 1);
    const PvProblem *problem = hunt->problem = problem_parse(text);
    hunt->cases = pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    hunt->equations =
        pv_equations_new(problem->graph, problem->variables, g_ptr_array_index(hunt->cases, 0));
    hunt->options = problem->options;
    hunt->options.method = method;
    hunt->budget.limit = hunt->options.memory;
    hunt->hunt = (PvHunt){
        .equations = hunt->equations,
        .options = &hunt->options,
        .eps = hunt->options.eps > 0 ? hunt->options.eps : 1e-8,
        .kernels = pv_kernels_get(PV_ISA_AUTO, false),
        .threads = 1,
        .budget = &hunt->budget,
        .steps = hunt->options.steps ? pv_steps_new(problem->variables->len) : NULL,
        .stats = &hunt->stats,
    };
    return hunt;
}

void
hunt_free(Hunt *hunt)
{
    pv_roots_unref(hunt->roots);
    pv_steps_unref(hunt->hunt.steps);
    pv_equations_free(hunt->equations);
    g_ptr_array_unref(hunt->cases);
    pv_problem_unref(hunt->problem);
    g_free(hunt);
}

bool
hunt_run(Hunt *hunt, guint turns)
{
    PvHunter *hunter = pv_hunter_new_textbook(&hunt->hunt);
    bool goes_on = true;
    for (; goes_on && turns > 0; turns--)
        goes_on = hunter->advance(hunter);
    hunt->roots = hunter->dup_roots(hunter);
    hunter->free(hunter);
    return goes_on;
}

Hunt *
hunt_finish(const char *text, PvMethod method)
{
    Hunt *hunt = hunt_new(text, method);
    g_assert_false(hunt_run(hunt, 1000));
    g_assert_false(pv_budget_is_stopped(&hunt->budget));
    return hunt;
}
