/* The named methods as a hunter: what their search needs, and its turns. */
#include "core/solve/textbook-search.h"

/* In additions, as pv_tape_estimate_cost() counts them. */
#define WORK_OF_A_TURN 2e6
#define WORK_OF_A_BOX 50

static const PvTextbookMethod methods[] = {
    [PV_METHOD_BISECTION] = {NULL, pv_bisection_step},
    [PV_METHOD_NEWTON] = {NULL, pv_newton_step},
    [PV_METHOD_UNION_NEWTON] = {pv_union_newton_excludes, pv_union_newton_step},
    [PV_METHOD_KRAWCZYK] = {NULL, pv_krawczyk_step},
    [PV_METHOD_GAUSS_SEIDEL] = {NULL, pv_gauss_seidel_step},
};

static bool
can_go_on(const PvTextbook *search)
{
    return !pv_waiting_is_empty(&search->waiting) && !pv_budget_is_stopped(search->hunt->budget);
}

static bool
advance(PvHunter *hunter)
{
    PvTextbook *search = (PvTextbook *)hunter;
    if (!can_go_on(search))
        return false;
    for (guint i = 0; i < search->turn_length && can_go_on(search); i++)
        pv_textbook_take_box(search);

    const guint64 evaluations =
        pv_linearizer_count_evaluations(search->trial.linearizer) +
        (search->tester != NULL ? pv_tester_count_evaluations(search->tester) : 0);
    search->hunt->stats->evaluations += evaluations - search->evaluations;
    search->evaluations = evaluations;
    pv_budget_advance(search->hunt->budget, search->progress);
    return can_go_on(search);
}

static PvRoots *
dup_roots(PvHunter *hunter)
{
    const PvTextbook *search = (PvTextbook *)hunter;
    PvRoots *roots =
        search->finds != NULL ? pv_finds_dup_roots(search->finds) : pv_roots_new(search->dimension);
    pv_waiting_list(&search->waiting, roots);
    return roots;
}

static void
search_free(PvHunter *hunter)
{
    PvTextbook *search = (PvTextbook *)hunter;
    if (search->finds != NULL) {
        pv_finds_free(search->finds);
        pv_trial_clear(&search->trial);
    }
    pv_membership_free(search->membership);
    g_clear_pointer(&search->tester, pv_tester_free);
    g_clear_pointer(&search->conditions, pv_test_free);
    pv_boxes_clear(&search->lane);
    pv_waiting_clear(&search->waiting);
    pv_crowd_clear(&search->crowd);
    g_free(search->box);
    g_free(search->halves);
    g_free(search->values);
    g_free(search);
}

static void
compile_conditions(PvTextbook *search)
{
    const PvHunt *hunt = search->hunt;
    const PvEquations *equations = hunt->equations;
    PvAllowance allowance = {(gssize)MIN(hunt->budget->limit / 2, G_MAXSSIZE), &hunt->budget->stop};
    search->proofs = PV_PROOF_NATURAL;
    search->conditions = pv_test_new(equations->graph, equations->parts->conditions,
                                     equations->inputs, search->proofs, &allowance);
    if (pv_budget_spend(hunt->budget, pv_test_get_tester_size(search->conditions)))
        search->tester = pv_tester_new(search->conditions, hunt->kernels, &hunt->budget->stop);
}

/* Without the memory for it, the budget has stopped and the domain stays waiting. */
static void
prepare(PvTextbook *search)
{
    const PvHunt *hunt = search->hunt;
    if (hunt->options->method == PV_METHOD_UNION_NEWTON && hunt->equations->residuals->len == 0 &&
        hunt->equations->unknowns->len == 1)
        search->membership = pv_membership_new(hunt->equations);
    const PvEquations *f =
        search->membership != NULL ? search->membership->function : hunt->equations;
    if (!pv_budget_spend(hunt->budget, pv_trial_get_size(f)))
        return;
    pv_trial_init(&search->trial, hunt, f,
                  search->membership != NULL ? &search->membership->target : NULL);
    search->finds = pv_finds_new(&search->trial);

    double work = WORK_OF_A_BOX + pv_tape_estimate_cost(f->slopes) + pow(f->unknowns->len, 3);
    if (hunt->equations->parts->conditions->parts->len > 0) {
        compile_conditions(search);
        work += pv_test_estimate_cost(search->conditions, PV_PROOF_NATURAL);
    }
    search->turn_length = 1 + (guint)(WORK_OF_A_TURN / work);
}

PvHunter *
pv_hunter_new_textbook(const PvHunt *hunt)
{
    const guint dimension = hunt->equations->inputs->len;
    PvTextbook *search = g_new(PvTextbook, 1);
    *search = (PvTextbook){
        .hunter = {advance, dup_roots, search_free},
        .hunt = hunt,
        .method = &methods[hunt->options->method],
        .dimension = dimension,
        .start = hunt->options->start,
        .box = g_new(PvInterval, dimension),
        .halves = g_new(PvInterval, 2 * (gsize)dimension),
        .values = g_new(PvValue, hunt->equations->residuals->len),
    };
    g_assert(search->method->step != NULL);
    pv_boxes_init(&search->lane, dimension, PV_LANES);
    pv_waiting_init(&search->waiting, dimension, hunt->budget);
    pv_crowd_init(&search->crowd, dimension);
    pv_textbook_enter_domain(search);
    prepare(search);
    return &search->hunter;
}
