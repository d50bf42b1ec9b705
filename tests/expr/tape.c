/* Random expressions, through the tape, against MPFR. */
#include "core/expr/evaluator.h"
#include "tests/support/chance.h"
#include "tests/support/evaluators.h"
#include "tests/support/oracle.h"
#include "tests/support/problems.h"

/* `problem` has comparisons only. */
static PvTape *
compile(const PvProblem *problem, GArray *terms)
{
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    const PvFormula *all = pv_problem_get_layer(problem, 0)->formula;
    for (guint i = 0; i < all->parts->len; i++)
        g_array_append_val(terms, ((PvTerms){pv_formula_get_part(all, i)->left,
                                             pv_formula_get_part(all, i)->right}));
    return pv_tape_new(problem->graph, inputs, terms, PV_REUSE_REGISTERS);
}

/* Returns whether the oracle had a value. */
static bool
check_lane(const PvProblem *problem, Oracle *oracle, GRand *chance, const PvBoxes *boxes,
           guint lane, PvNode node, const PvLanes *lanes)
{
    for (guint axis = 0; axis < boxes->dimension; axis++)
        oracle_set(oracle, pv_problem_get_variable(problem, axis)->node,
                   chance_member(chance, pv_boxes_get_side(boxes, lane, axis)));
    if (!oracle_run(oracle))
        return false;

    const PvValue got = pv_lanes_get(lanes, lane);
    mpfr_srcptr value = oracle_get(oracle, node);
    if (mpfr_nan_p(value) ? got.decoration != PV_PARTIAL : !oracle_is_within(value, got.range))
        g_test_fail_printf("%s: %a is not in [%a, %a] with decoration %d", problem->text,
                           mpfr_get_d(value, MPFR_RNDN), got.range.lo, got.range.hi,
                           got.decoration);
    return !mpfr_nan_p(value);
}

static void
test_holds_every_point(gconstpointer data)
{
    const Evaluator *kind = data;
    if (!evaluator_is_usable(kind))
        return;
    g_autoptr(GRand) chance = chance_new();
    guint defined = 0;

    for (guint round = chance_rounds(120); round > 0; round--) {
        g_autoptr(GString) text = g_string_new("x, y in [0, 1]");
        for (guint i = 0; i < 4; i++) {
            g_string_append(text, i % 2 == 0 ? "; " : " < ");
            chance_expression(chance, 4 - i, text);
        }
        g_autoptr(PvProblem) problem = problem_parse(text->str);
        g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
        g_autoptr(PvTape) tape = compile(problem, terms);
        g_autoptr(PvEvaluator) evaluator =
            pv_evaluator_new(tape, pv_kernels_get(kind->isa, kind->strict), NULL);
        g_autoptr(Oracle) oracle = oracle_new(problem->graph);

        g_auto(PvBoxes) boxes;
        pv_boxes_init(&boxes, 2, PV_LANES);
        while (boxes.count <= round % PV_LANES)
            pv_boxes_append(&boxes,
                            (PvInterval[]){chance_interval(chance), chance_interval(chance)});

        pv_evaluator_start(evaluator, pv_boxes_get_batch(&boxes, 0));
        for (guint stage = 0; stage < terms->len; stage++) {
            const PvTerms nodes = g_array_index(terms, PvTerms, stage);
            const PvTermLanes lanes = pv_evaluator_run(evaluator, stage);
            for (guint lane = 0; lane < boxes.count; lane++) {
                defined +=
                    check_lane(problem, oracle, chance, &boxes, lane, nodes.left, lanes.left);
                defined +=
                    check_lane(problem, oracle, chance, &boxes, lane, nodes.right, lanes.right);
            }
        }
    }
    g_assert_cmpuint(defined, >, 5000);
}

/* More constants than are pinned, some used again later, and a graph too deep for recursion. */
static void
test_long_sum(void)
{
    g_autoptr(PvProblem) problem =
        problem_parse("sum(k in 1..50000: k x + k) < 49999; 300 x < 300");
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    g_autoptr(PvTape) tape = compile(problem, terms);
    g_autoptr(PvEvaluator) evaluator =
        pv_evaluator_new(tape, pv_kernels_get(PV_ISA_AUTO, false), NULL);
    g_assert_cmpuint(tape->register_count, <, 300);

    g_auto(PvBoxes) boxes;
    pv_boxes_init(&boxes, 1, PV_LANES);
    pv_boxes_append(&boxes, &(PvInterval){1, 2});
    pv_evaluator_start(evaluator, pv_boxes_get_batch(&boxes, 0));

    PvTermLanes lanes = pv_evaluator_run(evaluator, 0);
    const double triangle = 50000.0 * 50001 / 2;
    g_assert_true(pv_interval_equal(pv_lanes_get(lanes.left, 0).range,
                                    (PvInterval){2 * triangle, 3 * triangle}));
    g_assert_true(pv_interval_equal(pv_lanes_get(lanes.right, 0).range, pv_point(49999)));
    lanes = pv_evaluator_run(evaluator, 1);
    g_assert_true(pv_interval_equal(pv_lanes_get(lanes.left, 0).range, (PvInterval){300, 600}));
    g_assert_true(pv_interval_equal(pv_lanes_get(lanes.right, 0).range, pv_point(300)));
}

static void
test_interrupted_proves_nothing(void)
{
    const atomic_bool stop = true;
    g_autoptr(PvProblem) problem = problem_parse("x + 1 < 5");
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    g_autoptr(PvTape) tape = compile(problem, terms);
    g_autoptr(PvEvaluator) evaluator =
        pv_evaluator_new(tape, pv_kernels_get(PV_ISA_AUTO, false), &stop);

    g_auto(PvBoxes) boxes;
    pv_boxes_init(&boxes, 1, PV_LANES);
    pv_boxes_append(&boxes, &(PvInterval){1, 2});
    pv_evaluator_start(evaluator, pv_boxes_get_batch(&boxes, 0));
    const PvValue value = pv_lanes_get(pv_evaluator_run(evaluator, 0).left, 0);
    g_assert_true(value.decoration == PV_PARTIAL && pv_interval_equal(value.range, PV_ENTIRE));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    evaluators_add_test("/tape/holds-every-point", test_holds_every_point);
    g_test_add_func("/tape/long-sum", test_long_sum);
    g_test_add_func("/tape/interrupted-proves-nothing", test_interrupted_proves_nothing);
    return g_test_run();
}
