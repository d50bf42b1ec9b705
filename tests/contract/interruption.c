/* Work that is told to stop, or to spend no memory, may prove less but never something false. */
#include "core/contract/contractor.h"
#include "tests/support/problems.h"

typedef enum {
    STOP_WHILE_COMPILING,
    STOP_WHILE_RUNNING,
    NO_MEMORY,
} Trouble;

/* Each holds on part of the box, and fails on another. */
static const char *const texts[] = {
    "x + 1 < 2.5",
    "exists t in [0, 1]: x + t < 1.5",
    "forall t in [0, 1]: x t < 1.5",
    "1/(x - 1.2) = x or not (x x > 2)",
};

static void
check(const char *text, Trouble trouble)
{
    const PvProofs proofs = PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE | PV_PROOF_BRANCHES;
    const PvKernels *kernels = pv_kernels_get(PV_ISA_AUTO, false);
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    const PvFormula *formula = pv_problem_get_layer(problem, 0)->formula;

    atomic_bool stop = trouble == STOP_WHILE_COMPILING;
    PvAllowance allowance = {trouble == NO_MEMORY ? -1 : G_MAXSSIZE, &stop};
    g_autoptr(PvTest) test = pv_test_new(problem->graph, formula, inputs, proofs, &allowance);
    g_autoptr(PvContraction) contraction =
        pv_contraction_new(problem->graph, formula, inputs, &allowance);
    g_autoptr(PvTester) tester = pv_tester_new(test, kernels, &stop);
    g_autoptr(PvContractor) contractor = pv_contractor_new(contraction, kernels, &stop);
    stop = trouble == STOP_WHILE_RUNNING;

    g_auto(PvBoxes) boxes;
    pv_boxes_init(&boxes, 1, PV_LANES);
    pv_boxes_append(&boxes, &(PvInterval){1, 2});
    const PvVerdict verdict = pv_tester_decide(tester, pv_boxes_get_batch(&boxes, 0), proofs, 1);
    g_assert_cmpuint(verdict.holds | verdict.fails, ==, 0);

    for (guint is_true = 0; is_true < 2; is_true++) {
        pv_boxes_set_side(&boxes, 0, 0, (PvInterval){1, 2});
        g_assert_cmpuint(
            pv_contractor_narrow(contractor, (PvContractorGoal){is_true, true, 0.1}, &boxes, 1), ==,
            1);
        g_assert_true(pv_interval_contains(pv_boxes_get_side(&boxes, 0, 0), is_true ? 1 : 2));
    }
}

static void
test_proves_nothing_false(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        for (Trouble trouble = 0; trouble <= NO_MEMORY; trouble++)
            check(texts[i], trouble);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/interruption/proves-nothing-false", test_proves_nothing_false);
    return g_test_run();
}
