#include "core/solve/root-finder.h"

#include "core/solve/domain.h"
#include "core/solve/guess.h"
#include "core/solve/harvest.h"
#include "core/solve/prover.h"
#include "core/solve/sharpen.h"

struct PvRootFinder {
    PvProblem *problem;
    GPtrArray *cases;
    PvHunt hunt; /* of the present case */
    PvStats stats;
    PvOutcome outcome;

    PvEquations *equations;
    PvHunter *hunter;
    PvRoots *harvested; /* of the present case, once its search is over */
    GPtrArray *lists;   /* PvRoots, of the cases that are done */
    PvRoots *guess;
};

static void
close_case(PvRootFinder *finder)
{
    if (finder->hunter != NULL)
        finder->hunter->free(finder->hunter);
    finder->hunter = NULL;
    g_clear_pointer(&finder->harvested, pv_roots_unref);
    g_clear_pointer(&finder->equations, pv_equations_free);
}

/* False where the memory would not do. */
static bool
open_case(PvRootFinder *finder, guint index)
{
    const PvProblem *problem = finder->problem;
    if (pv_budget_is_stopped(finder->hunt.budget))
        return false;
    finder->equations = pv_equations_new(problem->graph, problem->variables,
                                         g_ptr_array_index(finder->cases, index));
    finder->hunt.equations = finder->equations;
    if (pv_prover_get_size(&finder->hunt) > finder->hunt.budget->limit / 2)
        pv_budget_stop(finder->hunt.budget, PV_OUTCOME_MEMORY);
    return !pv_budget_is_stopped(finder->hunt.budget);
}

/* Where another case may have a root in the same box, the guess is proved to be a root, not the
 * only one there. A named method shows its own steps alone. */
static void
verify_guess(PvRootFinder *finder)
{
    PvHunt hunt = finder->hunt;
    hunt.steps = hunt.options->method == PV_METHOD_AUTO ? hunt.steps : NULL;
    finder->guess = pv_roots_new(finder->problem->variables->len);
    for (guint i = 0; i < finder->cases->len && pv_roots_get_length(finder->guess) == 0; i++) {
        if (open_case(finder, i)) {
            hunt.equations = finder->equations;
            g_autoptr(PvRoots) found = pv_verify_guess(&hunt);
            g_autoptr(PvRoots) sharp =
                hunt.options->precision > 0 ? pv_sharpen(&hunt, found) : pv_roots_ref(found);
            for (guint j = 0; j < pv_roots_get_length(sharp); j++) {
                PvRoot root = pv_roots_get(sharp, j);
                root.status = finder->cases->len > 1 ? PV_ROOT_EXISTS : root.status;
                pv_roots_add(finder->guess, root);
            }
        }
        close_case(finder);
    }
}

static void
work_on_case(PvRootFinder *finder)
{
    const PvHunt *hunt = &finder->hunt;
    if (finder->equations == NULL) {
        if (open_case(finder, finder->lists->len))
            finder->hunter = hunt->options->method == PV_METHOD_AUTO ? pv_hunter_new_auto(hunt)
                                                                     : pv_hunter_new_textbook(hunt);
    } else if (finder->harvested != NULL) {
        g_autoptr(PvRoots) sharp = pv_sharpen(hunt, finder->harvested);
        g_ptr_array_add(finder->lists, pv_roots_dup_sorted(sharp));
        close_case(finder);
    } else if (!finder->hunter->advance(finder->hunter)) {
        g_autoptr(PvRoots) raw = finder->hunter->dup_roots(finder->hunter);
        finder->harvested = pv_harvest(hunt, raw);
    }
}

bool
pv_root_finder_advance(PvRootFinder *finder)
{
    if (finder->hunt.options->start != NULL && finder->guess == NULL)
        verify_guess(finder);
    else if (finder->outcome == PV_OUTCOME_RUNNING)
        work_on_case(finder);

    finder->outcome = atomic_load(&finder->hunt.budget->reason);
    if (finder->outcome == PV_OUTCOME_RUNNING && finder->lists->len == finder->cases->len)
        finder->outcome = PV_OUTCOME_COMPLETE;
    return finder->outcome == PV_OUTCOME_RUNNING;
}

static PvRoots *
dup_roots(PvRootFinder *finder, const PvInterval *domain)
{
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)pv_roots_unref);
    for (guint i = 0; i < finder->lists->len; i++)
        g_ptr_array_add(lists, pv_roots_ref(g_ptr_array_index(finder->lists, i)));
    if (finder->harvested != NULL) {
        g_ptr_array_add(lists, pv_roots_ref(finder->harvested));
    } else if (finder->hunter != NULL) {
        g_autoptr(PvRoots) raw = finder->hunter->dup_roots(finder->hunter);
        g_ptr_array_add(lists, pv_harvest(&finder->hunt, raw));
    }
    if (lists->len < finder->cases->len) {
        PvRoots *rest = pv_roots_new(finder->problem->variables->len);
        pv_roots_add(rest, (PvRoot){PV_ROOT_POSSIBLE, PV_DOUBT_UNFINISHED, domain, NULL});
        g_ptr_array_add(lists, rest);
    }
    return pv_harvest_join(lists);
}

PvResult *
pv_root_finder_dup_result(PvRootFinder *finder)
{
    const PvHunt *hunt = &finder->hunt;
    PvResult *result = pv_result_new(finder->problem);
    result->outcome = finder->outcome;
    result->method = hunt->options->method;
    result->eps = hunt->eps;
    pv_domain_get_hull(finder->problem->variables, result->domain);
    result->roots = dup_roots(finder, result->domain);
    result->guess = finder->guess != NULL ? pv_roots_ref(finder->guess) : NULL;
    result->steps = hunt->steps != NULL ? pv_steps_dup_snapshot(hunt->steps) : NULL;
    result->stats = finder->stats;
    result->stats.bytes = atomic_load(&hunt->budget->bytes);
    return result;
}

PvRootFinder *
pv_root_finder_new(PvProblem *problem, guint threads, PvIsa isa, PvBudget *budget)
{
    const PvOptions *options = &problem->options;
    PvRootFinder *finder = g_new0(PvRootFinder, 1);
    finder->problem = problem;
    finder->cases = pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    finder->lists = g_ptr_array_new_with_free_func((GDestroyNotify)pv_roots_unref);
    finder->stats.threads = 1;
    finder->hunt = (PvHunt){
        .options = options,
        .eps = options->eps > 0 ? options->eps : PV_DEFAULT_ROOT_EPS,
        .kernels = pv_kernels_get(isa, options->strict),
        .threads = threads,
        .budget = budget,
        .steps = options->steps ? pv_steps_new(problem->variables->len) : NULL,
        .stats = &finder->stats,
    };
    return finder;
}

void
pv_root_finder_free(PvRootFinder *finder)
{
    if (finder == NULL)
        return;
    close_case(finder);
    pv_steps_unref(finder->hunt.steps);
    pv_roots_unref(finder->guess);
    g_ptr_array_unref(finder->lists);
    g_ptr_array_unref(finder->cases);
    g_free(finder);
}
